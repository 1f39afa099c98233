import { transformSync } from "esbuild";
import { transform } from "sugarloop/api";
import { describe, expect, test } from "vitest";

function compile(source: string) {
  const { code, diagnostics } = transform(source, { fileName: "/main.ts" });
  expect(diagnostics).toEqual([]);
  return code;
}

/** What a function's body becomes, on one line. */
function bodyOf(body: string, before = "") {
  const code = compile(`${before}export function f(xs: Row[], ks: number[], k: number) {\n${body}\n}`);
  return /function f\(.*?\{ (.*) \}$/.exec(code.replace(/\s+/g, " "))![1];
}

const OVER_XS = "for (let i = 0; i < xs.length; i++) { const item = xs[i];";

describe("a returned search", () => {
  test.each([
    ["return any { _.v > k } xs;", `${OVER_XS} if (item.v > k) { return true; } } return false;`],
    ["return none { _.v > k } xs;", `${OVER_XS} if (item.v > k) { return false; } } return true;`],
    ["return !(xs |> all { _.ok });", `${OVER_XS} if (!item.ok) { return true; } } return false;`],
    ["return first { _.ok } xs;", `${OVER_XS} if (item.ok) { return item; } } return undefined;`],
    ["return firstIndex { _.ok } xs;", `${OVER_XS} if (item.ok) { return i; } } return -1;`],
  ])("%s", (source, expected) => expect(bodyOf(source)).toBe(expected));

  test.each([
    "return k in! ks;",
    "return k not in! ks;",
    "return any of ks === k;",
    "return last { _.ok } xs;",
    "return xs |> flatMap { _.ks } |> chunk(2) |> first { _[0] > k };",
    "return () => any { _.ok } xs;",
    "return (n = all of ks > k) => n;",
  ])("%s needs neither a variable nor a label", (source) =>
    expect(bodyOf(source)).not.toMatch(/found|match|passed|break|\w: (?:for|\{)/),
  );

  test("so does a user's keyword", () => {
    const keyword = `/** @keyword */
function retry<T>(times: number, block: (n: number) => T) {
  for (let n = 0; n < times; n++) {
    try { return block(n); } catch {}
  }
  return null;
}
`;
    expect(bodyOf("return retry (3) { load(_) };", keyword)).not.toMatch(/result|break|done/);
  });
});

describe("a declared variable", () => {
  test.each([
    ["const o = first { _.ok } xs;", `let o; ${OVER_XS} if (item.ok) { o = item; break; } }`],
    ["const n: number = sum { _.v } xs;", `let n: number = 0; ${OVER_XS} n += item.v; }`],
    ["const ys = grep { _.ok } xs;", `const ys = []; ${OVER_XS} if (!item.ok) continue; ys.push(item); }`],
    ["const box = with (new Box()) { _.add(1) };", "const box = new Box(); box.add(1);"],
  ])("%s", (source, expected) => expect(bodyOf(source)).toBe(expected));

  test("is a copy where other code could see it change", () => {
    expect(compile("export const n = sum {} [1];")).toContain("export const n = total;");
    expect(compile("const n = sum {} [1];\nexport { n as m };")).toContain("const n = total;");
    expect(compile("const n = sum {} [1];")).toContain("const n = total;");
    expect(bodyOf("const n = sum {} ks; return () => n;")).toContain("const n = total;");
  });

  test("is not assigned to itself", () => {
    expect(bodyOf("return fold (new Set()) { $a.add($b); $a } ks;")).not.toContain("result = result");
  });
});

test("loops that do not nest have the same names", () => {
  const forms = ["first { _.ok }", "map { _.v + 1 }", "sum { _.v }", "map { _.v * 2 }", "last { _.ok }"];
  const body = forms.map((form, n) => `const v${n} = ${form} xs;`).join("\n");
  expect(bodyOf(body, "function other(i: number, item: Row) {}\n")).not.toMatch(/\b(?:i|item)\d/);
  expect(bodyOf("return count { any { _ > k } _.ks } xs;")).toContain("const item2 of item.ks");
});

test("the four commonest forms add at most 260 bytes when minified", () => {
  const sizeOf = (values: string[]) => {
    const functions = values.map((value, n) => `export function f${n}(xs: Row[], k: number) { return ${value}; }`);
    return transformSync(compile(functions.join("\n")), { loader: "ts", minify: true }).code.length;
  };
  const forms = ["any { _.v > k } xs", "first { _.v > k } xs", "map { _.v } xs", "k in! xs"];
  expect(sizeOf(forms) - sizeOf(forms.map(() => "0"))).toBeLessThanOrEqual(260);
});
