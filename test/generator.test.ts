import { cpSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { misplacedIn } from "./generator/comments.mjs";
import { textOf } from "./generator/programs.mjs";
import { BATCH, explain, search, WAYS } from "./generator/search.mjs";
import { shrink } from "./generator/shrink.mjs";
import { COMPILER, Compiler } from "./generator/ways.mjs";
import { ROOT, scratchFolder } from "./support/project.js";

const compiler = new Compiler();

// `node test/generator/run.mjs` goes on to other seeds.
test.each([
  [1, Object.keys(WAYS)],
  [2, ["without types", "for its comments", "and minified"]],
  [3, ["without types", "for its comments"]],
])("the programs of seed %i do what their plain twins do", (seed, ways) => {
  const { counts, failures } = search(seed, compiler, ways);
  expect(failures.slice(0, 1).map((failure) => explain(shrink(failure, compiler)))).toEqual([]);
  expect(counts.compared).toBeGreaterThan(BATCH * 0.9);
  // A keyword that stays a call puts the inliner to no test.
  expect(counts.inlined).toBeGreaterThan(BATCH / 5);
});

test("a compiler that does not save earlier operands is caught, and the program shrinks", () => {
  const folder = scratchFolder();
  cpSync(COMPILER, folder, { recursive: true });
  symlinkSync(join(ROOT, "node_modules"), join(folder, "node_modules"), "junction");
  const operands = join(folder, "lower/javascript/operands.js");
  const rule = readFileSync(operands, "utf8");
  expect(rule).toContain("index < last");
  writeFileSync(operands, rule.replace("index < last", "false"));

  const broken = new Compiler(folder);
  const { failures } = search(3, broken, ["without types"]);
  expect(failures.length).toBeGreaterThan(2);
  const [shortest] = failures.sort((a, b) => textOf(a.program).length - textOf(b.program).length);
  const { program, expected, actual } = shrink(shortest, broken, 60);
  expect(textOf(program).length).toBeLessThan(textOf(shortest.program).length);
  expect(actual).not.toEqual(expected);
});

test.each([
  ['out.push(/* @__PURE__ */ mark("pure", item));', 0],
  ['/* @__PURE__ */ out.push(mark("pure", item));', 1],
  ['out.push(mark("pure", item));', 1],
  ['/* @__PURE__ */ /* @__PURE__ */ mark("pure", item);', 1],
  ['/* istanbul ignore else */\nif (f(found)) { mark("else"); }', 0],
  ['/* istanbul ignore else */\nif (item) found = true;\nif (found) { mark("else"); }', 1],
  ['// @ts-expect-error\nout.push(mark("error", item));', 0],
  ['// @ts-expect-error\nconst saved = f;\nmark("error", item);', 1],
])("the check of directives finds in %j %i that are lost, repeated or moved", (output, count) => {
  expect(misplacedIn(output)).toHaveLength(count);
});
