import { rmSync } from "node:fs";
import { createRequire } from "node:module";
import type { ESLint, Linter } from "eslint";
import { transform } from "sugarloop/api";
import { beforeAll, describe, expect, test } from "vitest";
import { type Case, CASE_OPTIONS, CASES, filesOf } from "./support/cases.js";
import { page } from "./support/pages.js";
import { PLUGIN, Project, run } from "./support/project.js";
import { copyPackage, NEWEST, OLDEST, type Toolchain } from "./support/toolchains.js";
import { UNLESS } from "./support/unless.js";

const shortName = ({ ruleId }: Linter.LintMessage) => ruleId?.replace("@typescript-eslint/", "");

/** In these sources, `«rule»` stands where a finding must start. */
const withoutMarks = (text: string) => text.replace(/«.*?»/g, "");

function withMarks(text: string, messages: Linter.LintMessage[]) {
  const lines = withoutMarks(text).split("\n");
  for (const message of messages.toReversed()) {
    const [line, at] = [lines[message.line - 1], message.column - 1];
    lines[message.line - 1] = `${line.slice(0, at)}«${shortName(message) ?? message.message}»${line.slice(at)}`;
  }
  return lines.join("\n");
}

const MARKED: Record<string, string> = {
  "clean.ts": `
    import { retry } from "./kit.js" with { type: "keyword" };
    type Shape = { kind: "dot" } | { kind: "bar"; width: number };
    export async function everything(xs: number[], names: (string | undefined)[], load: (n: number) => Promise<number>) {
      const limit = 3;
      let previous = 0;
      let seen = false;
      const steps = map { const step = _ - previous; previous = _; step } xs;
      any { seen = true } xs;
      with (steps) { _.push(1); if (_.length > 9) return []; }
      const guarded = map { if (_ < 0) throw new Error("negative"); _ } xs;
      return [
        seen, guarded, any < _ > limit > xs, sum {} 1..limit, count { true } xs, limit in! xs, limit not in! 1..2,
        any of xs > 1, any { any { _ > 1 } [_] } xs, reduce { $b } xs, fold (0) { $a + $b } xs,
        pairwise { $a * $b } (xs, steps), map { (x, i) => i } xs, apply { _ *= 2 } xs, apply { x => { x += 1; } } xs,
        map { _! } names, map { _.kind } [{ kind: "dot" } as Shape], first { await load(_) } xs,
        retry (2) { "done" }, with (new Map<string, number>()) < _.set("a", 1) >,
      ];
    }
    export async function named(xs: Promise<boolean>[]) { return any { x => await x } xs; }
    export async function inBody(xs: Promise<boolean>[]) { return any { x => { return await x; } } xs; }
    export async function inList(xs: Promise<number[]>) { return 1 in! await xs; }
    export function* asks(xs: number[]): Generator<number, boolean, boolean> { return any { yield _ } xs; }
    export function loose(xs: { ok: ReturnType<typeof JSON.parse> }[]) { return any { x => x.ok } xs; }`,
  "pipelines.ts": `
    import { middle, total } from "./kit.js" with { type: "keyword" };
    interface Hit { url: string; ms?: number; tags: string[] }
    /** @keyword */
    function* twice<T>(list: Iterable<T>) { for (const item of list) yield* [item, item]; }
    export function clean(hits: Hit[], size: number, separator: string, names: (string | undefined)[]) {
      let sum = 0, previous = 0;
      const seen: unknown[] = [], limit = 3;
      hits |> grep { _.url } |> each { sum += _.ms ?? 0 };
      hits |> each { hit => seen.push(hit) };
      each { seen.push(_) } hits;
      for (const n of 1..limit) seen.push(n);
      return [
        sum, hits |> take(size) |> map { _.url } |> join(separator), hits |> first!.tags |> count, 1..3 |> twice |> middle,
        1..3 |> total { _ * 2 }, 1..9 |> map { const step = _ - previous; previous = _; step } |> drop(size) |> grep { _ > previous },
        hits |> sort { $a.url.length - $b.url.length } |> groupBy { _.url } |> map { ([url, all]) => url + all[0].url },
        (names as string[]) |> map { _.length }, (hits, names) |> pairwise { $a.url === $b }, separator in (!names),
      ];
    }
    export function rising(xs: number[]) { let top = 0; xs |> grep { _ > top } |> each { top = _ }; }
    export async function streamed(hits: AsyncIterable<Hit>) { return await* hits |> map { _.url.length } |> sum; }
    export async function inOtherOrder(hits: AsyncIterable<Hit>) { return any { _.url.length } await* hits; }
    export async function inArrow(all: AsyncIterable<Hit>[]) { return all |> map { hits => await* hits |> count }; }
    export async function member(urls: Promise<string>[]) { return "a" in! await* urls; }
    export «require-await»async function findings(xs: number[], load: (n: number) => Promise<number>, text: string) {
      let «prefer-const»size = 1;
      «no-floating-promises»xs |> map { load(_) } |> take(size);
      «no-floating-promises»xs |> map { load(_) } |> first;
      xs |> each { «no-floating-promises»load(_) };
      xs |> each { «no-unused-expressions»_ + 1 };
      const «no-unsafe-assignment»loose = xs |> map { JSON.parse(text) } |> last;
      return [!loose, («no-unnecessary-type-assertion»xs as number[]) |> sum, «no-unnecessary-type-assertion»(xs |> count) as number];
    }
    export async function awaits(xs: number[], later: Promise<number>[]) {
      return [«await-thenable»await xs |> sum, «await-thenable»await (xs |> first), await (later |> first), await* later |> map { «await-thenable»await _ }];
    }`,
  "warned.ts": `
    declare const xs: number[], rows: { ms?: number; at: { day: number } }[], role: "a" | "b";
    declare function double(n: number): number;
    declare function log(n: number): void;
    export const warned = [
      map { _ * 2 } xs.«sugarloop/method-on-list»slice(1), map { _ * 2 } (xs.slice(1)), xs.slice(1) |> map { _ * 2 },
      xs |> map { «sugarloop/function-as-value»double }, any { «sugarloop/void-test»log(_) } xs,
      rows |> max { «sugarloop/unordered-key»_.ms }, min { «sugarloop/unordered-key»_.at } rows,
      role in! ["a", «sugarloop/impossible-member»"c"],
      // eslint-disable-next-line sugarloop/method-on-list
      map { _ * 2 } xs.slice(1),
    ];`,
  "kit.ts": `
    /** @keyword */
    export function middle<T>(list: readonly T[]): T { return list[list.length >> 1]; }
    /** @keyword */
    export function total(list: number[], block: (n: number) => number): number { return block(list.length); }
    /** @keyword */
    export function retry<T>(times: number, block: (attempt: number) => T): T { return block(times); }
    export const large = grep { _ > 1 } [1, 2];
    export const pending = first { true } [Promise.resolve(1)];`,
  "findings.ts": `
    export «require-await»async function inBlocks(xs: number[], load: (n: number) => Promise<number>, text: string) {
      let «prefer-const»limit = 3;
      const «no-unused-vars»idle = any { _ > limit } xs;
      «no-floating-promises»map { load(_) } xs
      apply { «no-floating-promises»load(_); } xs;
      with (xs) { let «prefer-const»n = 1; const «no-unused-vars»spare = 2; _.push(n); «no-debugger»debugger; }
      return [
        any { «no-unsafe-call»JSON.parse(text).«no-unsafe-member-access»has(_) } xs,
        map { «no-unnecessary-type-assertion»_ as number } xs,
        map { («no-unused-vars»x) => 1 } xs,
        map { «no-unused-expressions»_ + 1; "😀" + String(«no-base-to-string»{}) } xs,
        any { «no-misused-promises»load(_) ? 1 : 0 } xs,
      ];
    }
    export async function awaits(xs: number[]) {
      return [map { «await-thenable»await _ } xs, «await-thenable»await any { _ } xs];
    }
    export function jumps(xs: number[], loose: «no-explicit-any»any) {
      const «no-unsafe-assignment»found = first { _ } loose;
      with (xs) { «no-unsafe-return»return found; }
    }`,
  "disabled.ts": `
    export const a = map {
      // eslint-disable-next-line prefer-const
      let n = 1;
      debugger; // eslint-disable-line no-debugger
      /* eslint-disable no-empty */ if (_) {} /* eslint-enable no-empty */
      if (n) «no-empty»{}
      _ + n
    } [1];`,
  "a-plain.ts": `
    import { large, pending } from "./kit.js";
    export const total: number = large[0] + («no-unnecessary-type-assertion»large as number[]).length;
    «no-floating-promises»pending?.then(() => 1);`,
  "page.tsx": `
    import { h } from "./h.js";
    declare const Row: (props: { n: number }) => null;
    export const page = [any { <Row n={_} /> } [1], «no-constant-condition»1 ? 2 : 3];`,
  "h.ts": `export const h = () => null;`,
  "declared.ts": `
    export function check(xs: number[]) {
      let «prefer-const»limit = 1;
      unless (any { _ > limit } xs) {
        let «prefer-const»inner = 2;
        xs.push(inner);
      }
    }`,
};

const HEAD = `declare const xs: number[], flags: boolean[], text: string, maybe: (number | null)[];
  declare function f(value?: unknown): void;
  export default [xs, flags, text, maybe, f];
`;

/** A text and what its one fix makes of it. */
const FIXES: [string, string | undefined][] = [
  ["let a = any { _ > 1 } xs; f(a);", "const a = any { _ > 1 } xs; f(a);"],
  ["map { let n = _; n } xs;", "map { const n = _; n } xs;"],
  ["map < (_ as number) + 1 > xs;", "map < (_) + 1 > xs;"],
  ["any { _ } xs!;", "any { _ } xs;"],
  ["if (!!any { _ } xs) f();", "if (any { _ } xs) f();"],
  ["any { text.indexOf(`${_}`) !== -1 } xs;", "any { text.includes(`${_}`) } xs;"],
  ["f((xs as number[]) |> take(1));", "f((xs) |> take(1));"],
  ["f(xs |> take(text.length as number) |> sum);", "f(xs |> take(text.length) |> sum);"],
  ["export const n = (xs |> first) as number;", "export const n = xs |> first!;"],
  // This would leave a junction with no comparison, and the next would give the list a `!`.
  ["f(any of flags === true);", undefined],
  ["export const found = first { _ } maybe as number;", undefined],
];

const WARNED = `declare const role: "a" | "b";
  export const a = [map { _ * 2 } [1].slice(1), role in! ["a", "c"]];`;

const CONFIG = `import js from "@eslint/js";
  import sugarloop from "sugarloop/eslint";
  import tseslint from "typescript-eslint";
  const fixing = ["prefer-includes", "non-nullable-type-assertion-style", "no-unnecessary-boolean-literal-compare"];
  export default tseslint.config(
    js.configs.recommended,
    ...tseslint.configs.recommendedTypeChecked,
    ...sugarloop,
    { languageOptions: { parserOptions: { [process.env.MODE]: true, tsconfigRootDir: import.meta.dirname } } },
    { files: ["src/fix-*"], rules: Object.fromEntries(fixing.map((rule) => ["@typescript-eslint/" + rule, "error"])) },
    { files: ["src/untyped.ts"], extends: [tseslint.configs.disableTypeChecked], languageOptions: { parserOptions: { projectService: false } } },
    { files: ["src/unwarned.ts"], rules: { "sugarloop/method-on-list": "off" } },
    { files: ["src/order.ts"], extends: [tseslint.configs.base] },
  );`;

/** Runs the command once, and gives a function that looks up the messages about a file under src. */
function linted(tools: Toolchain, mode: string, files: Record<string, string>, ...args: string[]) {
  const project = new Project(
    {
      ...files,
      ...Object.fromEntries(Object.entries(MARKED).map(([name, text]) => [`src/${name}`, withoutMarks(text)])),
      "eslint.config.js": CONFIG,
      "unless.js": UNLESS,
      "src/0-first.js": "export const a = 1;",
    },
    { ...CASE_OPTIONS, allowJs: true, plugins: [{ ...PLUGIN, declarators: ["./unless.js"] }] },
  );
  tools.installIn(project);
  let results: ESLint.LintResult[];
  beforeAll(async () => {
    const command = [tools.path("eslint/bin/eslint.js"), "--format", "json", ...args];
    const { stdout, stderr } = await run(process.execPath, command, project.folder, { MODE: mode });
    expect(stderr).toBe("");
    results = JSON.parse(stdout);
  });
  const messagesOf = (name: string) => results.find(({ filePath }) => filePath === project.path("src", name))!.messages;

  test.each(Object.keys(MARKED))("the recommended rules find what is marked in %s, and no more", (name) => {
    // The oldest rule does not look at `String(…)`.
    const expected = tools === OLDEST ? MARKED[name].replace("«no-base-to-string»", "") : MARKED[name];
    expect(withMarks(expected, messagesOf(name))).toBe(expected);
  });
  return { project, messagesOf };
}

describe.each([NEWEST, OLDEST])("with projectService and the $name linters", (tools) => {
  const fixable = FIXES.map(([text]) => HEAD + text);
  const { messagesOf } = linted(
    tools,
    "projectService",
    {
      ...Object.fromEntries(fixable.map((text, index) => [`src/fix-${index}.ts`, text])),
      "src/unsure/tsconfig.json": '{ "extends": "./gone.json" }',
      "src/unsure/a.ts": "export const a = 1;",
      "src/untyped.ts": WARNED,
      "src/unwarned.ts": WARNED,
      "src/order.ts": "export const a = 1 in! [1];",
      "src/broken.ts": "export const a = 1 in! (1, 2);\nexport const b = any { var x = 1; x } [1];",
      "src/marked.mts": "\ufefflet a = any { _ } [1];\r\nlet b = 1 in! [1];\r\nexport { a, b };\r\n",
    },
    "src",
  );

  test("each error in the sugar is reported", () => {
    expect(messagesOf("broken.ts")).toMatchObject([
      { fatal: true, line: 1, column: 24, endColumn: 30, message: expect.stringContaining("Write [1, 2]") },
      { fatal: true, line: 2, column: 24, message: expect.stringContaining("'var' cannot be used") },
    ]);
  });

  test("a broken tsconfig.json is an error", () => {
    expect(messagesOf("unsure/a.ts")).toMatchObject([
      { fatal: true, message: expect.stringMatching(/tsconfig\.json:1:14: .*gone\.json/) },
    ]);
  });

  test("places count from after a byte order mark", () => {
    expect(messagesOf("marked.mts")).toMatchObject([
      { line: 1, column: 5, fix: { range: [0, 22] } },
      { line: 2, column: 5 },
    ]);
  });

  test.each(FIXES.map((pair, index) => [...pair, index] as const))("the fix of %s gives %s", (_, expected, index) => {
    const [{ fix, suggestions }, ...others] = messagesOf(`fix-${index}.ts`);
    const fixed = fix && fixable[index].slice(0, fix.range[0]) + fix.text + fixable[index].slice(fix.range[1]);
    expect([fixed?.split("\n").at(-1), suggestions, others]).toEqual([expected, undefined, []]);
  });

  test("the language's warnings are no errors, and their fixes are only suggested", () => {
    const [text, messages] = [withoutMarks(MARKED["warned.ts"]), messagesOf("warned.ts")];
    expect(messages.filter(({ severity, fix }) => severity !== 1 || fix)).toEqual([]);
    const suggested = messages.flatMap(({ suggestions = [] }) =>
      suggestions.map(({ fix }) => text.slice(0, fix.range[0]) + fix.text + text.slice(fix.range[1])),
    );
    for (const part of ["(map { _ * 2 } xs).slice(1),", "map { double(_) }", 'role in! ["a"]'])
      expect(suggested.join()).toContain(part);
  });

  test("a warning that needs no types comes without them, and each can be switched off", () => {
    expect(messagesOf("untyped.ts").map(shortName)).toEqual(["sugarloop/method-on-list"]);
    expect(messagesOf("unwarned.ts").map(shortName)).toEqual(["sugarloop/impossible-member"]);
  });

  test("there are fixes outside a declarator's use, and none inside", () => {
    const [outside, inside] = messagesOf("declared.ts");
    expect(withoutMarks(MARKED["declared.ts"]).slice(...outside.fix!.range)).toBe("let limit = 1;");
    expect(inside.fix).toBeUndefined();
  });

  test("a later config that replaces the parser is an error", () => {
    expect(messagesOf("order.ts")).toMatchObject([
      { fatal: true, message: expect.stringContaining("Put sugarloop after") },
    ]);
  });
});

describe("with project", () => {
  const { project, messagesOf } = linted(NEWEST, "project", filesOf(CASES), "src/*.{js,ts,tsx}", "src/*/main.{ts,tsx}");
  const messagesIn = ({ id, main }: Case) => messagesOf(`${id}/${main}`);

  test("a case is refused just where the compiler refuses it, and no message names generated text", () => {
    for (const one of CASES) {
      const { diagnostics } = transform(one.files[one.main], { fileName: project.path("src", one.id, one.main) });
      const placeOf = ({ line, column }: { line: number; column: number }) => [line, column];
      expect(
        messagesIn(one)
          .filter(({ fatal }) => fatal)
          .map(placeOf),
        one.name,
      ).toEqual(diagnostics.map(placeOf));
      for (const { message } of messagesIn(one)) expect(message, one.name).not.toMatch(/\$sugar|\$form|'\$[ab]' is/);
    }
  });

  test("the cases that show the language have only the findings that their own text earns", () => {
    const shown = CASES.filter(({ id, prints }) => prints && /^(?:core|keywords|library|order)-/.test(id));
    const findings = shown.flatMap((one) =>
      messagesIn(one).map((message) => {
        const line = one.files[one.main].split("\n")[message.line - 1];
        return `${shortName(message)}: ${line.slice(message.column - 1, message.endColumn! - 1)}`;
      }),
    );
    expect([...new Set(findings)].sort()).toMatchInlineSnapshot(`
      [
        "no-explicit-any: any",
        "no-namespace: namespace JSX { interface IntrinsicElements { [tag: string]: unknown } }",
        "no-unused-expressions: 2 in! xs && show("in")",
        "no-unused-expressions: any { _ > 1 } xs && show("any")",
        "no-useless-assignment: h",
        "no-useless-assignment: known",
        "restrict-template-expressions: o",
        "unbound-method: o.say",
      ]
    `);
  });
});

test("in a TypeScript 7 project, the manual's recipe installs and lints, and the build stays on 7", async () => {
  const fenceOf = (part: string) =>
    page("docs/lint-and-format.md").fences.find(({ text }) => text.includes(part))!.text;
  const project = new Project({
    "package.json": JSON.stringify({ type: "module", devDependencies: { typescript: "^7.1.2" } }),
    ".npmrc": "install-links=true\nprefer-offline=true\naudit=false\nfund=false\n",
    "eslint.config.mjs": fenceOf("defineConfig"),
    "src/a.ts": "export const a = map { _ as number } [1];",
  });
  rmSync(project.path("node_modules"), { recursive: true });
  const command = (line: string) => run(line.split(" ")[0], line.split(" ").slice(1), project.folder);
  const recipe = ["@typescript/native", "eslint @eslint/js"].map((part) => fenceOf(part).trim());
  for (const line of [`npm install --save-dev --package-lock-only ${copyPackage()}`, ...recipe]) {
    const { status, stderr } = await command(line);
    expect(status, stderr).toBe(0);
  }
  const [{ messages }] = JSON.parse((await command("npx --no -- eslint --format json src")).stdout);
  expect(messages.map(shortName)).toEqual(["no-unnecessary-type-assertion"]);
  for (const line of ["tsc --version", "sugarloop build --version"])
    expect((await command(`npx --no -- ${line}`)).stdout).toContain("Version 7.");
});

test("it loads by require too", () => {
  expect(createRequire(import.meta.url)("sugarloop/eslint")).toMatchObject([{ name: "sugarloop" }]);
});
