import { SourceMap } from "node:module";
import { transform } from "sugarloop/api";
import { describe, expect, test } from "vitest";

const compile = (text: string, fileName = "main.ts") => transform(text, { fileName });

describe("the output is what one would write", () => {
  test.each([
    [
      'function ok(role: string) { return role in! ["admin", "owner"]; }',
      'function ok(role: string) { return role === "admin" || role === "owner"; }',
    ],
    [
      "const seen = new Set([1]);\nconst ok = f() not in! seen;",
      "const seen = new Set([1]);\nconst ok = !seen.has(f());",
    ],
    ["const fair = (n: number) => n in! 1..6;", "const fair = (n: number) => Number.isInteger(n) && n >= 1 && n <= 6;"],
    [
      `function total(orders: Order[]) {
  return sum { _.price } grep { order => order.paid } orders;
}`,
      `function total(orders: Order[]) {
  let total2 = 0;
  for (let i = 0; i < orders.length; i++) {
    const order = orders[i];
    if (!order.paid) continue;
    total2 += order.price;
  }
  return total2;
}`,
    ],
    [
      "/** The box. */\nexport const made = with (new Box()) < _.add(1); _.show() >;",
      "const box = new Box();\nbox.add(1);\nbox.show();\n/** The box. */\nexport const made = box;",
    ],
    [
      "if (user) {\n\tconsole.log(none { !_ } lines());\n}",
      "if (user) {\n\tlet found = false;\n\tfor (const item of lines()) {\n\t\tif (!item) {\n\t\t\tfound = true;\n\t\t\tbreak;\n\t\t}\n\t}\n\tconsole.log(!found);\n}",
    ],
    [
      "enum Size { Small = 1, Large }\nconst ok = (n: number) => n in! Size;",
      "enum Size { Small = 1, Large }\nconst ok = (n: number) => n === Size.Small || n === Size.Large;",
    ],
    [
      "function twice(xs: number[]) {\n  return map { _ * 2 } xs;\n}",
      `function twice(xs: number[]) {
  const size = xs.length;
  const results = new Array(size);
  let index = 0;
  for (; index < xs.length; index++) {
    const item = xs[index];
    results[index] = item * 2;
  }
  if (index < size) results.length = index;
  return results;
}`,
    ],
    [
      "const made = () =>\n  with (new Box()) { _.add(1) };",
      "const made = () => {\n  const box = new Box();\n  box.add(1);\n  return box;\n};",
    ],
    [
      "class A {\n  made() { log(); return with (new Box()) { _.add(1) } }\n}",
      "class A {\n  made() {\n    log();\n    const box = new Box();\n    box.add(1);\n    return box;\n  }\n}",
    ],
  ])("%s", (source, expected) => expect(compile(source).code).toBe(expected));

  test("a typed array's length is read once where the block only calculates", () => {
    const loop = (block: string) => compile(`(xs: Int32Array, n: number, o: any) => sum { ${block} } xs`).code;
    expect(loop("_ > n ? -_ : _ * 2")).toContain("length = xs.length; i < length");
    for (const block of ["_ + o", "f(_)", "o.n", "n++"]) expect(loop(block)).toContain("i < xs.length");
  });

  test("a long list's Set is a constant, unless its function could run before its module", () => {
    const list = JSON.stringify([..."abcdefghijklmnopq"]);
    const exported = `export function f(s: string) { return s in! ${list}; }`;
    expect(compile(exported).code).toMatch(/^const members = /);
    expect(compile(`import "./a.js";\n${exported}`).code).toContain("(members ??= new Set(");
    expect(compile(`f(s in! ${list});`).code).toContain("(members ??= new Set(");
  });

  test("an index that no block uses leaves no counter", () => {
    expect(compile("x = count { _ } grep { _ } uniq {} lines();").code).not.toMatch(/index|\bi\b/);
    expect(compile("x = count { (x, n) => n } grep { _ } lines();").code.match(/let index/g)).toHaveLength(1);
  });

  test("every comment is kept, once", () => {
    const source = `// 1
const a = /* 2 */ f(/* 3 */ g(), any /* 4 */ { // 5
  const b = _; // 6
  /* 7 */ b /* 8 */ > 1 // 9
} /* 10 */ xs /* 11 */, x /* 12 */ not /* 13 */ in! [/* 14 */ 1, 2 /* 15 */]); // 16
while (/* 17 */ all {} xs) { /* 18 */ f(); /* 19 */ }
class C { p = map { /* 20 */ _ /* 21 */ } /* 22 */ xs; }
const h = () => /* 23 */ sum { /* 24 */ } 1 /* 25 */ .. 3;`;
    const kept = compile(source).code.match(/(?<=\/[/*] )\d+/g)!;
    expect(kept.map(Number).sort((a, b) => a - b)).toEqual(Array.from({ length: 25 }, (_, index) => index + 1));
  });

  test("statements without sugar keep their text, and lines keep their ends", () => {
    const [before, after] = ["#!/usr/bin/env node\r\nlet  a=1 ,b\r\n", "\r\nfunction  f( ){ /* c */ }"];
    const { code } = compile(`${before}a = count { _ } [1]${after}`);
    expect([code.slice(0, before.length), code.slice(-after.length)]).toEqual([before, after]);
    expect(code).not.toMatch(/[^\r]\n/);
  });
});

describe("the runtime", () => {
  const source =
    '#!/usr/bin/env node\n"use client";\n/** Doc. */\nexport function f(any: unknown, big = any { _ } xs) {}';

  test("is imported after the directives, under a free name", () => {
    expect(compile(source).code).toBe(
      '#!/usr/bin/env node\n"use client";\nimport { any as any2 } from "sugarloop/runtime";\n/** Doc. */\nexport function f(any: unknown, big = any2(xs, (_) => _)) {}',
    );
  });

  test("comes from the specifier in the options, and by require in a .cts file", () => {
    const { code } = transform(source, { fileName: "main.cts", runtime: "@sugarloop/runtime" });
    expect(code).toContain('const { any: any2 } = require("@sugarloop/runtime");');
  });
});

test.each([
  "main.js",
  "main.jsx",
  "main.d.ts",
  "main.d.mts",
  "node_modules/a/main.ts",
  "C:\\app\\node_modules\\a\\main.ts",
])("%s is never rewritten", (fileName) =>
  expect(compile("a in! b", fileName)).toMatchObject({ code: "a in! b", diagnostics: [] }),
);

test("the map leads from a block, and from a plain file, to the source", () => {
  for (const source of ["let a;\n  a = any { check(_) } xs;", "let a;\n  a = anything(check(_));"]) {
    const { code, map } = compile(source);
    const lines = code.slice(0, code.indexOf("check")).split("\n");
    const entry = new SourceMap(map as never).findEntry(lines.length - 1, lines.at(-1)!.length);
    expect(entry).toMatchObject({
      originalSource: "main.ts",
      originalLine: 1,
      originalColumn: source.split("\n")[1].indexOf("check"),
    });
    expect(map.sourcesContent).toEqual([source]);
  }
});

test("a diagnostic has its place, past a byte-order mark too", () => {
  expect(compile("\ufeffx = 1 !in! xs;").diagnostics).toEqual([
    {
      code: 71005,
      message: expect.stringContaining("not in!"),
      fileName: "main.ts",
      line: 1,
      column: 7,
      start: 7,
      length: 4,
    },
  ]);
});

test("bad arguments are refused", () => {
  expect(() => transform(Buffer.from("") as never, { fileName: "a.ts" })).toThrow(/must be a string/);
  expect(() => transform("", {} as never)).toThrow(/file name/);
  expect(() => transform("", { fileName: "a.ts", runtme: "x" } as never)).toThrow(/no option 'runtme'/);
});
