// Times `sugarloop build` on TypeScript 7 and on 6 beside `tspc`, on one generated project. It needs a POSIX shell,
// whose `times` also counts the native compiler's process.
//
//   npm run bench:native -- [FILES] [ROUNDS]    default: 300 5
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { median, PLUGIN, ROOT } from "./support.js";

interface Seconds {
  wall: number;
  cpu: number;
}

interface Build {
  name: string;
  folder: string;
  command: string[];
  runs: Seconds[];
}

const [fileCount = 300, rounds = 5] = process.argv.slice(2).map(Number);

const moduleText = (n: number): string => `${n > 0 ? `import { report as previous } from "./m${n - 1}.js";` : ""}
export interface Order { id: number; price: number; paid: boolean; state: string; tags: string[] }

export function report(orders: readonly Order[], banned: ReadonlySet<number>): string[] {
  const total = sum { _.price } grep { _.paid } orders;
  const late = first { _.state in! ["late", "lost"] } orders;
  const tags = uniq {} flatMap { _.tags } orders;
  const lines = map { (order, i) => \`\${i}: \${order.id}\` } grep { _.id not in! banned } orders;
  if (any { _.price > ${n} } orders) lines.push(\`total \${total}\`, ...tags);
  if (late) lines.push(late.state);
  return ${n > 0 ? "[...lines, ...previous(orders, banned)]" : "lines"};
}
`;

function createProject(typescript: string): string {
  const folder = mkdtempSync(join(tmpdir(), "sugarloop-bench-"));
  const output = { rootDir: "src", outDir: "out", declaration: true, sourceMap: true };
  const compilerOptions = {
    target: "es2022",
    module: "nodenext",
    strict: true,
    skipLibCheck: true,
    ...output,
    plugins: [PLUGIN],
  };
  for (const name of ["src", "node_modules"]) mkdirSync(join(folder, name));
  symlinkSync(ROOT, join(folder, "node_modules/sugarloop"));
  symlinkSync(join(ROOT, typescript), join(folder, "node_modules/typescript"));
  writeFileSync(join(folder, "package.json"), '{ "type": "module" }');
  writeFileSync(join(folder, "tsconfig.json"), JSON.stringify({ compilerOptions, include: ["src"] }));
  for (let n = 0; n < fileCount; n++) writeFileSync(join(folder, `src/m${n}.ts`), moduleText(n));
  return folder;
}

/** `times` counts only the processes that were waited for, and the compiler's API does not wait for its own. */
const WAITS =
  'data:text/javascript,import { ChildProcess } from "node:child_process"; ChildProcess.prototype.unref = () => {};';

function time({ folder, command: [script, ...args] }: Build): Seconds {
  const start = process.hrtime.bigint();
  const shell = ["-c", '"$@" && times', "sh", process.execPath, "--import", WAITS, join(ROOT, script), ...args];
  const { status, stdout, stderr } = spawnSync("sh", shell, { cwd: folder, encoding: "utf8" });
  if (status !== 0) throw new Error(stdout + stderr);
  const spent = [...stdout.matchAll(/(\d+)m([\d.]+)s/g)].map(
    ([, minutes, seconds]) => Number(minutes) * 60 + Number(seconds),
  );
  return { wall: Number(process.hrtime.bigint() - start) / 1e9, cpu: spent.reduce((a, b) => a + b) };
}

const build = ["packages/transformer/dist/cli/main.js", "build"];
const [classic, native] = ["node_modules/typescript", "test/tools/cli/node_modules/typescript"].map(createProject);
const contestants: Build[] = [
  { name: "tspc, TypeScript 6", folder: classic, command: ["node_modules/ts-patch/bin/tspc.js"], runs: [] },
  { name: "build, TypeScript 6", folder: classic, command: build, runs: [] },
  { name: "build, TypeScript 7", folder: native, command: build, runs: [] },
];
try {
  for (let round = 0; round < rounds; round++) for (const one of contestants) one.runs.push(time(one));
} finally {
  for (const folder of [classic, native]) rmSync(folder, { recursive: true });
}

const typical = ({ runs }: Build, key: keyof Seconds): number => median(runs.map((run) => run[key]));
const cell = (one: Build, key: keyof Seconds): string =>
  `${typical(one, key).toFixed(2)} s (${(typical(one, key) / typical(contestants[0], key)).toFixed(2)})`;
console.log(`${fileCount} files, median of ${rounds}, Node ${process.version}, ${cpus().length} × ${cpus()[0].model}`);
console.table(
  Object.fromEntries(contestants.map((one) => [one.name, { CPU: cell(one, "cpu"), wall: cell(one, "wall") }])),
);
