// The recipes of docs/stacks.md, each with its real tool.
import { existsSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { PLUGIN } from "../support/project.js";
import { packedProduct, StackProject } from "./support.js";

const tsconfig = (options: object = {}) =>
  JSON.stringify({
    compilerOptions: {
      target: "es2022",
      module: "nodenext",
      strict: true,
      types: ["node"],
      skipLibCheck: true,
      rootDir: "src",
      outDir: "out",
      plugins: [PLUGIN],
      ...options,
    },
    include: ["src"],
  });

const FILES = {
  "package.json": JSON.stringify({ name: "app", type: "module", dependencies: { sugarloop: "*" } }),
  "tsconfig.json": tsconfig(),
  "src/main.ts": 'import { fail, total } from "./lib.js";\nconsole.log(total([1, 2]), "a" in! ["a"]);\nfail([1]);\n',
  "src/kit.ts": "/** @keyword */\nexport function twice(block: () => number) { return block() * 2; }\n",
  "src/lib.ts": `import { twice } from "./kit.js" with { type: "keyword" };
/** Twice the sum. */
export const total = (xs: number[]) => xs |> sum { twice { _ } };
export function fail(xs: number[]) {
  return any {
    if (_ > 0) throw new Error("failed");
    false
  } xs;
}
`,
};

const env = { DENO_NO_UPDATE_CHECK: "1", DENO_DIR: ".deno" };
const project = (files: Record<string, string> = {}, more = {}) =>
  new StackProject("test/stacks/recipes", { ...FILES, ...files }, { env: { ...env, ...more } });

test.each([
  ["tsx", "--import", "sugarloop/register"],
  ["deno", "run", "-A", "--preload", "npm:sugarloop/register"],
])("%s runs sugar, and a throw has its line", async (command, ...args) => {
  const { stdout, stderr } = await project().run(command, ...args, "src/main.ts");
  expect(stdout).toBe("6 true\n");
  expect(stderr).toContain("src/lib.ts:6:22");
});

test("Nest injects by the metadata that sugarloop build writes", async () => {
  const app = project({
    "tsconfig.json": tsconfig({ experimentalDecorators: true, emitDecoratorMetadata: true }),
    "src/main.ts": `import "reflect-metadata";
import { Injectable, Module } from "@nestjs/common";
import { NestFactory } from "@nestjs/core";
@Injectable() class Prices { all = [1, 2, 3]; }
@Injectable() class Shop {
  constructor(private prices: Prices) {}
  total() { return this.prices.all |> grep { _ > 1 } |> sum; }
}
@Module({ providers: [Prices, Shop] }) class App {}
console.log((await NestFactory.createApplicationContext(App, { logger: false })).get(Shop).total());`,
  });
  expect(await app.run("sugarloop", "build")).toMatchObject({ status: 0, stdout: "" });
  expect(await app.run("node", "out/main.js")).toMatchObject({ stdout: "5\n", stderr: "" });
});

describe("Playwright", () => {
  const spec = `import { expect, test } from "@playwright/test";
import { fail, total } from "./lib.js";
test("adds", () => expect(total(map { _ } 1..2)).toBe(6));
test("throws", () => void fail([1]));`;
  const files = (config: string) => ({
    "src/a.spec.ts": spec,
    "playwright.config.js": `export default { workers: 1, reporter: "list", ${config} };`,
  });

  test("runs sugar through the loader", async () => {
    const app = project(files('testDir: "src", build: { external: ["**/*.ts"] }'), {
      NODE_OPTIONS: "--import sugarloop/register",
    });
    expect((await app.run("playwright", "test")).stdout).toMatch(/Error: failed[^]*1 failed[^]*1 passed/);
  });

  test("shows true lines for a build's output", async () => {
    const app = project(files('testDir: "out"'));
    expect(await app.run("sugarloop", "build", "--sourceMap")).toMatchObject({ status: 0 });
    expect((await app.run("playwright", "test")).stdout).toMatch(/src\/lib\.ts:6:22[^]*1 failed[^]*1 passed/);
  });
});

test("typedoc gives true types once TypeScript is patched", async () => {
  const app = project();
  app.copyPackage("typescript");
  expect(await app.run("ts-patch", "install")).toMatchObject({ status: 0 });
  expect(
    await app.run("typedoc", "src/lib.ts", "--json", "docs.json", "--emit", "docs", "--disableSources"),
  ).toMatchObject({ status: 0 });
  const { children } = JSON.parse(app.read("docs.json"));
  const results = children.map(({ name, signatures }: Record<string, never>) => [name, signatures[0]["type"]["name"]]);
  expect(results).toEqual([
    ["fail", "boolean"],
    ["total", "number"],
  ]);
});

test.each([
  [["biome", "check", "--write", "text"], "biome.json", { files: { includes: ["**", "!text/sugar.ts"] } }],
  [["oxfmt", "text"], ".oxfmtrc.json", { ignorePatterns: ["text/sugar.ts"] }],
  [["deno", "fmt", "text"], "deno.json", { fmt: { exclude: ["text/sugar.ts"] } }],
])("%j changes sugar unless the file is left out", async ([command, ...args], name, config) => {
  const sugar = 'export const has = "a" in! ["a"];\n';
  const texts = { "text/sugar.ts": sugar, "text/plain.ts": "export const   n = 1" };
  const app = project(texts);
  await app.run(command, ...args);
  expect(app.read("text/sugar.ts")).toContain("in (!");
  app.write({ ...texts, [name]: JSON.stringify(config) });
  await app.run(command, ...args);
  expect([app.read("text/sugar.ts"), app.read("text/plain.ts")]).toEqual([sugar, "export const n = 1;\n"]);
});

test("knip --fix removes what is unused, and nothing else", async () => {
  const lib = (unused: string) => `import { twice } from "./kit.js" with { type: "keyword" };
import * as prices from "./prices.js";
import { Size } from "./size.js";
export const total = (xs: number[]) => xs |> sum { twice { _ * prices.rate } /* é😀 */ };
with (1) { console.log(_ in! Size) } console.log(2);
unless (false) { console.log(3) }
export default await import("./late.js").then((late) => any { late.isOdd(_) } [1]);
${unused}const spare = count { _ > 0 } [1];
`;
  const app = project({
    "tsconfig.json": tsconfig({ plugins: [{ ...PLUGIN, declarators: ["./unless.js"] }] }),
    "unless.js": `import { defineDeclarator } from "sugarloop/api";
export default defineDeclarator({ keyword: "unless", position: "statement", expand: (r) => r.code\`if (!(\${r.enter().expression()})) \${r.block()}\` });`,
    "knip.js": 'import { compilers } from "sugarloop/knip";\nexport default { compilers };',
    "src/main.ts": 'import odd, { total } from "./lib.js";\nconsole.log(total([1]), odd);\n',
    "src/lib.ts": lib("export "),
    "src/prices.ts": "export const rate = 2;\n",
    "src/size.ts": "export enum Size { Small, Large }\n",
    "src/late.ts": "export const isOdd = (n: number) => n % 2 === 1;\n",
    "src/dead.ts": "export const dead = 1;\n",
  });
  const kept = ["src/main.ts", "src/kit.ts", "src/prices.ts", "src/size.ts", "src/late.ts", "unless.js"];
  const before = kept.map((name) => app.read(name));
  const { stdout, stderr } = await app.run("knip", "--no-progress", "--fix", "--allow-remove-files");
  expect(stdout + stderr).toContain("src/lib.ts:8:14");
  expect([app.read("src/lib.ts"), existsSync(app.path("src/dead.ts"))]).toEqual([lib(""), false]);
  expect(kept.map((name) => app.read(name))).toEqual(before);

  app.write({ "src/lib.ts": lib("").replace("|> sum", "|> smu") });
  expect((await app.run("knip", "--no-progress", "--fix", "--allow-remove-files")).status).not.toBe(0);
  expect(kept.map((name) => app.read(name))).toEqual(before);
});

test("in a pnpm workspace, a sibling with sugar finds the runtime once it depends on sugarloop", async () => {
  const sugarloop = `link:${packedProduct()}`;
  const sibling = (dependencies: object) =>
    JSON.stringify({ name: "lib", type: "module", exports: "./index.js", dependencies });
  const tools = project({
    "repo/pnpm-workspace.yaml": 'packages: ["app", "lib"]\n',
    "repo/package.json": "{}",
    "repo/app/package.json": JSON.stringify({
      name: "app",
      type: "module",
      dependencies: { lib: "workspace:*", sugarloop },
    }),
    "repo/app/main.js": 'import { has } from "lib";\nconsole.log(has([1]));',
    "repo/lib/package.json": sibling({}),
    "repo/lib/index.ts": "export const has = (list) => 1 in! list;\n",
  });
  tools.write({ "repo/lib/index.js": (await tools.run("sugarloop", "expand", "repo/lib/index.ts")).stdout });
  // The tools' own node_modules lies above the workspace, and must not answer for it.
  tools.remove("node_modules/sugarloop");
  const install = () =>
    tools.run("pnpm", "--dir", "repo", "install", "--offline", "--no-frozen-lockfile", "--store-dir", ".store");
  expect(await install()).toMatchObject({ status: 0 });
  expect((await tools.run("node", "repo/app/main.js")).stderr).toContain("Cannot find package 'sugarloop'");
  tools.write({ "repo/lib/package.json": sibling({ sugarloop }) });
  expect(await install()).toMatchObject({ status: 0 });
  expect(await tools.run("node", "repo/app/main.js")).toMatchObject({ stdout: "true\n" });
});
