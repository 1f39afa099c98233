import { expect, test } from "vitest";
import { placeOf } from "../builds/support.js";
import { sugarloop, tsc } from "../codemods/support.js";
import { Project, ROOT } from "../support/project.js";
import { NEWEST, OLDEST } from "../support/toolchains.js";
import { OPTIONS, SYNTAX } from "./support.js";

const UNFORMATTED = `export class Shop {
stock=0
      /** Sells. */
  static async method sell( item: string ) { return item   matches /a/ }

method a() {}; ["b"]=1
}
export const shop={a:1,method open( at: number ){ return self },b:("a"+"b"  matches /b/)===true}
export   func half( whole: number ) return whole/2
;[1].join() matches /1/
`;
const FORMATTED = `export class Shop {
  stock = 0;
  /** Sells. */
  static async method sell( item: string ) { return item   matches /a/ }

  method a() {};
  ["b"] = 1;
}
export const shop = {
  a: 1,
  method open( at: number ){ return self },
  b: ("a"+"b"  matches /b/) === true,
};
export   func half( whole: number ) return whole/2
;
[1].join() matches /1/;
`;

test.each([NEWEST, OLDEST])("the $name Prettier formats around the uses", async (tools) => {
  const config = { plugins: ["sugarloop/prettier"], overrides: [{ files: "bare.ts", options: { semi: false } }] };
  const files = {
    "src/a.ts": UNFORMATTED,
    "src/again.ts": FORMATTED,
    "src/bare.ts": "f();[1].join() matches /1/;\nclass A { a = 1; method [b]() {} c = 2; }",
  };
  const project = new Project({ ...SYNTAX, ...files, ".prettierrc.json": JSON.stringify(config) }, OPTIONS);
  tools.installIn(project);
  expect((await project.node(tools.path("prettier/bin/prettier.cjs"), "--write", "src")).stderr).toBe("");
  expect(Object.keys(files).map((name) => project.read(name))).toEqual([
    FORMATTED,
    FORMATTED,
    "f()\n;[1].join() matches /1/\nclass A {\n  a = 1\n  method [b]() {}\n  c = 2\n}\n",
  ]);
});

const SHOP = `export class Shop {
  stock = 2;
  // Sells one.
  method sell(item: string, spare: any = 0): boolean {
    var left = --self.stock;
    return item + left matches /1$/ && any { _ matches /a/ } [item];
  }
}
export func half(whole: number) return whole / 2;
declare const console: { log(...values: unknown[]): void };
console.log(new Shop().sell("a"), half(4));
`;

test("ESLint reports in the pieces, and not in what a declarator wrote", async () => {
  const config = `import sugarloop from "sugarloop/eslint"; import tseslint from "typescript-eslint";
    export default [...tseslint.configs.recommended, ...sugarloop];`;
  const project = new Project({ ...SYNTAX, "src/shop.ts": SHOP, "eslint.config.js": config }, OPTIONS);
  NEWEST.installIn(project);
  const { stdout } = await project.node(NEWEST.path("eslint/bin/eslint.js"), "--format", "json", "src");
  expect(JSON.parse(stdout)[0].messages).toMatchObject([
    { ruleId: "@typescript-eslint/no-unused-vars", ...placeOf(SHOP, "spare") },
    { ruleId: "@typescript-eslint/no-explicit-any", ...placeOf(SHOP, "any = 0") },
    { ruleId: "no-var", ...placeOf(SHOP, "var left") },
  ]);
});

test("eject leaves TypeScript that checks and runs", async () => {
  const project = new Project({ ...SYNTAX, "src/shop.ts": SHOP }, OPTIONS);
  expect(await sugarloop(project, "eject", "--write")).toMatchObject({ status: 0 });
  expect(project.read("src/shop.ts")).toMatch(/\/\/ Sells one\.\n {2}sell\(/);
  expect(await tsc(project)).toMatchObject({ status: 0, stdout: "" });
  expect((await project.node("out/shop.js")).stdout).toBe("true 2\n");
});

test("a bundler's map leads into the pieces, and its watcher sees a module that a declarator imports", async () => {
  const main = `class A { method a(b: string) {\n  return b matches\n    fail(answer); } }
    function fail(n: number): never { throw new Error("no " + n); }\nnew A().a("");`;
  const build = `import { writeFileSync } from "node:fs"; import { context } from "esbuild"; import sugarloop from "sugarloop/esbuild";
    const edit = { name: "edit", setup: (build) => build.onEnd(({ outputFiles: [{ text }] }) => {
      if (!text.includes("42")) return writeFileSync("syntax/value.js", 'export const value = "42";');
      writeFileSync("bundle.js", text);
      process.exit();
    }) };
    const settings = { entryPoints: ["src/main.ts"], bundle: true, write: false, sourcemap: "inline" };
    await (await context({ ...settings, plugins: [sugarloop(), edit] })).watch();`;
  const project = new Project({ ...SYNTAX, "src/main.ts": main, "build.js": build }, OPTIONS);
  project.link("esbuild", `${ROOT}/test/tools/bundlers/node_modules/esbuild`);
  expect(await project.node("build.js")).toMatchObject({ status: 0, stderr: "" });
  expect((await project.node("--enable-source-maps", "bundle.js")).stderr).toMatch(/no 42[^]*main\.ts:3:5/);
});
