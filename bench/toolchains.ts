// What sugarloop costs the fast toolchains: TypeScript 7, esbuild and tsx. The project is RxJS's source with a function
// added to each file, which has sugar in none of them, in a tenth or in all. Whole processes take turns with the same
// tool on the plain twin, and each ratio is the median of those within a round. The two sides must give one answer.
//
// A row starts with no results cached, but with V8's code cache. For a "second run" each tool keeps all of its cache, and
// "cache off" is SUGARLOOP_CACHE=0.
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

type ModuleType = "module" | "commonjs";

/** One side of a comparison. */
interface Row {
  readonly share: Share;
  /** "code" is V8's code cache alone, as any earlier run of any project leaves it. */
  readonly cache: "off" | "code" | "all";
  readonly isHeadline?: boolean;
}

const CACHES = { off: ", cache off", code: "", all: ", second run" };

interface Tool {
  readonly name: string;
  readonly otherName: string;
  readonly type: ModuleType;
  /** Node's arguments. */
  readonly ours: readonly string[];
  readonly other: readonly string[];
  readonly rows: readonly Row[];
  answer(folder: string, printed: string): string;
}

function project(name: string, share: Share, type: ModuleType): string {
  const [plain, sugar] = (["plain", "sugar"] as const).map((dialect) => withFunction(realFiles(), dialect));
  const mixed = Object.keys(plain).map((path, index) => [path, ((index + 1) % SHARES[share] ? plain : sugar)[path]]);
  const folder = writeProject(`toolchains/${name}`, {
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

function declarationsIn(folder: string): string {
  const names = readdirSync(join(folder, "out"), { recursive: true, encoding: "utf8" }).sort();
  const textOf = (name: string): string =>
    name.endsWith(".d.ts") ? readFileSync(join(folder, "out", name), "utf8") : name;
  return names.map(textOf).join("\n");
}

const BUILD_ROWS: readonly Row[] = [
  ...(Object.keys(SHARES) as Share[]).map((share): Row => ({ share, cache: "code", isHeadline: true })),
  { share: "sugar in a tenth of the files", cache: "off" },
  { share: "sugar in a tenth of the files", cache: "all" },
  { share: "sugar in every file", cache: "all" },
];

const loader = (type: ModuleType): Tool => ({
  name: type === "module" ? "The Node loader" : "The Node loader on CommonJS",
  otherName: "`tsx`",
  type,
  ours: ["--import", "sugarloop/register", "src/main.ts"],
  other: ["--import", "tsx", "src/main.ts"],
  rows: [{ share: "sugar in a tenth of the files", cache: "all", isHeadline: type === "module" }],
  answer: (_, printed) => printed,
});

const TOOLS: readonly Tool[] = [
  {
    name: "`sugarloop build` on TypeScript 7",
    otherName: "`tsc`",
    type: "module",
    ours: [join(INSTALLED, "packages/transformer/dist/cli/main.js"), "build"],
    other: [join(NATIVE, "bin/tsc")],
    rows: BUILD_ROWS,
    answer: declarationsIn,
  },
  {
    name: "esbuild",
    otherName: "the plain twin",
    type: "module",
    ours: ["bundle.cjs", "with the plugin"],
    other: ["bundle.cjs"],
    rows: BUILD_ROWS,
    answer: (folder) => execute(process.execPath, ["out/bundle.cjs"], folder),
  },
  loader("module"),
  loader("commonjs"),
];

/** Runs a side, and gives its time. */
type Side = (answers?: Set<string>) => number;

function sideOf(tool: Tool, args: readonly string[], { share, cache }: Row, name: string): Side {
  const cwd = project(name, share, tool.type);
  // tsx keeps its cache in the temporary folder.
  const env = { ...process.env, TMPDIR: join(cwd, "node_modules"), SUGARLOOP_CACHE: cache === "off" ? "0" : "1" };
  return (answers) => {
    for (const path of cache === "all" ? ["out"] : ["out", "node_modules/.cache"])
      rmSync(join(cwd, path), { recursive: true, force: true });
    const start = performance.now();
    const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd, env, encoding: "utf8" });
    const elapsed = performance.now() - start;
    if (status !== 0) throw new Error(`${args.join(" ")} failed in ${cwd}:\n${stdout}${stderr}`);
    answers?.add(tool.answer(cwd, stdout));
    return elapsed;
  };
}

function measure(tool: Tool): Cost[] {
  const titleOf = ({ share, cache }: Row): string => `${tool.name}, ${share}${CACHES[cache]}, over ${tool.otherName}`;
  const rows = tool.rows.filter((row) => wanted.test(titleOf(row)));
  if (rows.length === 0) return [];
  progress(tool.name);
  const sides = new Map([
    ["other", sideOf(tool, tool.other, { share: "no sugar", cache: "all" }, "other")],
    ...rows.map((row, index) => [titleOf(row), sideOf(tool, tool.ours, row, `row-${index}`)] as const),
  ]);
  const answers = new Set<string>();
  for (const side of sides.values()) side(answers);
  if (answers.size > 1) throw new Error(`${tool.name}: the sides disagree`);
  const laps = Array.from({ length: rounds }, (_, round): Figures => {
    const turns = rotated([...sides], round).map(([title, side]) => [title, side()]);
    // The first figure is the one that the others are compared with.
    return { other: 0, ...Object.fromEntries(turns) };
  });
  const times = combined(laps);
  return rows.map((row) => ({
    title: titleOf(row),
    ours: times[titleOf(row)],
    other: times.other,
    ...(row.isHeadline && { isHeadline: true }),
  }));
}

reportCosts("toolchains", TOOLS.flatMap(measure));
