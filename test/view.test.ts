// What a checker makes of views. All files are in one program, which has the oldest `lib` that views allow.
import { createRequire } from "node:module";
import ts from "typescript";
import { describe, expect, test } from "vitest";

const require = createRequire(import.meta.url);
const DIST = "../packages/transformer/dist";
const { SugarFile } = require(`${DIST}/compiler/sugar-file.js`);
const { createEnvironment } = require(`${DIST}/project/environment.js`);
const { withTypeScript } = require(`${DIST}/typescript.js`);
const { typedWarnings } = require(`${DIST}/view/warnings.js`);
const { writeView } = require(`${DIST}/view/view.js`);
const { withAnswers } = require(`${DIST}/compiler/checked-view.js`);
const HELPERS = require.resolve(`${DIST}/view/helpers.js`);
const environment = createEnvironment(ts, {}, { directory: ".", host: undefined });

const WORLD = `interface User { name: string; age: number; nick?: string; score: number | null; born: Date; home: { city: string } }
declare const users: User[], ns: number[], maybe: number[] | undefined, prices: Record<string, number>, text: string;
declare const method: "GET" | "POST", id: string & { brand: 1 }, mode: Mode, later: Promise<number[]>;
declare const stream: AsyncIterable<number>;
declare enum Mode { Read = "r", Write = "w" }
declare let limit: number;
declare function log(value: unknown): void;`;

const ASYNC_LIB = '/// <reference lib="es2018.asynciterable" />\n';

/** The text, the code of its one problem, the text that this is at, and the text after each fix. */
type Row = [text: string, code: number, at: string, ...mended: string[]];

const LIST_ERRORS: Row[] = [
  ["prices |> count", 71030, "prices", ...["entries", "keys", "values"].map((how) => `Object.${how}(prices) |> count`)],
  ["sum {} maybe", 71030, "maybe", "sum {} (maybe ?? [])"],
  ["log(1)\nmaybe |> sum", 71030, "maybe", "log(1)\n;(maybe ?? []) |> sum"],
  ["1 in! maybe", 71030, "maybe", "1 in! (maybe ?? [])"],
  ["any of maybe > 1", 71030, "maybe", "any of (maybe ?? []) > 1"],
  ["[maybe] |> flatMap", 71030, "flatMap", "[maybe] |> flatMap { _ ?? [] }"],
  ["later |> sum", 71030, "later", "await later |> sum"],
  ["stream |> grep { _ > 1 } |> sum", 71030, "stream", "await* stream |> grep { _ > 1 } |> sum"],
  ["1 in! stream", 71030, "stream", "1 in! await* stream"],
  ["all of stream > 1", 71030, "stream", "all of await* stream > 1"],
  ["[stream] |> first! |> sum", 71030, "[stream] |> first!", "await* ([stream] |> first!) |> sum"],
  ["ns |> any { !later }", 71034, "later", "ns |> any { !await later }"],
];

const WARNINGS: Row[] = [
  ["ns |> map { Math.abs }", 71071, "Math.abs", "ns |> map { Math.abs(_) }"],
  ["any { log(_) } ns", 71072, "log(_)", "each { log(_) } ns"],
  ["ns |> grep { n => log(n) } |> sum", 71072, "log(n)", "ns |> apply { n => log(n) } |> sum"],
  ["max { _.score } users", 71073, "_.score", "max { _.score ?? -Infinity } users"],
  ["users |> min { _.nick }", 71073, "_.nick", 'users |> min { _.nick ?? "" }'],
  ["users |> minmax { _.home }", 71073, "_.home", "users |> minmax { _.home.city }"],
  ["users |> max", 71073, "max", "users |> max { _.name }", "users |> max { _.age }"],
  ["min {} [1, undefined]", 71073, "min {}", "min { _ ?? Infinity } [1, undefined]"],
  ['method in! ["GET", "PSOT"]', 71074, '"PSOT"', 'method in! ["GET", "POST"]', 'method in! ["GET"]'],
  ['text not in! [1, "a"]', 71074, "1", 'text not in! ["a"]'],
];

const QUIET = [
  "[log] |> map { _ }; users |> map { _.born.getTime }; ns |> map { _n => log }; ns |> map { text }",
  "ns |> each { log(_) }; ns |> any { log(_); true }",
  "users |> max { _.born }; users |> min { [_.age] }; ns |> max; users |> sortBy { _.nick }; [id] |> max",
  'id in! ["a", id]; mode in! [Mode.Read, "w"]; method in! ["GET", null]; <T,>(x: T) => x in! [1, "a", x]',
];

const LINES = `/** @keyword */
function* nth<T>(n: number, list: Iterable<T>, _block?: (item: T) => number) { if (n) yield* list; }
let seen = 0;
const all: string = await* [
    // @ts-expect-error
    missing,
  ].map(() => users[0])
  // @ts-expect-error
  |> grep { _.missing }
  |> map { seen++; _ }
  // @ts-expect-error
  |> take(text)
  // @ts-expect-error
  |> nth(text) { _.age }
  // @ts-expect-error
  |> sortBy { _.missing }
  |> groupBy { _.name }
  // @ts-expect-error
  |> sum.toFixed();
for (const n of 1..2) n in (!ns);`;

const LONG = `const n: number = ns${"\n  |> map { _ + 1 } |> drop(1)".repeat(30)}\n  // @ts-expect-error\n  |> sum { _.missing };`;

/** Each is checked as it stands, and with more lines after it. */
const HALF_TYPED = [
  "{ _.age > limit && _.",
  "{ _.",
  "{ _. }",
  "{ _.na",
  "{ String(_.",
  "{ String(_. }",
  "{ _.age > 1 && _. } |> count",
  "{ if (_.) }",
  "{ [_. }",
  "{ `${_.}` }",
]
  .flatMap((block) => ["grep", "take(1) |> sortBy", "groupBy"].map((stage) => `const it = users |> ${stage} ${block}`))
  .flatMap((text) => [text, `function f() {\n  ${text}\n  String(1);\n}\n`]);

/** Each copy is first asked about another `old`, as an editor may be. */
const ENTERED = [
  "ns |> map { { old: _ } } |> sortBy { _.old } |> take(1) |> groupBy { _.old } |> map { _[1][0].old }",
  "ns |> map { { old: _ } } |> grep { _.old > limit } |> map { (one) => { if (one.old) return one; return one } } |> map { _.old }",
  "ns |> map { { old: _ } } |> map { map { _.old } [_] } |> flatMap |> map { { old: _ } } |> sort { $a.old - $b.old }",
  "log(map { _.old } (grep { _.old } uniq { _.old } map { { old: _ } } ns))",
  "log(first { _.old } grep { _.old } map { { old: _ } } ns)",
].flatMap((text) => [...text.matchAll(/\.old/g)].map(({ index }) => [`${text} // ${index}`, index + 1] as const));

const FAULTY = `const a: symbol = sum { _.missing } users, b: symbol = 1 in! ns, c: symbol = with (1) {};
(ns |> first) = text;`;

const allFaulty = ({ reading, tree }) =>
  withAnswers(withTypeScript(ts, () => writeView(reading, HELPERS, false, new Set(tree.forms.keys()))));

const OPTIONS = {
  strict: true,
  noEmit: true,
  target: ts.ScriptTarget.ES2022,
  module: ts.ModuleKind.Preserve,
  moduleDetection: ts.ModuleDetectionKind.Force,
  lib: ["lib.es2015.d.ts"],
  types: [],
  skipLibCheck: true,
};

function checked(texts: readonly string[], world: string) {
  const files = new Map(
    texts.map((text, index) => {
      const name = `/views/${index}.ts`;
      const sugar = SugarFile.read(text, name, environment);
      return [text, { name, sugar, view: text === FAULTY ? allFaulty(sugar) : sugar.view(HELPERS) }];
    }),
  );
  const views = new Map([...files.values()].map(({ name, view }) => [name, view.text])).set("/views/world.d.ts", world);
  const host = ts.createCompilerHost(OPTIONS);
  host.readFile = (name) => views.get(name) ?? ts.sys.readFile(name);
  const program = ts.createProgram([...views.keys()], OPTIONS, host);
  const checker = program.getTypeChecker();
  return (text: string) => {
    const { name, sugar, view } = files.get(text)!;
    const file = program.getSourceFile(name)!;
    const errors = () =>
      [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)].flatMap(
        ({ start, length, code, messageText }) => {
          const message = ts.flattenDiagnosticMessageText(messageText, "\n");
          const found = view.report({ start, end: start! + length! }, code, message);
          return found ? [{ code, message, ...found }] : [];
        },
      );
    const warnings = () => withTypeScript(ts, () => typedWarnings(view, sugar.tree, checker, file));
    return { view, file, checker, errors: () => [...sugar.problems, ...errors()], warnings };
  };
}

const textsOf = (rows: Row[]) => rows.flatMap(([text, , , ...mended]) => [text, ...mended]);
const oldest = checked(
  [LINES, LONG, FAULTY, ...HALF_TYPED, ...ENTERED.map(([text]) => text), ...textsOf(WARNINGS), ...QUIET],
  WORLD.replace(/.*AsyncIterable.*/, ""),
);
const newer = checked(textsOf(LIST_ERRORS), `${ASYNC_LIB}/// <reference lib="es2017.object" />\n${WORLD}`);

function tokenAt(node: ts.Node, offset: number): ts.Node {
  const child = node.forEachChild((one) => (one.pos <= offset && offset < one.end ? one : undefined));
  return child ? tokenAt(child, offset) : node;
}

function asRow(text: string, { code, start, end, fixes }) {
  const mended = fixes.map(({ edits: [edit] }) => text.slice(0, edit.start) + edit.text + text.slice(edit.end));
  return [text, code, text.slice(start, end), ...mended];
}

test("a directive covers one stage's line", () => {
  expect(oldest(LINES).errors()).toEqual([]);
  expect(oldest(LONG).errors()).toEqual([]);
});

test.each(LIST_ERRORS)("%s is one error, which each fix mends", (...row) => {
  const [text, , , ...mended] = row;
  expect(
    newer(text)
      .errors()
      .map((error) => asRow(text, error)),
  ).toEqual([row]);
  for (const one of mended) expect(newer(one).errors()).toEqual([]);
});

describe("warnings", () => {
  test.each(WARNINGS)("%s has one, which each fix mends", (...row) => {
    const [text, , , ...mended] = row;
    expect(
      oldest(text)
        .warnings()
        .map((warning) => asRow(text, warning)),
    ).toEqual([row]);
    for (const one of [text, ...mended]) expect(oldest(one).errors()).toEqual([]);
    for (const one of mended) expect(oldest(one).warnings()).toEqual([]);
  });

  test.each(QUIET)("%s has none", (text) => expect(oldest(text).warnings()).toEqual([]));
});

test.each(HALF_TYPED)("the topic has its type in %j", (text) => {
  const { view, file, checker, warnings } = oldest(text);
  const topic = tokenAt(file, view.map.toGenerated(text.lastIndexOf("_.")));
  expect(checker.typeToString(checker.getTypeAtLocation(topic))).toBe("User");
  expect(warnings()).toEqual([]);
});

test.each(ENTERED)("types do not depend on where the checker starts in %s", (text, first) => {
  const { view, file, checker, errors } = oldest(text);
  for (const offset of [first, ...[...text.matchAll(/\.old/g)].map(({ index }) => index + 1)])
    expect(checker.typeToString(checker.getTypeAtLocation(tokenAt(file, view.map.toGenerated(offset))))).toBe("number");
  expect(errors()).toEqual([]);
});

test("a faulty form is any, and its block is still checked", () => {
  expect(
    oldest(FAULTY)
      .errors()
      .map(({ code }) => code),
  ).toEqual([71013, 2339]);
});
