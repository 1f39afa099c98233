// Times `sugarloop lsp` from its start to a file's first errors, beside TypeScript 7's own server on the same project
// written without sugar. Ours starts both with the cache that an earlier start has left, and with none. Processor time
// is read from /proc, so it needs Linux.
//
//   npm run bench:lsp -- [FILES] [ROUNDS]    default: 1000 3
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { createMessageConnection, type FullDocumentDiagnosticReport } from "vscode-languageserver-protocol/node";
import { processorTime } from "./editor-servers.js";
import { type Cost, reportCosts } from "./report/costs.js";
import { median, PLUGIN, ROOT, rotated, writeProject } from "./support.js";

interface Milliseconds {
  wall: number;
  cpu: number;
}

const [fileCount = 1000, rounds = 3] = process.argv.slice(2).map(Number);
const NATIVE = join(ROOT, "test/tools/cli/node_modules/typescript");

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

async function time(folder: string, args: string[], n: number, env: object = {}): Promise<Milliseconds> {
  const path = join(folder, `src/m${n}.ts`);
  const uri = pathToFileURL(path).href;
  const text = `${readFileSync(path, "utf8")}export const wrong: number = report${n}([]);\n`;
  const start = performance.now();
  const child = spawn(process.execPath, args, {
    cwd: folder,
    env: { ...process.env, ...env },
    stdio: ["pipe", "pipe", "ignore"],
  });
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
  const spent = { wall: performance.now() - start, cpu: processorTime(child.pid!) };
  child.stdin.end();
  await once(child, "exit");
  if (items.map(({ code }) => code).join() !== "2322") throw new Error(`Wrong errors: ${JSON.stringify(items)}`);
  return spent;
}

function reachOf(n: number): number {
  return n < fileCount ? 1 + reachOf(2 * n + 1) + reachOf(2 * n + 2) : 0;
}

const COMMAND = [join(ROOT, "packages/transformer/dist/cli/main.js"), "lsp"];
const costs: Cost[] = [];
// Where return types are inferred, the types of the open file depend on the sugar in all that it reaches.
for (const [types, returnType] of Object.entries({ written: ": string[]", inferred: "" })) {
  const plain = createProject(`lsp-plain-${types}`, PLAIN, returnType);
  const sugared = createProject(`lsp-sugar-${types}`, SUGAR, returnType);
  for (const n of [Math.floor(fileCount / 32), 0]) {
    const sides = {
      twin: () => time(plain, [join(NATIVE, "bin/tsc"), "--lsp", "--stdio"], n),
      "no cache": () => time(sugared, COMMAND, n, { SUGARLOOP_CACHE: "0" }),
      cached: () => time(sugared, COMMAND, n),
    };
    const runs: Record<string, Milliseconds[]> = { twin: [], "no cache": [], cached: [] };
    await sides.cached();
    for (let round = 0; round < rounds; round++)
      for (const [name, start] of rotated(Object.entries(sides), round)) runs[name].push(await start());
    for (const side of ["cached", "no cache"])
      for (const key of ["cpu", "wall"] as const) {
        const [ours, other] = [side, "twin"].map((name) => median(runs[name].map((run) => run[key])));
        const title = `\`sugarloop lsp\`, first errors, ${reachOf(n)} files reached, ${types} return types, ${side}, over the twin`;
        const isHeadline = key === "cpu" && n === 0;
        costs.push({ title: key === "cpu" ? title : `${title}: wall time`, ours, other, isHeadline });
      }
  }
}
reportCosts("lsp", costs);
