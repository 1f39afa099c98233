// Time is measured in bench/. Here are the limits that can be counted.
import { transform } from "sugarloop/api";
import { describe, expect, test } from "vitest";
import { Project } from "./support/project.js";

const compile = (text: string) => transform(text, { fileName: "main.ts" });

const NESTINGS = {
  braces: (n: number) => `${"any { ".repeat(n)}_${" } xs".repeat(n)}`,
  angles: (n: number) => `${"(any < x => ".repeat(n)}x${" > xs)".repeat(n)}`,
  values: (n: number) => `(${"map { ".repeat(n)}_${" } xs".repeat(n)}).length`,
  narrowings: (n: number) => `${"first { const a = _; a && ".repeat(n)}_${" } xs".repeat(n)}`,
  with: (n: number) => `${"with (xs) { ".repeat(n)}_.length${" }".repeat(n)}`,
  "angled with": (n: number) => `${"with (xs) < ".repeat(n)}_.length${" >".repeat(n)}`,
  lists: (n: number) => `${"map { _ } (".repeat(n)}xs${")".repeat(n)}`,
  arguments: (n: number) => `${"fold (".repeat(n)}0${") { $a + $b } xs".repeat(n)}`,
  membership: (n: number) => `${"flag in! [".repeat(n)}flag${"]".repeat(n)}`,
  guards: (n: number) => `${"flag && any { ".repeat(n)}_${" } xs".repeat(n)}`,
};

const program = (expression: string) =>
  `const xs = [1], flag = Boolean(xs);\nconsole.log(${expression});\nexport {};\n`;

describe("nesting", () => {
  test("100 levels are checked, compiled and run", async () => {
    const files = Object.entries(NESTINGS).map(([name, nest]) => [`src/${name}.ts`, program(nest(100))]);
    const all = Object.keys(NESTINGS).map((name) => `import "./${name}.js";`);
    const project = new Project(
      { ...Object.fromEntries(files), "src/main.ts": all.join("") },
      { lib: ["es2023"], types: ["node"] },
    );
    project.link("@types/node");
    expect(await project.tspc()).toMatchObject({ status: 0, stdout: "" });
    expect((await project.node("out/main.js")).stdout).toBe("true\ntrue\n1\n1\n[ 1 ]\n[ 1 ]\n[ 1 ]\n100\ntrue\ntrue\n");
  });

  test.each(Object.entries(NESTINGS))(
    "%s: 101 levels are refused, and output does not grow exponentially",
    (_, nest) => {
      expect(compile(program(nest(101))).diagnostics).toMatchObject([
        { code: 71012, line: 2, message: expect.stringMatching(/nesting/) },
      ]);
      const size = (depth: number) => compile(program(nest(depth))).code.replace(/\s/g, "").length;
      expect(size(100) / size(10)).toBeLessThan(15);
    },
  );

  test("20,000 levels get the diagnostic under a 1 GB heap", async () => {
    const texts = Object.values(NESTINGS).map((nest) => program(nest(20_000)));
    texts.push(
      program(`${"(".repeat(20_000)}1 in! xs${")".repeat(20_000)}`),
      program(`${"any < ".repeat(20_000)}_${" > xs".repeat(20_000)}`),
    );
    const project = new Project({
      "texts.json": JSON.stringify(texts),
      "main.cjs": `for (const text of require("./texts.json")) {
        const [{ code, line }] = require("sugarloop/api").transform(text, { fileName: "main.ts" }).diagnostics;
        console.log(code, line);
      }`,
    });
    expect((await project.node("--max-old-space-size=1024", "main.cjs")).stdout).toBe(
      "71012 2\n".repeat(texts.length - 1) + "71004 2\n",
    );
  });
});

describe("length", () => {
  const LENGTHS = {
    statements: (n: number) => `(() => { let n = 0; ${"if (any { _ > 0 } xs) n++;\n".repeat(n)} return n; })()`,
    elements: (n: number) => `[${"any < _ > 0 > xs, ".repeat(n)}].length`,
    conjunction: (n: number) => `(${"any < _ > 0 > xs && ".repeat(n)}${n})`,
    literals: (n: number) => `(xs[0] in! [${Array.from({ length: n }, (_, i) => i)}] && ${n})`,
    chain: (n: number) => `sum {} ${"map { _ + 1 } grep < _ > 0 > ".repeat(n / 2)}xs * 2 - 2`,
  };

  test.each(Object.entries(LENGTHS))("%s: 3,000 compile to output of linear size, which runs", (_, make) => {
    const compiled = (n: number) => compile(`const xs = [1]; result = ${make(n)};`);
    const { code, diagnostics } = compiled(3000);
    expect(diagnostics).toEqual([]);
    expect(code.length / compiled(300).code.length).toBeLessThan(15);
    expect(new Function(`let result; ${code}; return result;`)()).toBe(3000);
  });

  test("a chain of 500 stages is checked, and is one loop", async () => {
    const project = new Project({
      "src/main.ts": `const xs = [1];\nexport const total: string = ${LENGTHS.chain(500)};\n`,
    });
    expect((await project.tspc()).stdout).toMatch(
      /^src\/main.ts\(2,14\): error TS2322: Type 'number' is not assignable to type 'string'.\n$/,
    );
    expect(project.read("out/main.js").match(/for \(/g)).toHaveLength(1);
  });
});
