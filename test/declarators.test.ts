import { cpSync } from "node:fs";
import { SourceMap } from "node:module";
import { join } from "node:path";
import { defineDeclarator, transform } from "sugarloop/api";
import { beforeAll, describe, expect, test } from "vitest";
import { errorsIn, PLUGIN, Project, type Reported, ROOT } from "./support/project.js";

const declarator = (keyword: string, position: string, body: string) =>
  `const { defineDeclarator } = require("sugarloop/api");
module.exports = defineDeclarator({ keyword: "${keyword}", position: "${position}", expand(r) { ${body} } });`;

const MODULES = {
  swap: [
    "statement",
    'const [a, b] = r.list(), t = r.fresh("held"); return r.code`const ${t} = ${a}; ${a} = ${b}; ${b} = ${t}`;',
  ],
  square: ["expression", 'const n = r.fresh("n"); return r.code`const ${n} = ${r.expression()}; ${n} * ${n}`;'],
  plusOne: ["expression", "return r.code`${r.enter().expression()} + 1 // and a comment`;"],
  upTo: ["expression", "return r.code`1..${r.take()}`;"],
  fn: [
    "statement",
    "const name = r.take(), list = r.list(); return r.code`function ${name}(${list.map((p) => [p, ','])}) ${r.block()}`;",
  ],
  until: ["statement", "return r.code`while (true) { unless (!(${r.expression()})) { break; } ${r.block()} }`;"],
  arrow: [
    "expression",
    'r.take(">="); return r.code`[${JSON.stringify([r.peek().kind, r.peek(1).kind, r.peek(1).startsLine])}, ${r.take()}, ${r.take()}]`;',
  ],
  picky: ["expression", 'return r.error(r.take(), "Not this one.");'],
  thrower: ["statement", 'throw new Error("out of ink");'],
  silent: ["statement", "return 'x';"],
  careless: ["expression", "return r.code`${undefined}`;"],
  broken: ["statement", "return r.code`const = ${r.expression()}`;"],
  unmatched: ["statement", "return r.code`if (true) {`;"],
  unfinished: ["expression", "return r.code`1 /* `;"],
  valueless: ["expression", "return r.code`const a = 1;`;"],
  again: ["statement", "return r.code`again`;"],
  doubling: ["expression", "return r.code`[doubling, doubling]`;"],
  lazy: ["expression", "r.enter(); return r.code`1`;"],
  mistyped: ["expression", "return r.code`missingName`;"],
};

const paths = Object.keys(MODULES).map((name) => `./syntax/${name}.cjs`);
const declarators = [...paths, "./syntax/unless.js", "./syntax/given.js"];

function projectWith(files: Record<string, string>, options: object = {}) {
  const modules = Object.entries(MODULES).map(([name, [position, body]], index) => [
    paths[index],
    declarator(name, position, body),
  ]);
  const plugins = [{ ...PLUGIN, declarators }];
  const project = new Project(
    { ...Object.fromEntries(modules), ...files },
    { types: ["node"], sourceMap: true, plugins, ...options },
  );
  project.link("@types/node");
  cpSync(join(ROOT, "examples/own-syntax/syntax"), project.path("syntax"), { recursive: true });
  return project;
}

const PROGRAM = `const seen: unknown[] = [];
const t = <T,>(label: string, value: T) => (seen.push(label), value);
let a = 1, b = 2;
const held$ = "mine";
swap (a, b)
;[a].length;
if (a > b) swap (a, b); else seen.push("else");
seen.push([a, b, held$], [t("before", 0), square t("n", 3), t("after", 0)], false && square t("never", 1), 2 * plusOne(a));
seen.push(map { square _ } upTo 3, any < plusOne(_) > 3 > [3], square square 2, square sum { _ } [1, 2]);
fn add(x: number, y = new Map<string, number>().size) { unless (x in! [0]) { return x + y; } return -1; }
until a > 2 { a++; }
class C { unless(x: number) { return x; } swap = 1; field = square 4; }
const o = { unless(x: number) { return x; }, square: 2 };
function local() { const unless = (x: number) => x, picky = 5; unless(1); return [unless(2), { picky }, picky + 1]; }
seen.push(add(0), add(5), a, new C().unless(1), new C().field, o.unless(o.square), local());
console.log(JSON.stringify(seen));
`;
const PRINTS = [[1, 2, "mine"], [0, 9, 0], false, 4, [1, 4, 9], true, 16, 9, -1, 5, 3, 1, 16, 2, [2, { picky: 5 }, 6]];

describe("through tspc", () => {
  const project = projectWith({
    "src/main.ts": PROGRAM,
    "src/throws.ts":
      'const xs = [1];\nunless (xs.length > 5) {\n  given (xs[0]) { when (1) { any { throw new Error("here"); true } xs; } }\n}\n',
    "src/wrong.ts":
      'const n: number = 1;\nunless (n.lenght) { given (n) { when ("a") {} default { any { _.x } [n]; } } }\nconst m = mistyped;\n',
  });
  let reported: Reported[];
  beforeAll(async () => void (reported = errorsIn((await project.tspc()).stdout)));

  test("statements and expressions expand, nest and keep their order", async () => {
    expect(reported.filter(({ file }) => file !== "src/wrong.ts")).toEqual([]);
    expect(JSON.parse((await project.node("out/main.js")).stdout)).toEqual(["before", "n", "after", ...PRINTS]);
  });

  test("type errors are at the pieces, or at the keyword for the declarator's own text", () => {
    const places = reported.map(({ line, column, code }) => `${line}:${column} ${code}`);
    expect(places).toEqual(["2:11 2339", "2:21 2367", "2:65 2339", "3:11 2304"]);
  });

  test("a stack trace leads into a piece", async () => {
    const { stderr } = await project.node("--enable-source-maps", "out/throws.js");
    expect(stderr).toContain("throws.ts:3:42");
  });
});

test("the example builds and runs", async () => {
  const project = new Project();
  project.link("@types/node");
  cpSync(join(ROOT, "examples/own-syntax"), project.folder, {
    recursive: true,
    filter: (path) => !/node_modules$|out$/.test(path),
  });
  expect(await project.tspc()).toMatchObject({ status: 0, stdout: "" });
  expect((await project.node("out/main.js")).stdout).toBe(`attempt 1 timed out
attempt 2 timed out
Window
  Label "Machines"
  VBox
    Label "0: idle"
    Label "3: warming up"
    Label "done: finished"
    Label "E42: failed"
    Label "fax: no longer made"
    Label "250: overheated"
    Label "42: unknown"
`);
  expect(project.read("syntax/unless.js").split("\n").length).toBeLessThanOrEqual(15);
});

test("an incremental build follows an edited declarator", async () => {
  const project = projectWith({ "src/main.ts": "console.log(plusOne(1));\n" }, { incremental: true });
  await project.tspc();
  project.write({ "syntax/plusOne.cjs": declarator("plusOne", "expression", "return r.code`${r.list()} + 100`;") });
  await project.tspc();
  expect((await project.node("out/main.js")).stdout).toBe("101\n");
});

describe("through transform", () => {
  const project = projectWith({
    "syntax/empty.cjs": "module.exports = {};",
    "syntax/twin.cjs": declarator("swap", "statement", ""),
  });
  const compile = (text: string, modules = declarators) =>
    transform(text, { fileName: "main.ts", declarators: modules.map((path) => project.path(path)) });

  test("a file that only mentions the keywords comes back identical", () => {
    const text =
      "class A { unless(x) { square: for (;;) break square; } }\nimport { swap } from 'x';\nswap.a;\nunless(1);\ntype T = { fn: square };";
    expect(compile(text)).toMatchObject({ code: text, diagnostics: [] });
  });

  test("tokens tell their kind and line", () => {
    expect(compile('x = arrow >= "a"\n b;').code).toBe('x = ([["string","word",true], "a", b]);');
  });

  test("the source map leads into pieces", () => {
    const { code, map } = compile("\n  unless (ready) { go(); }");
    const entry = new SourceMap(map as never).findEntry(1, code.split("\n")[1].indexOf("go"));
    expect(entry).toMatchObject({ originalLine: 1, originalColumn: 19 });
  });

  test.each([
    ["x = picky thing;", 11, 71051, /^Not this one\.$/],
    ["swap a;", 6, 71050, /'swap' expects '\(…\)'/],
    ["x = [square];", 6, 71050, /an expression/],
    ["x = lazy (1);", 11, 71050, /nothing more/],
    ["given (1) { otherwise {} }", 13, 71050, /'when'/],
    ["given (1) { when 1 {} }", 13, 71051, /pattern in parentheses/],
    ["{ thrower; }", 3, 71052, /thrower\.cjs' threw: out of ink/],
    ["x = careless;", 5, 71052, /careless\.cjs.*got undefined/],
    ["silent", 1, 71053, /silent\.cjs.*must return/],
    ["f(); broken 1 + 2", 6, 71053, /broken\.cjs' gave invalid TypeScript/],
    ["unmatched; f();", 1, 71053, /unmatched\.cjs.*not matched/],
    ["x = unfinished; /* */", 5, 71053, /unfinished\.cjs.*not matched/],
    ["x = valueless;", 5, 71053, /valueless\.cjs.*an expression must give a value/],
    ["f(); again", 6, 71054, /again\.cjs' expands without end/],
    ["x = doubling;", 5, 71054, /doubling\.cjs' expands without end/],
    ["unless (a) { 1 + ; }", 18, 1109, /Expression expected/],
    ["unless (a) { any { _ }; }", 22, 71002, /needs a list/],
  ])("%s is an error in place", (text, column, code, message) => {
    expect(compile(text).diagnostics[0]).toMatchObject({
      line: 1,
      column,
      code,
      message: expect.stringMatching(message),
    });
  });

  test.each([
    [["syntax/nowhere.js"], /nowhere\.js' could not be loaded: Cannot find/],
    [["syntax/empty.cjs"], /empty\.cjs.*defineDeclarator/],
    [["syntax/swap.cjs", "syntax/twin.cjs"], /twin\.cjs.*'swap' already/],
  ])("%s cannot be loaded", (modules, message) => {
    expect(compile("f();", modules).diagnostics).toMatchObject([
      { code: 71055, message: expect.stringMatching(message) },
    ]);
  });
});

test("defineDeclarator refuses a faulty definition", () => {
  const expand = () => null as never;
  expect(() => defineDeclarator({ keyword: "two words", position: "statement", expand })).toThrow(/one word/);
  expect(() => defineDeclarator({ keyword: "a", position: "type" as never, expand })).toThrow(/position/);
  expect(() => defineDeclarator({ keyword: "a", position: "statement" } as never)).toThrow(/expand/);
});
