// Proves the codemods on real code: installs zod, which ships its source and its tests, adopts sugar in the source, ejects it
// again, and compares the type errors and the test results of the three states. It needs the network, and minutes.
//
//   npm run test:codemods -- [--keep]
import { execFile, spawnSync } from "node:child_process";
import {
  cpSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join, relative } from "node:path";
import { fileURLToPath } from "node:url";
import { isDeepStrictEqual } from "node:util";

type State = "published" | "adopted" | "ejected";

interface Outcome {
  error: Error | null;
  stdout: string;
  stderr: string;
}

/** What is read of Vitest's JSON report. */
interface Report {
  numPassedTests: number;
  numTotalTests: number;
  testResults: { name: string; status: string; assertionResults: { status: string; fullName: string }[] }[];
}

const LIBRARY = "zod@4.6.7";
const NEEDED_BY_TESTS = ["@standard-schema/spec@1", "@web-std/file@3", "@seriousme/openapi-schema-validator@2"];

/** A test that needs a further package, and two that bundle the source with an esbuild of their own. */
const LEFT_OUT = ["**/redos.test.ts", "**/treeshake.test.ts", "**/polyfill-collision.test.ts"];

const root = fileURLToPath(new URL("..", import.meta.url));
const folder = realpathSync(mkdtempSync(join(tmpdir(), "sugarloop-proof-")));

/** Each state of the library has a folder of its own, so that they can be measured side by side. */
function node(state: State, script: string, ...args: string[]): Promise<Outcome> {
  const options = { cwd: join(folder, state), maxBuffer: 1 << 28 };
  return new Promise((resolve) =>
    execFile(process.execPath, [join(root, script), ...args], options, (error, stdout, stderr) =>
      resolve({ error, stdout, stderr }),
    ),
  );
}

function install(): void {
  writeFileSync(join(folder, "package.json"), '{ "private": true }');
  const args = ["install", "--ignore-scripts", "--no-audit", "--no-fund", LIBRARY, ...NEEDED_BY_TESTS];
  const { status } = spawnSync("npm", args, { cwd: folder, stdio: "inherit", shell: process.platform === "win32" });
  if (status !== 0) throw new Error("npm could not install the library");
  // Nothing under node_modules is ever rewritten, and the built copy must not be what the tests import.
  copy("node_modules/zod", "published");
  rmSync(join(folder, "node_modules/zod"), { recursive: true });
  for (const name of ["vitest", "ts-morph", "@types"]) {
    rmSync(join(folder, "node_modules", name), { recursive: true, force: true });
    symlinkSync(join(root, "node_modules", name), join(folder, "node_modules", name), "junction");
  }
}

/** Only the adopted state gets the plugin, or can even resolve sugarloop. */
function copy(from: string, state: State): void {
  const path = (name: string): string => join(folder, state, name);
  for (const name of ["src", "package.json"]) cpSync(join(folder, from, name), path(name), { recursive: true });
  const hasPlugin = state === "adopted";
  mkdirSync(path("node_modules"));
  if (hasPlugin) symlinkSync(root, path("node_modules/sugarloop"), "junction");
  const compilerOptions = {
    target: "es2020",
    lib: ["es2023", "dom"],
    module: "nodenext",
    customConditions: ["@zod/source"],
    types: ["node"],
    strict: true,
    skipLibCheck: true,
    noEmit: true,
    plugins: hasPlugin ? [{ name: "sugarloop", transform: "sugarloop", transformProgram: true }] : [],
  };
  writeFileSync(
    path("tsconfig.json"),
    JSON.stringify({ compilerOptions, include: ["src"], exclude: ["**/tests", "**/benchmarks"] }),
  );
  writeFileSync(
    path("vitest.config.mjs"),
    `${hasPlugin ? 'import sugarloop from "sugarloop/vite";' : ""}
const resolve = { conditions: ["@zod/source", "node"] };
export default {
  plugins: [${hasPlugin ? "sugarloop()" : ""}],
  resolve,
  ssr: { resolve },
  test: {
    include: ["src/**/*.test.ts"],
    exclude: ${JSON.stringify(LEFT_OUT)},
    pool: "threads",
    maxWorkers: 3,
    testTimeout: 120000,
  },
};`,
  );
}

/** Without their lines, which move. */
async function typeErrorsOf(state: State): Promise<string[]> {
  const compiler = state === "adopted" ? "ts-patch/bin/tspc.js" : "typescript/lib/tsc.js";
  const { error, stdout, stderr } = await node(state, `node_modules/${compiler}`, "--pretty", "false");
  writeFileSync(join(folder, `${state}-types.log`), stdout);
  const errors = [...stdout.matchAll(/^(?:(.+?)\(\d+,\d+\): )?error (TS\d+)/gm)].map(
    ([, file, code]) => `${file} ${code}`,
  );
  if (error && errors.length === 0) throw new Error(`The compiler failed: ${stderr}`);
  console.log(`${state}: ${errors.length} type errors`);
  return errors;
}

async function testResultsOf(state: State): Promise<string[]> {
  const report = join(folder, `${state}-tests.json`);
  await node(state, "node_modules/vitest/vitest.mjs", "run", "--reporter=json", `--outputFile=${report}`);
  const { testResults, numPassedTests, numTotalTests }: Report = JSON.parse(readFileSync(report, "utf8"));
  const passed = testResults.filter(({ status }) => status === "passed").length;
  console.log(
    `${state}: ${numPassedTests} of ${numTotalTests} tests pass, in ${passed} of ${testResults.length} files`,
  );
  if (numPassedTests === 0) throw new Error("No test passed");
  return testResults.flatMap(({ name, status, assertionResults }) => {
    const file = relative(join(folder, state), name);
    return [`${status} ${file}`, ...assertionResults.map((test) => `${test.status} ${file}: ${test.fullName}`)];
  });
}

async function measure(state: State): Promise<string[]> {
  return (await Promise.all([typeErrorsOf(state), testResultsOf(state)])).flat().sort();
}

async function rewrite(command: "adopt" | "eject", from: State, state: State): Promise<void> {
  copy(from, state);
  const { stderr } = await node(state, "packages/transformer/dist/cli/main.js", command, "--write");
  writeFileSync(join(folder, `${command}.log`), stderr);
  const summary = /^Rewrote .*/m.exec(stderr)?.[0];
  if (!summary || (command === "eject" && summary.includes("alone")))
    throw new Error(`${command} fell short:\n${stderr}`);
  console.log(`${command}: ${summary}`);
}

function compare(before: string[], after: string[]): void {
  if (isDeepStrictEqual(before, after)) return;
  const only = (lines: string[], others: string[], sign: string): string[] =>
    lines.filter((line) => !others.includes(line)).map((line) => `${sign} ${line}`);
  throw new Error(["The results differ:", ...only(before, after, "-"), ...only(after, before, "+")].join("\n"));
}

try {
  install();
  const adopted = rewrite("adopt", "published", "adopted");
  const states = await Promise.allSettled([
    measure("published"),
    adopted.then(() => measure("adopted")),
    adopted.then(() => rewrite("eject", "adopted", "ejected")).then(() => measure("ejected")),
  ]);
  const [published, ...rewritten] = states.map((state) => {
    if (state.status === "rejected") throw state.reason;
    return state.value;
  });
  for (const results of rewritten) compare(published, results);
  console.log("The three states have the same type errors and the same test results.");
} finally {
  if (process.argv.includes("--keep")) console.log(`The files are in ${folder}`);
  else rmSync(folder, { recursive: true, force: true });
}
