// What one plain run of tspc writes.
import { readdirSync } from "node:fs";
import { beforeAll, describe, expect, test } from "vitest";
import { PLUGIN, ROOT, scratchFolder } from "../support/project.js";
import { Build, COMPILERS, placeOf } from "./support.js";

const SEARCH = `const xs = [1, 5, 9];
const opaque: unknown = new Set([5]);
`;
const SHOW = `console.log(any < _ > 8 > xs, first { _ > 1 } xs, 5 in! (opaque as any));\n`;

const THROWS = `export const größen = [1, 2];
function main() {
	return any {
		if (_ > 1 && "é😀".length) throw new Error("inside");
		false
	} größen;
}
try { main(); } catch (error) { console.log((error as Error).stack!.split("\\n")[1]); }
`;

const SAVED: Record<string, string | Buffer> = {
  plain: THROWS,
  mark: `\ufeff${THROWS}`,
  crlf: THROWS.replaceAll("\n", "\r\n"),
  utf16le: Buffer.from(`\ufeff${THROWS}`, "utf16le"),
  utf16be: Buffer.from(`\ufeff${THROWS}`, "utf16le").swap16(),
  "no-newline": `${THROWS}// the end`,
  "mit Lücke/名前": THROWS,
};

const LIBRARY = `import { retry } from "./retry.js" with { type: "keyword" };
const mixed = [1, "a", undefined];
/** The first text. */
export const text = first { typeof _ === "string" } mixed, squares = map { _ * _ } 1..3;
export const box = with (new Map<string, number>()) { _.set("a", 1) };
export function isLow(n: number) { return n in! 1..3 && count { _ } mixed > 0; } export interface After { a: 1 }
export class Totals { all = sum { _ } squares; both = minmax {} squares; }
export const tried = retry (2) { _ + 1 };
`;

const FILES = {
  "src/a.ts": `export ${SEARCH}${SHOW}`,
  "src/b.mts": `export ${SEARCH}${SHOW}`,
  "src/c.cts": `${SEARCH}${SHOW}export = xs;`,
  "src/common/package.json": "{}",
  "out/common/package.json": "{}",
  "src/common/d.ts": `export ${SEARCH}${SHOW}`,
  "src/common/script.ts": `${SEARCH}${SHOW}`,
  "src/common/other.ts": `const found = any { _ > 1 } [1, 2];\nconsole.log(found);`,
  "src/e.tsx": `declare global { namespace JSX { interface IntrinsicElements { ul: { n: number }; li: {} } } }
const h = (tag: string, props: object | null, ...children: unknown[]) => [tag, Object.values(props ?? {}), children].flat(9).join(" ");
export const list = <ul n={count < _ > 1 > [1, 2, 3]}>any {"{"} in! {map { <li>{_}</li> } 1..2}</ul>;
console.log(list);`,
  "src/shebang.ts": `#!/usr/bin/env node\nexport ${SEARCH}${SHOW}`,
  "src/comments.ts": `/*! licence */
// before
export const ok = all {
  // inside
  const half = _ / 2; // beside
  /* value */ half > 0
} [1, 2]; // after
/** documented */
export const n = 1;
`,
  // TypeScript itself reads each of these without a syntax error.
  "src/quiet/angle.ts": "/** all of them */\nconst xs = [1, 9];\n// with {\nconsole.log(any /* a */ < _ > 8 > xs);",
  "src/quiet/member.ts": "class A { /** one of */ a = 1 in /* a */ ![1] }\nconsole.log(new A().a);",
  "src/quiet/with.ts":
    "const xs: number[] = [];\n/* a */ with /* b */ (xs) // c\n{ _.push(1) }\nconsole.log(xs.length > 0);",
  "src/retry.ts": `/** @keyword */
export function retry<T>(times: number, block: (attempt: number) => T): T { return block(times); }`,
  "src/library.ts": LIBRARY,
  "src/enums.ts": `export const enum Level { Low = 1, High = 7 }
export enum Colour { Red = "red" }
export interface Shape { size: number }
export namespace Deep { export const enum Kind { Only = 40 } export const value = 2; }`,
  "src/types-only.ts": `console.log("loaded"); export class Unused { size = 1 }`,
  "src/elision.ts": `import { Level, Colour, Shape, Deep } from "./enums.js";
import * as all from "./enums.js";
import { Unused } from "./types-only.js";
import Kind = Deep.Kind;
const shapes: (Shape | Unused)[] = [{ size: 7 }];
const n: number = 7, word: string = "red";
console.log(any { _.size === Level.High } shapes, n in! Level, word in! Colour, sum { _ + all.Deep.value } [Kind.Only, all.Level["Low"]]);`,
  "src/lazy.ts": `export const names = map { (await import("./enums.js")).Colour.Red + _ } 1..2;\nconsole.log(names.join());`,
  ...Object.fromEntries(Object.entries(SAVED).map(([name, text]) => [`src/saved/${name}.ts`, text])),
};

describe.each(COMPILERS)("$name", (compiler) => {
  const options = {
    sourceMap: true,
    declaration: true,
    declarationMap: true,
    moduleDetection: "auto",
    jsx: "react",
    jsxFactory: "h",
    plugins: [{ ...PLUGIN, runtime: "@sugarloop/runtime" }],
  };
  const project = new Build(compiler, FILES, options, scratchFolder("sugarloop with spaces é-"));
  let listing = "";
  beforeAll(async () => {
    project.link("@sugarloop/runtime", `${ROOT}/packages/runtime`);
    listing = await project.build(
      "--listEmittedFiles",
      "--extendedDiagnostics",
      "--generateTrace",
      "trace",
      "--explainFiles",
    );
  });

  test.each(["a.js", "b.mjs", "c.cjs", "common/d.js", "common/script.js", "shebang.js"])("%s runs", async (name) => {
    expect(await project.prints(`out/${name}`)).toBe("true 5 true");
  });

  test("each file is written for its module system, and loads the runtime that the option names", () => {
    for (const name of ["a.js", "b.mjs"]) expect(project.read(`out/${name}`)).toContain('from "@sugarloop/runtime"');
    for (const name of ["c.cjs", "common/d.js", "common/script.js"])
      expect(project.read(`out/${name}`)).toContain('require("@sugarloop/runtime")');
    expect(project.read("out/shebang.js")).toMatch(/^#!\/usr\/bin\/env node\n/);
  });

  test("scripts stay scripts, and can share one global scope", async () => {
    expect(project.read("out/common/script.js")).not.toContain("__esModule");
    const both = ["script", "other"].map((name) => project.read(`out/common/${name}.js`)).join("\n");
    project.write({ "both.cjs": both });
    expect(await project.prints("both.cjs")).toBe("true 5 true\ntrue");
  });

  test("JSX holds sugar, and its text is left alone", async () => {
    expect(await project.prints("out/e.js")).toBe("ul 2 any  {  in!  li 1 li 2");
  });

  test.each(["angle", "member", "with"])("sugar among comments is found: %s", async (name) => {
    expect(await project.prints(`out/quiet/${name}.js`)).toBe("true");
  });

  test("comments are kept, once each", () => {
    const comments = (text: string) => text.match(/\/\/ \w+|\/\*.*?\*\//g)!.sort();
    expect(comments(project.read("out/comments.js"))).toEqual(comments(FILES["src/comments.ts"]));
  });

  test("const enums are inlined and imports of types are dropped", async () => {
    expect(await project.prints("out/elision.js")).toBe("true true true 45");
    expect(project.read("out/elision.js")).toContain('import { Colour } from "./enums.js"');
  });

  test("a module that only a block imports is found", async () => {
    expect(await project.prints("out/lazy.js")).toBe("red1,red2");
  });

  test("declarations have the exact types", () => {
    expect(project.read("out/library.d.ts")).toBe(`/** The first text. */
export declare const text: string | undefined, squares: number[];
export declare const box: Map<string, number>;
export declare function isLow(n: number): boolean;
export interface After {
    a: 1;
}
export declare class Totals {
    all: number;
    both: [] | [min: number, max: number];
}
export declare const tried: number;
//# sourceMappingURL=library.d.ts.map`);
    expect(project.read("out/common/other.d.ts")).toBe(
      "declare const found: boolean;\n//# sourceMappingURL=other.d.ts.map",
    );
  });

  test("every output is listed, and none names the view", () => {
    const written = readdirSync(project.path("out"), { recursive: true, encoding: "utf8" }).filter((name) =>
      /\.(?!json)/.test(name),
    );
    const listed = [...listing.matchAll(/^TSFILE: (.*)/gm)].map(([, name]) => name);
    expect(listed.sort()).toEqual(written.map((name) => project.path("out", name)).sort());
    for (const name of written) expect(project.read(`out/${name}`), name).not.toMatch(/\$sugar|helpers/);
  });

  test("statistics and traces are written", () => {
    expect(listing).toMatch(/^Check time: /m);
    for (const name of ["trace", "types"])
      expect(JSON.parse(project.read(`trace/${name}.json`)).length).toBeGreaterThan(0);
  });

  test.each(["squares", "After", "both", "tried"])("the declaration map leads to %s", (name) => {
    expect(project.originOf("out/library.d.ts", name)).toEqual({
      source: "../src/library.ts",
      ...placeOf(LIBRARY, name),
    });
  });

  test("the source map leads into a block, and past one", () => {
    for (const part of ['set("a"', "isLow", "Totals"])
      expect(project.originOf("out/library.js", part)).toMatchObject(placeOf(LIBRARY, part));
  });

  test("a throw in a block has the user's line and column, however the file was saved", async () => {
    const { line, column } = placeOf(THROWS, "new Error");
    const names = Object.keys(SAVED);
    project.write({ "saved.js": names.map((name) => `import "./out/saved/${name}.js";`).join("\n") });
    const frames = (await project.prints("--enable-source-maps", "saved.js")).split("\n").map((frame) => frame.trim());
    expect(frames).toEqual(names.map((name) => `at main (${project.path("src/saved", name)}.ts:${line}:${column})`));
  });
});
