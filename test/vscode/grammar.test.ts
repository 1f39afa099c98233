import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { transform } from "sugarloop/api";
import { expect, test } from "vitest";
import { CASES } from "../support/cases.js";
import { ROOT } from "../support/project.js";
import { ours, usual } from "./colours.js";

const LAST_LINE = 'export const last: number = f("text", 1); // note';

/** Whether a line after the text has the scopes that it has alone. */
const keepsColours = (tokenize: typeof ours, text: string, name?: string) =>
  JSON.stringify(tokenize(`${text}\n\n${LAST_LINE}`, name).at(-1)) === JSON.stringify(tokenize(LAST_LINE, name)[0]);

test.each([
  'const a = grep { _.a.includes("x") } xs;',
  "const a = map { _[0] } xs;",
  "const a = xs |> map { `<${_}>`.length };",
  "const a = retry (3) { pages[_] };",
  'const a = { b: { c: `${mine { _.a.includes("x") } xs}` } };',
])("only our grammar finds its way out of %s", (text) => {
  expect([keepsColours(usual, text), keepsColours(ours, text)]).toEqual([false, true]);
});

/** TypeScript's grammar is lost after two methods on one line, with or without sugar, and ours must not differ. */
const withMethodsApart = (text: string) => text.replace(/(?<=\}) (?=\w+\([^()]*\) \{)/g, "\n");

test("two methods on one line are beyond TypeScript's own grammar", () => {
  const text = "class A { f() { return 1; } g() { return 2; } }";
  expect([text, withMethodsApart(text)].map((one) => keepsColours(usual, one))).toEqual([false, true]);
});

test("every case keeps its colours to the end of the file", () => {
  const files = CASES.flatMap(({ name, files, fails }) =>
    Object.entries(files).map(([file, text]) => ({ name, file, text: withMethodsApart(text), fails })),
  ).filter(({ file }) => /\.[cm]?tsx?$/.test(file));
  const isLeftOpen = (text: string) => text.split(/[{([]/).length > text.split(/[})\]]/).length;
  const whole = files.filter(({ text, fails }) => !(fails && isLeftOpen(text)));
  expect(whole.length).toBeGreaterThan(files.length - 10);
  expect(whole.filter(({ text, file }) => !keepsColours(ours, text, file)).map(({ name }) => name)).toEqual([]);
});

/** The text with «» round each token that our grammar colours. */
function marked(text: string, name?: string): string {
  const isOurs = (scopes: string) => /(keyword|variable)\S*\.sugarloop$/.test(scopes);
  const lines = ours(text, name).map((line) => line.map(({ text, scopes }) => (isOurs(scopes) ? `«${text}»` : text)));
  return lines.map((line) => line.join("")).join("\n");
}

test.each([
  "const a = «sum» { «_».price } «grep» { «_».paid && a._ } orders;",
  "«each» { if («_») { show('_', «_»); } /* _ */ } xs;",
  "xs\n  «|>» «sortBy» { «_».n }\n  «|>» «take»(2) «|>» «mine»(1) { «_» } «|>» «sum»;",
  "const a = «fold» (f(0)) { «$a» + «$b» } 1«..»n, b = «with» (c) < c.d() >;",
  "if (a «in!» b«..»c || a «not in!» b || a «not» in (!b)) f(...«map» { x => x } xs);",
  "f(«any» «of» xs > 1, «any» < _ > 3 > xs, «sum» < > xs, «all» < x => x && y > xs);",
  "const a = retry (3) { load(«_») }, b = `any of ${«count» { `_ ${«_»}` } xs}`;",
  "const a = <p all {...b}>one of {«map» { <b>_ {«_»}</b> } xs}</p>;",
])("colours %s", (expected) => {
  expect(marked(expected.replace(/[«»]/g, ""), "main.tsx")).toBe(expected);
});

test("the code in a block has the colours that it has outside", () => {
  const innermost = (text: string, word: string) =>
    ours(text)[0]
      .find((token) => token.text === word)!
      .scopes.split(" ")
      .at(-1);
  expect(innermost('x = grep { _.a.includes("x") } xs', "includes")).toBe("entity.name.function.ts");
  expect(innermost("x = mine { const n = 1; n } xs", "const")).toBe("storage.type.ts");
  expect(innermost("x = map { { class: _ } } xs", "class")).toBe("meta.object-literal.key.ts");
});

const LOOKALIKES = `
declare const _: any, count: number;
for (const one of lists) for (all of one) for await (any of all) f();
function a(): any { return _.x; }
function b(x): x is any { return { a: 1 }; }
function c():
  | string
  | false { return false; }
const d = function (): true { return true; }, e = (): any => { return 1; };
class first {
  in!: string;
  fold(seed) { return _; }
  with (x) { }
  get last(): any { return 1; }
}
class B extends map { static { f(); } }
class C implements D, all { }
interface one { any: { a: 1 }; map<T>(f: (x) => T): any }
enum count { A }
namespace sort { }
namespace a.map { }
const o = { fold(seed) { if (seed) { } }, *insertAfter(x) { }, k: class A { m(): any { } }, t: \`\${a}\`, f: function () { } };
const p = { a(x: { b: 1 }): { c: 1 } { switch (x) { } }, b: x as { c: 1 }, c: typeof { a }, d: async () => await { a } };
f(1..toString(), 1..toFixed(2), 1.5.toFixed(), ...xs, a.in!, a.in!.b, in1!);
f(count < _.size(a) && b > c, count < _.size(a), first<_>(xs), new map<(x: A) => B>(f), min < a, max > b);
if (count < _.size(a)) n = m > k;
f("any of x in! 1..2 |> map { _ }", /any of a..b|>/, \`grep { \${a} } |> 1..2\`); // any of 1..2
import data from "./a.json" with { type: "json" };
export default { a };
`;

test.each([
  ["main.ts", LOOKALIKES],
  ["main.tsx", `${LOOKALIKES}const j = { a: <A all {...b} one of>any of 1..2 first {c} {d && <b>one of</b>}</A> };`],
])("TypeScript that looks like sugar keeps its colours in %s", (fileName, text) => {
  expect(transform(text, { fileName })).toMatchObject({ code: text, diagnostics: [] });
  expect(keepsColours(usual, text, fileName)).toBe(true);
  expect(ours(text, fileName)).toEqual(usual(text, fileName));
});

test("a sample of real packages keeps its colours exactly", () => {
  const folder = join(ROOT, "test/tools/corpus/node_modules");
  // CORPUS_STEP=1 takes every file, and minutes.
  const step = Number(process.env.CORPUS_STEP ?? 40);
  const sample = readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((name) => /(?<!\.d)\.tsx?$/.test(name))
    .sort()
    .filter((_, index) => index % step === 0)
    .map((name) => ({
      name,
      text: readFileSync(join(folder, name), "utf8")
        .split("\n", step > 1 ? 200 : -1)
        .join("\n"),
    }));
  expect(sample.length).toBeGreaterThan(15);
  for (const { name, text } of sample) expect(ours(text, name), name).toEqual(usual(text, name));
});
