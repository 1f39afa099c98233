import { transform } from "sugarloop/api";
import { expect, test } from "vitest";
import { errorsIn, Project } from "./support/project.js";

const KIT = {
  "node_modules/kit/package.json": JSON.stringify({ name: "kit", type: "module", exports: "./index.js" }),
  "node_modules/kit/index.js": `export function retry(times, block) { for (let n = 1; ; n++) try { return block(n); } catch (e) { if (n >= times) throw e; } }
export function* twice(list, block) { for (const item of list) { yield block(item); yield block(item); } }
export function plain(block) { return block(); }`,
  "node_modules/kit/index.d.ts": `/** @keyword */
export declare function retry<T>(times: number, block: (attempt: number) => T): T;
/** @keyword */
export declare function twice<T, U>(list: Iterable<T>, block: (item: T) => U): Iterable<U>;
export declare function plain<T>(block: () => T): T;`,
};

const IMPORT = 'import { retry, twice } from "kit" with { type: "keyword" };\n';

test("keywords of an installed package are called, and its generators give arrays and join chains", async () => {
  const main = `${IMPORT}declare const console: { log(text: string): void };
const doubled: string[] = twice { \`\${_}\` } 1..2;
console.log(JSON.stringify([retry (3) { if (_ < 3) throw 0; _ }, doubled, first { _ > 4 } twice { _ } map { _ * 2 } 1..Infinity]));`;
  const project = new Project({ ...KIT, "src/main.ts": main });
  const { stdout } = await project.tspc();
  expect(errorsIn(stdout)).toEqual([]);
  expect((await project.node("out/main.js")).stdout).toBe('[3,["1","1","2","2"],6]\n');
});

test.each([
  [`${IMPORT}retry (3) { await f() };`, 71042, /source is not at hand/],
  ['import { plain } from "kit" with { type: "keyword" };', 71040, /'plain' is not a keyword/],
])("%s is refused", (text, code, message) => {
  const { diagnostics } = transform(text, { fileName: new Project(KIT).path("src/main.ts") });
  expect(diagnostics).toMatchObject([{ code, message: expect.stringMatching(message) }]);
});

test("a keyword whose module cannot be found stays a call", () => {
  const { code } = transform(`${IMPORT}x = retry (3) { _ };`, { fileName: new Project().path("src/main.ts") });
  expect(code).toBe('import { retry, twice } from "kit";\nx = retry(3, (_) => _);');
});
