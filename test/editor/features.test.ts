/* eslint-disable @typescript-eslint/no-explicit-any */
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { Project } from "../support/project.js";
import { edited, placeOf, Server, TYPESCRIPTS } from "./server.js";

const FILES = {
  "src/data.d.ts": `interface User { name: string; age: number; tags: string[]; "full name": string; nick?: { short: string } }
declare const users: User[], user: User, numbers: number[], role: string;
declare function report(label: string, value: unknown): void;
declare function isAdult(user: User): boolean;
`,
  "src/limits.ts": `export const limit = 18;\nexport const spare = 1;\nexport function over(n: number) { return n > limit; }\n`,
  "src/keywords.ts": `/**
 * Tries again.
 * @keyword
 */
export function retry<T>(times: number, block: (attempt: number) => T): T { return block(times); }
export const pause = 5;
`,
  "src/closed.ts": `import { limit } from "./limits.js";
export const grown = count { _.age > limit } grep { limit in! 1..limit } users;
export interface Needs { size: number }
`,
  "src/main.ts": "",
  "src/plain.ts": "",
  "src/page.tsx": "",
};

const RETRY = `import { retry } from "./keywords.js" with { type: "keyword" };\n`;
const MAIN = "main.ts";

describe.each(Object.entries(TYPESCRIPTS))("TypeScript %s", (_version, typescript) => {
  let server: Server;
  const at = (command: string, marked: string, more?: object) => server.at(command, MAIN, marked, more);

  beforeAll(async () => {
    server = new Server(new Project(FILES, { jsx: "preserve", lib: ["es2015"] }), typescript);
    await server.send("configure", {
      formatOptions: { indentSize: 2, tabSize: 2, newLineCharacter: "\n" },
      preferences: {
        includeCompletionsForModuleExports: true,
        includeCompletionsWithInsertText: true,
        providePrefixAndSuffixTextForRename: true,
        allowTextChangesInNewFiles: true,
        provideRefactorNotApplicableReason: true,
        includeInlayParameterNameHints: "all",
        includeInlayFunctionParameterTypeHints: true,
        includeInlayVariableTypeHints: true,
        includeInlayFunctionLikeReturnTypeHints: true,
        interactiveInlayHints: true,
      },
    });
    await server.show(MAIN);
  });
  afterAll(() => server.stop());

  describe("errors", () => {
    test.each([
      ["export const a = any { _.nmae } users;", ["2339 nmae"]],
      ["export const a: string = count < _.age > 3 > users;", ["2322 a"]],
      ["export const a = any { isAdult } users;", ["71033 isAdult"]],
      ["export const a = 3 in! user;", ["71031 user"]],
      ["export const a = role !in! ['a'];", ["71005 !in!"]],
      ["export const a = any < _. ;\nexport const b: string = 1;", ["71001 <", "2322 b"]],
      ["#!/usr/bin/env node\r\nexport const é = any { _.nmae } users;\r\n", ["2339 nmae"]],
      ["// @ts-expect-error\nexport const a = any { _.nmae } users;", []],
      ["// @ts-nocheck\nexport const a = any { _.nmae } users;", []],
      [`${RETRY}export const a: number = retry (3) { _ + 1 };`, []],
    ])("%s", async (text, expected) => {
      expect(await server.errors(MAIN, text)).toEqual(expected);
    });

    test("an unused name in a block is greyed, and one used only in a block is not", async () => {
      await server.show(MAIN, "const least = 3;\nexport const a = any { const idle = 1; _.age > least } users;");
      const found = await server.diagnostics(MAIN);
      expect(found.map((one) => [server.slice(MAIN, one), one.reportsUnnecessary])).toEqual([["idle", true]]);
    });

    test("a plain file's error points to the right place in a sugared one", async () => {
      await server.show("plain.ts", `import type { Needs } from "./closed.js";\nexport const needs: Needs = {};`);
      const [{ relatedInformation }] = await server.diagnostics("plain.ts");
      expect(server.describe(relatedInformation[0].span)).toBe("closed.ts:3:26 size");
    });

    test("a file gains and loses its sugar while open", async () => {
      for (let round = 0; round < 2; round++) {
        expect(await server.errors(MAIN, "export const a = users.some((u) => u.nmae);")).toEqual(["2339 nmae"]);
        expect(await server.errors(MAIN, "export const a = any { _.aeg } users;")).toEqual(["2339 aeg"]);
      }
    });

    test("an unsaved edit to a keyword reaches its users", async () => {
      const original = server.textOf("keywords.ts");
      expect(await server.errors(MAIN, `${RETRY}export const a = retry (3) { _.toFixed() };`)).toEqual([]);
      await server.show("keywords.ts", original.replace("@keyword", ""));
      expect(await server.errors(MAIN)).toEqual(["71040 retry"]);
      await server.show("keywords.ts", original.replace("attempt: number", "attempt: unknown"));
      expect(await server.errors(MAIN)).toEqual(["18046 _"]);
      await server.show("keywords.ts", original);
      expect(await server.errors(MAIN)).toEqual([]);
    });
  });

  describe("hover", () => {
    test.each([
      ["any { ‸_.age > 3 } users", "_", "(parameter) _: User", ""],
      ["any <_‸.age > 3> users", "_", "(parameter) _: User", ""],
      ["any { _.a‸ge > 3 } users", "age", "(property) User.age: number", ""],
      ["any { _ } ‸numbers", "numbers", "const numbers: number[]", ""],
      ["fold ('') { $a + ‸$b } numbers", "$b", "(parameter) $b: number", ""],
      ["with (user) { ‸_.age++ }", "_", "let _: User", ""],
      ["‸role in! ['a']", "role", "const role: string", ""],
      ["fi‸rst { _.age } users", "first", "(keyword) first { … } list: User | undefined", "first item that passes"],
      ["sum { _ } ‸map { _.age } users", "map", "(keyword) map { … } list: number[]", "value for each item"],
      ["‸filter { _.age } users", "filter", "(keyword) filter { … } list: User[]", "The items that pass"],
      ["‸fold (0) { $a + $b } numbers", "fold", "(keyword) fold (seed) { … } list: number", "`$a` is the result"],
      ["‸false { _ } numbers", "false", "(keyword) false { … } list: number", "How many items fail"],
      ["‸with (user) { _.age++ }", "with", "(keyword) with (value) { … }", "Evaluates the value once"],
      ["role i‸n! ['a']", "in!", "(operator) value in! list", "substring"],
      ["role ‸not in! ['a']", "not in!", "(operator) value not in! list", "negation"],
      ["‸all of numbers > 1", "all of", "(operator) all of list", "every item"],
      ["sum {} 1‸..5", "..", "(operator) lo..hi", "both included"],
      ["‸retry (3) { _ }", "retry", expect.stringContaining("retry<number>(times: number"), "Tries again"],
    ])("%s", async (marked, word, displayString, documentation) => {
      const info = await at("quickinfo", `${RETRY}export const a = ${marked};`);
      expect(info).toMatchObject({ displayString, documentation: expect.stringContaining(documentation) });
      expect(server.slice(MAIN, info)).toBe(word);
    });
  });

  describe("completion", () => {
    const namesAt = async (marked: string, name = MAIN) =>
      ((await server.at("completionInfo", name, marked))?.entries ?? []).map((entry: any) => entry.name);

    test.each([
      "const a = any { _.‸ } users;",
      "const a = any {_.‸} users;",
      "const a = any { _.na‸ } users;",
      "const a = any < _.‸ > users;",
      "const a = first < _.age > 3 && _.‸ > users;",
      "const a = any { row => row.‸ } users;",
      "const a = sum { _.‸ } grep { _.age } users;",
      "const a = any { _.‸ users;",
      "const a = any < _.‸ users;",
      "const a = sum < _.‸ users;",
      "const a = first < _.age > 3 && _.na‸ users;",
      "const a = any { isNaN(_.‸) users;",
      "const a = sum { u => u.‸ grep { _.age } users;",
      "function f() {\n  if (any { _.‸ users) return;\n}",
      "const a = with (user) { _.‸",
      "const a = with (user) < _.‸",
      "with (user) {\n  _.‸\n  report('', 1);\n}",
      "const a = any { any { _ } _.‸ } users;",
      "const a = role in! user.‸",
      "const a = (first { _.age } users)!.‸",
    ])("%s", async (marked) => {
      expect(await namesAt(marked)).toEqual(["age", "full name", "name", "nick", "tags"]);
    });

    test("closing a block for a completion leaves the file as it is", async () => {
      const marked = "export const a = sum < _.‸ users;";
      const [details] = await at("completionEntryDetails", marked, { entryNames: ["age"] });
      expect(details.displayParts.map((part: any) => part.text).join("")).toBe("(property) User.age: number");
      expect(await server.errors(MAIN)).toEqual(["71001 <"]);
    });

    test("in JSX, and in a user's keyword", async () => {
      expect(await namesAt("const a = <p>{map { <b>{_.‸}</b> } users}</p>;", "page.tsx")).toContain("age");
      expect(await namesAt(`${RETRY}retry (3) { _.‸`)).toContain("toFixed");
    });

    test("an entry that replaces the dot replaces the user's dot", async () => {
      const { entries } = await at("completionInfo", "const a = any { _.‸ } users;");
      const { replacementSpan, insertText } = entries.find((entry: any) => entry.name === "full name");
      const text = edited(server.textOf(MAIN), [{ ...replacementSpan, newText: insertText }]);
      expect(text).toBe('const a = any { _["full name"] } users;');
    });

    test.each(["any {‸} users", "any { ‸ } users", "fold (0) { let n = 1; any { ‸ } users } numbers"])(
      "%s offers the topic and the keywords, and nothing of the view's",
      async (marked) => {
        const names = await namesAt(`const a = ${marked};`);
        expect(names).toEqual(expect.arrayContaining(["_", "users", "firstIndex", "limit"]));
        expect(names.filter((name: string) => /sugar|^(?:judge|tested|isIn)$/.test(name))).toEqual([]);
      },
    );

    test("a script's view adds no global to other files", async () => {
      await server.show("page.tsx", "const inScript = any { _ } numbers;");
      const names = await namesAt("‸", "plain.ts");
      expect(names.filter((name: string) => /sugar|^(?:judge|isIn|firstIndex)$/.test(name))).toEqual([]);
    });

    test("a keyword has its documentation, and is not offered as a type", async () => {
      const [details] = await at("completionEntryDetails", "const a = 1 in! [1], b = ‸", { entryNames: ["uniq"] });
      expect(details.documentation[0].text).toContain("first item");
      expect(await namesAt("const a = 1 in! [1]; let b: ‸")).not.toContain("uniq");
    });

    test.each([
      ["export const a = any { _ > lim‸ } numbers;", "limit", `import { limit } from "./limits.js";\n\n$`],
      ["export const a = any { _ > lim‸", "limit", `import { limit } from "./limits.js";\n\n$`],
      [
        "#!/bin/node\nexport const a = 1 in! [lim‸];",
        "limit",
        `#!/bin/node\nimport { limit } from "./limits.js";\n\nexport const a = 1 in! [lim];`,
      ],
      [`${RETRY}retry (pau‸) { _ };`, "pause", `import { pause } from "./keywords.js";\n$`],
    ])("an auto-import in %s", async (marked, name, expected) => {
      const { entries } = await at("completionInfo", marked);
      const { source, data } = entries.find((entry: any) => entry.name === name);
      const [details] = await at("completionEntryDetails", marked, { entryNames: [{ name, source, data }] });
      expect(server.applied(details.codeActions[0].changes)[MAIN]).toBe(expected.replace("$", server.textOf(MAIN)));
    });
  });

  test.each([
    ["any { report('a', ‸) } users", "report( 1"],
    ["any { isAdult(‸", "isAdult( 0"],
    ["report('a', any { _.age‸ } users)", "report( 1"],
    ["report('a', role in! [‸])", "report( 1"],
    ["retry (‸) { _ }", "retry( 0"],
    ["any { _.age‸ } users", undefined],
    ["sum { _ } 1..‸3", undefined],
    ["fold (‸0) { $a + $b } numbers", "fold( 0"],
  ])("signature help in %s", async (marked, expected) => {
    const help = await at("signatureHelp", `${RETRY}const a = ${marked}`, { triggerReason: { kind: "invoked" } });
    const callee = help?.items[0].prefixDisplayParts.map((part: any) => part.text).join("");
    expect(help && `${callee} ${help.argumentIndex}`).toBe(expected);
  });

  describe("navigation", () => {
    test.each([
      ["any { _.‸age } users", "data.d.ts:1:32 age"],
      ["any { ‸_.age } users", "main.ts:2:22 {"],
      ["any { u => ‸u.age } users", "main.ts:2:24 u"],
      ["any { const n = 1; _ > ‸n } numbers", "main.ts:2:30 n"],
      ["‸retry (1) { _ }", "keywords.ts:5:17 retry"],
      ["‸true { _ } numbers", expect.stringMatching(/search\.d\.ts:.* count$/)],
    ])("definition of %s", async (marked, expected) => {
      const { definitions, textSpan } = await at("definitionAndBoundSpan", `${RETRY}export const a = ${marked};`);
      expect(definitions.map((one: any) => server.describe(one))).toEqual([expected]);
      expect(server.slice(MAIN, textSpan)).toBe(/‸(\w+)/.exec(marked)![1]);
    });

    test("from a plain file into a sugared one that is not open", async () => {
      const [found] = await server.at("definition", "plain.ts", `import { grown } from "./closed.js";\n‸grown;`);
      expect(server.describe(found)).toBe("closed.ts:2:14 grown");
      const context = server.slice("closed.ts", { start: found.contextStart, end: found.contextEnd });
      expect(context).toBe(FILES["src/closed.ts"].split("\n")[1]);
    });

    const renamed = async (name: string, marked: string) => {
      const { info, locs } = await server.at("rename", name, marked);
      if (!info.canRename) return [info.localizedErrorMessage, locs];
      const change = (one: any) => ({ ...one, newText: `${one.prefixText ?? ""}NEW${one.suffixText ?? ""}` });
      return server.applied(locs.map((group: any) => ({ fileName: group.file, textChanges: group.locs.map(change) })));
    };

    test("references and rename reach from a plain file into blocks", async () => {
      const marked = FILES["src/limits.ts"].replace("limit", "‸limit");
      const { refs } = await server.at("references", "limits.ts", marked);
      expect(refs.map((one: any) => server.describe(one)).sort()).toEqual([
        ...["1:10", "2:38", "2:53", "2:66"].map((place) => `closed.ts:${place} limit`),
        ...["1:14", "3:46"].map((place) => `limits.ts:${place} limit`),
      ]);
      expect(await renamed("limits.ts", marked)).toEqual({
        "limits.ts": FILES["src/limits.ts"].replaceAll("limit", "NEW"),
        "closed.ts": FILES["src/closed.ts"].replaceAll(/limit\b/g, "NEW"),
      });
    });

    test.each([
      "export const a = first { ‸old => old.age in! [old.age] } users;",
      "const old = [1] as const, n = 1; export const a = n in! ‸old || any { any { _ } old } old",
      "type ‸old = number[]; export const a: old = with ([]) { _.push(1) };",
      "/** @keyword */ function old(block: () => void) { block(); }\n‸old { report('', 1) };\nexport {};",
    ])("rename in %s", async (marked) => {
      expect(await renamed(MAIN, marked)).toEqual({ [MAIN]: marked.replace("‸", "").replaceAll("old", "NEW") });
    });

    test.each([
      ["any { ‸_ > 1 } numbers", "topic cannot be renamed"],
      ["reduce { $a + ‸$b } numbers", "topic cannot be renamed"],
      ["with (user) { ‸_.age++ }", "topic cannot be renamed"],
      ["retry (1) { ‸_ }", "topic cannot be renamed"],
      ["‸any { _ } numbers", "cannot rename"],
      ["any ‸{ _ } numbers", "cannot rename"],
    ])("rename is refused in %s", async (marked, reason) => {
      expect(await renamed(MAIN, `${RETRY}const a = ${marked};`)).toEqual([expect.stringContaining(reason), []]);
    });

    test("a topic's highlights are those of its own block", async () => {
      const marked = "const a = any { ‸_.age > count { _ } _.tags } users;";
      const [{ highlightSpans }] = await at("documentHighlights", marked, { filesToSearch: [server.path(MAIN)] });
      expect(highlightSpans.map((span: any) => span.start.offset)).toEqual([15, 17, 37]);
    });

    test("symbol search and the call hierarchy show the user's names only", async () => {
      const marked = "export function ‸judgeAll() { return any { isAdult(_) } users }\nwith (user) { _.age++ }";
      const calls = await at("provideCallHierarchyOutgoingCalls", marked);
      const called = calls.map((call: any) => [call.to.name, server.slice(MAIN, call.fromSpans[0])]);
      expect(called).toEqual([["isAdult", "isAdult"]]);
      const found = await server.ask("navto", MAIN, { searchValue: "judge" });
      expect(found.map((one: any) => server.describe(one))).toEqual([
        `main.ts:1:1 ${server.textOf(MAIN).split("\n")[0]}`,
      ]);
      expect(await server.ask("navto", MAIN, { searchValue: "$sugar" })).toEqual([]);
    });
  });

  describe("structure", () => {
    const text = `export class Team {
  size() {
    return count {
      const least = 18;
      _.age > least
    } grep <
      u => u.age
    > users;
  }
}
export const team = with (new Team()) { _.size() };
`;

    test("outline", async () => {
      await server.show(MAIN, text);
      const flat = (item: any): string[] =>
        (item.childItems ?? []).flatMap((child: any) => [
          `${server.slice(MAIN, child.nameSpan)} ${child.spans[0].start.line}-${child.spans[0].end.line}`,
          ...flat(child).map((line) => `  ${line}`),
        ]);
      const outline = flat(await server.ask("navtree", MAIN));
      expect(outline).toEqual(["team 11-11", "Team 1-10", "  size 2-9", "    least 4-4"]);
      const bar = await server.ask("navbar", MAIN);
      expect(bar.map((item: any) => item.text)).toEqual(['"main"', "Team", "size"]);
    });

    test("folding", async () => {
      await server.show(MAIN, text);
      const folds = await server.ask("getOutliningSpans", MAIN);
      const lines = folds.map(({ textSpan }: any) => `${textSpan.start.line}-${textSpan.end.line}`);
      expect(lines.filter((span: string) => span !== "11-11")).toEqual(["1-10", "2-9", "3-6", "6-8"]);
    });

    test("brackets, selections and comments", async () => {
      const pair = await at("brace", "const a = any ‸< _ > 3 > numbers;");
      expect(pair.map((span: any) => span.start.offset)).toEqual([15, 23]);
      const [range] = await server.ask("selectionRange", MAIN, { locations: [{ line: 1, offset: 17 }] });
      const widening = (one: any): string[] => (one ? [server.slice(MAIN, one.textSpan), ...widening(one.parent)] : []);
      expect(widening(range).slice(0, 2)).toEqual(["_", "_ > 3"]);
      expect(widening(range).at(-1)).toBe(server.textOf(MAIN));
      const edits = await at("toggleLineComment", "const a = 1;\nconst b = ‸a in! [1];\n");
      expect(edited(server.textOf(MAIN), edits)).toBe("const a = 1;\n//const b = a in! [1];\n");
    });

    test("semantic highlighting", async () => {
      await server.show(MAIN, `${RETRY}const a = first { u => u.age in! numbers } users, b = retry (1) { _ };`);
      const source = server.textOf(MAIN);
      const request = { start: RETRY.length, length: source.length - RETRY.length, format: "2020" };
      const { spans } = await server.ask("encodedSemanticClassifications-full", MAIN, request);
      const words = spans.flatMap((start: number, i: number) => (i % 3 ? [] : source.substr(start, spans[i + 1])));
      expect(words).toEqual(["a", "first", "u", "u", "age", "numbers", "users", "b", "retry", "_"]);
    });

    test("inlay hints", async () => {
      const source = `${RETRY}const a = map { (u, i) => report("x", i in! numbers) } users, b = retry (1) { _ };`;
      await server.show(MAIN, source);
      const hints = await server.ask("provideInlayHints", MAIN, { start: 0, length: source.length });
      const label = (hint: any) => `⟨${hint.text || hint.displayParts.map((part: any) => part.text).join("")}⟩`;
      const edits = hints.map((hint: any) => ({ start: hint.position, end: hint.position, newText: label(hint) }));
      expect(edited(source, edits).slice(RETRY.length)).toBe(
        `const a⟨: void[]⟩ = map { (u⟨: User⟩, i⟨: number⟩) => report(⟨label:⟩"x", ⟨value:⟩i in! numbers) } users, b⟨: number⟩ = retry (⟨times:⟩1) { _ };`,
      );
    });
  });

  describe("formatting", () => {
    const messy = `${RETRY}function f( ){
const a=role in! ["a","b"]&&role not in! user.tags;
        const b=any < _>3 > numbers,c=sum {} 1..numbers.length-1;
const d = sum { _.age*2 }
grep {
const least=18;
_.age>least
}
users;
with (user) <
_.age++;
report( "a",retry (3) { _+1 } );
>
return all of numbers>0 ? map { { id:_ } } numbers : [a,b,c,d];
}
`;
    const neat = `${RETRY}function f() {
  const a = role in! ["a", "b"] && role not in! user.tags;
  const b = any < _ > 3 > numbers, c = sum {} 1..numbers.length - 1;
  const d = sum { _.age * 2 }
    grep {
      const least = 18;
      _.age > least
    }
    users;
  with (user) <
    _.age++;
    report("a", retry (3) { _ + 1 });
  >
  return all of numbers > 0 ? map { { id: _ } } numbers : [a, b, c, d];
}
`;
    const formatted = async (command: string, marked: string, more?: object) => {
      const edits = await at(command, marked, more);
      return edited(server.textOf(MAIN), edits);
    };

    test("a whole file", async () => {
      expect(await formatted("format", `«${messy}»`)).toBe(neat);
      expect(await at("format", `«${neat}»`)).toEqual([]);
    });

    test("a range", async () => {
      const text = await formatted("format", "const a=1;\n«const b=a in! [1,2];»\nconst c=2;");
      expect(text).toBe("const a=1;\nconst b = a in! [1, 2];\nconst c=2;");
    });

    test("while typing", async () => {
      expect(await formatted("formatonkey", "const b=1 in! [1,2];‸", { key: ";" })).toBe("const b = 1 in! [1, 2];");
      const closed = await formatted("formatonkey", "if (1 in! [1]) {\nreport('',1)\n}‸", { key: "}" });
      expect(closed).toBe("if (1 in! [1]) {\n  report('', 1)\n}");
      const entered = await formatted("formatonkey", "with (user) {\n_.age=1;\n‸\n}", { key: "\n" });
      expect(entered).toBe("with (user) {\n  _.age = 1;\n  \n}");
      expect(await at("formatonkey", "const b=any < _.age;‸", { key: ";" })).toEqual([]);
    });
  });

  describe("quick fixes", () => {
    /** The texts that the fixes for the file's first diagnostic would give. */
    const fixed = async (text: string) => {
      await server.show(MAIN, text);
      const [{ start, end, code }] = await server.diagnostics(MAIN);
      const range = { startLine: start.line, startOffset: start.offset, endLine: end.line, endOffset: end.offset };
      const fixes = await server.ask("getCodeFixes", MAIN, { ...range, errorCodes: [code] });
      return fixes.map((fix: any) => server.applied(fix.changes)[MAIN]);
    };

    test.each([
      ["role !in! ['a']", ["role not in! ['a']"]],
      ["any { isAdult } users", ["any { isAdult(_) } users"]],
      ["role in! user", ["role in! Object.keys(user)", "role in! Object.values(user)"]],
      ["role in! role + role", ["role in! (role + role)"]],
      ["any { _.tagss } users", ["any { _.tags } users"]],
      ["rolee in! ['a']", ["role in! ['a']"]],
    ])("%s", async (text, expected) => {
      const file = (form: string) => `export const a = ${form};\n`;
      expect(await fixed(file(text))).toEqual(expect.arrayContaining(expected.map(file)));
    });

    test("editors are told that our errors have fixes", async () => {
      expect(await server.send("getSupportedCodeFixes")).toEqual(expect.arrayContaining(["71005", "71033"]));
    });

    test("a missing import, and a missing attribute", async () => {
      const text = "export const a = any { over(_) } numbers;\n";
      expect(await fixed(text)).toContain(`import { over } from "./limits.js";\n\n${text}`);
      const use = "export const a = retry (3) { _ };";
      expect(await fixed(`import { retry } from "./keywords.js";\n${use}`)).toEqual([RETRY + use]);
    });

    test("no helper of the view's is offered as an import", async () => {
      for (const name of ["judge", "isIn"])
        expect((await fixed(`export const a = ${name}(1 in! [1]);`)).join()).not.toMatch(/packages|helpers/);
    });

    test("an unused declaration goes with its sugar", async () => {
      expect(await fixed("const a = any { _ } numbers;\nexport const b = 1;\n")).toEqual(["export const b = 1;\n"]);
    });

    test("fixing a whole file", async () => {
      const combined = async (fixId: string, text: string) => {
        await server.show(MAIN, text);
        const scope = { type: "file", args: { file: server.path(MAIN) } };
        return server.applied((await server.send("getCombinedCodeFix", { scope, fixId })).changes)[MAIN];
      };
      const text = "export const a = any { over(_) } 1..limit;\n";
      expect(await combined("fixMissingImport", text)).toBe(`import { over, limit } from "./limits.js";\n\n${text}`);
      const kept = "export const b = any { ({ age }) => age } users, c = reduce { $a } numbers;\n";
      expect(await combined("unusedIdentifier_delete", `const a = 1;\n${kept}`)).toBe(kept);
    });
  });

  describe("rewriting", () => {
    test("organising imports keeps the keyword attribute, and names used only in blocks", async () => {
      const use = "export const a = retry (pause) { _ > limit };\n";
      const imports = `import { spare, limit } from "./limits.js";\n${RETRY}import { pause } from "./keywords.js";\n`;
      await server.show(MAIN, imports + use);
      const edits = await server.send("organizeImports", {
        scope: { type: "file", args: { file: server.path(MAIN) } },
      });
      const lines = server.applied(edits)[MAIN].split("\n");
      expect(lines.slice(0, 2).sort()).toEqual([`import { pause } from "./keywords.js";`, RETRY.trim()]);
      expect(lines.slice(2).join("\n")).toBe(`import { limit } from "./limits.js";\n${use}`);
    });

    test("renaming a file mends the imports of sugared files", async () => {
      await server.show(MAIN, `${RETRY}retry (1) { _ };`);
      const paths = { oldFilePath: server.path("keywords.ts"), newFilePath: server.path("words.ts") };
      const edits = await server.send("getEditsForFileRename", paths);
      expect(server.applied(edits)[MAIN]).toBe(server.textOf(MAIN).replace("keywords.js", "words.js"));
    });

    const refactored = (marked: string, refactor: string, action = refactor, name = MAIN) =>
      server.at("getEditsForRefactor", name, marked, { refactor, action });

    test("extracting from a block, with the new name's place", async () => {
      const marked = "export const a = any { «_.age + 1» > 3 } users;\n";
      const { edits, renameLocation } = await refactored(marked, "Extract Symbol", "function_scope_1");
      const text = server.applied(edits)[MAIN];
      expect(text).toMatch(/^export const a = any { newFunction\(_\) > 3 } users;\n+function newFunction\(_: User\)/);
      expect(renameLocation).toEqual(placeOf(text, text.indexOf("newFunction")));
    });

    test("inlining a variable, where the forms stay as they were", async () => {
      const { edits } = await refactored("const ‸n = 3;\nexport const a = n in! 1..n;\n", "Inline variable");
      expect(server.applied(edits)[MAIN]).toBe("export const a = 3 in! 1..3;\n");
      const list = await refactored("const ‸xs = numbers ?? [];\nexport const a = any { _ } xs;", "Inline variable");
      expect(server.applied(list.edits)[MAIN]).toBe("export const a = any { _ } (numbers ?? []);");
    });

    test.each([
      ["export const a = any < «_.age» > users;", "Extract Symbol"],
      ["export const a = first { ‸u => u.age > 1 } users;", "Infer function return type"],
      ["const ‸b = retry (1) { _ };\nexport const a = b;", "Inline variable"],
      ["«export const a = retry (1) { _ };»\nexport const b = 1;", "Move to a new file"],
      ["export const f = ‸() => retry (1) { _ };", "Convert arrow function or function expression"],
    ])("%s is withheld", async (marked, refactor) => {
      const action = { C: "Convert to named function", E: "constant_scope_0" }[refactor[0]] ?? refactor;
      expect(await refactored(RETRY + marked, refactor, action)).toEqual({
        edits: [],
        notApplicableReason: expect.stringContaining("sugar"),
      });
    });

    test("the menu says which refactorings are withheld", async () => {
      const marked = "const ‸b = any { _ } numbers;\nexport const a = b;";
      const offered = await at("getApplicableRefactors", marked, { triggerReason: "invoked" });
      const [inline] = offered.find((one: any) => one.name === "Inline variable").actions;
      expect(inline.notApplicableReason).toContain("sugar");
    });

    test("a refactoring of a plain file edits its sugared users", async () => {
      await server.show(MAIN, `import { over } from "./limits.js";\nexport const a = any { over(_) } numbers;\n`);
      const marked = FILES["src/limits.ts"].replace(/export function.*/, "«$&»");
      const { edits } = await refactored(marked, "Move to a new file", undefined, "limits.ts");
      expect(server.applied(edits)[MAIN]).toBe(server.textOf(MAIN).replace("limits", "over"));
    });

    test("pasting leaves the server's copy of the file as it was", async () => {
      await server.show(MAIN, "export const a = any { _.nmae } users;\n");
      const place = { line: 2, offset: 1 };
      const paste = { pastedText: ["limit"], pasteLocations: [{ start: place, end: place }] };
      expect((await server.ask("getPasteEdits", MAIN, paste)).edits).toEqual([]);
      expect(await server.errors(MAIN)).toEqual(["2339 nmae"]);
    });

    test("compile on save never writes a view", async () => {
      await server.show(MAIN, "export const a = 1 in! [1];");
      expect(await server.ask("compileOnSaveEmitFile", MAIN, { richResponse: true })).toMatchObject({
        emitSkipped: true,
      });
      expect(() => server.project.read("out/main.js")).toThrow("ENOENT");
    });
  });
});
