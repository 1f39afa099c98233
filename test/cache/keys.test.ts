// Whatever a result depends on is changed between two runs, and the second must show it.
import { rmSync, statSync, utimesSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { PLUGIN, Project, ROOT } from "../support/project.js";
import { install, json, keyword, load, printed, SPY, stateOf } from "./support.js";

const NATIVE = join(ROOT, "test/tools/cli/node_modules/typescript");
const COMMAND = join(ROOT, "packages/transformer/dist/cli/main.js");

const USE = (from: string) => `import { times } from "${from}" with { type: "keyword" };\nconsole.log(times { 1 });`;

const declarator = (word: string) => `const { defineDeclarator } = require("sugarloop/api");
module.exports = defineDeclarator({ keyword: "${word}", position: "expression", expand: (reader) => {
  reader.take("!");
  return reader.code([require("./helper.cjs") + require("node:fs").readFileSync(__dirname + "/data.txt", "utf8")]);
} });`;

const BUNDLE = `const alias = { kit: process.argv[2] ?? "./src/k.ts" };
const options = { entryPoints: ["src/main.ts"], bundle: true, write: false, logLevel: "silent", alias };
require("esbuild").build({ ...options, plugins: [require("sugarloop/esbuild")()] }).then(
  ({ outputFiles }) => (0, eval)(outputFiles[0].text),
  ({ errors }) => console.log(errors[0].text),
);`;

function projectOf(files: Record<string, string>, options = {}) {
  const project = new Project({ "spy.cjs": SPY, "bundle.cjs": BUNDLE, ...files }, options);
  project.link("esbuild");
  return project;
}

const spying = ["-r", "./spy.cjs"];
const bundle = (project: Project, flags: string[] = [], ...args: string[]) =>
  printed(project, [...flags, "bundle.cjs", ...args]);

describe.each([
  ["the loader", load],
  ["esbuild", bundle],
])("%s", (_, start) => {
  test("needs no TypeScript for a second run, and follows the text, a keyword and a failed look-up", async () => {
    const project = projectOf({ "src/main.ts": USE("./k"), "src/k/index.ts": keyword(2) });
    expect(await start(project, spying)).toBe("2\nloaded");
    const state = stateOf(project);
    expect(await start(project, spying)).toBe("2\nspared");
    expect(stateOf(project)).toEqual(state);

    const { atime, mtime } = statSync(project.path("src/main.ts"));
    project.write({ "src/main.ts": USE("./k").replace("1", "5") });
    utimesSync(project.path("src/main.ts"), atime, mtime);
    expect(await start(project)).toBe("10");
    project.write({ "src/k/index.ts": keyword(3) });
    expect(await start(project)).toBe("15");
    project.write({ "src/k.ts": keyword(4) });
    expect(await start(project)).toBe("20");
  });

  test("follows a declarator's keyword, what it imports, and what it reads", async () => {
    const project = projectOf(
      {
        "src/main.ts": "globalThis.answer = 1;\nconsole.log(answer!);",
        "d.cjs": declarator("other"),
        "helper.cjs": 'module.exports = "2";',
        "data.txt": "3",
      },
      { plugins: [{ ...PLUGIN, declarators: ["./d.cjs"] }] },
    );
    expect(await start(project)).toBe("1");
    project.write({ "d.cjs": declarator("answer") });
    expect(await start(project)).toBe("23");
    project.write({ "helper.cjs": 'module.exports = "4";' });
    expect(await start(project)).toBe("43");
    project.write({ "data.txt": "5" });
    expect(await start(project)).toBe("45");
  });
});

describe("the loader", () => {
  test("keeps its results from the thread of its hooks too", async () => {
    const project = projectOf({ "src/main.ts": "console.log(sum {} 1..3);" });
    expect(await load(project, [], {}, process.execPath)).toBe("6");
    const state = stateOf(project);
    expect(state).not.toEqual([]);
    expect(await load(project, [], {}, process.execPath)).toBe("6");
    expect(stateOf(project)).toEqual(state);
  });

  test("follows a base config, a nearer config and the package's type", async () => {
    const fields = (useDefineForClassFields: boolean) => json({ compilerOptions: { useDefineForClassFields } });
    const project = projectOf({
      "tsconfig.json": json({ extends: "./base.json" }),
      "base.json": fields(true),
      "src/main.ts": 'class A { x?: number }\nconsole.log("x" in new A(), typeof module);',
    });
    expect(await load(project)).toBe("true undefined");
    project.write({ "base.json": fields(false) });
    expect(await load(project)).toBe("false undefined");
    project.write({ "src/tsconfig.json": fields(true) });
    expect(await load(project)).toBe("true undefined");
    project.write({ "src/package.json": json({ type: "commonjs" }) });
    expect(await load(project)).toBe("true object");
  });

  test("gives a new file, and one that is newly imported, to the right project", async () => {
    const side = (name: string) => json({ include: [name], compilerOptions: { paths: { own: [`./${name}/own.ts`] } } });
    const project = projectOf({
      "tsconfig.json": json({ files: [], references: [{ path: "a.json" }, { path: "b.json" }] }),
      "a.json": side("a"),
      "b.json": side("b"),
      "a/own.ts": 'console.log("a");',
      "b/own.ts": 'import "../src/main.js";\nconsole.log("b");',
      "src/main.ts": 'import "own";',
    });
    expect(await load(project)).toBe("b");
    expect(await load(project, spying)).toBe("b\nspared");
    project.write({ "a/new.ts": 'import "../src/main.js";' });
    expect(await load(project)).toBe("a");
    project.write({ "a/new.ts": "" });
    expect(await load(project)).toBe("b");
  });

  test("follows `paths`, a link that is turned, and Node's conditions", async () => {
    const manifest = json({ type: "module", exports: { fast: "./fast.ts", default: "./index.ts" } });
    const project = projectOf(
      {
        "src/main.ts": USE("kit"),
        "one/package.json": manifest,
        "one/index.ts": keyword(2),
        "two/package.json": manifest,
        "two/index.ts": keyword(3),
        "two/fast.ts": keyword(4),
      },
      { paths: { kit: ["./src/kit.ts"] } },
    );
    project.link("kit", project.path("one"));
    expect(await load(project)).toBe("2");
    rmSync(project.path("node_modules/kit"));
    project.link("kit", project.path("two"));
    expect(await load(project)).toBe("3");
    expect(await load(project, ["-C", "fast"])).toBe("4");
    project.write({ "src/kit.ts": keyword(5) });
    expect(await load(project, ["-C", "fast"])).toBe("5");
  });

  test("takes nothing from another build with the same version number", async () => {
    const project = install(projectOf({ "src/main.ts": "console.log(sum {} 1..3);" }));
    const built = "node_modules/sugarloop/packages/transformer/dist";
    const text = project.read(`${built}/hosts/transpile.js`);
    const marking = (mark: string) => ({
      [`${built}/hosts/transpile.js`]: text.replace("script: ", `script: 'console.log("${mark}");' + `),
    });
    expect(await load(project)).toBe("6");
    project.write({ ...marking("release"), [`${built}/fingerprint.txt`]: "another" });
    expect(await load(project)).toBe("release\n6");
    // In a checkout, tsc alone leaves the fingerprint as it was.
    project.write({ [`${built}/../src/api.ts`]: "" });
    expect(await load(project)).toBe("release\n6");
    project.write(marking("rebuilt"));
    expect(await load(project)).toBe("rebuilt\n6");
  });
});

test("esbuild follows its own aliases", async () => {
  const project = projectOf({ "src/main.ts": USE("kit"), "src/k.ts": keyword(2), "src/other.ts": keyword(3) });
  expect(await bundle(project)).toBe("2");
  expect(await bundle(project, [], "./src/other.ts")).toBe("3");
});

test("a build on TypeScript 7 needs 6 only for what has changed, and follows types and options", async () => {
  const types = (type: string) => ({ "src/types.ts": `export declare function list(): ${type};` });
  const user = (name: string, type: string) =>
    `import { list } from "./types.js";\nexport const ${name} = (x: number) => x in! (list() ${type});`;
  const files = { "src/a.ts": user("a", "as unknown as string[] | Set<number>"), "src/b.ts": user("b", "") };
  const project = projectOf({ ...files, ...types("Set<number>") }, { declaration: true, sourceMap: true });
  project.link("typescript", NATIVE);
  const build = () => printed(project, [...spying, COMMAND, "build"]);
  const outputs = () => ["a.js", "b.js", "b.js.map", "b.d.ts"].map((name) => project.read(`out/${name}`));
  expect(await build()).toBe("loaded");
  const first = outputs();
  expect(first[1]).toContain(".has(x)");
  rmSync(project.path("out"), { recursive: true });
  expect(await build()).toBe("spared");
  expect(outputs()).toEqual(first);

  project.write(types("number[]"));
  await build();
  expect(project.read("out/b.js")).not.toContain(".has(x)");
  project.write({ "tsconfig.json": project.read("tsconfig.json").replace('"name"', '"runtime": "mine", "name"') });
  await build();
  expect(project.read("out/a.js")).toContain('"mine"');
  project.write(types("number"));
  expect(await build()).toMatch(/^src.b\.ts\(2,\d+\): error TS71/);
});

describe("with no sugar and no cache", () => {
  const PLAIN = {
    "src/main.ts": "function is(x: any): x is () => any {\n  return !x;\n}\nconsole.log(is(1));",
    "tsconfig.json":
      '{\n  // "declarators"\n  "extends": ["base/tsconfig.json", "./own"], "include": ["src/**/*",],\n}',
    "own.json": json({ compilerOptions: { noEmit: true, lib: ["es5", "dom"], skipLibCheck: true, plugins: [PLUGIN] } }),
    "node_modules/base/tsconfig.json": "{}",
  };

  test("neither esbuild nor a build on TypeScript 7 loads TypeScript 6", async () => {
    const project = projectOf(PLAIN);
    project.link("typescript", NATIVE);
    expect(await bundle(project, spying)).toBe("false\nspared");
    expect(await printed(project, [...spying, COMMAND, "build"])).toBe("spared");
  });

  test.each([
    [json({ compilerOptions: { plugins: [{ ...PLUGIN, runtim: "" }] } }), "TS71060"],
    [json({ compilerOptions: { plugins: [{ ...PLUGIN, declarators: ["./gone.js"] }] } }), "TS71055"],
    [json({ extends: "./tsconfig.json" }), "TS18000"],
    ['{ "compilerOptions": { , } }', "TS1136"],
  ])("esbuild still reports a base config of %s", async (base, code) => {
    expect(await bundle(projectOf({ ...PLAIN, "own.json": base }))).toContain(code);
  });
});
