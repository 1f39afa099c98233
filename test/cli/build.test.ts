// What holds for `build` on every version of TypeScript.
import { existsSync, mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, onTestFinished, test } from "vitest";
import { COMPILER_OPTIONS, errorsIn } from "../support/project.js";
import { CliProject, COMPILERS } from "./support.js";

const LISTS = "export const sizes = [1, 5];\nexport const seen = new Set([5]);\n";

describe.each(["5.9", "6", "7"] as const)("on TypeScript %s", (version) => {
  test("builds with no entry in tsconfig.json, and reports a type error in place", async () => {
    const main = [
      'import { seen, sizes } from "./lists.js";',
      "console.log(any < _ > 3 > sizes, 5 in! seen);",
      "export const wrong = () => map { _.length } sizes;",
    ];
    const files = {
      "src/lists.ts": LISTS,
      "src/main.ts": main.join("\n"),
      "src/console.d.ts": "declare const console: { log(...values: unknown[]): void };",
    };
    const project = new CliProject(version, files, { plugins: undefined, lib: ["es2015"] });
    expect(await project.sugarloop("build", "--outDir", "lib")).toEqual({
      status: 2,
      stdout: "src/main.ts(3,36): error TS2339: Property 'length' does not exist on type 'number'.\n",
      stderr: "",
    });
    expect(project.read("lib/main.js")).toContain("seen.has(5)");
    expect(project.read("lib/main.js")).toMatch(/i < sizes\w*\.length/);
    expect((await project.node("lib/main.js")).stdout).toBe("true true\n");
  });
});

describe.each(["6", "7"] as const)("on TypeScript %s", (version) => {
  test("reads the options of an inherited entry, and names transformers that it does not run", async () => {
    const plugins = [{ transform: "other" }, { name: "sugarloop", runtime: "my-runtime" }];
    const files = {
      "base.json": JSON.stringify({ compilerOptions: { plugins } }),
      "tsconfig.json":
        '{ "extends": "./base.json", "compilerOptions": { "module": "nodenext", "lib": ["es2015"], "skipLibCheck": true } }',
      "main.ts": "export const f = (xs: number[], ok = any { _ > 1 } xs) => ok;",
    };
    const project = new CliProject(version, files);
    const { status, stdout, stderr } = await project.sugarloop("build");
    expect([status, stdout]).toEqual([0, ""]);
    expect(stderr).toBe("sugarloop: warning: 'build' does not run the transformer 'other'. It needs tspc.\n");
    expect(project.read("main.js")).toContain('from "my-runtime"');
  });
});

test("on TypeScript 7, reports an unknown option in the entry", async () => {
  const plugins = [{ name: "sugarloop", runtim: "x" }];
  const project = new CliProject("7", { "src/main.ts": "export {};" }, { plugins, noEmitOnError: true });
  const { status, stdout } = await project.sugarloop("build");
  const line =
    project
      .read("tsconfig.json")
      .split("\n")
      .findIndex((text) => text.includes("runtim")) + 1;
  expect(errorsIn(stdout)).toMatchObject([{ file: "tsconfig.json", line, code: 71060 }]);
  expect([status, existsSync(project.path("out"))]).toEqual([1, false]);
});

test("on TypeScript 6, watches the projects of a solution", async () => {
  const files = { "src/main.ts": "export const ok = 1 in! [1, 2];" };
  const project = new CliProject("6", files, { lib: ["es2015"] });
  const running = project.start("build", "-b", "--watch");
  await running.until(/Found 0 errors/);
  // tsc starts to watch only after it has printed that, so one save could go unseen.
  const saving = setInterval(() => project.write({ "src/main.ts": "export const ok = any { _.no } [1, 2];" }), 1000);
  onTestFinished(() => clearInterval(saving));
  expect(errorsIn(await running.until(/Found 1 error/))).toMatchObject([{ line: 1, column: 27, code: 2339 }]);
});

test("takes TypeScript 7 from its alias, and refuses versions that it cannot drive", async () => {
  const project = new CliProject("6");
  const installed = (folder: string, version: string) => ({
    [`${folder}/node_modules/typescript/package.json`]: JSON.stringify({ name: "typescript", version }),
  });
  project.write({ ...installed("old", "4.9.5"), ...installed("early", "7.0.2") });
  expect(await project.sugarloop("build", "-p", "old")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("4.9.5 is too old"),
  });
  expect((await project.sugarloop("build", "-p", "early")).stderr).toContain("npm install -D typescript@7.1");
  expect((await project.sugarloop("build", "--version")).stdout).toContain("Version 6.");
  project.link("@typescript/native", COMPILERS[7]);
  expect((await project.sugarloop("build", "--version")).stdout).toContain("Version 7.");
});

test("-b takes the TypeScript of the project that it names", async () => {
  const config = JSON.stringify({ compilerOptions: { ...COMPILER_OPTIONS, lib: ["es2015"] } });
  const project = new CliProject("6", {
    "app/tsconfig.json": config,
    "app/src/main.ts": "export const ok = 1 in! [1, 2];",
    "other/tsconfig.json": config,
  });
  mkdirSync(project.path("app/node_modules"));
  symlinkSync(COMPILERS[7], project.path("app/node_modules/typescript"), "junction");
  // An alias further up is not the project's own.
  project.write({ "node_modules/@typescript/native/package.json": '{ "name": "typescript", "version": "7.0.1" }' });
  expect(await project.sugarloop("build", "-b", "--pretty", "false", "app")).toEqual({
    status: 0,
    stdout: "",
    stderr: "",
  });
  expect(JSON.parse(project.read("app/tsconfig.tsbuildinfo")).version).toContain("on 7.1.");
  expect((await project.sugarloop("build", "-b", "app", "other")).stderr).toMatch(
    /have TypeScript 7\.1\.\d+ and 7\.0\.1/,
  );
});

describe("a TypeScript newer than those that are tested", () => {
  const real = (name: string) => JSON.stringify(pathToFileURL(join(COMPILERS[7], "dist/api", name)).href);
  const build = async (api: string, exports: object = { "./sync": "./sync.mjs", "./fs": "./fs.mjs" }) => {
    const manifest = { name: "typescript", version: "7.4.0", bin: { tsc: "tsc" }, exports };
    const files = {
      "src/main.ts": "export const ok = 1 in! [1, 2];",
      "node_modules/@typescript/native/package.json": JSON.stringify(manifest),
      "node_modules/@typescript/native/fs.mjs": `export * from ${real("fs.js")};`,
      "node_modules/@typescript/native/sync.mjs": `import { API as Real } from ${real("sync/api.js")};
        export * from ${real("sync/api.js")};
        export class API extends Real { ${api} }`,
    };
    const project = new CliProject("6", files, { lib: ["es2015"] });
    return { ...(await project.sugarloop("build")), isBuilt: existsSync(project.path("out")) };
  };

  test("builds if its API is the same", async () => {
    expect(await build("")).toEqual({ status: 0, stdout: "", stderr: "", isBuilt: true });
  });

  test.each([
    ["has moved", "", {}],
    ["lacks a method", "parseConfigFile = undefined;", undefined],
    [
      "ignores the texts that it is given",
      "get createSnapshot() { return ({ fileSystem, ...rest }) => super.createSnapshot(rest); }",
      undefined,
    ],
  ])("is refused if its API %s", async (_, api, exports) => {
    const { stderr, ...rest } = await build(api, exports);
    expect(rest).toEqual({ status: 1, stdout: "", isBuilt: false });
    expect(stderr).toMatch(
      /^sugarloop: .*7\.4\.0.*\n.*5\.9, 6\.0 and 7\.1.*install -D @typescript\/native@npm:typescript@7\.1\n$/,
    );
  });
});

test("a user's keyword is inlined on TypeScript 6, whose compiler also prepares its body", async () => {
  const keyword = "/** @keyword */\nfunction twice(block: () => number) { return block() * 2; }\n";
  const project = new CliProject("6", { "src/main.ts": `${keyword}export const n = twice { await 2 };\n` });
  expect(await project.sugarloop("build")).toEqual({ status: 0, stdout: "", stderr: "" });
  expect((await import(project.path("out/main.js"))).n).toBe(4);
});
