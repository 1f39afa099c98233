import { createRequire } from "node:module";
import { join } from "node:path";
import * as prettier from "prettier";
import { transform } from "sugarloop/api";
import ts from "typescript";
import { describe, expect, test } from "vitest";
import { CASE_OPTIONS, CASES, filesOf } from "./support/cases.js";
import { UNLESS } from "./support/unless.js";
import { PLUGIN, Project, ROOT } from "./support/project.js";

const plugin = createRequire(import.meta.url)("sugarloop/prettier");

const format = (text: string, options: prettier.Options = {}) =>
  prettier.format(text, { parser: "typescript", plugins: [plugin], ...options });

const NARROW = { printWidth: 16, semi: false };

const STYLES: prettier.Options[] = [
  { printWidth: 120, arrowParens: "avoid", singleQuote: true },
  { printWidth: 50 },
  NARROW,
];

const KEYWORD = "/** @keyword */\nfunction own(...args: unknown[]) {}\n";

/** The text is a fixed point, and has one in the narrow style too. */
async function expectStable(text: string) {
  expect(await format(text)).toBe(text);
  const narrow = await format(text, NARROW);
  expect(await format(narrow, NARROW)).toBe(narrow);
}

describe("over every case", () => {
  const project = new Project(filesOf(CASES));
  const pathOf = (id: string, name: string) => project.path("src", id, name);
  const compilerOptions = { ...CASE_OPTIONS, jsx: ts.JsxEmit.React, target: ts.ScriptTarget.ES2022 };
  const commentsOf = (text: string) => text.match(/\/\/.*\w|\/\*[^]*?\*\//g)?.length ?? 0;

  test.each(STYLES)("it is idempotent, and each program prints the same, with %o", async (style) => {
    const folder = `out-${style.printWidth}`;
    // In narrow JSX, Prettier itself splits text into more children.
    const skipped = style.printWidth! < 50 ? /\[typed\]|\[tsx\]/ : /\[typed\]/;
    const runnable = CASES.filter(({ prints, name }) => prints && !skipped.test(name));
    for (const one of CASES.filter(({ prints }) => prints)) {
      for (const [name, text] of Object.entries(one.files).filter(([name]) => /(?<!\.d)\.tsx?$/.test(name))) {
        const filepath = pathOf(one.id, name);
        const once = await format(text, { ...style, filepath });
        expect(await format(once, { ...style, filepath }), one.name).toBe(once);
        expect(commentsOf(once), one.name).toBeGreaterThanOrEqual(commentsOf(text));
        const { code, diagnostics } = transform(once, { fileName: filepath });
        expect(diagnostics, one.name).toEqual([]);
        const { outputText } = ts.transpileModule(code, { fileName: name, compilerOptions });
        project.write({ [`${folder}/${one.id}/${name.replace(/\.tsx?$/, ".js")}`]: outputText });
      }
    }
    const imports = runnable.map(
      ({ id }) => `await import("./${id}/main.js"); await tick(); trace(); console.log("\\0");`,
    );
    project.write({
      [`${folder}/all.js`]: `import { setTimeout as tick } from "node:timers/promises";\n${imports.join("\n")}`,
    });
    const { stdout, stderr } = await project.node("-r", "./prelude.cjs", `${folder}/all.js`);
    expect(stderr).toBe("");
    const printed = stdout.split("\0");
    expect(runnable.map(({ name }, index) => [name, printed[index].trim()])).toEqual(
      runnable.map(({ name, prints }) => [name, prints]),
    );
  });

  test("an error in the sugar is reported where the compiler reports it", async () => {
    let reported = 0;
    for (const { id, main, files, name } of CASES.filter(({ fails }) => fails)) {
      const filepath = pathOf(id, main);
      const [first] = transform(files[main], { fileName: filepath }).diagnostics;
      const outcome = await format(files[main], { filepath }).catch((error) => error);
      if (!first) expect(await format(outcome, { filepath }), name).toBe(outcome);
      else {
        expect(outcome.message, name).toContain(first.message);
        expect(outcome.loc.start, name).toEqual({ line: first.line, column: first.column });
        reported++;
      }
    }
    expect(reported).toBeGreaterThan(10);
  });
});

describe("layout", () => {
  test.each([
    [
      "x=any{_>1}xs;y=notall<_>1>xs;z=sum{  }xs;w=any<>xs",
      "x = any { _ > 1 } xs;\ny = notall < _ > 1 > xs;\nz = sum {} xs;\nw = any < > xs;\n",
    ],
    ["a=x in !xs;b=x  not  in!1..n-1;c=0<all  of xs", "a = x in! xs;\nb = x not in! 1..n - 1;\nc = 0 < all of xs;\n"],
    ["a=fold(0){$a+$b}map{{id:_}}xs", "a = fold (0) { $a + $b } map { { id: _ } } xs;\n"],
    [
      "const total = sum { _.price * _.quantity } grep { _.paid && !_.refunded } flatMap { _.lines } customer.orders;",
      "const total = sum { _.price * _.quantity }\n  grep { _.paid && !_.refunded }\n  flatMap { _.lines } customer.orders;\n",
    ],
    [
      "const late = any { _.due < today && !_.paid && _.customer.country === company.country && _.total > 0 } invoices;",
      "const late = any {\n  _.due < today &&\n  !_.paid &&\n  _.customer.country === company.country &&\n  _.total > 0\n} invoices;\n",
    ],
    [
      "show(map {\nconst a=_*2\n\n\na+1;} grep{_}xs)",
      "show(\n  map {\n    const a = _ * 2;\n\n    a + 1\n  } grep { _ } xs,\n);\n",
    ],
    ["with(box)\n{if(a)return;_.add(1)};f()", "with (box) {\n  if (a) return;\n  _.add(1);\n}\nf();\n"],
    ["b=with(new Box())<_.add('ok');_.show();>", 'b = with (new Box()) < _.add("ok"); _.show() >;\n'],
    ["a=map{x=>{return x};}xs", "a = map { (x) => {\n  return x;\n} } xs;\n"],
    ["a = (any { _ } xs); b = (x in! xs) && y", "a = any { _ } xs;\nb = x in! xs && y;\n"],
    ["e=<p a={any<_>1>xs}>{map{<b>{_}</b>}xs}</p>", "e = <p a={any < _ > 1 > xs}>{map { <b>{_}</b> } xs}</p>;\n"],
  ])("%s", async (text, expected) => {
    expect(await format(text)).toBe(expected);
    await expectStable(expected);
  });

  test("without semicolons, statements stay apart", async () => {
    const text = "with (x) { _.a(); [1].map(f) }\n(with (y) { _.b() }).c();\nm = map { a(); b } xs;";
    expect(await format(text, { semi: false })).toBe(
      "with (x) {\n  _.a()\n  ;[1].map(f)\n}\n;(with (y) { _.b() }).c()\nm = map { a(); b } xs\n",
    );
  });

  test("no line in an angle `with` ends with a `>` that is not its closer", async () => {
    expect(
      await format("with (x) < _.big = _.size > limit; _.n = sum < _ > grep < _ > xs >", { printWidth: 12 }),
    ).not.toMatch(/>\n./);
  });

  test("a user's keyword keeps its LIST on the closer's line", async () => {
    expect(await format(`${KEYWORD}a = own (1, 2,) { _ } map { _ } someList`, { printWidth: 24 })).toContain("} map {");
  });
});

describe("parentheses that sugar needs stay", () => {
  test.each([
    "a = (count < _.ok > xs) > n;",
    "a = (any < _.ok > xs) && n > max;",
    "a = any < _.ok > xs && (b && n > max);",
    "a = any < (any < _ > 4 > _.xs) > rows;",
    "a = any < (x) => (x > n ? b : c) > xs;",
    "a = b || (any < _ > xs && c);",
    "a = any < (b, _) > xs;",
    "a = (sum {} 1..n) + 1;",
    "a = (b + sum {} 1..n) + 1;",
    "a = x in! (b + 1)..(c || d);",
    "a = x in! (n - 1..n + 1);",
    "a = x in! (lower + digits);",
    "a = any { _ } (b ?? c);",
    "a = any { _ } (function () {}).list;",
    "a = pairwise { $a + $b } (xs, 1..3);",
    "a = map { ((x) => x + _) } xs;",
    "a = (first { _ } xs).name;",
    "a = !(x in! xs);",
    "a = (any of (b ?? c)) > 1;",
    "(with (x) { _.a() } + 1);",
    "with (x) { _.a() };\n/a/.test(b);",
    "class A extends (first { _ } xs) {}",
    `${KEYWORD}a = (own { 1 })(2);`,
    "show((count < _.size(a)) && b > c);",
    "show(count < _.size(a) && (b > c), x in! xs);",
  ])("%s", (text) => expectStable(`${text}\n`));
});

describe("comments", () => {
  test.each([
    "a = fold ( 0 ) { $a + $b } grep < _ > 2 > xs ;",
    "b = x not in ! 1 .. n ; c = any of ( xs ) > 1 ;",
    "with ( x ) { _.a() ; _.b() } d = sum { } map { x => { return x } } xs",
  ])("are kept between any two tokens of %s", async (text) => {
    const tokens = text.split(" ");
    for (let index = 1; index < tokens.length; index++) {
      for (const comment of ["/* note */", "// note\n"]) {
        const commented = tokens.toSpliced(index, 0, comment).join(" ");
        if (transform(commented, { fileName: "a.ts" }).diagnostics.length > 0) continue;
        const once = await format(commented);
        expect(once).toContain(comment.trim());
        expect(await format(once), commented).toBe(once);
      }
    }
  });

  test("stay with their stages", () =>
    expectStable("a = sum { _.price } // gross\n  // only these\n  grep { _.paid } orders;\n"));

  test("prettier-ignore works inside a block and around one", () =>
    expectStable(
      "a = map {\n  f();\n  // prettier-ignore\n  [1,   2].map( g );\n  _\n} xs;\n// prettier-ignore\nb = any   {_} xs;\n",
    ));
});

test("blocks may nest deep", async () => {
  const text = `a = ${"any { ".repeat(60)}_${" } xs".repeat(60)};\n`;
  expect(await format(text, { printWidth: 1000 })).toBe(text);
});

test("text that would read differently is refused", async () => {
  // The parentheses that Prettier gives the parameter would make type arguments of the block.
  const text = "const first = 1;\na = first < x => x > (xs);\n";
  await expect(format(text)).rejects.toThrow(/formatting would change how this reads.*\(2:5\)/);
  expect(await format(text, { arrowParens: "avoid" })).toBe(text);
});

describe("the rest of Prettier", () => {
  test("a file without sugar formats as it does without the plugin", async () => {
    const own = ["syntax/stages.ts"].map((name) => ts.sys.readFile(join(ROOT, "packages/transformer/src", name)));
    const tricky =
      "function f(): any {return (count<n)&&(b>c)}\nconst q = css`a{b:c}`; /* any { _ } xs */ first<T>(xs)";
    for (const text of [...own, tricky] as string[])
      expect(await format(text, { semi: false })).toBe(await format(text, { semi: false, plugins: [] }));
  });

  test("an earlier plugin still gets the files without sugar", async () => {
    const { parsers } = await import("prettier/plugins/typescript");
    const preprocess = (text: string) => text.replace("old", "renamed");
    const plugins = [{ parsers: { typescript: { ...parsers.typescript, preprocess } } }, plugin];
    expect(await format("old(1)", { plugins })).toBe("renamed(1);\n");
    expect(await format("old(1 in! xs)", { plugins })).toBe("old(1 in! xs);\n");
  });

  test("code in Markdown is formatted", async () => {
    expect(await format("```ts\na=any<_>1>xs\n```\n", { parser: "markdown" })).toBe(
      "```ts\na = any < _ > 1 > xs;\n```\n",
    );
  });

  test("a selection takes in the whole statement around a block", async () => {
    const text = "a=1\nb=any<_>limit>xs\nc=2\n";
    const rangeStart = text.indexOf("_");
    expect(await format(text, { rangeStart, rangeEnd: rangeStart + 3 })).toBe("a=1\nb = any < _ > limit > xs;\nc=2\n");
    const own = `${KEYWORD}b=own<_>limit>xs\n`;
    expect(await format(own, { rangeStart: own.indexOf("b=") })).toBe(own);
  });

  test("the cursor follows its token", async () => {
    const text = "a=any{_.name}xs";
    const options = { parser: "typescript", plugins: [plugin], cursorOffset: text.indexOf("ame") };
    const { formatted, cursorOffset } = await prettier.formatWithCursor(text, options);
    expect(formatted.slice(cursorOffset)).toBe("ame } xs;\n");
  });
});

test("the command loads it by name, and leaves the uses of declarators as they are", async () => {
  const project = new Project(
    {
      ".prettierrc.json": JSON.stringify({ plugins: ["sugarloop/prettier"], endOfLine: "auto" }),
      "unless.js": UNLESS,
      "src/a.mts": "\ufeffa=any{_>1}xs\r\nb=2\r\n",
      "src/b.cts": "a=<T>x in! xs",
      "src/c.tsx": "a=<p>{x in! xs}</p>",
      "src/d.ts": "a=any{_}xs\nunless (a)\n{ f( 1 ) /* kept */ }\nif(a){unless(b){g()}}",
    },
    { plugins: [{ ...PLUGIN, declarators: ["./unless.js"] }] },
  );
  const { stderr } = await project.node(join(ROOT, "node_modules/prettier/bin/prettier.cjs"), "--write", "src");
  expect(stderr).toBe("");
  expect(["a.mts", "b.cts", "c.tsx", "d.ts"].map((name) => project.read(`src/${name}`))).toEqual([
    "\ufeffa = any { _ > 1 } xs;\r\nb = 2;\r\n",
    "a = <T>x in! xs;\n",
    "a = <p>{x in! xs}</p>;\n",
    "a = any { _ } xs;\nunless (a)\n{ f( 1 ) /* kept */ }\nif (a) {\n  unless(b){g()}\n}\n",
  ]);
});
