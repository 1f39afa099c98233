import { createRequire } from "node:module";
import { relative } from "node:path";
import ts from "typescript";
import { describe, expect, test } from "vitest";
import { answerDeclarator } from "../bundlers/declarator.js";
import { placeOf } from "../bundlers/places.js";
import { PLUGIN, Project, ROOT } from "../support/project.js";

const own = createRequire(`${ROOT}packages/transformer/dist/`);
const { compileFile } = own("./project/compile-file.js");
const { ProjectConfigs } = own("./project/configs.js");
const { errorOf } = own("./hosts/framed-error.js");

const config = (rest: object, entry: object = {}) =>
  JSON.stringify({ compilerOptions: { noLib: true, types: [], plugins: [{ ...PLUGIN, ...entry }] }, ...rest }, null, 1);
const references = (...paths: string[]) => paths.map((path) => ({ path }));
const solution = (...paths: string[]) => JSON.stringify({ files: [], references: references(...paths) }, null, 1);
const compile = (project: Project, name: string) => compileFile(project.read(name), project.path(name));

const TREES: Record<string, Record<string, string>> = {
  "a root with only references": {
    "tsconfig.json": solution("./tsconfig.node.json", "./tsconfig.app.json"),
    "tsconfig.node.json": config({ files: ["build.ts"] }),
    "tsconfig.app.json": config({ include: ["src"] }),
    "build.ts": `import "./lib/tool.js";`,
    "src/main.ts": `export const a = any { _ } [1];\nimport "../lib/a.js";\nconst later = () => import("../lib/lazy");`,
    "lib/a.ts": `/// <reference path="./script.ts" />\nexport * from "./b";`,
    "lib/b.ts": "",
    "lib/lazy.ts": "",
    "lib/script.ts": "",
    "lib/tool.ts": "",
  },
  "two references down": {
    "tsconfig.json": solution("./configs/all.json"),
    "configs/all.json": solution("./app.json", "./lib.json"),
    "configs/app.json": config({ include: ["../app"] }),
    "configs/lib.json": config({ include: ["../lib"] }),
    "app/main.ts": "",
    "lib/index.ts": "",
  },
  "a file that both a project and its reference list": {
    "tsconfig.json": config({ references: references("./tsconfig.lib.json") }),
    "tsconfig.lib.json": config({ include: ["lib"] }),
    "main.ts": "",
    "lib/index.ts": "",
  },
  "a nearer config that leaves the file out": {
    "tsconfig.json": config({ include: ["app/scripts"], references: references("./app") }),
    "app/tsconfig.json": config({ include: ["src"] }),
    "app/src/main.ts": "",
    "app/scripts/seed.ts": "",
  },
};

/** Each file's config, by what a real `tsc -b` reads. */
function ownersByTsc(project: Project) {
  const owners: Record<string, string> = {};
  const host = ts.createSolutionBuilderHost({ ...ts.sys, writeFile() {} }, undefined, () => {});
  const builder = ts.createSolutionBuilder(host, [project.folder], {});
  for (let next; (next = builder.getNextInvalidatedProject()); next.done())
    for (const { fileName } of next.getSourceFiles())
      owners[relative(project.folder, fileName)] ??= relative(project.folder, next.project);
  return owners;
}

test.each(Object.entries(TREES))("a file has the project that tsc gives it: %s", (_, files) => {
  const project = new Project(files);
  const configs = new ProjectConfigs();
  const sources = Object.keys(files).filter((name) => name.endsWith(".ts"));
  const owners = sources.map((name) => [name, relative(project.folder, configs.forFile(project.path(name)).path)]);
  expect(Object.fromEntries(owners)).toEqual(ownersByTsc(project));
});

test("a file outside its importer's folder has that project, and one that no project has takes the nearest", () => {
  const project = new Project({
    "tsconfig.json": "{}",
    "app/tsconfig.json": config({ files: ["main.ts"] }),
    "app/main.ts": `import "../other/shared.js";`,
    "app/stray.ts": "",
    "other/tsconfig.json": config({ files: ["index.ts"] }),
    "other/shared.ts": "",
  });
  const configs = new ProjectConfigs();
  for (const name of ["app/main.ts", "other/shared.ts", "app/stray.ts"])
    expect(configs.forFile(project.path(name)).path).toBe(project.path("app/tsconfig.json"));
});

describe("a broken config is an error at its place", () => {
  test.each([
    [{ "tsconfig.json": '{\n  "extends": "./bsae"\n}' }, "tsconfig.json", '"./bsae"', 6053],
    [{ "tsconfig.json": '{ "extends": ["./a.json", "./b.json"] }', "a.json": "{}" }, "tsconfig.json", '"./b', 5083],
    [{ "tsconfig.json": '{ "extends": "./a.json" }', "a.json": '{ "extends": "./b.json" }' }, "a.json", '"./b', 5083],
    [{ "tsconfig.json": '{ "extends": "./tsconfig.json" }' }, "tsconfig.json", '"./ts', 18000],
    [{ "tsconfig.json": '{ "extends": 1 }' }, "tsconfig.json", "1", 5024],
    [{ "tsconfig.json": '{ "include": ["src"] "exclude": [] }' }, "tsconfig.json", '"exclude"', 1005],
    [{ "tsconfig.json": '{ "extends": "./a" }', "a.json": '{ "files": [] "x": 1 }' }, "a.json", '"x"', 1005],
    [{ "tsconfig.json": solution("./a.json"), "a.json": '{ "extends": "nope" }' }, "a.json", '"nope"', 6053],
    [{ "tsconfig.json": solution("./gone.json") }, "tsconfig.json", '"./gone', 5083],
    [{ "tsconfig.json": '{ "extends": "./a" }', "a.json": config({}, { runtim: 1 }) }, "a.json", '"runtim"', 71060],
  ])("%j", (files: Record<string, string>, name, needle, code) => {
    const result = compile(new Project({ ...files, "src/a.ts": "1 in! [1];" }), "src/a.ts");
    expect(errorOf(result.errors).message).toContain(`${placeOf(files, name, needle)} - error TS${code}`);
    expect(result.code).toMatch(/^throw new SyntaxError/);
    expect(result.map.sourcesContent).toEqual(["1 in! [1];"]);
  });

  test("but not an option of a newer compiler, nor the config of an installed package", () => {
    const files = { "src/a.ts": "", "node_modules/p/a.ts": "", "node_modules/p/tsconfig.json": '{ "extends": "x" }' };
    const project = new Project(files, { target: "es2040", newOption: true });
    expect([...compile(project, "src/a.ts").errors, ...compile(project, "node_modules/p/a.ts").errors]).toEqual([]);
  });
});

describe("a declarator in a base config of another folder", () => {
  const tree = (specifier: string, ...places: string[]) =>
    new Project({
      "tsconfig.json": '{ "extends": ["./first/base.json", "./middle.json"], "include": ["src"] }',
      "first/base.json": config({}, { declarators: [specifier] }),
      "first/d.cjs": answerDeclarator('"overridden"'),
      "middle.json": '{ "extends": "./base/base.json" }',
      "base/base.json": config({}, { declarators: [specifier] }),
      "src/a.ts": "console.log(answer!);",
      ...Object.fromEntries(places.map((place) => [place, answerDeclarator(`"${place}"`)])),
    });

  test.each([
    ["./d.cjs", ["base/d.cjs", "d.cjs"]],
    ["./d.cjs", ["d.cjs"]],
    ["${configDir}/d.cjs", ["d.cjs", "base/d.cjs"]],
  ])("%s is the first of %j", (specifier, places) => {
    expect(compile(tree(specifier, ...places), "src/a.ts").code).toContain(`"${places[0]}"`);
  });

  test("is waited for in both places", () => {
    const project = tree("./d.cjs");
    const { errors, missing } = compile(project, "src/a.ts");
    expect(errors).toMatchObject([{ code: 71055 }]);
    expect(missing).toEqual(expect.arrayContaining([project.path("base/d.cjs"), project.path("d.cjs")]));
  });
});

test("a result names what it depends on, and what was looked for in vain", () => {
  const project = new Project({
    "tsconfig.json": '{ "extends": "./base.json" }',
    "base.json": config({}),
    "src/k/index.ts": "/** @keyword */\nexport function twice(block: () => number) { return block() * 2; }",
    "src/a.ts": `import { twice } from "./k" with { type: "keyword" };\ntwice { 1 };`,
  });
  const { errors, dependencies, missing } = compile(project, "src/a.ts");
  const paths = (...names: string[]) => expect.arrayContaining(names.map((name) => project.path(name)));
  expect(errors).toEqual([]);
  expect(dependencies).toEqual(paths("tsconfig.json", "base.json", "src/k/index.ts"));
  expect(missing).toEqual(paths("src/tsconfig.json", "src/k.ts"));
});

test("importing the operation does not load TypeScript", async () => {
  const script = `require(${JSON.stringify(own.resolve("./project/compile-file.js"))});
console.log(Object.keys(require.cache).filter((path) => path.endsWith("lib/typescript.js")).length)`;
  expect((await new Project().node("--input-type=commonjs", "-e", script)).stdout).toBe("0\n");
});
