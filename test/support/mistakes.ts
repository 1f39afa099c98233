// Files that each hold some mistakes among sound code. Every host must report just what is marked, in one go.
// `«code»` stands where an error starts.

const SAMPLES = [
  // Words that are no keywords.
  "export const a: boolean = «71016»some { _ > 1 } xs;",
  "export const a = «71016»every { _.«2339»nmae } users;",
  "export const a = («71016»find { _.age > 1 } users)?.tags.map((tag) => tag.length);",
  "export const a = («71016»select { _.name } users).map((name) => name.length);",
  "export const a = users |> «71016»where { _.age > 1 } |> map { _.«2339»nmae };",
  "export const a = users |> map { _.age } |> grep { _.«2339»ok } |> «71016»nonsense { _.x } |> map { _.y };",
  "export const a = xs |> «71016»limit;",
  "export const a = «71016»inject { $a + $b } xs;",
  "function double(list: number[]) { return list; }\nexport const a = xs |> «71016»double |> sum;",
  // Shapes.
  "export const a: number = «71017»sum xs;",
  "export const a: number[] = «71019»take(2) xs;",
  "export const a: boolean = xs |> «71017»any;",
  "export const a = xs |> «71011»take |> map { _ + 1 };",
  "export const a = «71011»fold { $a + $b } xs;",
  "export const a = «71011»any(xs) { _ > 1 };",
  "export const a = 1 «71002»in!;",
  "export const a = xs «71016»|>;",
  "export const a = «71002»|> count;",
  "export const a: number[] = maybe ?? [] «71018»|> map { _ * 2 };",
  "export const a: number = map { _ * 2 } xs «71018»|> sum;",
  "export const a = any «71003»< _ > xs && xs.length > 1 + xs[0] && xs > xs;",
  "export const a = String(any < any of «71004»grep < _ > '' > _.tags === '' > users);",
  "export const a: { id: number }[] = map { «71027»id: _, n: 1 } xs;",
  "export const a: number[] = map { «71028»x, i => x * i } xs;",
  'export const a = "a" in! word «71006»+ word;',
  'export function f(s: string) { if (s «71005»!in! ["a"]) return; const a: "a" = s; return a; }',
  "for (const x «71015»in! xs) x.toFixed();",
  "const range = 1«71008»..6;\nexport const a = range.map((n) => n * 2);",
  "export const a = sum {} «71007»(1, 2, 3);",
  "export const a: boolean = «71010»any of xs;",
  "export const a = any { _ > «1109»} xs;",
  "export const a = users |> map { _. «1003»} |> first;",
  // Blocks that are not closed.
  "export const a = any «71001»< _ > 1;",
  "export const a = all «71001»< _.age users;",
  "export const a = any «71001»{ _ > 1 xs;",
  "export const a = users\n  |> grep «71001»{ _.age > 1\n  |> map { _.«2339»nmae };",
  "export function f() {\n  const a = any «71001»{ _ > 1 xs; // why\n  return a && later;\n}",
  "export function f() {\n  with (xs) «71001»{\n    _.push(1);\n}",
  "export const a = String(any «71001»{ _ > 1 xs);",
  // The rules of blocks.
  "export const a = any { «71021»var n = _; n.«2339»ok } xs;",
  "export function f() { return any { «71022»return _; } xs; }",
  "export function f() { return any { «71025»await _ } xs; }",
  "export function f() { return «71025»await* lines |> count; }",
  "export const a = users |> «71029»sort { _.age } |> map { _.«2339»nmae };",
  "export const a = xs |> sort { «71045»await $a - $b };",
  "export const a = map { (x, i, «71024»list) => x + i } xs;",
  "export const a: number[] = map { «71020»if (_) word.trim(); } xs;",
  "/** @keyword */\nfunction soon(block: () => void) { return { block }; }\nsoon { «71042»await 1 };",
  'import { «71040»plain } from "./plain.js" with { type: "keyword" };\nexport const a = plain { _.x } xs;',
  // Lists.
  "export const a = any { _ > 1 } «71030»table;",
  "export const a = «71030»table |> map { _ + 1 } |> sum;",
  "export const a = any { _ > 1 } «71030»maybe;",
  "export const a = «71030»maybe |> map { _ + 1 } |> sum;",
  "export const a = any { _.length > 1 } «71030»lines;",
  "export const a = «71030»lines |> map { _.length } |> sum;",
  // Several in one statement, and what is said of a faulty line.
  "export const a = [«71016»some { _ } xs, «71017»sum xs, any { «71021»var n = _; n } xs, xs |> «71017»map, xs.«2339»ok];",
  "export const a = «71016»some { «71021»var n = _; n } xs;",
  "// @ts-expect-error: it is not a string\nexport const a: string = «71011»fold { $a + $b } xs;",
];

const BEFORE = "export const «2322»before: string = 1, early = () => hoisted();\n";
const AFTER = `
export const later = any { _.«2339»nmae } users;
export function unrelated(«7006»n) { return n; }
function hoisted() { return 1; }
`;

const marked: Record<string, string> = {
  "globals.d.ts": `declare const xs: number[], maybe: number[] | undefined, word: string, table: { a: number };
declare const users: { name: string; age: number; tags: string[] }[], lines: AsyncIterable<string>;
`,
  "plain.ts": "export function plain() {}\nexport const «2322»wrong: number = '';\n",
  "user.ts": SAMPLES.map((_, n) => `export { later as later${n} } from "./sample-${n}.js";\n`).join(""),
  ...Object.fromEntries(SAMPLES.map((sample, n) => [`sample-${n}.ts`, BEFORE + sample + AFTER])),
};

const MARK = /«(\d+)»/g;

export function unmarked(text: string) {
  return text.replace(MARK, "");
}

/** Each marked error as `file(line,column) code`. */
export function marksIn(file: string, text: string) {
  return [...text.matchAll(MARK)].map(({ index, 1: code }) => {
    const lines = unmarked(text.slice(0, index)).split("\n");
    return `${file}(${lines.length},${lines.at(-1)!.length + 1}) ${code}`;
  });
}

export const MISTAKE_OPTIONS = { noUnusedLocals: true, declaration: true, lib: ["es2018"] };
export const MISTAKE_FILES = Object.fromEntries(
  Object.entries(marked).map(([name, text]) => [`src/${name}`, unmarked(text)]),
);
export const MISTAKES = Object.entries(marked)
  .flatMap(([name, text]) => marksIn(`src/${name}`, text))
  .sort();
