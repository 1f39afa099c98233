import { join } from "node:path";
import type { Options, Plugin } from "prettier";
import { transform } from "sugarloop/api";
import ts from "typescript";
import { describe, expect, test } from "vitest";
import { CASE_OPTIONS, CASES, filesOf } from "./support/cases.js";
import { NEWEST, OLDEST } from "./support/toolchains.js";
import { UNLESS } from "./support/unless.js";
import { PLUGIN, Project, ROOT } from "./support/project.js";

const NARROW = { printWidth: 16, semi: false };

const STYLES: Options[] = [{ printWidth: 120, arrowParens: "avoid", singleQuote: true }, { printWidth: 50 }, NARROW];

const KEYWORD = "/** @keyword */\nfunction own(...args: unknown[]) {}\n";

describe.each([NEWEST, OLDEST])("with the $name Prettier", (tools) => {
  const prettier: typeof import("prettier") = tools.require("prettier");
  const plugin: Plugin = tools.require("sugarloop/prettier");

  const format = (text: string, options: Options = {}) =>
    prettier.format(text, { parser: "typescript", plugins: [plugin], ...options });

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

    test.each(tools === NEWEST ? STYLES : [NARROW])(
      "it is idempotent, and each program prints the same, with %o",
      async (style) => {
        const folder = `out-${style.printWidth}`;
        // In narrow JSX, Prettier itself splits text into more children.
        const skipped = style.printWidth! < 50 ? /\[typed\]|\[tsx\]/ : /\[typed\]/;
        const unparsed = new Set<string>();
        for (const one of CASES.filter(({ prints }) => prints)) {
          for (const [name, text] of Object.entries(one.files).filter(([name]) => /(?<!\.d)\.tsx?$/.test(name))) {
            const filepath = pathOf(one.id, name);
            const once = await format(text, { ...style, filepath }).catch(async (error) => {
              // The oldest cannot parse newer TypeScript, such as `using`, with or without sugar.
              const plain = format(transform(text, { fileName: filepath }).code, { filepath, plugins: [] });
              if (tools === NEWEST || (await plain.catch(() => undefined))) throw error;
              unparsed.add(one.name);
            });
            if (once === undefined) continue;
            expect(await format(once, { ...style, filepath }), one.name).toBe(once);
            expect(commentsOf(once), one.name).toBeGreaterThanOrEqual(commentsOf(text));
            const { code, diagnostics } = transform(once, { fileName: filepath });
            expect(diagnostics, one.name).toEqual([]);
            const { outputText } = ts.transpileModule(code, { fileName: name, compilerOptions });
            project.write({ [`${folder}/${one.id}/${name.replace(/\.tsx?$/, ".js")}`]: outputText });
          }
        }
        expect(unparsed.size).toBeLessThan(10);
        const runnable = CASES.filter(({ prints, name }) => prints && !skipped.test(name) && !unparsed.has(name));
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
      },
    );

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
      [
        "a=xs\n|>take (2)|>\nfold(0){$a+$b};b=await *xs|>sort{}|>join('')",
        'a = xs |> take(2) |> fold (0) { $a + $b };\nb = await* xs |> sort {} |> join("");\n',
      ],
      ["for(const i of 0 .. n-1)a=x not in ( !xs)", "for (const i of 0..n - 1) a = x not in! xs;\n"],
      [
        "const teams = users |> groupBy { _.team } |> first!.members |> map { _.name } |> sort |> take(10)",
        "const teams = users\n  |> groupBy { _.team }\n  |> first!.members\n  |> map { _.name }\n  |> sort\n  |> take(10);\n",
      ],
      [
        "const name = users |> grep { _.isActive && _.age > 18 && _.team === team } |> first { _.ok }?.name ?? ''",
        'const name =\n  users\n    |> grep { _.isActive && _.age > 18 && _.team === team }\n    |> first { _.ok }?.name ?? "";\n',
      ],
      [
        "xs|>each{if(_)f()};xs|>uniq|>each{if(_)f()}",
        "xs |> each {\n  if (_) f();\n};\nxs\n  |> uniq\n  |> each {\n    if (_) f();\n  };\n",
      ],
      ["a=(xs|>sum);b=()=>(xs|>sum);c=d?(xs|>sum):0", "a = xs |> sum;\nb = () => xs |> sum;\nc = d ? xs |> sum : 0;\n"],
      [
        'e = isEmpty ? <Empty title="Nothing here" /> : (users |> map { <li>{_.name}</li> })',
        'e = isEmpty ? (\n  <Empty title="Nothing here" />\n) : (\n  users |> map { <li>{_.name}</li> }\n);\n',
      ],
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

    test("without semicolons, a stage takes nothing from the next statement", async () => {
      const text = "a = xs |> first;\n[1] |> reverse;\n(b ?? c) |> count;\n`d` |> sum;\n-1..1 |> sum;\n{ e(); }";
      expect(await format(text, { semi: false })).toBe(
        "a = xs |> first\n;[1] |> reverse\n;(b ?? c) |> count\n;`d` |> sum\n;-1..1 |> sum\n{\n  e()\n}\n",
      );
    });

    test("no line in an angle `with` ends with a `>` that is not its closer", async () => {
      expect(
        await format("with (x) < _.big = _.size > limit; _.n = sum < _ > grep < _ > xs >", { printWidth: 12 }),
      ).not.toMatch(/>\n./);
    });

    test("a user's keyword keeps its LIST on the closer's line", async () => {
      expect(await format(`${KEYWORD}a = own (1, 2,) { _ } map { _ } someList`, { printWidth: 24 })).toContain(
        "} map {",
      );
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
      "a = (xs ?? []) |> sum;",
      "a = b ?? (xs |> sum);",
      "a = b + (xs |> sum * 2);",
      "a = c ? b : (xs |> sum);",
      "a = c ? b : (xs |> count > 1) && d;",
      "a = (map { _ } xs) |> sum;",
      "a = map { _ } (xs |> first.tags);",
      "a = (await f()) |> sum;",
      "export const a = await (xs |> first);",
      "export const a = await (!xs |> first.ok);",
      "a = (xs |> first)();",
      "a = new (xs |> count ? B : C)();",
      "a = x in! 1..n - (2 * xs |> count);",
      "a = await* (xs |> map { f(_) }) |> sum;",
      "({ xs }.xs |> each { f(_) });",
      "for (const i of (n - 1..n)) f(i);",
      "a = map { _ } (xs.slice(1));",
      "a = x in (!b as any);",
      "a = x in (!b + c) + d;",
    ])("%s", (text) => expectStable(`${text}\n`));
  });

  describe("comments", () => {
    test.each([
      "a = fold ( 0 ) { $a + $b } grep < _ > 2 > xs ;",
      "b = x not in ! 1 .. n ; c = any of ( xs ) > 1 ;",
      "with ( x ) { _.a() ; _.b() } d = sum { } map { x => { return x } } xs",
      "a = await * xs |> take ( 2 ) |> groupBy { _ } |> count ; b = x in ( ! xs ) ;",
    ])("are kept between any two tokens of %s", async (text) => {
      const tokens = text.split(" ");
      for (let index = 1; index < tokens.length; index++) {
        for (const comment of ["/* note */", "// note\n"]) {
          const commented = tokens.toSpliced(index, 0, comment).join(" ");
          if (transform(commented, { fileName: "a.ts" }).diagnostics.length > 0) continue;
          // That is a row of comparisons, which the oldest Prettier would join into an angle form.
          if (tools === OLDEST && commented.includes("grep // note")) {
            await expect(format(commented)).rejects.toThrow("formatting would change how this reads");
            continue;
          }
          const once = await format(commented);
          expect(once).toContain(comment.trim());
          expect(await format(once), commented).toBe(once);
        }
      }
    });

    test("stay with their stages", () =>
      expectStable("a = sum { _.price } // gross\n  // only these\n  grep { _.paid } orders;\n"));

    test("stay between the stages of a pipeline", () =>
      expectStable(
        "a = orders // all\n  // only these\n  |> grep { _.paid } /* net */\n  // prettier-ignore\n  |> map   {_.n}\n  |> sum;\n",
      ));

    test("prettier-ignore works inside a block and around one", async () => {
      const text =
        "a = map {\n  f();\n  // prettier-ignore\n  [1,   2].map( g );\n  _\n} xs;\n// prettier-ignore\nb = any   {_} xs;\n";
      expect(await format(text)).toBe(text);
      // The oldest overlooks the comment before `;[`, in plain TypeScript too.
      const heeds = await format("f()\n// prettier-ignore\n;[1,   2]", { ...NARROW, plugins: [] });
      expect(heeds.includes("1,   2")).toBe(tools === NEWEST);
      await expectStable(tools === NEWEST ? text : text.replace("[1,", "h[1,"));
    });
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

  describe("nothing is lost", () => {
    test.each([
      "const ok = code in! [200, 204];",
      "a = any { _ > 1 } [1, 2, 3];\nb = [-1, 2.5, 3];",
      "e = <p>one two {x in! xs} three</p>;",
    ])("%s", (text) => expectStable(`${text}\n`));

    /** Formats beside a plugin whose printer changes the nodes that it is given. */
    function formatSpoiling(text: string, spoil: (node, text: string) => void, options: Options = {}) {
      const { estree } = tools.require("prettier/plugins/estree").printers;
      const print = (path, own, ...rest) => (spoil(path.node, own.originalText), estree.print(path, own, ...rest));
      return format(text, { ...options, plugins: [{ printers: { estree: { ...estree, print } } }, plugin] });
    }

    test.each<[string, string, object]>([
      ["[1, 2]", "ArrayExpression", { elements: [] }],
      ["b", "Identifier", { name: "c" }],
      ["1", "Literal", { value: 2, raw: "2" }],
      ["'b'", "Literal", { value: "c", raw: "'c'" }],
      ["/b/", "Literal", { regex: { pattern: "c", flags: "" } }],
      ["`b`", "TemplateElement", { value: { raw: "c", cooked: "c" } }],
      ["b + c", "BinaryExpression", { operator: "-" }],
      ["-b", "UnaryExpression", { operator: "+" }],
      ["b?.c", "MemberExpression", { optional: false }],
      ["async () => b", "ArrowFunctionExpression", { async: false }],
      ["() => { let b }", "VariableDeclaration", { kind: "var" }],
      ["b as readonly T[]", "TSTypeOperator", { operator: "keyof" }],
      ["class { private b }", "PropertyDefinition", { accessibility: "public" }],
      ["<p>b c</p>", "JSXElement", { children: [] }],
    ])("a text in which %s has changed is refused", async (part, type, change) => {
      const text = `a = any { _ } xs;\nb = ${part};\n`;
      const spoil = (node, seen: string) =>
        node.type === type && node.range[0] > seen.indexOf("b = ") && Object.assign(node, change);
      await formatSpoiling(text, () => {});
      for (const options of [{}, { rangeStart: text.indexOf("b") }])
        await expect(formatSpoiling(text, spoil, options)).rejects.toThrow("formatting would change how this reads");
    });

    test("a text in which a comment has changed is refused", async () => {
      const spoil = (node) => node.comments?.forEach((comment) => (comment.value = "c"));
      await expect(formatSpoiling("a = x in! [b /* b */];", spoil)).rejects.toThrow("would change how this reads");
    });

    test("what Prettier respells is no change", async () => {
      const text = [
        "a = { 'b': 0XAB, 'c': 1.50E+10, d: .5, e: 0xAn, f: 'it\\'s', g: /a/mg, h: new B, \\u0069: a && (b && c) };",
        "type T = | 'a' | ('b' | (C)); type U = | (A | B); interface I { a: 1, 'b'(): void }",
        "class C { private declare a; ; static readonly b; 'constructor'() {} }",
        "e = <p a='&apos;\"'>a{' '}b</p>; s = css`a{b:${c}}`; h = html`<p  >${a}</p>`;",
        "test.each`\na|b\n${1}|${22}\n`('', f);",
        "/**\n      * a\n */",
      ].join("\n");
      const plain = await format(text, { plugins: [] });
      expect(await format(`${text}\nx in! xs`)).toBe(`${plain}x in! xs;\n`);
    });

    test("a selection is checked in its place", async () => {
      const text = "a = any { _ } xs;\n[1].map(f);\n";
      await expect(format(text, { semi: false, rangeEnd: 5 })).rejects.toThrow(
        "formatting would change how this reads",
      );
    });
  });

  describe("pragmas", () => {
    const [text, formatted] = ["a=any{_>1}[1,2]\n", "/** @format */\n\na = any { _ > 1 } [1, 2];\n"];

    test("one is inserted once", async () => {
      const insert = (one: string) => format(one, { insertPragma: true });
      expect(await Promise.all([text, text, formatted].map(insert))).toEqual([formatted, formatted, formatted]);
      expect(await insert(`#!/bin/node\n${text}`)).toBe(`#!/bin/node\n${formatted}`);
    });

    test("a keyword whose comment takes the pragma stays a keyword", async () => {
      expect(await format(`${KEYWORD}a=own<_>1>xs`, { insertPragma: true })).toMatch(/@format[^]*own < _ > 1 > xs;/);
    });

    test("one may be required", async () => {
      expect(await format(text, { requirePragma: true })).toBe(text);
      expect(await format(`/** @format */\n\n${text}`, { requirePragma: true })).toBe(formatted);
    });

    test("a selection gets none", async () => {
      expect(await format(`${text}b=2\n`, { insertPragma: true, rangeEnd: 3 })).toBe(
        "a = any { _ > 1 } [1, 2];\nb=2\n",
      );
    });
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
      const { parsers } = tools.require("prettier/plugins/typescript");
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
      expect(await format(text, { rangeStart, rangeEnd: rangeStart + 3 })).toBe(
        "a=1\nb = any < _ > limit > xs;\nc=2\n",
      );
      const own = `${KEYWORD}b=own<_>limit>xs\n`;
      expect(await format(own, { rangeStart: own.indexOf("b=") })).toBe(own);
    });

    test("a selection is indented and wrapped as plain TypeScript is", async () => {
      const text = "x in! xs\nif (a) {\n    b=[100,200,300,`\n`];f(1000,2000,3000)\n}\n";
      const options = { rangeStart: text.indexOf("b="), rangeEnd: text.indexOf("3000"), printWidth: 22 };
      const plain = await format(text, { ...options, plugins: [] });
      expect(plain).toContain("    f(\n      1000,");
      expect(await format(text, options)).toBe(plain);
    });

    test.each([{}, { endOfLine: "crlf" }, { rangeStart: 12 }, { insertPragma: true }] as Options[])(
      "the text, and the cursor from each place, are those of a plain twin, with %o",
      async (options) => {
        const text = "  x in! xs\r\n{\r\n  b=[1,2,`\r\n`]  // c\r\n}\r\n\r\n";
        const withCursor = (one: string, cursorOffset: number, plugins: Plugin[]) =>
          prettier.formatWithCursor(one, { ...options, parser: "typescript", cursorOffset, plugins });
        for (let offset = 0; offset <= text.length; offset++) {
          const own = await withCursor(text, offset, [plugin]);
          const twin = await withCursor(text.replace("in!", "!=="), offset, []);
          expect([own.formatted, own.cursorOffset]).toEqual([twin.formatted.replace("!==", "in!"), twin.cursorOffset]);
        }
      },
    );

    test("a script in HTML is indented", async () => {
      const formatted = await format('<script lang="ts">a=[1,2];b=x in! xs</script>', { parser: "html" });
      expect(formatted).toBe('<script lang="ts">\n  a = [1, 2];\n  b = x in! xs;\n</script>\n');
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
    tools.installIn(project);
    const { stderr } = await project.node(tools.path("prettier/bin/prettier.cjs"), "--write", "src");
    expect(stderr).toBe("");
    expect(["a.mts", "b.cts", "c.tsx", "d.ts"].map((name) => project.read(`src/${name}`))).toEqual([
      "\ufeffa = any { _ > 1 } xs;\r\nb = 2;\r\n",
      "a = <T>x in! xs;\n",
      "a = <p>{x in! xs}</p>;\n",
      "a = any { _ } xs;\nunless (a)\n{ f( 1 ) /* kept */ }\nif (a) {\n  unless(b){g()}\n}\n",
    ]);
  });
});

describe("beside other plugins", () => {
  const [sugarloop, tailwind, curly] = ["sugarloop/prettier", "prettier-plugin-tailwindcss", "prettier-plugin-curly"];
  const pathOf = (name: string) => join(ROOT, "test/tools/formatters/node_modules", name);
  const FILES = {
    "sugar.tsx": [
      'if(any<_>3>xs)e=<p className="p-4 flex">{map{if(_)f();<b className={cx(`p-2 m-1 ${_}`,_ in![1,2]&&"p-1  block")}/>}xs}</p>',
      `if (any < _ > 3 > xs) {
  e = (
    <p className="flex p-4">
      {
        map {
          if (_) {
            f();
          }
          <b className={cx(\`m-1 p-2 \${_}\`, _ in! [1, 2] && "block p-1")} />
        } xs
      }
    </p>
  );
}
`,
    ],
    "plain.tsx": ['if(a)e=<p className="p-4 flex"/>', 'if (a) {\n  e = <p className="flex p-4" />;\n}\n'],
    "plain.jsx": ['if(a)e=<p className="p-4 flex"/>', 'if (a) {\n  e = <p className="flex p-4" />;\n}\n'],
  };
  const ORDERS = [
    [curly, tailwind, sugarloop],
    [curly, sugarloop, tailwind],
    [sugarloop, curly, tailwind],
    [sugarloop, tailwind, curly],
  ];

  test("Tailwind's and curly both work, in any order", async () => {
    const project = new Project();
    for (const name of [tailwind, curly]) project.link(name, pathOf(name));
    ORDERS.forEach((plugins, index) => {
      project.write({ [`src/${index}/.prettierrc.json`]: JSON.stringify({ plugins }) });
      for (const [name, [text]] of Object.entries(FILES)) project.write({ [`src/${index}/${name}`]: text });
    });
    const { stderr } = await project.node(pathOf("prettier/bin/prettier.cjs"), "--write", "src");
    expect(stderr).toBe("");
    ORDERS.forEach((plugins, index) => {
      // In JavaScript, as without ours, curly shuts Tailwind out if it comes later.
      const names = Object.keys(FILES).filter((name) => name.endsWith("tsx") || plugins.at(-1) !== curly);
      for (const name of names) expect(project.read(`src/${index}/${name}`), `${plugins}`).toBe(FILES[name][1]);
    });
  });

  test("where the parser is named, a later plugin's reading of an angle form is refused", async () => {
    const { format } = NEWEST.require("prettier");
    const plugins = [NEWEST.require(sugarloop), pathOf(`${tailwind}/dist/index.mjs`)];
    await expect(format("a = any < _ > 3 > xs", { parser: "typescript", plugins })).rejects.toThrow(
      "Name sugarloop/prettier last",
    );
    expect(await format("a=1", { parser: "typescript", plugins })).toBe("a = 1;\n");
  });
});

test("a broken tsconfig.json is an error, and a file behind a link in node_modules is read", async () => {
  const text = "a=any<_>3>xs";
  const project = new Project({ "broken/tsconfig.json": '{ "extends": "./gone.json" }', "linked/a.ts": text });
  project.link("linked", project.path("linked"));
  const format = (name: string) =>
    NEWEST.require("prettier").format(text, {
      filepath: project.path(name),
      plugins: [NEWEST.require("sugarloop/prettier")],
    });
  await expect(format("broken/a.ts")).rejects.toThrow(/tsconfig\.json:1:14: .*gone\.json/);
  expect(await format("node_modules/linked/a.ts")).toBe("a = any < _ > 3 > xs;\n");
});
