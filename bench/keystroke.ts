// The processor time of one keystroke in an editor, beside the same file written without sugar.
//
// Two servers run side by side, and take turns to have statements typed into a function in the middle of a file. Brackets
// close themselves. Each key is followed by a request for all of the file's errors, and a dot or the start of a word by one
// for completions. The first laps warm up. Time is that of all the server's threads and children, from /proc, so it needs Linux.
//
//   npm run bench:keystroke -- [tsserver | lsp] [FORMS]    default: both servers, at 30 and at 600 forms
import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { type EditorServer, languageServer, processorTime, tsserver } from "./editor-servers.js";
import { type Cost, reportCosts } from "./report/costs.js";
import { PLUGIN, ROOT, rotated, writeProject } from "./support.js";

type Dialect = "sugar" | "plain";

const NATIVE = join(ROOT, "test/tools/cli/node_modules/typescript");
const FORMS_IN_UNIT = 6;
const CLOSERS: Record<string, string | undefined> = { "(": ")", "[": "]", "{": "}" };

const BODIES: Record<Dialect, string> = {
  sugar: `const late = any { _.price > limit } orders;
  const total = sum { _.price } grep { _.paid } orders;
  const ids = orders |> map { _.id };
  const open = first { _.state in! ["new", "held"] } orders;`,
  plain: `const late = orders.some((order) => order.price > limit);
  const total = orders.filter((order) => order.paid).reduce((sum, order) => sum + order.price, 0);
  const ids = orders.map((order) => order.id);
  const open = orders.find((order) => ["new", "held"].includes(order.state));`,
};

/** One for each lap, in turn. */
const TYPED: Record<Dialect, string[]> = {
  sugar: ["limit = orders |> count { _.paid };", "limit = sum { _.id } orders;"],
  plain: ["limit = orders.filter((o) => o.paid).length;", "limit = orders.reduce((n, o) => n + o.id, 0);"],
};

/** The text before the place that is typed at, and after it. */
function halvesOf(dialect: Dialect, forms: number): [string, string] {
  const count = forms / FORMS_IN_UNIT;
  const unit = (n: number): string => `
export function report${n}(orders: Order[], limit: number): string {
  ${BODIES[dialect]}${n === count >> 1 ? "\n  ‸" : ""}
  return [late, total, ids, open?.id].join();
}
`;
  const head = "export interface Order { id: number; price: number; paid: boolean; state: string }\n";
  return (head + Array.from({ length: count }, (_, n) => unit(n)).join("")).split("‸") as [string, string];
}

class Typist {
  private readonly line: number;
  private readonly margin: number;

  constructor(
    readonly server: EditorServer,
    private readonly statements: readonly string[],
    before: string,
  ) {
    const lines = before.split("\n");
    [this.line, this.margin] = [lines.length - 1, lines.at(-1)!.length];
  }

  /** Types a statement and takes it away again. Gives the milliseconds that a key took. */
  async lap(index: number): Promise<number> {
    const { server, line, margin } = this;
    const statement = this.statements[index % this.statements.length];
    const start = processorTime(server.pid);
    let errors: unknown[] = [];
    for (const [typed, key] of [...statement].entries()) {
      const character = margin + typed;
      if (!Object.values(CLOSERS).includes(key)) await server.edit({ line, character }, 0, key + (CLOSERS[key] ?? ""));
      const startsWord = /[a-z_]/i.test(key) && !/[\w.]/.test(statement[typed - 1] ?? "");
      if (startsWord || key === ".") await server.complete({ line, character: character + 1 });
      errors = await server.errors();
    }
    const time = processorTime(server.pid) - start;
    if (errors.length > 0) throw new Error(`'${statement}' has errors: ${JSON.stringify(errors)}`);
    await server.edit({ line, character: margin }, statement.length, "");
    return time / statement.length;
  }
}

async function typistOf(kind: string, dialect: Dialect, forms: number): Promise<Typist> {
  const [before, after] = halvesOf(dialect, forms);
  const plugins = dialect === "sugar" ? [PLUGIN] : [];
  const compilerOptions = { target: "es2022", module: "nodenext", strict: true, types: [], plugins };
  const folder = writeProject(`keystroke-${dialect}`, {
    "tsconfig.json": { compilerOptions, include: ["src"] },
    "src/main.ts": before + after,
  });
  if (kind === "lsp") symlinkSync(NATIVE, join(folder, "node_modules/typescript"));
  const command =
    dialect === "sugar"
      ? [join(ROOT, "packages/transformer/dist/cli/main.js"), "lsp"]
      : [join(NATIVE, "bin/tsc"), "--lsp", "--stdio"];
  const file = join(folder, "src/main.ts");
  const server = await (kind === "lsp" ? languageServer(command, folder, file) : tsserver(folder, file));
  return new Typist(server, TYPED[dialect], before);
}

async function measure(kind: string, forms: number): Promise<Cost> {
  const typists = await Promise.all([typistOf(kind, "sugar", forms), typistOf(kind, "plain", forms)]);
  const [warmUp, laps] = forms > 100 ? [1, 2] : [2, 4];
  const times: number[][] = [[], []];
  try {
    for (let lap = 0; lap < warmUp + laps; lap++)
      for (const index of rotated([0, 1], lap)) times[index].push(await typists[index].lap(lap));
  } finally {
    await Promise.all(typists.map(({ server }) => server.stop()));
  }
  const [ours, other] = times.map((all) => all.slice(warmUp).reduce((sum, time) => sum + time) / laps);
  const name = kind === "lsp" ? "`sugarloop lsp`" : "tsserver";
  const title = `A keystroke in ${name}, ${forms} forms, over the plain twin`;
  return { title, ours, other, isHeadline: kind === "tsserver" || forms > 100 };
}

const [kind, forms] = process.argv.slice(2);
const costs: Cost[] = [];
for (const server of kind ? [kind] : ["tsserver", "lsp"])
  for (const count of forms ? [Number(forms)] : [30, 600]) costs.push(await measure(server, count));
reportCosts("keystroke", costs);
