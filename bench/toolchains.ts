// What sugarloop costs the fast toolchains: TypeScript 7, esbuild and tsx. The project is RxJS's source with a function
// added to each file, which has sugar in none of them, in a tenth or in all. Whole processes take turns with the same
// tool on the plain twin, and each ratio is the median of those within a round. The two sides must give one answer.
//
// Builds start with no results cached, and with V8's code cache as any earlier run leaves it. The loader and tsx both
// keep the cache of their first run. The full tables also have each row with SUGARLOOP_CACHE=0.
//
//   npm run bench:toolchains -- [ROUNDS] [PATTERN]    default: 5, and all rows
import { spawnSync } from "node:child_process";
import { cpSync, readdirSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { performance } from "node:perf_hooks";
import { type Files, withFunction } from "./build/generated.js";
import { realFiles } from "./build/real-project.js";
import { type Cost, reportCosts } from "./report/costs.js";
import { BENCH, execute, PLUGIN, progress, ROOT, rotated, writeProject } from "./support.js";
import { combined, type Figures } from "./turns.js";

const rounds = Number(process.argv[2] ?? 5);
const wanted = new RegExp(process.argv[3] ?? "");

const NATIVE = join(ROOT, "test/tools/cli/node_modules/typescript");

/** A checkout looks at each of its files to tell one build from another, which an installed package need not. */
const INSTALLED = join(BENCH, "out/toolchains/installed/node_modules/sugarloop");
rmSync(join(INSTALLED, ".."), { recursive: true, force: true });
for (const path of ["package.json", "packages/runtime/dist", "packages/transformer/dist"])
  cpSync(join(ROOT, path), join(INSTALLED, path), { recursive: true });

/** Every how many files one has sugar. */
const SHARES = { "no sugar": Infinity, "sugar in a tenth of the files": 10, "sugar in every file": 1 };
type Share = keyof typeof SHARES;

const COMPILER_OPTIONS = {
  target: "es2022",
  module: "preserve",
  strict: true,
  types: [],
  skipLibCheck: true,
  declaration: true,
  sourceMap: true,
  rootDir: "src",
  outDir: "out",
  plugins: [PLUGIN],
};

const BUNDLE = `const plugins = process.argv[2] ? [require("sugarloop/esbuild")()] : [];
const output = { bundle: true, sourcemap: true, platform: "node", outfile: "out/bundle.cjs" };
require("esbuild").build({ entryPoints: ["src/main.ts"], ...output, plugins }).catch(() => process.exit(1));
`;

/** Calls every added function. RxJS's entries are left out, as they pass types on in a way that needs a checker. */
function mainOf(files: Files): string {
  const modules = Object.keys(files).flatMap((path, index) =>
    path.includes("internal") ? { name: `added${index}`, path: `.${path.slice(3, -3).replaceAll("\\", "/")}` } : [],
  );
  const imports = modules.map(({ name, path }) => `import { ${name} } from "${path}";\n`);
  const all = `[${modules.map(({ name }) => name).join(", ")}]`;
  return `${imports.join("")}console.log(${all}.map((added, n) => added([3, 70], n)).join());\n`;
}

function project(share: Share, type: "module" | "commonjs"): string {
  const [plain, sugar] = (["plain", "sugar"] as const).map((dialect) => withFunction(realFiles(), dialect));
  const mixed = Object.keys(plain).map((path, index) => [path, ((index + 1) % SHARES[share] ? plain : sugar)[path]]);
  const folder = writeProject(`toolchains/${type}-${SHARES[share]}`, {
    ...Object.fromEntries(mixed),
    "src/main.ts": mainOf(plain),
    "bundle.cjs": BUNDLE,
    "package.json": { type },
    "tsconfig.json": { compilerOptions: COMPILER_OPTIONS, include: ["src"] },
  });
  rmSync(join(folder, "node_modules/sugarloop"));
  symlinkSync(INSTALLED, join(folder, "node_modules/sugarloop"), "junction");
  symlinkSync(NATIVE, join(folder, "node_modules/typescript"), "junction");
  return folder;
}

const folders = new Map<string, string>();

function folderOf(share: Share, type: "module" | "commonjs" = "module"): string {
  const key = `${share} ${type}`;
  if (!folders.has(key)) folders.set(key, project(share, type));
  return folders.get(key)!;
}

interface Side {
  readonly folder: string;
  /** Node's arguments. */
  readonly args: readonly string[];
  readonly env?: NodeJS.ProcessEnv;
}

interface Tool {
  readonly name: string;
  readonly otherName: string;
  readonly shares: readonly Share[];
  readonly keepsResults: boolean;
  ours(share: Share): Side;
  other(): Side;
  answer(folder: string, printed: string): string;
}

function declarationsIn(folder: string): string {
  const names = readdirSync(join(folder, "out"), { recursive: true, encoding: "utf8" }).sort();
  const textOf = (name: string): string =>
    name.endsWith(".d.ts") ? readFileSync(join(folder, "out", name), "utf8") : name;
  return names.map(textOf).join("\n");
}

function loader(type: "module" | "commonjs"): Tool {
  const side = (share: Share, hooks: string): Side => {
    const folder = folderOf(share, type);
    // tsx keeps its cache in the temporary folder.
    return { folder, args: ["--import", hooks, "src/main.ts"], env: { TMPDIR: join(folder, "node_modules") } };
  };
  return {
    name: `The Node loader's second run, ${type === "module" ? "ES modules" : "CommonJS"}`,
    otherName: "`tsx`",
    shares: ["sugar in a tenth of the files"],
    keepsResults: true,
    ours: (share) => side(share, "sugarloop/register"),
    other: () => side("no sugar", "tsx"),
    answer: (_, printed) => printed,
  };
}

const ALL_SHARES = Object.keys(SHARES) as Share[];

const TOOLS: readonly Tool[] = [
  {
    name: "`sugarloop build` on TypeScript 7",
    otherName: "`tsc`",
    shares: ALL_SHARES,
    keepsResults: false,
    ours: (share) => ({
      folder: folderOf(share),
      args: [join(INSTALLED, "packages/transformer/dist/cli/main.js"), "build"],
    }),
    other: () => ({ folder: folderOf("no sugar"), args: [join(NATIVE, "bin/tsc")] }),
    answer: declarationsIn,
  },
  {
    name: "esbuild",
    otherName: "the plain twin",
    shares: ALL_SHARES,
    keepsResults: false,
    ours: (share) => ({ folder: folderOf(share), args: ["bundle.cjs", "with the plugin"] }),
    other: () => ({ folder: folderOf("no sugar"), args: ["bundle.cjs"] }),
    answer: (folder) => execute(process.execPath, ["out/bundle.cjs"], folder),
  },
  loader("module"),
  loader("commonjs"),
];

function time(tool: Tool, { folder, args, env }: Side, answers?: Set<string>): number {
  for (const path of tool.keepsResults ? [] : ["out", "node_modules/.cache"])
    rmSync(join(folder, path), { recursive: true, force: true });
  const options = { cwd: folder, env: { ...process.env, ...env }, encoding: "utf8" } as const;
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(process.execPath, args, options);
  const elapsed = performance.now() - start;
  if (status !== 0) throw new Error(`${args.join(" ")} failed in ${folder}:\n${stdout}${stderr}`);
  answers?.add(tool.answer(folder, stdout));
  return elapsed;
}

function measure(tool: Tool): Cost[] {
  const rows = tool.shares
    .flatMap((share) =>
      [true, false].map((hasCache) => ({
        title: `${tool.name}, ${share}${hasCache ? "" : ", cache off"}, over ${tool.otherName}`,
        side: (): Side => ({ ...tool.ours(share), env: { SUGARLOOP_CACHE: hasCache ? "1" : "0" } }),
        isHeadline: hasCache && !tool.name.endsWith("CommonJS"),
      })),
    )
    .filter(({ title }) => wanted.test(title));
  if (rows.length === 0) return [];
  progress(tool.name);
  const sides = [{ title: "other", side: tool.other }, ...rows];
  const answers = new Set<string>();
  for (const { side } of sides) time(tool, side(), answers);
  if (answers.size > 1) throw new Error(`${tool.name}: the sides disagree`);
  const laps = Array.from({ length: rounds }, (_, round): Figures => {
    const turns = rotated(sides, round).map(({ title, side }) => [title, time(tool, side())]);
    return { other: 0, ...Object.fromEntries(turns) };
  });
  const times = combined(laps);
  return rows.map(({ title, isHeadline }) => ({
    title,
    ours: times[title],
    other: times.other,
    ...(isHeadline && { isHeadline }),
  }));
}

reportCosts("toolchains", TOOLS.flatMap(measure));
