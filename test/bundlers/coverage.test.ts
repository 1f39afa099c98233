import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { Project, ROOT, run } from "../support/project.js";

const CURRENT_NODE = join(ROOT, "test/tools/bundlers/node_modules/node/bin/node");

/** Each with the counts of the branches that its text has, once the calls below have run. */
const LINES: [value: string, counts: number[][]][] = [
  ["map { _.v } xs", []],
  ["map { _ * 2 } 1..k", []],
  ["any { _.v > 100 } xs", []],
  ["first { _.v > 0 } xs", []],
  ["last { _.v > 0 } new Set(xs)", []],
  ["one { _.v > 100 } xs", []],
  ["max { _.v } xs", []],
  ["part { _.v } xs", []],
  ["xs |> grep { _.v > 0 } |> take(k) |> chunk(2) |> map { _.length }", []],
  ["k in! ks", []],
  ["k in! [1, 2, 3]", []],
  ["k not in! 5..6", []],
  ["any of ks > 100", []],
  ["count { _.v in! ks } xs", []],
  ["twice { _ + k }", []],
  ["map { _.v > 1 ? 1 : 0 } xs", [[2, 2]]],
  ["count { _.v > 100 && _.v in! ks } xs", [[4, 0]]],
  ["one { _.v > 0 || k > 0 } xs", [[4, 0]]],
  ["k > 0 && k in! [7, 8, 9]", [[2, 2]]],
  ["k in! ks || k > 5", [[2, 0]]],
  ["k > 1 && any { _.v > 100 } xs", [[2, 1]]],
  ["k > 5 ? sum { _.v } xs : 0", [[0, 2]]],
  ["any { _.v > 0 } xs ? 1 : 0", [[2, 0]]],
  ["map { (Math.abs(_.v) + sum {} ks) > 100 || k > 0 } xs", [[4, 4]]],
  ["each { if (_.v > 100) ks.pop() } xs", [[0, 4]]],
];

const KEYWORD = `/** @keyword */
export function twice(block: (n: number) => number) {
  let total = 0;
  for (let n = 0; n < 2; n++) if (n < 5) total += block(n);
  return total;
}
`;

const IMPORT = 'import { twice } from "./twice.js" with { type: "keyword" };';
const functionOf = (value: string, n: number) =>
  `export function f${n}(xs: { v: number }[], ks: number[], k: number) { return ${value}; }`;

const FILES = {
  "src/twice.ts": KEYWORD,
  "src/forms.ts": [IMPORT, ...LINES.map(([value], n) => functionOf(value, n))].join("\n"),
  "src/tested.ts": `export function values(xs: { v: number }[], ks: number[]) {
  const found = first { _.v > 100 } xs;
  const known = grep { _.v in! ks } xs;
  each { ks.push(_.v) } known;
  return map { _.v + (found?.v ?? 0) } xs;
}
`,
  "src/untested.ts": "export function go(xs: number[]) {\n  each { if (_ > 1) xs.pop() } xs;\n}\n",
  "forms.test.ts": `import { test } from "vitest";
import * as forms from "./src/forms.js";
import { values } from "./src/tested.js";
test("runs each form", () => {
  for (const f of [...Object.values(forms), values]) for (const k of [1, 2]) f([{ v: 1 }, { v: 2 }], [1, 2], k);
});
`,
  "vitest.config.ts": `import sugarloop from "sugarloop/vite";
const thresholds = { "src/tested.ts": { 100: true } };
const coverage = { include: ["src/**"], reporter: ["json", "html", "lcovonly"], thresholds };
export default { plugins: [sugarloop()], test: { coverage } };
`,
};

describe.each([
  ["4", "v8", process.execPath],
  ["4", "istanbul", process.execPath],
  ["5", "v8", CURRENT_NODE],
  ["5", "istanbul", CURRENT_NODE],
])("Vitest %s with %s", (version, provider, node) => {
  test("counts only the branches that the user wrote", async () => {
    const project = new Project(FILES);
    const tools = join(ROOT, `test/tools/vitest-${version}/node_modules`);
    for (const name of ["vitest", `@vitest/coverage-${provider}`]) project.link(name, join(tools, name));
    const args = [join(tools, "vitest/vitest.mjs"), "run", "--coverage", `--coverage.provider=${provider}`];
    const { status, stdout, stderr } = await run(node, args, project.folder);
    const report = JSON.parse(project.read("coverage/coverage-final.json"));
    const { branchMap, b } = report[project.path("src/forms.ts")];
    const countsOn = (line: number) =>
      Object.keys(b).flatMap((key) => (branchMap[key].loc.start.line === line ? [b[key]] : []));
    expect(LINES.map(([value], n) => [value, countsOn(n + 2)])).toEqual(LINES);
    expect(countsOn(1)).toEqual([]);
    const untested = report[project.path("src/untested.ts")];
    expect(Object.values(untested.b)).toEqual([[0, 0]]);
    expect(new Set(Object.values(untested.s))).toEqual(new Set([0]));
    // The thresholds hold a fully tested file to all of its statements, lines, functions and branches.
    expect(status, stdout + stderr).toBe(0);
  });
});
