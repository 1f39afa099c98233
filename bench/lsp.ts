// Times `sugarloop lsp` from its start to a file's first errors, beside TypeScript 7's own server on the same project
// written without sugar. Processor time is read from /proc, so it needs Linux.
//
//   npm run bench:lsp -- [FILES] [ROUNDS]    default: 1000 3
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { createMessageConnection, type FullDocumentDiagnosticReport } from "vscode-languageserver-protocol/node";
import { reportCosts } from "./report/costs.js";
import { median, PLUGIN, ROOT, rotated, writeProject } from "./support.js";

interface Seconds {
  wall: number;
  cpu: number;
}

const [fileCount = 1000, rounds = 3] = process.argv.slice(2).map(Number);
const NATIVE = join(ROOT, "test/tools/cli/node_modules/typescript");
const TICKS_A_SECOND = 100;

const SUGAR = `const total = sum { _.price } grep { _.paid } orders;
  const late = first { _.state in! ["late", "lost"] } orders;
  const lines = orders |> map { _.state };`;
const PLAIN = `const total = orders.filter((order) => order.paid).reduce((sum, order) => sum + order.price, 0);
  const late = orders.find((order) => ["late", "lost"].includes(order.state));
  const lines = orders.map((order) => order.state);`;

/** The modules are a binary tree: the first imports all the others, and one far down only a few. */
function moduleText(n: number, body: string, returnType: string): string {
  const children = [2 * n + 1, 2 * n + 2].filter((child) => child < fileCount);
  return `${children.map((child) => `import { report${child} } from "./m${child}.js";\n`).join("")}
export interface Order { price: number; paid: boolean; state: string }

export function report${n}(orders: readonly Order[])${returnType} {
  ${body}
  return [...lines, late?.state ?? String(total)${children.map((child) => `, ...report${child}(orders)`).join("")}];
}
`;
}

function createProject(name: string, body: string, returnType: string): string {
  const compilerOptions = { target: "es2022", module: "nodenext", strict: true, types: [], plugins: [PLUGIN] };
  const modules = Array.from({ length: fileCount }, (_, n) => [`src/m${n}.ts`, moduleText(n, body, returnType)]);
  const folder = writeProject(name, {
    "tsconfig.json": { compilerOptions, include: ["src"] },
    ...Object.fromEntries(modules),
  });
  symlinkSync(NATIVE, join(folder, "node_modules/typescript"));
  return folder;
}

/** Of a process and all below it. */
function processorTime(pid: number | string): number {
  const fields = readFileSync(`/proc/${pid}/stat`, "utf8")
    .replace(/^.*\) /, "")
    .split(" ");
  const children = readdirSync(`/proc/${pid}/task`).flatMap(
    (task) => readFileSync(`/proc/${pid}/task/${task}/children`, "utf8").match(/\d+/g) ?? [],
  );
  return children.reduce(
    (sum, child) => sum + processorTime(child),
    (Number(fields[11]) + Number(fields[12])) / TICKS_A_SECOND,
  );
}

async function time(folder: string, args: string[], n: number): Promise<Seconds> {
  const path = join(folder, `src/m${n}.ts`);
  const uri = pathToFileURL(path).href;
  const text = `${readFileSync(path, "utf8")}export const wrong: number = report${n}([]);\n`;
  const start = performance.now();
  const child = spawn(process.execPath, args, { cwd: folder, stdio: ["pipe", "pipe", "ignore"] });
  const server = createMessageConnection(child.stdout, child.stdin);
  server.onRequest(() => null);
  server.listen();
  const capabilities = { textDocument: { diagnostic: {} } };
  await server.sendRequest("initialize", { processId: null, rootUri: pathToFileURL(folder).href, capabilities });
  await server.sendNotification("initialized", {});
  await server.sendNotification("textDocument/didOpen", {
    textDocument: { uri, languageId: "typescript", version: 1, text },
  });
  const { items } = await server.sendRequest<FullDocumentDiagnosticReport>("textDocument/diagnostic", {
    textDocument: { uri },
  });
  const seconds = { wall: (performance.now() - start) / 1000, cpu: processorTime(child.pid!) };
  child.stdin.end();
  await once(child, "exit");
  if (items.map(({ code }) => code).join() !== "2322") throw new Error(`Wrong errors: ${JSON.stringify(items)}`);
  return seconds;
}

function reachOf(n: number): number {
  return n < fileCount ? 1 + reachOf(2 * n + 1) + reachOf(2 * n + 2) : 0;
}

function serversFor(types: string, returnType: string): { folder: string; args: string[] }[] {
  const command = join(ROOT, "packages/transformer/dist/cli/main.js");
  return [
    {
      folder: createProject(`lsp-plain-${types}`, PLAIN, returnType),
      args: [join(NATIVE, "bin/tsc"), "--lsp", "--stdio"],
    },
    { folder: createProject(`lsp-sugar-${types}`, SUGAR, returnType), args: [command, "lsp"] },
  ];
}

// Where return types are inferred, the types of the open file depend on the sugar in all that it reaches.
const cases = Object.entries({ written: ": string[]", inferred: "" }).flatMap(([types, returnType]) => {
  const servers = serversFor(types, returnType);
  return [Math.floor(fileCount / 32), 0].map((n) => ({ types, servers, n }));
});
const costs = [];
for (const { types, servers, n } of cases) {
  const runs: Seconds[][] = [[], []];
  // The first start fills the cache of V8's code, which an editor finds on every later one.
  if (n > 0) await time(servers[1].folder, servers[1].args, fileCount - 1);
  for (let round = 0; round < rounds; round++)
    for (const index of rotated([0, 1], round))
      runs[index].push(await time(servers[index].folder, servers[index].args, n));
  for (const key of ["cpu", "wall"] as const) {
    const [other, ours] = runs.map((all) => 1000 * median(all.map((run) => run[key])));
    const title = `sugarloop lsp's first errors (${reachOf(n)} files reached, return types ${types}), ${key}, over the twin`;
    costs.push({ title, ours, other, isHeadline: key === "cpu" && n === 0 });
  }
}
reportCosts("lsp", costs);
