// How uses are found and read, through `transform`. The declarators here show what they were handed.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { defineDeclarator, transform } from "sugarloop/api";
import ts from "typescript";
import { describe, expect, test } from "vitest";
import { Project, ROOT } from "../support/project.js";

const MODULES = {
  op: ["infix", "r.code`OP(${r.left}, ${r.operand()})`"],
  is: ["infix", "r.code`IS<${r.type()}>(${r.left})`"],
  from: ["infix", "r.code`FROM(${r.left}, ${r.operand()})`"],
  mod: ["infix", "r.code`${r.left} % ${r.operand()}`"],
  between: ["infix", 'r.code`BETWEEN(${r.left}, ${r.operand()}, ${(r.take("and"), r.operand())})`'],
  shy: ["infix", "r.decline()"],
  method: ["member", "r.code`${r.modifiers}${r.take()}(${r.parameters()}) ${r.block()}`"],
  has: ["member", "r.code`${r.take()} = ${r.expression()}`"],
  on: ["member", "r.code`[${r.list()}]() ${r.block()}`"],
  both: ["member", "((n, b) => r.code`get ${n}(): { a: 1 } ${b} set ${n}(v) {} [c]() ${b}`)(r.take(), r.block())"],
  gone: ["member", "(r.take(), r.code``)"],
  shown: ["member", "r.code`${r.take()} = ${JSON.stringify(r.modifiers.text)}`"],
  func: ["statement", "r.code`${r.modifiers}function ${r.take()}(${r.parameters()}) ${r.block()}`"],
  plain: ["statement", "r.code`function ${r.take()}(${r.list()}) ${r.block()}`"],
  lambda: ["expression", "r.code`${r.modifiers}(${r.parameters()}) => ${r.block()}`"],
  square: ["expression", "r.code`SQUARE(${r.expression()})`"],
  unless: ["statement", "r.code`if (!(${r.enter().expression()})) ${r.statement()}`"],
  repeat: ["statement", 'r.code`do ${r.statement()} while (!(${(r.take("until"), r.expression())}))`'],
  quote: ["statement", "r.code`QUOTE(${JSON.stringify(r.statement().text)})`"],
  typed: ["expression", "r.code`${JSON.stringify(r.type().text)}`"],
  parts: [
    "expression",
    `r.code\`\${JSON.stringify(r.parameters().map((p) =>
      [p.text, p.name.text, p.type?.text, p.default?.text, p.isRest, p.isOptional]))}\``,
  ],
  leftless: ["expression", "r.code`${r.left}`"],
};

const project = new Project(
  Object.fromEntries(
    Object.entries(MODULES).map(([keyword, [position, result]]) => [
      `${keyword}.cjs`,
      `module.exports = { keyword: "${keyword}", position: "${position}", expand: (r) => ${result} };`,
    ]),
  ),
);
const declarators = Object.keys(MODULES).map((name) => project.path(`${name}.cjs`));
const compile = (text: string, fileName = "main.tsx") => transform(text, { fileName, declarators });

function codeOf(text: string, fileName?: string) {
  const { code, diagnostics } = compile(text, fileName);
  expect(diagnostics).toEqual([]);
  return code;
}

/** The text must compile to just what its twin without declarators does. */
function expectTwins(text: string, twin: string) {
  const expected = transform(twin, { fileName: "main.tsx" });
  expect(expected.diagnostics).toEqual([]);
  expect(codeOf(text)).toBe(expected.code);
}

describe("an operator", () => {
  const TIGHTER = "+ - * / % ** << >> >>>".split(" ");
  const ALIKE = "< <= > >= in instanceof".split(" ");
  const LOOSER = "== != === !== & ^ | && || ?? ,".split(" ");
  test.each([
    ...TIGHTER.map((sign) => [`x = a ${sign} b op c ${sign} d;`, `x = (OP((a ${sign} b), (c ${sign} d)));`]),
    ...ALIKE.map((sign) => [`x = a ${sign} b op c ${sign} d;`, `x = (OP((a ${sign} b), c)) ${sign} d;`]),
    ...LOOSER.map((sign) => [`x = a ${sign} b op c ${sign} d;`, `x = a ${sign} (OP(b, c)) ${sign} d;`]),
    ["x = a op b op c op d;", "x = (OP(((OP(((OP(a, b))), c))), d));"],
    ["x = a op b ? c op d : e op f;", "x = (OP(a, b)) ? (OP(c, d)) : (OP(e, f));"],
    ["x += !a op -b;", "x += (OP((!a), (-b)));"],
    ["x = a++ op ++b;", "x = (OP((a++), (++b)));"],
    ["x = a! op b!.c;", "x = (OP((a!), b!.c));"],
    ["x = typeof a op void b;", "x = (OP((typeof a), (void b)));"],
    ["x = await a op await b;", "x = (OP((await a), (await b)));"],
    ["x = new A op new B(1).c;", "x = (OP((new A), (new B(1).c)));"],
    ["x = a.b[0](1) op f<T>(c)`d`;", "x = (OP(a.b[0](1), f<T>(c)`d`));"],
    ["x = a?.b[0](1) op f?.(c);", "x = (OP((a?.b[0](1)), (f?.(c))));"],
    ["x = a as T op b as U;", "x = (OP((a as T), b)) as U;"],
    ["x = a as A | B<C> op b;", "x = (OP((a as A | B<C>), b));"],
    ["x = [a] as const op [b];", "x = (OP(([a] as const), [b]));"],
    ["x = { a } op { b };", "x = (OP(({ a }), ({ b })));"],
    ["x = function () {} op (b);", "x = (OP((function () {}), (b)));"],
    ["x = (a) => a op b;", "x = (a) => (OP(a, b));"],
    ["x = 1 + 2 mod 3 - 1;", "x = ((1 + 2) % (3 - 1));"],
    ["f(...a op b, c op d);", "f(...(OP(a, b)), (OP(c, d)));"],
    ["function* g() { yield a op b; return[a] op b; }", "function* g() { yield (OP(a, b)); return(OP([a], b)); }"],
    ["switch (a op b) { case c op d: e op f; }", "switch ((OP(a, b))) { case (OP(c, d)): (OP(e, f)); }"],
    ["if (a) b op c; else d op e;", "if (a) (OP(b, c)); else (OP(d, e));"],
    ["for (const x of a op b);", "for (const x of (OP(a, b)));"],
    ["for (const op in a op b);", "for (const op in (OP(a, b)));"],
    ["for (let i = a op b; i op c; );", "for (let i = (OP(a, b)); (OP(i, c)); );"],
    ["x = a op\n  b;", "x = (OP(a, b));"],
    ["x = a +\n  b /* c */ op d;", "x = (OP((a +\n  b), d));"],
    ["x = a\n  .b op c;", "x = (OP(a\n  .b, c));"],
    ["x = `${a op `${b op c}`}`;", "x = `${(OP(a, `${(OP(b, c))}`))}`;"],
    ["x = <p q={a op b}>c op d {e op <b>it's</b>}</p>;", "x = <p q={(OP(a, b))}>c op d {(OP(e, <b>it's</b>))}</p>;"],
    ["x = a op /[('\"]+/g && /b/ op c / d / e;", "x = (OP(a, /[('\"]+/g)) && (OP(/b/, (c / d / e)));"],
    ["x = op op op;", "x = (OP(op, op));"],
    ["x = a.op op b.op;", "x = (OP(a.op, b.op));"],
    ["x = type op b && get op (c) && async op /'/;", "x = (OP(type, b)) && (OP(get, (c))) && (OP(async, /'/));"],
    ["x = a is B<C> && b is 'c' | 'd' ? e : f is G;", "x = (IS<B<C>>(a)) && (IS<'c' | 'd'>(b)) ? e : (IS<G>(f));"],
    ["x = a from b; y = a from 'c';", "x = (FROM(a, b)); y = (FROM(a, 'c'));"],
    ["x = a between 1 and op + 1 && b;", "x = (BETWEEN(a, (1), (op + 1))) && b;"],
    [
      "class A { a = b op c; @d(e op f) g(h = i op j) {} }",
      "class A { a = (OP(b, c)); @d((OP(e, f))) g(h = (OP(i, j))) {} }",
    ],
    ["enum E { a = b op c }", "enum E { a = (OP(b, c)) }"],
    ["x = square a op b;", "x = (SQUARE((OP(a, b))));"],
    ["x = a op square b;", "x = (OP(a, ((SQUARE(b)))));"],
    ["x = square op;", "x = (SQUARE(op));"],
    ["unless (type op /[(]/) a op b;", "if (!((OP(type, /[(]/)))) (OP(a, b));"],
    // Beside sugar.
    ["x = a in! xs op b;", "x = (OP((a in! xs), b));"],
    ["x = a op b not in! xs;", "x = (OP(a, b)) not in! xs;"],
    ["x = a in! 1..5 op b;", "x = (OP((a in! 1..5), b));"],
    ["x = sum {} xs op count { _ } ys > 1;", "x = (OP((sum {} xs), (count { _ } ys))) > 1;"],
    ["x = xs |> count op ys |> sum;", "x = (OP((xs |> count), (ys |> sum)));"],
    ["x = xs |> map { _ op 1 } op [a op b];", "x = (OP((xs |> map { (OP(_, (1))) }), [(OP(a, b))]));"],
    ["x = [a op b] |> map { _ op c };", "x = [(OP(a, b))] |> map { (OP(_, c)) };"],
    ["x = any < _ op a > xs;", "x = any < (OP(_, a)) > xs;"],
    ["x = any < y => y op a && b op y > xs op c;", "x = (OP((any < y => (OP(y, a)) && (OP(b, y)) > xs), c));"],
    ["x = count < a op _ > xs;", "x = count < (OP(a, _)) > xs;"],
    ["x = any < a op f(_) && b > xs op c;", "x = (OP((any < (OP(a, f(_))) && b > xs), c));"],
    ["x = reduce < a op $a + $b > xs;", "x = reduce < (OP(a, ($a + $b))) > xs;"],
    ["x = count < a op any { _ } xs > b;", "x = (OP((count < a), (any { _ } xs))) > b;"],
    ["x = a op any < _ op b > xs;", "x = (OP(a, (any < (OP(_, b)) > xs)));"],
    ["x = any < _ is A > xs;", "x = any < (IS<A>(_)) > xs;"],
    ["x = map { { _ } op a } xs;", "x = map { (OP(({ _ }), a)) } xs;"],
    ["x = sum {} op / 2 / a;", "x = sum {} op / 2 / a;"],
    ["x = sum {} op op a;", "x = (OP((sum {} op), a));"],
    ["x = sum op max(a) op b;", "x = (OP(((OP(sum, max(a)))), b));"],
    ["with (a) { _.b } op c;", "(OP((with (a) { _.b }), c));"],
    ["x = with (a) < _.b op c > op d;", "x = (OP((with (a) < (OP(_.b, c)) >), d));"],
  ])("%s", expectTwins);

  test("a line that starts with a use does not continue the one before", () => {
    const code = codeOf("let n = 7, r = n\nn mod 4\nr = n\n  mod\n(1)\nr += n mod 4\nreturn r");
    expect(new Function("mod", code)(() => 0)).toBe(10);
  });

  test("a user's keyword does not take it for its list", () => {
    const keyword = "/** @keyword */ function k(block: () => number) { return block(); }\n";
    expectTwins(`${keyword}x = k { 1 } op a;`, `${keyword}x = (OP((k { 1 }), a));`);
  });

  test("many of them take no more rounds than one", () => {
    const lines = Array.from({ length: 200 }, (_, i) => `x = <p>{a is T${i}}{type op (${i})}</p>;`);
    expect(codeOf(lines.join("\n")).match(/IS<|OP\(/g)).toHaveLength(400);
  });
});

describe("a member", () => {
  test.each([
    ["class A { method a(b: C) { d; } method e() {} }", "class A { a(b: C) { d; } e() {} }"],
    ["x = { method a() {}, b, method c() {} };", "x = { a() {}, b, c() {} };"],
    ["x = class extends f({ method a() {} }) { method #b() {} };", "x = class extends f({ a() {} }) { #b() {} };"],
    ["class A { private static async method a() {} }", "class A { private static async a() {} }"],
    ["class A { @b @c.d(e op f)\n method a() {} }", "class A { @b @c.d((OP(e, f))) a() {} }"],
    ["x = { async method a() { await b; } };", "x = { async a() { await b; } };"],
    [
      "class A { static readonly has a 1; @b has c 2\n d() {} }",
      "class A { static readonly a = 1; @b c = 2;\n d() {} }",
    ],
    ["class A { shown a; static  async shown b }", 'class A { a = ""; b = "static  async"; }'],
    ["class A { readonly\n shown a; static\n shown b }", 'class A { readonly\n a = ""; b = "static"; }'],
    ["class A { a = b\n method [c]() {} }", "class A { a = b\n ;[c]() {} }"],
    ["class A { a: B<C>\n method d() {} e: void\n method f() {} }", "class A { a: B<C>\n d() {} e: void\n f() {} }"],
    ["class A { has a b\n ;[c] = 1 }", "class A { a = b;[c] = 1 }"],
    ["class A { method method() {} method op(a) {} method in() {} }", "class A { method() {} op(a) {} ;in() {} }"],
    ["class A { on ('click') {} }", "class A { ['click']() {} }"],
    ["x = { both a { b } };", "x = { get a(): { a: 1 } { b }, set a(v) {}, [c]() { b } };"],
    ["class A { both a { b } }", "class A { get a(): { a: 1 } { b } set a(v) {} [c]() { b } }"],
    ["x = { a, gone b, c };", "x = { a, ...{}, c };"],
    ["class A { gone b; c }", "class A {  c }"],
    ["class A<T extends { a: 1 }> { static {} method a() {} }", "class A<T extends { a: 1 }> { static {} a() {} }"],
    ["x = () => ({ method a() { return { method b() {} }; } });", "x = () => ({ a() { return { b() {} }; } });"],
    ["x = <p q={{ method a() {} }} />;", "x = <p q={{ a() {} }} />;"],
    ["x = map { { method a() { return _; } } } xs;", "x = map { { a() { return _; } } } xs;"],
    [
      "class A { method a(b = sum {} xs) { unless (b op c) return; } }",
      "class A { a(b = sum {} xs) { if (!((OP(b, c)))) return; } }",
    ],
  ])("%s", expectTwins);
});

describe("modifiers of a statement or an expression", () => {
  test.each([
    ["func f() {}", "function f() {}"],
    ["export func f() {}", "export function f() {}"],
    ["export default async func f() {}", "export default async function f() {}"],
    ["a\nasync func f() {}", "a\nasync function f() {}"],
    ["async\nfunc f() {}", "async\nfunction f() {}"],
    ["namespace N { export func f() {} }", "namespace N { export function f() {} }"],
    ["switch (a) { case 1: async func f() {} }", "switch (a) { case 1: async function f() {} }"],
    ["x = async lambda (a) { await a; };", "x = (async (a) => { await a; });"],
    ["export default lambda () {};", "export default (() => {});"],
    ["x = square async lambda () {};", "x = (SQUARE((async () => {})));"],
    // A declarator that ignores them.
    ["export plain f() {}", "export plain f() {}"],
    ["export\nplain f() {}", "export\nfunction f() {}"],
    ["@a() plain f() {}", "@a() function f() {}"],
  ])("%s", expectTwins);
});

test.each([
  "const op = 1, method = 2; let is; var from; op; method; f(op, method); x = op + op / 2 / op;",
  "x = a\nop\nb",
  "x = a\nop(b)",
  "for (const op of ops); for (op of ops); for (op in ops); for (let op\n of op);",
  "if (a) op(b); while (a) op[b]; do {} while (a) op(b); {} op(b); function f() {} op `b`;",
  "x = a > op(b); x = a > op / 2 / b; x = typeof op + new op(b); a: op(b);",
  "type op = 1; namespace op {} interface op {} class op {} function op() {} enum op {} declare module op {}",
  "type op<T> = T; using op = a; x = async op => 1;",
  "x = a as op; x = a as op[]; x = a satisfies op\nb; type T = keyof op | readonly op[];",
  "type T = A extends infer op ? B : C; class A<in out op> implements op {}",
  "function f(a): a is T {} x = (a): a is T => b; type F = (a) => a is T; function g(a): asserts a is T {}",
  "class A { f(): this is T {} } x = c ? (a): a is T => b : d;",
  "import op from 'a'; import type from from 'a'; import { type op, a as op } from 'a'; import * as op from 'a';",
  "export { a } from 'a'; export * as op from 'a'; export default op;",
  "class A { static op(a) {} get op() {} private op = 1; @a op(b) {} @a() op\n b; f() {} op(a) {} async op<T>() {} }",
  "class A { constructor(private op: T, @a() op) {} } x = { get op() {}, async op() {}, op, a: op };",
  "x = 'a op b' + `a op b` + /a op b/; // a op b",
  "class A { method() {} method<T>(a) {} method(a): B {} static method = 1; method?: T; method!: T; method }",
  "class A { method(a: B): C; method(a)\n method(a)\n {} get method() {} set method(a) {} *method() {} }",
  "class A { method\n a() {} static method\n b = 1; async method() {} a = method\n c() {} }",
  "x = { method, a: method, method: 1, method() {}, get method() {}, ...method, [method]: 1 };",
  "const { method, method: a, has = 1 } = b; ({ method = 1 } = b); import { method as m } from 'a';",
  "interface I { method(a): B; method: C; method\n a(): D } type T = { method(): E }; enum E { method, has = 1 }",
  "{ method in a; } { method instanceof A; } { method as T; } { method [0]; } { method * 2; } { method `a`; }",
  "function f() { method('a'); } x = { a: method('b') }; class A { a = method(1); static { method.b; } }",
  "class A { async func() {} @a func(b) {} declare func: T } x = { async func() {}, async lambda(a) {} };",
  "const func = 1; export default func; x = async lambda => 1;",
])("%s stays TypeScript", (text) => {
  expect(codeOf(text)).toBe(text);
});

test.each([
  ["()", []],
  [
    "(a: Map<string, number> = new Map<string, number>(), b?: (c: D, e: F) => G, ...h: I[])",
    [
      [
        "a: Map<string, number> = new Map<string, number>()",
        "a",
        "Map<string, number>",
        "new Map<string, number>()",
        false,
        false,
      ],
      ["b?: (c: D, e: F) => G", "b", "(c: D, e: F) => G", null, false, true],
      ["...h: I[]", "h", "I[]", null, true, false],
    ],
  ],
  [
    "(this: A, { b, c }: D = {}, @e(f, g) private readonly h, readonly,)",
    [
      ["this: A", "this", "A", null, false, false],
      ["{ b, c }: D = {}", "{ b, c }", "D", "{}", false, false],
      ["@e(f, g) private readonly h", "h", null, null, false, false],
      ["readonly", "readonly", null, null, false, false],
    ],
  ],
  [
    "(a: B<C<D>>= e < f, g = h > i, j = any < _ > 1 > xs, k = <T, U>(l: T): U => m)",
    [
      ["a: B<C<D>>= e < f", "a", "B<C<D>>", "e < f", false, false],
      ["g = h > i", "g", null, "h > i", false, false],
      ["j = any < _ > 1 > xs", "j", null, "any < _ > 1 > xs", false, false],
      ["k = <T, U>(l: T): U => m", "k", null, "<T, U>(l: T): U => m", false, false],
    ],
  ],
])("the parameters of %s", (list, expected) => {
  expect(JSON.parse(codeOf(`x = parts ${list}`).slice(5, -1))).toEqual(expected);
});

test.each([
  "A.B<C, D<E>>[]",
  "| 'a'\n  | -1 | `b${C}` & { d: E }",
  "<T extends A = B>(c: T) => asserts c is D",
  "new <const T>() => T",
  "Array<<T>() => T>",
  "A extends { b: infer C extends D } ? [e?: F, ...G[]] : keyof { h: I }",
  "typeof import('a').b<C>",
  "readonly (() => void)[]",
  "unique symbol",
])("the type %s", (type) => {
  for (const rest of [";", ", b;", "\nb;", " === b;", ""])
    expect(codeOf(`x = typed ${type}${rest}`, "main.ts")).toBe(`x = (${JSON.stringify(type)})${rest}`);
});

describe("a statement", () => {
  test.each([
    "a(b), c;",
    "a\n  .b()\n  + c",
    "a++",
    ";",
    "{ a; b }",
    "if (a) b; else if (c) { d } else e",
    "if (a)\n  b\nelse\n  if (c) d",
    "for await (const a of b) while (c) d: e;",
    "do a(); while (b)",
    "try { a } catch (b) { c } finally { d }",
    "try {} catch {}",
    "switch (a) { case 1: }",
    "return",
    "return a, b",
    "throw a;",
    "break",
    "continue a",
    "yield",
    "const a: Map<B, C> = d, { e } = f",
    "let a!: B",
    "await using a = b",
    "const f = (a): (() => B) => c",
    "const f = <T>(a: T): T => a",
    "async function* f<T extends { a: 1 }>(b: T): { c: T } {}",
    "function f(): void",
    "@a abstract class B<T = {}> extends C<{}> {}",
    "const enum E {}",
    "interface I extends J<{}> {}",
    "declare global {}",
    "type T<A = B> =\n  | A\n  | C",
    "type = 1",
    "import a, { b } from 'c' with { d: 'e' }",
    "import('a').then(b)",
    "export { a }",
    "export * from 'a';",
    "export default a + b",
    "export const a = 1",
    "x = xs\n  |> grep { _ }\n  |> count",
    "x = any < _ > 1 > xs && a not in! 1..3",
    "with (a) { _.b }",
    "with (a) < _.b; _.c >",
    "a op /;/",
    "unless (a) unless (b) c;",
    "if (a) export func f() {} else repeat b() until c",
  ])("%s", (statement) => {
    expect(codeOf(`quote ${statement}\nnext();`, "main.ts")).toBe(`QUOTE(${JSON.stringify(statement)});\nnext();`);
  });

  test.each([
    ["unless (a) { b }\n[c] |> each { d(_) };", "if (!(a)) { b }\n[c] |> each { d(_) };"],
    ["repeat a++ until a > 3", "do a++; while (!(a > 3));"],
    ["if (a) unless (b) c(); else d();", "if (a) { if (!(b)) c(); } else d();"],
    ["const repeat = f; unless (a) repeat(1);", "const repeat = f; if (!(a)) repeat(1);"],
  ])("%s", expectTwins);
});

test.each([
  ["x = a op;", 9, 71050, /'op' expects an operand/],
  ["const op = 1; f(a op);", 19, 71050, /'op' expects an operand/],
  ["x = a op b op", 12, 71050, /an operand/],
  ["x = a not op b;", 7, 71050, /write '!\(a op b\)'/],
  ["x = a is;", 9, 71050, /a type/],
  ["x = a is B<;", 10, 71050, /a type/],
  ["x = a between 1 or 2;", 17, 71050, /'and'/],
  ["x = a op (b +);", 14, 1109, /Expression expected/],
  ["x = any {} xs; if (a) {} op b;", 26, 1434, /Unexpected/],
  ["x = any {} xs; x = a shy b;", 22, 1005, /expected/],
  ["x = any {} xs; interface I { method a() {} }", 30, 1131, /expected/],
  ["class A { method a }", 18, 71050, /parameters/],
  ["x = { method a(b), c };", 18, 71050, /a block/],
  ["class A { method a(b c) {} }", 22, 71050, /',' or '\)'/],
  ["class A { method a(b:) {} }", 22, 71050, /a type/],
  ["class A { method a(b = ) {} }", 24, 71050, /an expression/],
  ["class A { method a(, b) {} }", 20, 71050, /a parameter/],
  ["unless (a) b c;", 14, 71050, /';'/],
  ["{ unless (a) }", 10, 71050, /a statement/],
  ["unless (a) if b;", 12, 71050, /a statement/],
  ["x = leftless;", 5, 71052, /only a declarator whose position is "infix"/],
])("%s is an error in place", (text, column, code, message) => {
  expect(compile(text).diagnostics[0]).toMatchObject({ column, code, message: expect.stringMatching(message) });
});

test("no part of a half-typed text makes it throw", () => {
  const text = `export func f(a: B<C> = d op /e/) { unless (a is T) return any < _ mod 2 > xs; }
class A { @h() static method i(j?: K) { repeat j++ until j between 1 and 2 } has l { method m() {} } }`;
  codeOf(text);
  for (let end = 0; end < text.length; end++) {
    for (const part of [text.slice(0, end), text.slice(0, end) + text.slice(end + 3)])
      expect(compile(part).diagnostics.filter(({ code }) => code === 71052)).toEqual([]);
  }
});

test("a word that has a meaning in a position is refused there", () => {
  const expand = () => null as never;
  expect(() => defineDeclarator({ keyword: "as", position: "infix", expand })).toThrow(/has a meaning/);
  expect(() => defineDeclarator({ keyword: "static", position: "member", expand })).toThrow(/has a meaning/);
});

test("the example's method has self, and checks its parameters", () => {
  const text = `export class Account {
    total = 0;
    method add<T extends object = {}>(amount: number, note?: string | null, ...tags: string[]): number { return self.total += amount; }
  }`;
  const method = join(ROOT, "examples/own-syntax/syntax/method.js");
  project.write({ "method.js": readFileSync(method) });
  const { code } = transform(text, { fileName: "a.ts", declarators: [project.path("method.js")] });
  const { Account } = new Function("exports", `${ts.transpile(code, { module: 1, target: 9 })}; return exports`)({});
  const account = new Account();
  expect([account.add(1), account.add(2, null, "a")]).toEqual([1, 3]);
  expect(() => account.add("1")).toThrow("add: 'amount' must be number");
  expect(() => account.add(1, 2)).toThrow("add: 'note' must be string | null");
  expect(() => account.add(1, "a", "b", 3)).toThrow("add: 'tags' must be string[]");
});
