// The hosts that a tsconfig.json loads, and `transform`, on a project's options and on what lies in node_modules.
import { rmSync } from "node:fs";
import { transform } from "sugarloop/api";
import { describe, expect, onTestFinished, test } from "vitest";
import { answerDeclarator } from "../bundlers/declarator.js";
import { LOOKS_SUGARED, solution } from "../bundlers/solution.js";
import { summaryOf } from "../builds/support.js";
import { Server, TYPESCRIPTS } from "../editor/server.js";
import { COMPILER_OPTIONS, PLUGIN, Project } from "../support/project.js";

const json = JSON.stringify;

function linkedProject() {
  const { plugins, ...options } = { ...COMPILER_OPTIONS, lib: ["es2015"], preserveSymlinks: true };
  const project = new Project({
    "tsconfig.json": json({ extends: "./base/base.json", compilerOptions: options, include: ["src"] }),
    "base/base.json": json({ compilerOptions: { plugins: [{ ...plugins[0], declarators: ["./answer.cjs"] }] } }),
    "base/answer.cjs": answerDeclarator("42"),
    "src/main.ts": `import { total } from "linked";
import { plain } from "plain";
import "sugared";
export const right: [42, boolean] = [answer!, plain];
export const wrong: string = total;`,
    "linked/index.ts": "export const total = sum { _ } [1, 2];",
    "node_modules/plain/index.ts": LOOKS_SUGARED,
    "node_modules/sugared/index.ts": "export {};",
    "package.json": "{}",
  });
  project.link("linked", project.path("linked"));
  return project;
}

test("tspc takes a declarator from a base config, types a linked file, and refuses installed sugar", async () => {
  const project = linkedProject();
  expect(summaryOf((await project.tspc("--noEmit")).stdout)).toEqual(["src/main.ts(5,14) 2322"]);
  project.write({ "node_modules/sugared/index.ts": 'export const found = "a" in! ["a"];' });
  expect(summaryOf((await project.tspc("--noEmit")).stdout)).toContain("node_modules/sugared/index.ts(1,22) 71065");
});

test("so does the editor", async () => {
  const project = linkedProject();
  project.write({ "node_modules/sugared/index.ts": 'export const found = "a" in! ["a"];' });
  const server = new Server(project, TYPESCRIPTS["6.0"]);
  onTestFinished(() => server.stop());
  expect(await server.errors("main.ts", project.read("src/main.ts"))).toEqual(["2322 wrong"]);
  const installed = "../node_modules/sugared/index.ts";
  expect(await server.errors(installed, project.read(`src/${installed}`))).toEqual(['71065 "a" in! ["a"]']);
});

describe("transform", () => {
  const compile = (project: Project, name: string, options: object = { tsconfig: true }) =>
    transform(project.read(name), { fileName: project.path(name), ...options });
  const withPaths = () =>
    new Project(
      {
        "src/kit.ts": "/** @keyword */\nexport function twice(block: () => number) { return block() * 2; }",
        "src/main.ts": `import { twice } from "@kit" with { type: "keyword" };
export const has = async (list: any) => (twice { await 1 }) in! list;`,
      },
      { paths: { "@kit": ["./src/kit.ts"] }, plugins: [{ ...PLUGIN, runtime: "from-config" }] },
    );

  test("takes `paths` and the entry from a project only if it is asked to", () => {
    const project = withPaths();
    for (const tsconfig of [true, project.path("tsconfig.json")]) {
      const { code, diagnostics, dependencies } = compile(project, "src/main.ts", { tsconfig });
      expect(diagnostics).toEqual([]);
      expect(code).toMatch(/from "from-config"[^]*\* 2/);
      expect(dependencies).toEqual(expect.arrayContaining([project.path("tsconfig.json"), project.path("src/kit.ts")]));
    }
    expect(compile(project, "src/main.ts", { tsconfig: true, runtime: "given" }).code).toContain('from "given"');
    expect(compile(project, "src/main.ts", {}).diagnostics).toMatchObject([{ code: 71042 }]);
    expect(() => compile(project, "src/main.ts", { tsconfig: 1 })).toThrow("'tsconfig' must be");
  });

  test("sees each change to the configs", () => {
    const project = withPaths();
    const outcome = () => compile(project, "src/main.ts");
    expect(outcome().missing).toContain(project.path("src/tsconfig.json"));
    project.write({ "src/tsconfig.json": '{\n  "extends": "../bsae.json" }' });
    expect(outcome().diagnostics).toMatchObject([{ fileName: project.path("src/tsconfig.json"), line: 2, column: 14 }]);
    project.write({ "src/tsconfig.json": '{ "extends": "../tsconfig.json", "include": ["."] }' });
    expect(outcome().code).toContain("from-config");
    project.write({ "tsconfig.json": project.read("tsconfig.json").replace("from-config", "from-edited") });
    expect(outcome().code).toContain("from-edited");
    for (const name of ["tsconfig.json", "src/tsconfig.json"]) rmSync(project.path(name));
    expect(outcome().diagnostics).toMatchObject([{ code: 71042 }]);
    expect(compile(project, "src/main.ts", { tsconfig: project.path("gone.json") }).diagnostics).toMatchObject([
      { code: 5083, fileName: project.path("gone.json") },
    ]);
  });

  test("finds a file's project among the references of the config that it is given", () => {
    const project = solution();
    expect(compile(project, "deep/index.ts", { tsconfig: project.path("tsconfig.json") }).code).toContain('"deep"');
  });

  test.each([
    ["x in! xs", true],
    ["x !in! xs", true],
    ["any { _ } xs", true],
    ["any < _ > 2 > xs", true],
    ["all of xs > 0", true],
    ['import { k } from "k" with { type: "keyword" };', true],
    [LOOKS_SUGARED, false],
    ["import _ from 'lodash'; count < _.size(a) && b > c", false],
    ["/** @keyword */ export function k(block) { return block(); }", false],
    ["const first = <T>(x: T) => x; first<number>(1); const = ;", false],
  ])("in an installed package, %j is refused: %s", (text, isRefused) => {
    const { code, diagnostics } = transform(text, { fileName: "/node_modules/p/index.ts", tsconfig: true });
    expect(diagnostics.map(({ code }) => code)).toEqual(isRefused ? [71065] : []);
    expect(code === text).toBe(!isRefused);
  });
});
