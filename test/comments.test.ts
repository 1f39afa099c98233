// Comments that tools read stay on the code that they were written on.
import { transformSync } from "esbuild";
import { transform } from "sugarloop/api";
import ts from "typescript";
import { expect, test } from "vitest";

function lowered(text: string) {
  const { code, diagnostics } = transform(text, { fileName: "main.ts" });
  expect(diagnostics).toEqual([]);
  return code;
}

/** What follows each copy of the comment, without white space. */
function after(comment: string, code: string) {
  return code
    .split(comment)
    .slice(1)
    .map((rest) => rest.replace(/\s+/g, ""));
}

const PURE = "/* @__PURE__ */";
const NEXT = "/* istanbul ignore next */";
const EXPECT = "// @ts-expect-error\n";
const QUIET = "/* @__NO_SIDE_EFFECTS__ */";

test.each([
  [PURE, "r = map { ‸ make(_) } grep { _ } xs;", "make("],
  [PURE, "r = sum { const n = _; ‸ make(n) } xs;", "make("],
  [PURE, "r = map { n => { return ‸ new Box(n); } } xs;", "newBox("],
  [PURE, "r = any { ! ‸ make(_) } xs;", "make("],
  [PURE, "r = any { ‸ make(_) > any { _ } xs } xs;", "make("],
  [PURE, "r = [‸ make(1), any { _ } xs];", "make(1)"],
  [PURE, "r = ‸ make(1) + sum {} xs;", "make(1)"],
  [PURE, "r = ‸ make(1).twice(sum {} xs);", "twice.call("],
  [PURE, "r = map { _ } ‸ list();", "list()"],
  [PURE, "r = fold (‸ make(1)) { $a } xs;", "make(1)"],
  [PURE, "r = x in! ‸ new Set(xs);", "newSet(xs))"],
  [PURE, "r = ‸ make(1) in! [1, 2];", "make(1)"],
  [PURE, "r = ok && ‸ make(any { _ } xs);", "make("],
  [PURE, "r = () => ‸ make(any { _ } xs);", "make("],
  [PURE, "r = (a = map { ‸ make(_) } xs) => a;", "make("],
  [PURE, "r = (a = ‸ make(1) in! unknown) => a;", "make(1)"],
  [PURE, "class A { a = ‸ make(1) <= any of xs; }", "make(1)"],
  [PURE, "r = map { ‸ make(1) * _ } xs;", "make(1)"],
  [PURE, "r = ‸ make(1) |> count;", "make(1)"],
  [PURE, "r = ‸ make(1) |> first.tags |> count.toFixed();", "make(1)"],
  [NEXT, "r = xs\n‸\n|> grep { ok(_) }\n|> count;", "ok("],
  [EXPECT, "r = xs\n‸|> sum { _.nope };", "item.nope"],
  [PURE, "‸ make(x in! unknown);", "make("],
  [PURE, "if (ok) ‸ make(any { _ } xs);", "make("],
  [PURE, "with (x) { ‸ make(_); keep(_) }", "make("],
  [PURE, "with (x) { ‸ make(any { _ } xs); keep(_) }", "make("],
  [QUIET, "‸ export function f(x) { return x in! unknown; }", "exportfunctionf"],
  [QUIET, "‸ export const f = () => 1, g = 2; r = x in! unknown;", "exportconstf"],
  [QUIET, "r = map { ‸ () => _ } xs;", "()=>"],
  ["/* istanbul ignore else */", "‸\nif (any { _ } xs) go();", "if(found)"],
  ["/* istanbul ignore if */", "if (ok) stop(); else ‸ if (any { _ } xs) go();", "if(found)"],
  ["/* v8 ignore next */", "with (x) {\n‸\nif (any { _ } xs) go();\n}", "if(found)"],
  ["/* c8 ignore start */", "‸\nconst a = any { _ } xs;\n/* c8 ignore stop */", "letfound"],
  [NEXT, "‸\nwith (f()) { _.go() }\nstop();", "{constvalue"],
  [NEXT, "r = map { ‸ !make(_) } xs;", "!make("],
  [NEXT, "const a = 1, ‸ b = any { _ } xs;", "b=found"],
  [EXPECT, "‸const a: string = any { _ } xs;", "consta:string"],
  [EXPECT, "‸const a: string = x in! unknown;", "consta:string"],
  [EXPECT, "if (ok)\n‸go(any { _ } xs);", "go("],
  [EXPECT, "r = sum {\n‸_.nope } xs;", "item.nope"],
  [EXPECT, "r = sum { _.n }\n‸grep { _.nope } xs;", "item.nope"],
  [EXPECT, "r = map { n => {\n‸return n.nope; } } xs;", "n.nope"],
  [EXPECT, "r = map {\n‸const n: string = sum {} _;\nn } xs;", "constn:string"],
  ["// eslint-disable-next-line no-eval\n", "‸eval(first { _ } xs);", "eval("],
  ['/* webpackChunkName: "a" */', "r = import(‸ first { _ } xs);", "match)"],
  ["/* @vite-ignore */", "r = map { import(‸ _) } xs;", "item)"],
])("%s in %j", (comment, text, wanted) => {
  const code = lowered(text.replace("‸", comment));
  const javascript = ts.transpileModule(code, { reportDiagnostics: true, compilerOptions: { target: 99, module: 99 } });
  expect(javascript.diagnostics, code).toEqual([]);
  for (const output of [code, javascript.outputText]) {
    const found = after(comment.trim(), output).map((rest) => rest.replace(/^(const\w):string/, "$1"));
    const start = wanted.replace(":string", "");
    expect(found, output).toHaveLength(1);
    expect(found[0].slice(0, start.length), output).toBe(start);
  }
});

test("an annotation whose code is gone falls on nothing else", () => {
  const code = lowered(`
    const xs = [1], kept = [];
    export const copy = map { ${PURE} _ } grep { ${PURE} true } xs;
    ${PURE} with (kept) { _.push(1) }
    kept.push(2);
    export const made = map { ${PURE} String(_) } grep { _ } xs;
    export { kept };`);
  const module = { exports: {} };
  new Function("module", transformSync(code, { minify: true, treeShaking: true, format: "cjs" }).code)(module);
  expect({ ...module.exports }).toEqual({ copy: [1], kept: [1, 2], made: ["1"] });
});
