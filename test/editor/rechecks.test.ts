// After a key, tsserver parses and checks only part of a file with sugar. Its answers must be those of a whole check.
import ts from "typescript";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { Baseline } from "../../packages/transformer/dist/hosts/editor/checks/baseline.js";
import { withTypeScript } from "../../packages/transformer/dist/typescript.js";
import { Project } from "../support/project.js";
import { Server, TYPESCRIPTS } from "./server.js";

const FILLER = Array.from(
  { length: 24 },
  (_, n) => `export function filler${n}(list: number[]): number { return list |> grep { _ > ${n} } |> count; }\n`,
).join("");

const TEXT = `import { limit, spare, echo } from "./other.js";
const xs = [1, 2, 3];
let label: string | undefined = "a";
const maybe = xs.length > 1 ? xs : undefined;
export const later = () => label.length;
function helper(n: number) { return any { _ > n } xs; }
export function sealed(n: number): boolean {
  /*BODY*/
  return helper(n + limit);
}
/*TOP*/
export const seen: boolean = helper(1), size = maybe?.length;
export const shared = sum {} xs;
export const back: number = echo;
export const warned = map { helper } xs;
export function faulty(): string { return sum {} xs; }
export class Box { private secret = 1; open(): number { return count { _ } xs; } }
export function peek(box: Box): number { return box["secret"]; }
function outer() { let s: string | undefined = "a"; function inner(): void { /*INNER*/ } inner(); s = "b"; return () => s; }
export const length = outer()().length;
function tagged() {}
tagged.tag = 1;
export const tag: number = tagged.tag;
${FILLER}`;

const OTHER = "export const limit = 1, spare = 2, echo = 3;\n";

/** Each is made to the whole text, and most change the errors of a statement that they do not touch. */
const EDITS: [string, string][] = [
  ["/*BODY*/", "any { _.nmae } xs;"],
  ["/*BODY*/", "const unused = xs |> grep { _. };"],
  ["/*BODY*/", "n += spare;"],
  ["/*BODY*/", "label = undefined;"],
  ["/*BODY*/", "const limit = 2;"],
  ["/*BODY*/", "any { console.log(_) } xs; max { [{ _ }][0] } xs;"],
  ["/*BODY*/", "// @ts-expect-error\n  n.nmae;"],
  ["/*BODY*/", "if (n) {"],
  ["/*INNER*/", "s = undefined;"],
  ["n + limit", "n"],
  ["any { _ > n } xs", "count { _ > n } xs"],
  ["function helper", "/** @deprecated */ function helper"],
  ["function helper", "function renamed"],
  ['box["secret"]', "box.open()"],
  ["count { _ } xs", "count { _ > 1 } xs"],
  ["tagged.tag = 1", "tagged.tag = ''"],
  ["/*TOP*/", "const fresh = first { _ } xs;"],
  ["/*TOP*/", "const seen = 1;"],
  ["/*TOP*/", "label = undefined;"],
  ["/*TOP*/", "if (maybe) throw 1;"],
  ["/*TOP*/", "const checked = each { if (maybe) throw 1; } xs;"],
  ["/*TOP*/", "throw 1;"],
  ["const xs = [1, 2, 3]", "const xs = ['a']"],
  ["import {", "// @ts-nocheck\nimport {"],
];

describe.each(Object.entries(TYPESCRIPTS))("TypeScript %s", (_version, typescript) => {
  let server: Server;
  let touches = 0;
  beforeAll(() => {
    const files = { "src/main.ts": TEXT, "src/other.ts": OTHER, "src/apart.ts": "export {};" };
    server = new Server(new Project(files, { lib: ["es2015"], noUnusedLocals: true }), typescript);
  });
  afterAll(() => server.stop());

  const after = async (text: string) => (await server.show("main.ts", text), server.diagnostics("main.ts"));
  /** An edit to another file leaves nothing to build on. */
  const whole = async (text: string) => (await server.show("apart.ts", `export {}; // ${++touches}`), after(text));

  test.each(EDITS)("%j to %j", async (old, typed) => {
    const edited = TEXT.replace(old, typed);
    const original = await whole(TEXT);
    const found = await after(edited);
    expect(found).toEqual(await whole(edited));
    expect(await after(TEXT)).toEqual(original);
  });

  test("a change comes back through a cycle of imports", async () => {
    await server.show("other.ts", `import { shared } from "./main.js";\n${OTHER.replace("3", "shared")}`);
    await after(TEXT);
    const found = await after(TEXT.replace("shared = sum", "shared = any"));
    expect(found.map((one) => server.slice("main.ts", one))).toContain("back");
    await server.show("other.ts", OTHER);
  });

  test("lines are counted rightly as the text grows", async () => {
    for (const lines of [1, 2, 3, 2000, 2001, 0]) {
      const found = await after(TEXT.replace("/*BODY*/", `${"\n".repeat(lines)}n.nmae;`));
      expect(found.find(({ code }) => code === 2339).start).toEqual({ line: 8 + lines, offset: lines > 0 ? 3 : 5 });
    }
  });

  test("a fix for the whole file sees the uses in statements that were not checked again", async () => {
    await whole(TEXT);
    await after(TEXT.replace("/*BODY*/", "const unused = 1;"));
    const scope = { type: "file", args: { file: server.path("main.ts") } };
    const { changes } = await server.send("getCombinedCodeFix", { scope, fixId: "unusedIdentifier_delete" });
    expect(server.applied(changes)["main.ts"]).toBe(TEXT.replace("  /*BODY*/\n", ""));
  });
});

test.each([
  [1, "function f(): number { return a + 1; }", [1]],
  [1, "function f() { return a; }", [1, 2, 3]],
  [2, "const b = f() + 1;", [2, 3]],
  [4, "let c = 2;", [4]],
  [1, "function f(): number { return 1; }", undefined],
  [4, "enum c {}", undefined],
])("with statement %i as %j, %j are checked again", (index, typed, expected) => {
  const texts = ["const a = 1;", "function f(): number { return a; }", "const b = f();", "b.toFixed;", "let c = 1;"];
  const used = new Map([["a", 1]]);
  const baseline = new Baseline(texts, {
    fileName: "a.ts",
    prefix: "$",
    marked: new Set(),
    used,
    isWatched: () => false,
  });
  const statements = texts.map((text, at) => ({ text: at === index ? typed : text, isHoisted: false }));
  const found = withTypeScript(ts, () => baseline.toCheck(statements));
  expect(found && [...found]).toEqual(expected);
});
