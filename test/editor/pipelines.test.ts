/* eslint-disable @typescript-eslint/no-explicit-any */
import { createRequire } from "node:module";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { MISTAKE_FILES, MISTAKE_OPTIONS, MISTAKES } from "../support/mistakes.js";
import { page } from "../support/pages.js";
import { Project } from "../support/project.js";
import { edited, Server } from "./server.js";

const KEYWORDS = `/**
 * The greatest few.
 * @keyword
 */
export function top(howMany: number, list: number[]) { return list.slice(0, howMany); }
`;
const TOP = `import { top } from "./keywords.js" with { type: "keyword" };\n`;
const MAIN = "main.ts";
const file = (form: string) => `${TOP}export const a = ${form};\n`;

let server: Server;
const at = (command: string, marked: string, more?: object) => server.at(command, MAIN, marked, more);

beforeAll(async () => {
  const files = {
    "src/globals.d.ts": MISTAKE_FILES["src/globals.d.ts"],
    "src/keywords.ts": KEYWORDS,
    "src/main.ts": "",
  };
  server = new Server(new Project(files, MISTAKE_OPTIONS));
  await server.send("configure", { formatOptions: { indentSize: 2, tabSize: 2, newLineCharacter: "\n" } });
  await server.show(MAIN);
});
afterAll(() => server.stop());

test("every mistake is shown once", async () => {
  const other = new Server(new Project(MISTAKE_FILES, MISTAKE_OPTIONS));
  onTestFinished(() => other.stop());
  await other.show("user.ts");
  const found: string[] = [];
  for (const path of Object.keys(MISTAKE_FILES)) {
    const errors = await other.diagnostics(path.slice("src/".length), ["syntactic", "semantic"]);
    found.push(...errors.map(({ start, code }) => `${path}(${start.line},${start.offset}) ${code}`));
  }
  expect(found.sort()).toEqual(MISTAKES);
});

describe("hover", () => {
  test.each([
    ["users |> map { _.age } |> grep { ‸_ > 1 }", "_", "(parameter) _: number", ""],
    ["await* lines |> map { ‸_.length }", "_", "(parameter) _: string", ""],
    ["xs |> ‸map { String(_) } |> first", "map", "(keyword) list |> map { … }: string[]", "`_` is the item"],
    ["xs |> map { String(_) } |> ‸first", "first", "(keyword) list |> first { … }: string | undefined", "first item"],
    ["xs |> ‸take(2)", "take", "(keyword) list |> take(n): number[]", "first"],
    ["xs |> ‸reverse |> sum", "reverse", "(keyword) list |> reverse: number[]", "last"],
    ["xs |> ‸join('')", "join", "(keyword) list |> join(separator): string", "string"],
    ["xs |> ‸sort { $a - $b }", "sort", "(keyword) list |> sort { … }: number[]", "the items to compare"],
    ["xs |> ‸sort", "sort", "(keyword) list |> sort { … }: number[]", "`_` is the item"],
    ["‸groupBy { _ > 1 } xs", "groupBy", "(keyword) groupBy { … } list: Map<boolean, number[]>", "Map"],
    ["xs ‸|> count", "|>", "(operator) list |> keyword { … }", "one loop"],
    ["‸await* lines |> count", "await*", "(operator) await* list", "for await"],
    ["1 ‸in (!xs)", "in (!", "(operator) value in! list", "substring"],
    ["xs |> ‸top(2)", "top", expect.stringContaining("top(howMany: number"), "The greatest few"],
  ])("%s", async (marked, word, displayString, documentation) => {
    const info = await at("quickinfo", file(marked));
    expect(info).toMatchObject({ displayString, documentation: expect.stringContaining(documentation) });
    expect(server.slice(MAIN, info)).toBe(word);
  });
});

describe("completion", () => {
  const namesAt = async (marked: string) =>
    ((await at("completionInfo", marked))?.entries ?? []).map((entry: any) => entry.name);

  test.each([
    "const a = users |> map { _.‸ };",
    "const a = users |> map { _.‸",
    "const a = users |> map { _.‸;\nexport const b = 1;",
    "const a = users |> grep { _.age > 1 } |> take(2) |> sortBy { _.na‸ } |> first;",
    "const a = users\n  |> grep { _.‸\n  |> first;\nexport const b = 1;",
    "function f() {\n  return users |> groupBy { _.age } |> map { _[1][0].‸\n}",
    "const a = users |> sort { $a.‸ };",
    "const a = users |> where { _.‸ };",
    "const a = await* users |> each { u => u.‸ };",
    "const a = users |> first?.‸",
  ])("%s", async (marked) => {
    expect(await namesAt(marked)).toEqual(["age", "name", "tags"]);
  });

  test.each([
    "xs |> ‸",
    "xs |> ‸;",
    "xs |> so‸",
    "xs |> map { _ }\n  |> ‸\nxs.pop();",
    "String(xs |> t‸ake(1) |> sum)",
  ])("%s offers the keywords that take a list", async (marked) => {
    const own =
      "/** @keyword */\nfunction mine(list: number[]) {\n  /** @keyword */\n  function inner(l: number[]) {}\n}\n";
    const names = await namesAt(`${TOP}${own}const a = ${marked}`);
    expect(names).toEqual(expect.arrayContaining(["top", "mine", "sortBy", "take", "join", "map"]));
    expect(names.filter((name: string) => /^(?:with|xs|inner|if|__.*|)$/.test(name))).toEqual([]);
  });

  test("they have their documentation, and those without a block are offered nowhere else", async () => {
    const details = await at("completionEntryDetails", file("xs |> ‸"), { entryNames: ["top", "chunk"] });
    expect(details.map((one: any) => one.displayParts[0].text)).toEqual([
      "(keyword) top: (howMany: number, list: number[]) => number[]",
      "(keyword) list |> chunk(n)",
    ]);
    expect(details[0].documentation[0].text).toBe("The greatest few.");
    const names = await namesAt(file("xs |> map { ‸ }"));
    expect(["_", "sortBy", "take"].map((name) => names.includes(name))).toEqual([true, true, false]);
  });
});

describe("navigation", () => {
  test.each([
    ["users |> take(1) |> map { _.‸age }", "globals.d.ts:2:38 age"],
    ["‸xs |> take(1) |> top(1)", "globals.d.ts:1:15 xs"],
    ["xs |> ‸top(1) |> sum", "keywords.ts:5:17 top"],
    ...["take(1)", "sum", "sortBy { _ }", "join('')"].map((stage) => [
      `xs |> ‸${stage}`,
      expect.stringMatching(new RegExp(`runtime.*\\.d\\.ts:.* ${/\w+/.exec(stage)![0]}$`)),
    ]),
  ])("definition of %s", async (marked, expected) => {
    const { definitions, textSpan } = await at("definitionAndBoundSpan", file(marked));
    expect(server.describe(definitions[0])).toEqual(expected);
    expect(server.slice(MAIN, textSpan)).toBe(/‸(\w+)/.exec(marked)![1]);
  });

  test.each([
    "const ‸old = 2;\nexport const a = 1..old |> take(old) |> map { _ * old } |> chunk(old) |> count { old in (![old]) };",
    "const old = [1];\nexport const a = await* ‸old |> fold (old) { [...$a, ...old] } |> sum;\nfor (const n of 0..old.length);",
    "export const a = xs |> map { { old: _ } } |> sortBy { _.‸old } |> take(1) |> groupBy { _.old } |> map { _[1][0].old };",
    "/** @keyword */\nfunction old(list: number[]) { return list; }\nexport const a = xs |> ‸old |> take(1) |> old;",
  ])("references and rename in %s", async (marked) => {
    const { refs } = await at("references", marked);
    expect(refs.map((one: any) => server.slice(MAIN, one))).toEqual(marked.match(/\bold\b/g));
    const [{ locs }] = (await at("rename", marked)).locs;
    const text = server.textOf(MAIN);
    expect(
      edited(
        text,
        locs.map((one: any) => ({ ...one, newText: "NEW" })),
      ),
    ).toBe(text.replace(/\bold\b/g, "NEW"));
  });
});

test.each([
  ["xs |> take(‸)", "take(n) 0"],
  ["xs |> chunk(2‸) |> count", "chunk(n) 0"],
  ["String(xs |> join(‸))", "join(separator) 0"],
  ["xs |> take(parseInt('1', ‸))", "parseInt(string radix) 1"],
  ["xs |> map { _.toFixed(‸) }", "toFixed(fractionDigits) 0"],
  ["xs |> top(‸)", "top(howMany list) 0"],
  ["xs |> grep { _ } |> top(1‸) |> sum", "top(howMany list) 0"],
  ["xs |> map { ‸_ }", undefined],
])("signature help in %s", async (marked, expected) => {
  const help = await at("signatureHelp", file(marked), { triggerReason: { kind: "invoked" } });
  const item = help?.items[0];
  const name = item?.prefixDisplayParts[0].text.replace("(", "");
  expect(help && `${name}(${item.parameters.map((one: any) => one.name).join(" ")}) ${help.argumentIndex}`).toBe(
    expected,
  );
});

describe("layout", () => {
  const messy = `export async function f( ){
const a=await* lines
|> grep { _.length>1 }
      |> take( 1+1 )
|> map {
const n=_.length;
n*2
}
|> sum;
for (const n of 1..a) if (n not in (!xs)&&n in (![1,2])) xs |> each { n+_ }
return xs |> first?.toFixed( )+(xs |> reverse |> join( "" ));
}
`;
  const neat = `export async function f() {
  const a = await* lines
    |> grep { _.length > 1 }
    |> take(1 + 1)
    |> map {
      const n = _.length;
      n * 2
    }
    |> sum;
  for (const n of 1..a) if (n not in (!xs) && n in (![1, 2])) xs |> each { n + _ }
  return xs |> first?.toFixed() + (xs |> reverse |> join(""));
}
`;

  test("formatting leaves the operators whole", async () => {
    expect(edited(messy, await at("format", `«${messy}»`))).toBe(neat);
    expect(await at("format", `«${neat}»`)).toEqual([]);
  });

  test("a stage's block folds, and the outline has only the user's names", async () => {
    await server.show(MAIN, neat);
    const folds = await server.ask("getOutliningSpans", MAIN);
    const lines = folds.map(({ textSpan: { start, end } }: any) => [start.line, end.line]);
    expect(lines.filter(([start, end]: number[]) => end > start)).toEqual([
      [1, 12],
      [5, 8],
    ]);
    const [{ childItems }] = (await server.ask("navtree", MAIN)).childItems;
    expect(childItems.map((item: any) => item.text)).toEqual(["a", "n"]);
  });
});

/** The category and code of each diagnostic, and the texts that their fixes give. */
async function fixed(text: string) {
  await server.show(MAIN, text);
  const found: string[] = [];
  for (const { start, end, code, category } of await server.diagnostics(MAIN, ["syntactic", "semantic"])) {
    const range = { startLine: start.line, startOffset: start.offset, endLine: end.line, endOffset: end.offset };
    const fixes = await server.ask("getCodeFixes", MAIN, { ...range, errorCodes: [code] });
    found.push(`${category} ${code}`, ...fixes.map((fix: any) => server.applied(fix.changes)[MAIN]));
  }
  return found;
}

describe("quick fixes", () => {
  const statement = (form: string) => `export const a = ${form};\n`;

  test.each([
    ["some { _ > 1 } xs", "error 71016", "any { _ > 1 } xs"],
    ["xs |> sortby { _ } |> first", "error 71016", "xs |> sortBy { _ } |> first"],
    ["xs |> select { _ }", "error 71016", "xs |> grep { _ }", "xs |> map { _ }"],
    ["sum xs", "error 71017", "sum {} xs", "xs |> sum"],
    ["take(2) xs", "error 71019", "xs |> take(2)"],
    ["xs |> sort { -_ }", "error 71029", "xs |> sortBy { -_ }"],
    ["maybe ?? [1] |> uniq", "error 71018", "(maybe ?? [1]) |> uniq", "maybe ?? ([1] |> uniq)"],
    ["maybe |> sum", "error 71030", "(maybe ?? []) |> sum"],
    ["lines |> count", "error 71030", "await* lines |> count"],
    ["table |> count", "error 71030", ...["entries", "keys", "values"].map((name) => `Object.${name}(table) |> count`)],
    ["map { _ + 1 } xs.slice(1)", "warning 71070", "(map { _ + 1 } xs).slice(1)", "map { _ + 1 } (xs.slice(1))"],
    [
      "map { _ } uniq {} xs.sort().join()",
      "warning 71070",
      "(map { _ } uniq {} xs).sort().join()",
      "map { _ } uniq {} (xs.sort().join())",
    ],
  ])("%s", async (form, kind, ...mended) => {
    expect(await fixed(statement(form))).toEqual([kind, ...mended.map(statement)]);
    for (const one of mended) expect(await fixed(statement(one))).toEqual([]);
  });

  test("a fix that starts a statement does not call the line before", async () => {
    const [, first] = await fixed("xs.pop()\nmap { _ } xs.reverse()\n");
    expect(first).toBe("xs.pop()\n;(map { _ } xs).reverse()\n");
  });

  test.each([
    "xs.slice(1) |> sum",
    "1 in! xs.slice(1)",
    "sum {} xs.slice(1).concat(1)",
    "sum {} 0..xs.slice(1).length",
  ])("no warning for %s", async (form) => expect(await fixed(statement(form))).toEqual([]));

  test("editors are told that warnings have fixes", async () => {
    expect(await server.send("getSupportedCodeFixes")).toContain("71070");
  });
});

describe("warnings", () => {
  const { text, fences } = page("docs/warnings.md");
  const codes = text.match(/(?<=^## )\d+/gm)!;

  test.each(codes)("the manual's example of %s has it, and no error after a fix", async (code) => {
    const [kind, ...mended] = await fixed(
      `${fences[codes.indexOf(code)].text}export {};\n`.replace(/^const/gm, "export const"),
    );
    expect([kind, mended.length > 0]).toEqual([`warning ${code}`, true]);
    for (const one of mended) expect(await fixed(one)).toEqual([]);
  });

  test("the manual has them all", () => {
    const { warnings } = createRequire(import.meta.url)("../../packages/transformer/dist/diagnostics.js");
    expect(codes.map(Number)).toEqual(Object.values<any>(warnings).map(({ code }) => code));
  });

  test("they are in place beside an error that the view mends", async () => {
    const text = "export const a = xs |> where { _ }, b = map { String } xs, c = sum {} xs.slice(1);";
    expect(await server.errors(MAIN, text)).toEqual(["71016 where", "71071 String", "71070 slice"]);
  });
});
