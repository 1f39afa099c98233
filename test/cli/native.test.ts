// `build` on TypeScript 7, where the command line is ours and has to behave as tsc's does.
import { existsSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { SourceMap } from "node:module";
import { join } from "node:path";
import { stripVTControlCharacters } from "node:util";
import { describe, expect, test } from "vitest";
import { COMPILER_OPTIONS, errorsIn, ROOT } from "../support/project.js";
import { CliProject, utf16 } from "./support.js";

function outputsOf(project: CliProject, folder = "out") {
  const names = existsSync(project.path(folder)) ? readdirSync(project.path(folder)) : [];
  return Object.fromEntries(names.map((name) => [name, project.read(`${folder}/${name}`)]));
}

describe("without sugar, prints, writes and exits as tsc does", () => {
  const files = {
    "src/a.ts": 'import data from "./d.json" with { type: "json" };\nexport const a: string = data.n;\n',
    "src/b.ts": 'function f(x: { n: number }) {}\nf({ n: "é😀" });\nf(\n1,\n2,\n3,\n4,\n5,\n6);\n',
    "src/c.js": "export const c = class { static #p = 1 };\n",
    "src/d.json": '{ "n": 1 }',
    "src/e.ts": "export const e = class { private p = 1 };\n",
    "broken/tsconfig.json":
      '{ "compilerOptions": { "nope": 1, "sourceMap": true, "inlineSourceMap": true, "noEmit": true, "lib": ["es5"] } }',
    "broken/a.ts": "export {};",
    "comma/tsconfig.json": '{ "compilerOptions": { "noEmit": true "lib": ["es5"] "nope": 1 } }',
    "comma/a.ts": "export {};",
    "comma/solution.json": '{ "files": [] "references": [] }',
    "ring/tsconfig.json": '{ "files": [], "references": [{ "path": "." }] }',
  };
  const project = new CliProject("7", files, {
    allowJs: true,
    resolveJsonModule: true,
    emitBOM: true,
    lib: ["es2015"],
  });

  test.each([
    "--pretty --declaration --declarationMap --sourceMap --listFiles",
    "--noEmit --noCheck --declaration",
    "--noCheck --emitBOM null",
    "-p broken --pretty",
    "-p comma",
    "-b comma",
    "-b comma/solution.json",
    "-p missing",
    "src/a.ts",
    "--nope --target es1",
    "-b ring",
    "-b --outDir x",
    "--showConfig",
  ])("%s", async (flags) => {
    const resultOf = async (building: Promise<object>) => {
      const result = { ...(await building), outputs: outputsOf(project) };
      rmSync(project.path("out"), { recursive: true, force: true });
      return result;
    };
    const expected = await resultOf(project.tsc(...flags.split(" ")));
    expect(await resultOf(project.sugarloop("build", ...flags.split(" ")))).toEqual(expected);
  });
});

test.each(["--explainFiles", "-b --builders 2"])("refuses %s", async (flags) => {
  const { status, stderr } = await new CliProject("7").sugarloop("build", ...flags.split(" "));
  expect(status).toBe(1);
  expect(stderr).toContain(`'${/--(\w+)/.exec(flags)![1]}' cannot work on TypeScript 7`);
});

test("leads errors, stack traces and declarations to the user's text, however it is saved", async () => {
  const source = [
    'const xs = ["é😀"]; export const ok = any { _ > "" } xs, after = 1;',
    'export const fail = () => "é😀" && all { _.trim() && JSON.parse(_) } xs;',
    "const need = (x: { n: number }) => x;",
    "export const wrong = () => map { need({ n: _ }) } xs;",
  ].join("\r\n");
  const saved = { plain: source, marked: `\ufeff${source}`, little: utf16(source), big: utf16(source, "big") };
  const names = Object.keys(saved);
  const project = new CliProject("7", {
    ...Object.fromEntries(Object.entries(saved).map(([name, content]) => [`src/a b/${name}.ts`, content])),
    // Only this file is listed, so the others are found through imports.
    "src/main.ts": names.map((name) => `export * as ${name} from "./a b/${name}.js";`).join("\n"),
    "tsconfig.json": JSON.stringify({ compilerOptions: COMPILER_OPTIONS, files: ["src/main.ts"] }),
    "run.js": `import * as all from "./out/main.js";
        for (const { fail } of Object.values(all)) try { fail(); } catch (error) { console.log(error.stack); }`,
  });
  const { stdout } = await project.sugarloop(
    "build",
    "--pretty",
    "-d",
    "--declarationMap",
    "--sourceMap",
    "--inlineSources",
  );
  const shown = stripVTControlCharacters(stdout);
  const stacks = (await project.node("--enable-source-maps", "run.js")).stdout;
  const lines = source.split("\r\n");
  for (const name of names) {
    const column = lines[3].indexOf("n: _");
    expect(shown).toContain(
      `src/a b/${name}.ts:4:${column + 1} - error TS2322: Type 'string' is not assignable to type 'number'.\n\n` +
        `4 ${lines[3]}\n  ${" ".repeat(column)}~\n`,
    );
    expect(shown).toContain(`  src/a b/${name}.ts:3:20 - The expected type comes from property 'n'`);
    expect(stacks).toContain(`${name}.ts:2:${lines[1].indexOf("parse") + 1})`);
    expect(JSON.parse(project.read(`out/a b/${name}.js.map`)).sourcesContent).toEqual([source]);

    const declarations = project.read(`out/a b/${name}.d.ts`);
    expect(declarations).toMatch(/^export declare const ok: boolean, after = 1;\n/);
    expect(declarations).not.toContain("$sugar");
    const map = new SourceMap(JSON.parse(project.read(`out/a b/${name}.d.ts.map`)));
    expect(map.findEntry(0, declarations.indexOf("after"))).toMatchObject({
      originalLine: 0,
      originalColumn: lines[0].indexOf("after"),
    });
  }
});

test("keeps scripts apart, and their declarations clean", async () => {
  const script = (name: string) => `const ${name} = 1 + sum { _ } [1, 2];\n`;
  const files = { "a.ts": script("a"), "b.ts": script("b") };
  const project = new CliProject("7", files);
  const flags = [
    "--ignoreConfig",
    "a.ts",
    "b.ts",
    "--lib",
    "es2015",
    "--skipLibCheck",
    "--declaration",
    "--outDir",
    "out",
  ];
  expect(await project.sugarloop("build", ...flags)).toEqual({ status: 0, stdout: "", stderr: "" });
  const outputs = outputsOf(project);
  expect(outputs["a.d.ts"]).toBe("declare const a: number;\n");
  expect(new Function(`${outputs["a.js"]}${outputs["b.js"]}return a + b;`)()).toBe(8);
});

test("expands declarators, and builds again when a module behind one changes", async () => {
  const declarator = readFileSync(join(ROOT, "examples/own-syntax/syntax/unless.js"), "utf8");
  const files = {
    "unless.js": `import "./part.js";\n${declarator}`,
    "part.js": "",
    "src/main.ts": "export let n = 0;\nunless (n in! [1]) { n = 1; }",
  };
  const plugins = [{ name: "sugarloop", declarators: ["./unless.js"] }];
  const project = new CliProject("7", files, { plugins, incremental: true, lib: ["es2015"] });
  expect(await project.sugarloop("build")).toEqual({ status: 0, stdout: "", stderr: "" });
  expect(project.read("out/main.js")).toContain("if (!(n === 1))");
  project.write({ "part.js": 'throw new Error("broken");' });
  expect((await project.sugarloop("build")).stdout).toContain("broken");
});

test("never writes a misreading of broken sugar", async () => {
  const project = new CliProject("7", {
    "src/main.ts": 'export const ok = 1 !in! [1]; import "./other.js";',
    "src/other.ts": "export const ok = 1 in! [1];",
  });
  const { status, stdout } = await project.sugarloop(
    "build",
    "--ignoreConfig",
    "src/main.ts",
    "--outDir",
    "out",
    "--lib",
    "es2015",
    "--skipLibCheck",
  );
  expect([status, errorsIn(stdout)]).toMatchObject([2, [{ line: 1, column: 21, code: 71005 }]]);
  expect(project.read("out/main.js")).toContain("throw new SyntaxError");
  expect(project.read("out/other.js")).toContain("1 === 1");
});

function solution(): CliProject {
  const config = (references: object[]) =>
    JSON.stringify({ compilerOptions: { ...COMPILER_OPTIONS, lib: ["es2015"], composite: true }, references });
  return new CliProject("7", {
    "tsconfig.json": '{ "files": [], "references": [{ "path": "app" }] }',
    "lib/tsconfig.json": config([]),
    "lib/src/ids.ts": "export const ids = map { _ * 2 } [1, 2];",
    "app/tsconfig.json": config([{ path: "../lib" }]),
    "app/src/main.ts": 'import { ids } from "../../lib/src/ids.js";\nexport const has = (id: number) => id in! ids;',
  });
}

test("builds references in order, and again only when it must", async () => {
  const project = solution();
  const built = async (...flags: string[]) => {
    const { status, stdout } = await project.sugarloop("build", "-b", "--verbose", ...flags);
    return [status, ...[...stdout.matchAll(/Building project '(\w+)/g)].map(([, name]) => name)];
  };
  expect(await built("--dry")).toEqual([0]);
  expect(existsSync(project.path("lib/out"))).toBe(false);
  expect(await built()).toEqual([0, "lib", "app"]);
  expect(project.read("lib/out/ids.d.ts")).toBe("export declare const ids: number[];\n");
  expect(project.read("app/out/main.js")).toMatch(/i < ids\w*\.length/);
  expect(await built()).toEqual([0]);

  // tsc's own outputs are never taken for ours.
  await project.tsc("-b", "app");
  project.write({ "lib/src/ids.ts": "export const ids = new Set(map { _ * 2 } [1, 2]);" });
  expect(await built()).toEqual([0, "lib", "app"]);
  expect(project.read("app/out/main.js")).toContain("ids.has(id)");
  rmSync(project.path("app/out/main.js"));
  expect(await built()).toEqual([0, "app"]);

  project.write({ "lib/src/ids.ts": "export const ids = new Set(map { _.no } [1, 2]);" });
  expect(await built("--stopBuildOnErrors")).toEqual([2, "lib"]);
  expect(await built("--stopBuildOnErrors")).toEqual([2, "lib"]);
  expect((await project.sugarloop("build", "-b", "--clean")).status).toBe(0);
  expect([outputsOf(project, "lib/out"), outputsOf(project, "app/out")]).toEqual([{}, {}]);
});

test("watches edits, new files, missing imports, references and configs", async () => {
  const project = solution();
  const running = project.start("build", "-b", "--watch", "--preserveWatchOutput");
  const after = async (files: Record<string, string>) => {
    project.write(files);
    return errorsIn(await running.until(/Watching for file changes/)).map(({ file, code }) => `${file} ${code}`);
  };
  expect(await after({})).toEqual([]);
  expect(await after({ "lib/src/ids.ts": "export const ids = new Set([1]);" })).toEqual([]);
  expect(project.read("app/out/main.js")).toContain("ids.has(id)");

  const added = 'import { xs } from "../../../data.js";\nexport const ok = any { _ > 1 } xs;';
  expect(await after({ "app/src/new/added.ts": added })).toEqual(["app/src/new/added.ts 2307"]);
  expect(await after({ "data.d.ts": "export const xs: number[];" })).toEqual([]);
  expect(project.read("app/out/new/added.js")).toMatch(/i < xs\w*\.length/);

  const config = project.read("app/tsconfig.json");
  expect(await after({ "app/tsconfig.json": config.replace("../lib", "../gone") })).toEqual([]);
  expect(await after({ "app/tsconfig.json": config.replace('"out"', '"moved"') })).toEqual([]);
  expect(project.read("app/moved/main.js")).toContain("ids.has(id)");
});
