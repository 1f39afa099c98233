// A file's first errors wait for only some of the project. Each way in which a file's types can reach it is tried here.
import { existsSync } from "node:fs";
import { expect, onTestFinished, test } from "vitest";
import { COMPILER_OPTIONS } from "../support/project.js";
import { Client, nativeProject } from "./client.js";

/** Read without its view, `made` is `any`, and no use of it is an error. */
const MADE = `export const made = sum { _ * 2 } [1];
export default made;
/** @keyword */
export function doubled(block: () => number) { return sum { _ * 2 } [block()]; }
`;

/** Modules that export a number as `value`, whose type comes from the sugar in FROM. */
const WAYS = [
  `import { made } from FROM; export const value = made;`,
  `import made from FROM; export const value = made;`,
  `import * as all from FROM; export const value = all.made;`,
  `import { made as value } from FROM; export { value };`,
  `export { made as value } from FROM;`,
  `import type { made } from FROM; export declare const value: typeof made;`,
  `import { made } from FROM; export declare const value: typeof import(FROM).made; export const f = (): number => made;`,
  `import { made } from FROM; function f() { return made; } export const value = f();`,
  `import { made } from FROM; function f(a = made): typeof a { return a; } export const value = f();`,
  `import { made } from FROM; class A { n; constructor() { this.n = made; } } export const value = new A().n;`,
  `import { made } from FROM; let v; ((): void => { v = made; })(); export const value = v;`,
  `import { made } from FROM; export const value = (map { made } [1])[0];`,
  `import { made } from FROM; let v; v = ""; any { (x): boolean => { v = made; return true; } } [1];
   const w = v; export const value = w;`,
  `import { doubled } from FROM with { type: "keyword" }; export const value = doubled { 1 };`,
];

async function started(files: Record<string, string>): Promise<Client> {
  const client = new Client(nativeProject(files, { lib: ["es2018"] }));
  onTestFinished(async () => void (await client.stop()));
  await client.start();
  return client;
}

test("the first errors see the sugar behind an import, however it is passed on", async () => {
  const files = WAYS.flatMap((way, n) => [
    [`src/made${n}.ts`, MADE],
    [`src/way${n}.ts`, way.replaceAll("FROM", `"./made${n}.js"`)],
  ]);
  const main = WAYS.map((_, n) => `import { value as v${n} } from "./way${n}.js"; export const s${n}: string = v${n};`);
  const client = await started({ ...Object.fromEntries(files), "src/main.ts": "" });
  expect(await client.errors("main.ts", main.join("\n"))).toEqual(WAYS.map((_, n) => `2322 s${n}`));
});

test("what only a function's body imports is read once that file is asked about", async () => {
  const client = await started({
    "src/made.ts": MADE,
    "src/inner.ts": `import { made } from "./made.js"; export function f(): string { return made; }`,
    "src/main.ts": `import { f } from "./inner.js"; export const n: number = f();`,
  });
  await client.show("main.ts");
  expect(await Promise.all([client.errors("main.ts"), client.errors("inner.ts")])).toEqual([
    ["2322 n"],
    ["2322 return"],
  ]);
});

test("globals in a file that no config lists are seen, though only a body leads to it", async () => {
  const client = await started({
    "tsconfig.json": JSON.stringify({ compilerOptions: { ...COMPILER_OPTIONS, rootDir: "." }, include: ["src"] }),
    "extra/made.ts": `${MADE}declare global { var shared: typeof made; }`,
    "src/far.ts": `import { made } from "../extra/made.js"; export function g(): number { return made; }`,
    "src/near.ts": `import { g } from "./far.js"; export function f(): number { return g(); }`,
    "src/main.ts": `import { f } from "./near.js"; export const n = f(), word: string = shared;`,
  });
  await client.errors("main.ts", client.textOf("main.ts"));
  const heard = () => client.heard.map(({ method }) => method);
  await expect.poll(heard, { timeout: 60_000 }).toContain("workspace/diagnostic/refresh");
  expect(await client.errors("main.ts")).toEqual(["2322 word"]);
});

test("a second start takes views from the cache, but not that of an edited file", async () => {
  const first = await started({
    "src/made.ts": "const spare = sum { _ } [1]; export const made = map { _ * spare } [1];",
    "src/edited.ts": "export const edited = map { _ } [1];",
    "src/main.ts": `import { made } from "./made.js"; import { edited } from "./edited.js";
export const a: string = made[0], b: string = edited[0];`,
  });
  const { project } = first;
  expect(await first.errors("main.ts", first.textOf("main.ts"))).toEqual(["2322 a", "2322 b"]);
  await first.stop();
  expect(existsSync(project.path("node_modules/.cache/sugarloop"))).toBe(true);

  project.write({ "src/edited.ts": "export const edited = map { String(_) } [1];" });
  const second = new Client(project);
  onTestFinished(async () => void (await second.stop()));
  await second.start();
  expect(await second.errors("main.ts", second.textOf("main.ts"))).toEqual(["2322 a"]);
  const [place] = await second.at("definition", "main.ts", second.textOf("main.ts").replace("made[", "‸made["));
  expect(second.describe(place)).toBe("made.ts:1:43 made");
});
