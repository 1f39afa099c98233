import { rmSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { beforeAll, describe, expect, test } from "vitest";
import { BATCH, EXPECTED } from "./bundlers/batch.js";
import { answerDeclarator } from "./bundlers/declarator.js";
import { placeOf, placesIn } from "./bundlers/places.js";
import { solution } from "./bundlers/solution.js";
import { conditionTree } from "./project/conditions.js";
import { CASE_OPTIONS } from "./support/cases.js";
import { PLUGIN, Project, ROOT, run, scratchFolder } from "./support/project.js";

const NODES = [
  { name: "the Node of the tests", binary: process.execPath },
  { name: "a current Node", binary: join(ROOT, "test/tools/bundlers/node_modules/node/bin/node") },
];

const json = JSON.stringify;

/** Each file of src/checks exports `value`, and must give what stands beside it. */
const CHECKS: Record<string, [source: string, value: unknown]> = {
  "js-specifier.ts": [`export { value } from "../lib/fresh.js";`, "source"],
  "ts-specifier.ts": [`export { value } from "../lib/fresh.ts";`, "source"],
  "no-extension.ts": [`export { value } from "../lib/fresh";`, "source"],
  "folder.ts": [`export { value } from "../lib";`, "index"],
  "paths.ts": [`export { value } from "@lib/fresh";`, "source"],
  "package-imports.ts": [`export { value } from "#lib/other.js";`, "other"],
  "package-imports-old-build.ts": [`export { value } from "#lib/fresh.js";`, "source"],
  "package-imports-old-build.cts": [`export const value = require("#common").deep;`, 6],
  "package-imports-output.ts": [`export { value } from "#built/other.js";`, "other"],
  "package-types.ts": [`export { value } from "#unbuilt";`, "other"],
  "solution.ts": [`export { value } from "../solution/src/main.js";`, 42],
  "javascript.ts": [`export { value } from "../lib/plain.js";`, "other"],
  "query.ts": [
    `import { url } from "../lib/other.js?v=1#top"; export const value = url.split("/").at(-1);`,
    "other.ts?v=1#top",
  ],
  "one-instance.ts": [
    `import * as a from "../lib/fresh.js"; import * as b from "@lib/fresh"; export const value = a === b;`,
    true,
  ],
  "view.tsx": [`const h = (...all: unknown[]) => all; export const value = <b>{sum { _ } 1..3}</b>;`, ["b", null, 6]],
  "module.mts": [`export const value = any < _ > 2 > [1, 3];`, true],
  "not-erasable.ts": [
    `enum E { A, B } const enum C { X = 7 } namespace N { export const n = 1; }
class P { constructor(readonly x: number) {} }
export const value = [1 in! E, C.X, N.n, new P(<number>2).x];`,
    [true, 7, 1, 2],
  ],
  "newer-than-node.ts": [
    `export const value: string[] = [];
const note = (_: unknown, { name }: any) => void value.push(name);
@note class A { accessor x = 1; }
{ using gone = { [Symbol.dispose]: () => value.push("disposed") }; }`,
    ["A", "disposed"],
  ],
  "import-equals.ts": [`import path = require("node:path"); export const value = path.posix.sep;`, "/"],
  "runtime.ts": [`const has = (list: any) => 1 in! list; export const value = has(new Set([1]));`, true],
  "keyword.ts": [
    `import { twice } from "@lib/kit" with { type: "keyword" }; export const value = twice { await 4 };`,
    8,
  ],
  "common.cts": [
    `const has = (list: any) => 1 in! list; export const value = [has([1]), typeof require.cache];`,
    [true, "object"],
  ],
  "common-names.ts": [`import { own, deep } from "../common/barrel.js"; export const value = [own, deep];`, [1, 6]],
  "common-instance.ts": [
    `import { createRequire } from "node:module";
import state from "../common/state.js";
export const value = [state === createRequire(import.meta.url)("../common/state.ts"), globalThis.loads];`,
    [true, 1],
  ],
  "common-requires.cts": [
    `export const value = [require("../common/deep").deep, require("../common/deep.js").deep, require("../common/plain.js")];`,
    [6, 6, 6],
  ],
  "common-imports.cts": [`export const value = import("../lib/fresh.js").then((module) => module.value);`, "source"],
  "common-requires-module.cts": [`export const value = require("../lib/alone.js").value;`, 3],
  "common-javascript.ts": [`export { default as value } from "../lib/script.cjs";`, ["object", 6]],
  "typeless-module.ts": [`export { value } from "../typeless/module.js";`, "undefined"],
  "typeless-script.ts": [`import value from "../typeless/script.js"; export { value };`, [true, "function"]],
  "typeless-awaits.ts": [`import "../typeless/awaits.js"; export const value = globalThis.awaited;`, 3],
  "own-tsconfig.ts": [`export { value } from "../legacy/fields.js";`, [["x"], []]],
  "declarator.ts": [`export { value } from "../declared/main.js";`, 42],
  "worker.ts": [
    `import { once } from "node:events"; import { Worker } from "node:worker_threads";
export const [value] = await once(new Worker(new URL("../lib/worker.ts", import.meta.url)), "message");`,
    6,
  ],
};

const FAILURES = [
  "throws.ts",
  "throws.cts",
  "sugar-error.ts",
  "requires-error.cts",
  "syntax-error.ts",
  "missing.ts",
  "options/main.ts",
  "broken/main.ts",
  "installed.ts",
];

const THROWS = `#!/usr/bin/env node
interface Row { id: number }
function refuse(row: Row): boolean {
  const odd = count { _ % 2 } 1..row.id; throw new Error("é" + odd);
}
any { _.id > 1 && refuse(_) } grep { _.id in! 1..5 } [{ id: 1 }, { id: 3 }];
`;

const FILES: Record<string, string> = {
  ...Object.fromEntries(Object.entries(CHECKS).map(([name, [source]]) => [`src/checks/${name}`, source])),
  "package.json": json({
    type: "module",
    imports: {
      "#lib/*": "./src/lib/*",
      "#common": "./src/common/rebuilt.js",
      "#built/*": "./out/lib/*",
      "#unbuilt": { types: "./src/lib/other.ts", default: "./nowhere.js" },
    },
  }),
  "src/common/rebuilt.ts": `export * from "./deep.js";`,
  "src/common/rebuilt.js": `exports.deep = "an old build";`,
  "src/solution/tsconfig.json": json({ files: [], references: [{ path: "./app.json" }] }),
  "src/solution/app.json": json({ extends: "../declared/tsconfig.json", include: ["src"] }),
  "src/solution/src/main.ts": `export { value } from "../imported.js";`,
  "src/solution/imported.ts": "export const value = answer!;",
  "src/broken/tsconfig.json": json({ extends: "./bsae.json" }),
  "src/broken/main.ts": "export {};",
  "src/installed.ts": `import "../node_modules/sugared/index.ts";`,
  "node_modules/sugared/index.ts": `console.log("a" in! ["a"]);`,
  "src/main.ts": `const outcomes = {};
for (const name of ${json([...Object.keys(CHECKS).map((name) => `checks/${name}`), ...FAILURES])})
  outcomes[name] = await import("./" + name).then(({ value }) => value).catch((error) => error.stack);
console.log(JSON.stringify(outcomes));`,
  "src/lib/fresh.ts": `export const value = first { _ } ["source"];`,
  "src/lib/fresh.js": `export const value = "an old build";`,
  "src/lib/index.ts": `export const value = "index";`,
  "src/lib/other.ts": `export const value: string = "other", url = import.meta.url;`,
  "src/lib/alone.ts": `export const value = sum { _ } 1..2;`,
  "src/lib/script.cjs": `module.exports = [typeof require.cache, require("../common/deep.js").deep];`,
  "src/lib/plain.js": `export { value } from "./other.js";`,
  "src/lib/plain.d.ts": `export declare const value: string;`,
  "src/lib/kit.ts": "/** @keyword */\nexport function twice(block: () => number) { return block() * 2; }",
  "src/lib/worker.ts": `import { parentPort } from "node:worker_threads"; parentPort!.postMessage(sum { _ } 1..3);`,
  "src/common/package.json": json({ type: "commonjs" }),
  "src/common/barrel.ts": `export * from "./middle.js"; export const own = 1;`,
  "src/common/middle.ts": `export * from "./deep"; export * from "./barrel";`,
  "src/common/deep.ts": `export const deep = sum { _ } 1..3;`,
  "src/common/plain.js": `module.exports = require("./deep").deep;`,
  "src/common/state.ts": `globalThis.loads = (globalThis.loads ?? 0) + 1; export = {};`,
  "src/typeless/package.json": "{}",
  "src/typeless/tsconfig.json": "{}",
  "src/typeless/module.ts": `export const value = typeof require;`,
  "src/typeless/script.ts": `const has = (list: any) => 1 in! list; module.exports = [has([1]), typeof require];`,
  "src/typeless/awaits.ts": `globalThis.awaited = sum { await _ } 1..2;`,
  "src/legacy/tsconfig.json": json({ compilerOptions: { target: "es2020", experimentalDecorators: true } }),
  "src/legacy/fields.ts": `const keys: string[] = [];
const note = (_: object, key: string) => void keys.push(key);
class A { @note x?: number; }
export const value = [keys, Object.keys(new A())];`,
  "src/declared/tsconfig.json": json({ compilerOptions: { plugins: [{ ...PLUGIN, declarators: ["./answer.js"] }] } }),
  "src/declared/answer.js": `export { default } from "./answer.cjs";`,
  "src/declared/answer.cjs": answerDeclarator("42"),
  "src/declared/main.ts": "export const value = answer!;",
  "src/throws.ts": THROWS,
  "src/throws.cts": THROWS.replaceAll("\n", "\r\n"),
  "src/sugar-error.ts": "\ufeffconsole.log(2 in! (1, 2));\n",
  "src/requires-error.cts": `require("./sugar-error.js");`,
  "src/syntax-error.ts": "const a = 1;\nconst = 2;\n",
  "src/missing.ts": `import "./nowhere.js";`,
  "src/options/base.json": json({ compilerOptions: { plugins: [{ ...PLUGIN, runtim: "x" }] } }, null, 2),
  "src/options/tsconfig.json": json({ extends: "./base.json" }),
  "src/options/main.ts": "export {};",
};

describe.each(NODES)("on $name", ({ binary }) => {
  const node = (project: Project, ...args: string[]) =>
    run(binary, ["--import", "sugarloop/register", ...args], project.folder);
  const options = { ...CASE_OPTIONS, target: "esnext", paths: { "@lib/*": ["./src/lib/*"] } };
  const project = new Project(FILES, options, scratchFolder("sugarloop é #%20?"));
  let outcomes: Record<string, string>;

  beforeAll(async () => {
    const { stdout, stderr } = await node(project, "src/main.ts");
    expect(stderr).toBe("");
    outcomes = JSON.parse(stdout);
  });

  test.each(Object.keys(CHECKS))("runs %s", (name) => expect(outcomes[`checks/${name}`]).toEqual(CHECKS[name][1]));

  test.each(["throws.ts", "throws.cts"])("gives true places in the stack of %s", (name) => {
    const places = ["new Error", "refuse(_)"].map((text) => placeOf(FILES, `src/${name}`, text));
    expect(placesIn(outcomes[name]).slice(0, 2)).toEqual(places);
  });

  test.each(["sugar-error.ts", "requires-error.cts"])("shows the error of %s under its line", (name) => {
    expect(outcomes[name]).toMatch(/src\/sugar-error\.ts:1:19 - error TS71007: .*\n\n1 console.*\n {20}~{6}$/);
  });

  test("reports a syntax error, a missing file and a wrong option", () => {
    expect(outcomes["syntax-error.ts"]).toContain("src/syntax-error.ts:2:7 - error TS1134");
    expect(outcomes["missing.ts"]).toMatch(/ERR_MODULE_NOT_FOUND.*nowhere\.js/);
    expect(outcomes["options/main.ts"]).toContain(
      `${placeOf(FILES, "src/options/base.json", '"runtim"')} - error TS71060`,
    );
  });

  test("reports a broken config, and sugar in an installed package", () => {
    expect(outcomes["broken/main.ts"]).toContain("src/broken/tsconfig.json:1:12 - error TS5083");
    expect(outcomes["installed.ts"]).toContain("node_modules/sugared/index.ts:1:13 - error TS71065");
  });

  test("compiles a file that is linked into node_modules", async () => {
    const { stdout, stderr } = await node(solution(), "--preserve-symlinks", "src/main.ts");
    expect(stdout + stderr).toBe("listed imported deep true true\n");
  });

  test("takes from `imports` and `exports` what Node takes for the same tree in JavaScript", async () => {
    const flags = ["-C", "staging"];
    const env = { NODE_OPTIONS: '--conditions="from env"' };
    const [plain, typed] = [conditionTree("js"), conditionTree("ts")];
    const expected = await run(binary, [...flags, "main.js"], plain.folder, env);
    expect(JSON.parse(expected.stdout)["#flag"]).toEqual(["a", "a", "a"]);
    const actual = await run(binary, [...flags, "--import", "sugarloop/register", "main.js"], typed.folder, env);
    expect(JSON.parse(actual.stdout)).toEqual(JSON.parse(expected.stdout));
  });

  test("runs a CommonJS entry as the main module, with no config and sugarloop installed elsewhere", async () => {
    const main = `const has = (list: any) => "a" in! list;
console.log(require.main === module, has(process.argv));
any { _.x.y } [{} as any];`;
    const bare = new Project({ "main.ts": main });
    for (const name of ["node_modules", "package.json", "tsconfig.json"]) rmSync(bare.path(name), { recursive: true });
    const register = pathToFileURL(join(ROOT, "packages/transformer/dist/hosts/node/register.mjs")).href;
    const { status, stdout, stderr } = await run(binary, ["--import", register, "main.ts", "a"], bare.folder);
    expect({ status, stdout }, stderr).toEqual({ status: 1, stdout: "true true\n" });
    expect(stderr).toContain("main.ts:3\nany { _.x.y } [{} as any];\n          ^");
  });

  test("prints the same for every case", async () => {
    const { stdout, stderr } = await node(new Project(BATCH, CASE_OPTIONS), "-r", "./prelude.cjs", "src/all.ts");
    expect(stderr).toBe("");
    expect(JSON.parse(stdout)).toEqual(EXPECTED);
  });
});
