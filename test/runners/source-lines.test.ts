// The layout that stands in for a source map under Bun. test/stacks/bun.test.ts runs its output.
import { createRequire } from "node:module";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { PRINTING } from "../bundlers/batch.js";
import { ROOT } from "../support/project.js";

const load = createRequire(join(ROOT, "packages/transformer/dist/hosts/"));
const { compileForRunner } = load("./compile-for-runner.js");
const { onSourceLines } = load("./bun/source-lines.js");

function laidOut(text: string, fileName = "/nowhere/main.ts") {
  const { generated } = compileForRunner(text, fileName, { overrides: {} });
  return generated ? onSourceLines(generated, fileName) : text;
}

/** The lines, from 1, of the calls `at(N)`, each of which is written on line N. */
const misplaced = (text: string) =>
  text
    .split("\n")
    .flatMap((line, index) =>
      [...line.matchAll(/(?<![.\w])at\((\d+)\)/g)].filter(([, own]) => +own !== index + 1).map(([, own]) => +own),
    );

describe("the layout for Bun", () => {
  it.each([
    [
      "a file without semicolons",
      "const n = sum { at(1) } xs\nat(2)\n;[at(3)].join()\nclass A {\n  a = any { at(5) } xs\n  b = at(6)\n}",
    ],
    ["a hashbang and comments", "#!/usr/bin/env bun\n// one\n/* two\n */ const ok = at(4) in! xs; // three\n\nat(6);"],
    ["a block of many lines", "const ys = map {\n  at(2); // why\n\n  at(4)\n} xs;\nat(6);"],
    ["a pipeline", "const n = at(1)\n  |> grep { at(2) }\n  |> map { at(3) }\n  |> sum { at(4) };\nat(5);"],
    ["a template", "const s = map { `${at(1)}\n${at(2)}` } xs;\nat(3);"],
    ["a return", "function f() {\n  return (\n    count { at(3) } xs\n  );\n}\nat(6);"],
    ["Windows line ends", "const n = sum { at(1) } xs;\r\n\r\nat(3);\r\n"],
  ])("keeps each call on its line in %s", (_, source) => {
    expect(misplaced(laidOut(source))).toEqual([]);
  });

  it("keeps the text of JSX, and pragmas", () => {
    const text = laidOut("// @jsx h\nconst p = <p>\n  a\n  {count { at(4) } xs}\n</p>;\nat(6);", "/nowhere/main.tsx");
    expect(text).toMatch(/@jsx h[^]*<p>\n {2}a\n {2}\{/);
    expect(misplaced(text)).not.toContain(6);
  });

  it("moves only the swapped stages of a chain that is written last stage first", () => {
    expect(misplaced(laidOut("const n = sum { at(1) }\n  grep { at(2) && a && b } xs;\nat(3);"))).toEqual([1]);
  });

  it("ends each case on the line that its source ends on", () => {
    const drifted = PRINTING.filter(({ files, main }) => {
      const source = `${files[main]};at(${files[main].split("\n").length});`;
      return misplaced(laidOut(source, `/nowhere/${main}`)).length > 0;
    });
    expect(drifted.map(({ name }) => name)).toEqual([]);
  });
});
