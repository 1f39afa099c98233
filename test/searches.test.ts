// When an `in!` inside a chain gets a Set, told by how often its array is read. cases/speed.cases has what it must find.
import { transformSync } from "esbuild";
import { transform } from "sugarloop/api";
import * as runtime from "sugarloop/runtime";
import { expect, test } from "vitest";

const LENGTH = 500;
const evens = Array.from({ length: LENGTH }, (_, index) => 2 * index);
const ROWS = Array.from({ length: LENGTH }, (_, id) => ({ id, tags: [id, -1] }));

function compiled(form: string, type: string) {
  const source = `export const run = (rows, ids${type}, filter) => ${form};`;
  const { code, diagnostics } = transform(source, { fileName: "a.ts" });
  expect(diagnostics).toEqual([]);
  return code;
}

/** The form's value, and how many times over it read the ids. */
function outcomeOf(form: string, type: string, rows: unknown = ROWS, list: unknown[] = evens) {
  let reads = 0;
  const ids = new Proxy(list, { get: (target, key) => (reads++, Reflect.get(target, key)) });
  const module = { exports: {} as { run(...values: unknown[]): unknown } };
  const { code } = transformSync(compiled(form, type), { loader: "ts", format: "cjs" });
  new Function("module", "require", code)(module, () => runtime);
  return { value: module.exports.run(rows, ids, { ids }), passes: reads / list.length };
}

test.each([
  ["(grep { _.id in! ids } rows).length", 250],
  ["count { _.id >= 100 && _.id not in! filter.ids } rows", 200],
  ["rows |> grep { any of _.tags in! ids } |> map { _.id } |> sum", 62250],
  ["sum { row => count { _ in! ids } row.tags } rows", 250],
  ["new Set(rows) |> partition { ({ id }) => id in! ids } |> map { _.length }", [250, 250]],
  ["0..9 |> count { _ in! ids } + (rows |> count { `${_.id}` && _.id in! ids })", 255],
])("%s reads its array only a few times over", (form, expected) => {
  for (const type of [": number[]", ""]) {
    const { value, passes } = outcomeOf(form, type);
    expect(value).toEqual(expected);
    expect(passes).toBeLessThan(40);
  }
});

test("a call in the chain, or a list that runs code, leaves every search in place", () => {
  expect(outcomeOf("count { Number(_.id) in! ids } rows", ": number[]").passes).toBeGreaterThan(250);
  expect(outcomeOf("count { _.id in! ids } rows", ": number[]", ROWS.values()).passes).toBeGreaterThan(250);
});

test("searches that end early never earn a Set", () => {
  const long = Array.from({ length: 100_000 }, (_, index) => index);
  const { value, passes } = outcomeOf("count { _.id % 2 in! ids } rows", ": number[]", ROWS, long);
  expect(value).toBe(LENGTH);
  expect(passes).toBeLessThan(0.1);
});

test("an array that is searched in its own way keeps that way", () => {
  const lenient = Object.assign([...evens], {
    indexOf: (x: number) => evens.indexOf(-x),
    includes: (x: number) => evens.includes(-x),
  });
  expect(outcomeOf("count { -_.id in! ids } rows", "", ROWS, lenient).value).toBe(250);
});

test("a known array needs no runtime for its Set", () => {
  expect(compiled("grep { _.id in! ids } rows", ": number[]")).not.toContain("sugarloop/");
});
