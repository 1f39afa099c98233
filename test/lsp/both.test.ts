// One table for the editor core, through both of its servers.
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { type Driver, DRIVERS } from "./drivers.js";

const FILES = {
  "src/data.d.ts": `interface Pet { name: string; legs: number; toys: string[] }
declare const pets: Pet[], pet: Pet, xs: number[], kind: string, today: number;
declare const role: "admin" | "owner" | "guest", roleOf: (pet: Pet) => typeof role;
declare function note(label: string, value: unknown): void;
declare function isTame(pet: Pet): boolean;
`,
  "src/bounds.ts": `export const most = 4;\nexport const spare = 1;\n`,
  "src/words.ts": `/**
 * Runs it twice.
 * @keyword
 */
export function twice<T>(first: number, block: (turn: number) => T): T { block(first); return block(first + 1); }
`,
  "src/closed.ts": `import { most } from "./bounds.js";
export const walkers = count { _.legs > most } grep { most in! 1..most } pets, names = pets |> map { _.name };
`,
  "src/script.ts": `const inScript = first { _.legs } pets;\n`,
  "src/main.ts": "",
  "src/plain.ts": "",
  "src/page.tsx": "",
};

const TWICE = `import { twice } from "./words.js" with { type: "keyword" };\n`;
const MAIN = "main.ts";
const statement = (form: string) => `export const a = ${form};\n`;

describe.each(Object.entries(DRIVERS))("%s", (_name, start) => {
  let editor: Driver;
  beforeAll(async () => {
    editor = await start(FILES, { jsx: "preserve", lib: ["es2018"], moduleDetection: "legacy" });
  });
  afterAll(() => editor.stop());

  test("a plain file sees the types of sugared ones that are not open", async () => {
    const text = `import { names } from "./closed.js";\nexport const n: number = names[0], m: number = inScript!.name;`;
    expect(await editor.errors("plain.ts", text)).toEqual(["2322 n", "2322 m"]);
  });

  test.each([
    [statement("any { _.nmae } pets"), ["2339 nmae"]],
    ["export const a: string = pets |> map { _.legs } |> sum;", ["2322 a"]],
    [statement("any { isTame } pets"), ["71033 isTame"]],
    [statement("kind !in! ['a']"), ["71005 !in!"]],
    [statement("map { _ } xs.slice(1)"), ["71070 slice"]],
    ["export const a = any < _. ;\nexport const b: string = 1;", ["71001 <", "2322 b"]],
    ["#!/usr/bin/env node\r\nexport const é = '🐕' in! map { _.nmae } pets;\r\n", ["2339 nmae"]],
    [`// @ts-expect-error\n${statement("any { _.nmae } pets")}`, []],
    [`${TWICE}export const a: number = twice (3) { _ + 1 };`, []],
    [statement("pets.some((one) => one.nmae)"), ["2339 nmae"]],
  ])("errors in %s", async (text, expected) => expect(await editor.errors(MAIN, text)).toEqual(expected));

  test("an unsaved edit to a keyword reaches its users", async () => {
    expect(await editor.errors(MAIN, TWICE + statement("twice (3) { _.toFixed() }"))).toEqual([]);
    await editor.errors("words.ts", FILES["src/words.ts"].replace("@keyword", ""));
    expect(await editor.errors(MAIN)).toEqual(["71040 twice"]);
    await editor.errors("words.ts", FILES["src/words.ts"]);
    expect(await editor.errors(MAIN)).toEqual([]);
  });

  test.each([
    ["any { ‸_.legs > 3 } pets", "_", "(parameter) _: Pet", ""],
    ["any < _.le‸gs > 3 > pets", "legs", "(property) Pet.legs: number", ""],
    ["with (pet) { ‸_.legs++ }", "_", "let _: Pet", ""],
    ["fi‸rst { _.legs } pets", "first", "(keyword) first { … } list: Pet | undefined", "first item that passes"],
    [
      "xs |> ‸map { ({ n: _ }) } |> first",
      "map",
      expect.stringMatching(/^\(keyword\) list \|> map { … }: {\s+n: number;\s+}\[]$/),
      "`_` is the item",
    ],
    ["‸fold ('') { $a + $b } xs", "fold", "(keyword) fold (seed) { … } list: string", "`$a` is the result"],
    ["xs |> ‸take(2)", "take", "(keyword) list |> take(n): number[]", "first"],
    ["‸sum { _.legs } pets", "sum", "(keyword) sum { … } list: number", "`_` is the item"],
    ["kind ‸not in! ['a']", "not in!", "(operator) value not in! list", "negation"],
    ["‸twice (3) { _ }", "twice", expect.stringMatching(/twice<\w+>\(first: number/), ""],
  ])("hover in %s", async (marked, word, heading, documentation) => {
    const found = await editor.hover(MAIN, TWICE + statement(marked));
    expect(found).toEqual([word, heading, expect.stringContaining(documentation)]);
  });

  test.each([
    "any { _.‸ } pets;",
    "pets |> grep { _.legs } |> map { _.na‸ };",
    "pets |> map { _.‸",
    "sum < _.‸ pets;",
    "any { isNaN(_.‸) pets;",
    "with (pet) { _.‸",
  ])("the members in %s", async (marked) => {
    expect((await editor.completions(MAIN, `const a = ${marked}`)).sort()).toEqual(["legs", "name", "toys"]);
  });

  test("closing a block for a completion leaves the file as it is", async () => {
    await editor.completions(MAIN, "export const a = sum < _.‸ pets;");
    expect(await editor.errors(MAIN)).toEqual(["71001 <"]);
  });

  test.each([
    [MAIN, "const a = any { ‸ } pets;", ["_", "pets", "firstIndex", "most"]],
    [MAIN, `${TWICE}const a = xs |> ‸`, ["twice", "take", "map"]],
    ["page.tsx", "const a = <p>{map { <b>{_.‸}</b> } pets}</p>;", ["legs"]],
    ["plain.ts", "‸", ["inScript", "walkers"]],
  ])("completions in %s, %s", async (name, marked, expected) => {
    const names = await editor.completions(name, marked);
    expect(names).toEqual(expect.arrayContaining(expected));
    expect(names.filter((one) => /sugar|^(?:judge|tested|isIn)$/.test(one))).toEqual([]);
  });

  describe("while typing", () => {
    const listed = async (marked: string, trigger?: string) => (await editor.list(MAIN, marked, trigger)).entries;
    const namesAt = async (marked: string, trigger?: string) => (await listed(marked, trigger)).map(({ name }) => name);

    test.each([
      ["grep { _.‸ };", "grep { _.$3 } ${1:list};"],
      ["grep { _.‸ }\nxs.sort();", "grep { _.$3 } ${1:list}\nxs.sort();"],
      ["grep { _.‸\nxs.sort();", "grep { _.$3 } ${1:list}\nxs.sort();"],
      ["String(any { isNaN(_.‸));", "String(any { isNaN(_.$3) } ${1:list});"],
      ["sum { one => one.‸ } grep { _ }\npets.pop();", "sum { one => one.$3 } grep { _ } ${1:list}\npets.pop();"],
      ["count < _.‸ >\nxs.sort();", "count < _.$3 > ${1:list}\nxs.sort();"],
      ["count < _.‸\nxs.sort();", "count < _.$3 > ${1:list}\nxs.sort();"],
      ["pairwise { $a.‸ };", "pairwise { \\$a.$3 } (${1:left}, ${2:right});"],
    ])("%j offers just a snippet that asks for the list", async (form, expected) => {
      const marked = `const a = ${form}`;
      const entries = await listed(marked, ".");
      expect(entries).toMatchObject([{ isSnippet: true, commits: [] }]);
      const [{ start, end, text, filterText }] = entries;
      const source = marked.replace("‸", "");
      expect(source.slice(0, start) + text + source.slice(end)).toBe(`const a = ${expected}`);
      expect(filterText).toBe(marked.slice(start, marked.indexOf("‸")));
    });

    test.each(["const a = g‸", "const a = 1 in! [1], b = ‸"])("a keyword has its snippet in %s", async (marked) => {
      const entries = (await listed(marked)).filter(({ name }) => name === "grep");
      expect(entries.map(({ text }) => text)).toEqual(["grep", "grep { $3 } ${1:list}"]);
    });

    test.each([
      ["grep { _.l‸ }\npets.sort();", []],
      ["grep { _.name.‸ }\npets.sort();", []],
      ["grep { _.name.‸\npets.sort();", []],
      ['grep { _ in! ["‸"] }\nArray.of(role);', []],
      ["any { any { _.l‸ } [_] }\npets.sort();", []],
      ["grep { pet.‸ }\nxs.sort();", ["legs", "name", "toys"]],
      ["grep { _.‸ }\n  pets;", ["legs", "name", "toys"]],
      ["\n  sum { _.‸ }\n  grep { _ }\n  pets;", ["legs", "name", "toys"]],
    ])("nothing comes from a list that is a guess, in %j", async (form, expected) => {
      expect((await namesAt(`const a = ${form}`)).sort()).toEqual(expected);
    });

    test.each(["for (const day of today.‸) {}", "sum {} xs.length.‸", "pets |> map { _.legs.‸ }"])(
      "a second dot accepts nothing in %s",
      async (marked) => {
        const { entries, isIncomplete } = await editor.list(MAIN, marked, ".");
        expect(entries.map(({ name }) => name)).toContain("toFixed");
        expect([entries.flatMap(({ commits }) => commits), isIncomplete]).toEqual([[], true]);
        expect(await namesAt(marked.replace("‸", ".‸"), ".")).toEqual([]);
      },
    );

    test.each([
      ['role in! ["‸"]', ["admin", "guest", "owner"]],
      ["role not in! ['admin', 'o‸'] && today", ["guest", "owner"]],
      ['roleOf(pet) in! [\n  "guest",\n  "‸",\n]', ["admin", "owner"]],
      ['any { roleOf(_) in (!["‸"]) } pets', ["admin", "guest", "owner"]],
      ['role !== "guest" && role in! ["‸', ["admin", "owner"]],
      ['kind in! ["‸"]', []],
    ])("the literals in %j", async (form, expected) => {
      expect((await namesAt(`const a = ${form}`)).sort()).toEqual(expected);
    });

    test.each([
      ["const a = kind ‸", ["in!", "not in!"]],
      ["if (pets[0].name n‸) {}", ["in!", "not in!"]],
      ["const a = kind not ‸;", ["in!"]],
      ["const a = any { roleOf(_) i‸ } pets;", ["in!", "not in!"]],
      ["const a = xs |> count ‸", ["in!", "not in!"]],
      ["const a = any ‸", ["of"]],
      ["const a = 0 < all o‸;", ["of"]],
      ["const one = 1, a = one ‸", ["of", "in!", "not in!"]],
      ["const a = sum ‸", []],
      ["const a = any { _ } ‸", []],
      ["const a ‸", []],
      ["let a: any ‸", []],
      ["for (kind ‸", []],
      ["if (kind) ‸", []],
      ["class A extends Array ‸", []],
      ['import "./bounds.js" ‸', []],
      ["// kind ‸", []],
      ['const a = "kind ‸";', []],
    ])("the operators in %s", async (marked, expected) => {
      expect((await namesAt(marked)).filter((name) => /^(?:of|in!|not in!)$/.test(name))).toEqual(expected);
    });

    test.each([
      ...["count <", "count < _", "count < _.", "count < _.legs", "count < _.legs >  3 &&", "any <", "all < one =>"],
      ...["fold (0) < $a + $b", "sum < _.legs pets", "String(first < isTame(_))"],
    ])("%s has one error", async (form) => {
      for (const above of ["", "const b = 1 in! [1];\n"])
        for (const below of ["", ";", "\nxs.sort();", "\nconst c = 1;"]) {
          const text = `${above}export const a: string = ${form}${below}`;
          expect(await editor.errors(MAIN, text), text).toEqual([
            expect.stringMatching(/^71001 <$|^\d+ (?:count|any)$/),
          ]);
        }
    });

    test.each([
      ["export const a = first<string>(xs);", ["2304 first"]],
      ["export const a = count < today;", ["2304 count"]],
      ["const count = 1;\nexport const a = count < tomorrow;", ["2304 tomorrow"]],
      ["export const a = grep { _ }\nnote('', 1);", ["71002 }"]],
      ["export const a = any < _.legs >\nfunction f() {}", ["71002 >"]],
      ["export const a = xs |> take(\nnote('', 1);\nnote('', 2);", [expect.stringMatching(/ \($/)]],
      ["export const a = xs |>\nnote('', 1);", ["71016 |>"]],
      ["export const a = kind in!\nnote('', 1);", ["71002 in!"]],
      ["export const a = grep { _ }\n  note('', 1);", ["71030 note('', 1)"]],
      ["export const a = grep { _ }\npest;", ["2552 pest"]],
      ["export const a = 1 in! [1] &&\npet.nmae;", ["2339 nmae"]],
      ["note(\n1 in! [1], 1);", ["2345 1 in! [1]"]],
    ])("the errors of %j", async (text, expected) => expect(await editor.errors(MAIN, text)).toEqual(expected));
  });

  test.each([
    ["", "export const a = any { _ > mos‸ } xs;"],
    ["#!/bin/node\n", "export const a = 1 in! [mos‸];"],
  ])("an auto-import in %s%s", async (top, marked) => {
    expect(await editor.imported(MAIN, top + marked, "most")).toBe(
      `${top}import { most } from "./bounds.js";\n\n${marked.replace("‸", "")}`,
    );
  });

  test.each([
    ["any { note('a', ‸) } pets", "note 1"],
    ["any { isTame(‸", "isTame 0"],
    ["note('a', any { _.legs‸ } pets)", "note 1"],
    ["twice (‸) { _ }", "twice 0"],
    ["String(xs |> take(‸))", "take 0"],
    ["xs |> take(parseInt('1', ‸))", "parseInt 1"],
    ["any { _.legs‸ } pets", undefined],
  ])("signature help in %s", async (marked, expected) => {
    expect(await editor.signature(MAIN, `${TWICE}const a = ${marked}`)).toBe(expected);
  });

  test.each([
    [MAIN, statement("any { _.‸legs } pets"), "data.d.ts:1:31 legs"],
    [MAIN, statement("any { ‸_.legs } pets"), "main.ts:1:22 {"],
    [MAIN, statement("any { const n = 1; _ > ‸n } xs"), "main.ts:1:30 n"],
    [MAIN, TWICE + statement("‸twice (1) { _ }"), "words.ts:5:17 twice"],
    [MAIN, statement("xs |> ‸count"), expect.stringMatching(/runtime.*\.d\.ts:.* count$/)],
    ["plain.ts", `import { names } from "./closed.js";\n‸names;`, "closed.ts:2:80 names"],
    ["plain.ts", `import "./clo‸sed.js";`, expect.stringMatching(/^closed.ts:1:1 /)],
  ])("the definition in %s, %s", async (name, marked, expected) => {
    expect(await editor.definitions(name, marked)).toEqual([expected]);
  });

  test("references and rename reach from a plain file into closed sugared ones", async () => {
    const marked = FILES["src/bounds.ts"].replace("most", "‸most");
    expect(await editor.references("bounds.ts", marked)).toEqual([
      "bounds.ts:1:14 most",
      ...["1:10", "2:41", "2:55", "2:67"].map((place) => `closed.ts:${place} most`),
    ]);
    expect(await editor.renamed("bounds.ts", marked)).toEqual({
      "bounds.ts": FILES["src/bounds.ts"].replace("most", "NEW"),
      "closed.ts": FILES["src/closed.ts"].replaceAll("most", "NEW"),
    });
  });

  test.each([
    statement("first { ‸old => old.legs in! [old.legs] } pets"),
    "const ‸old = 2;\nexport const a = 1..old |> take(old) |> count { old in! [old] };",
    "type ‸old = number[]; export const a: old = with ([]) { _.push(1) };",
    "/** @keyword */ function old(block: () => void) { block(); }\n‸old { note('', 1) };\nexport {};",
  ])("rename in %s", async (marked) => {
    expect(await editor.renamed(MAIN, marked)).toEqual({ [MAIN]: marked.replace("‸", "").replaceAll("old", "NEW") });
  });

  test.each([
    ["any { ‸_ > 1 } xs", "topic cannot be renamed"],
    ["reduce { $a + $b‸ } xs", "topic cannot be renamed"],
    ["with (pet) { ‸_.legs++ }", "topic cannot be renamed"],
    ["‸any { _ } xs", "cannot rename"],
  ])("rename is refused in %s", async (marked, reason) => {
    expect(await editor.renamed(MAIN, statement(marked))).toContain(reason);
  });

  test.each([
    [statement("kind !in! ['a']"), statement("kind not in! ['a']")],
    [statement("any { isTame } pets"), statement("any { isTame(_) } pets")],
    [statement("xs |> sortby { _ }"), statement("xs |> sortBy { _ }")],
    [statement("any { _ > most } xs"), `import { most } from "./bounds.js";\n\n${statement("any { _ > most } xs")}`],
    [TWICE.replace(/ with.*}/, "") + statement("twice (1) { _ }"), TWICE + statement("twice (1) { _ }")],
  ])("a quick fix for %s", async (text, expected) => expect(await editor.fixed(MAIN, text)).toContain(expected));

  test.each([MAIN, "plain.ts"])("no helper of a view is offered as an import in %s", async (name) => {
    const text = statement(name === MAIN ? "judge(1 in! [1])" : "judge(1)");
    expect((await editor.fixed(name, text)).join()).not.toMatch(/packages|helpers/);
  });

  test.each([
    ["const a=kind in! ['a','b']&&any < _>3 > xs;", "const a = kind in! ['a', 'b'] && any < _ > 3 > xs;"],
    [
      "const a=xs\n|> map {\nconst n=_;\nn*2\n}\n|> take( 1 );",
      "const a = xs\n  |> map {\n    const n = _;\n    n * 2\n  }\n  |> take(1);",
    ],
    ["const a=any < _.legs;", "const a=any < _.legs;"],
    ["const a=xs.length;", "const a = xs.length;"],
  ])("formatting %s", async (text, expected) => expect(await editor.formatted(MAIN, text)).toBe(expected));

  test("symbols are the user's alone", async () => {
    const text =
      "export class Zoo {\n  judgeAll() {\n    return count { const least = 2; _.legs > least } pets;\n  }\n}\nwith (pet) { _.legs++ }\n";
    expect(await editor.outline(MAIN, text)).toEqual(["Zoo", "Zoo.judgeAll", "Zoo.judgeAll.least"]);
    expect(await editor.search(MAIN, "judge")).toEqual(["main.ts:2 judgeAll"]);
    expect(await editor.search(MAIN, "walkers")).toEqual(["closed.ts:2 walkers"]);
    expect(await editor.search(MAIN, "$sugar")).toEqual([]);
  });
});
