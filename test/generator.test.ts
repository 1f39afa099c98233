import { cpSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { BATCH, explain, search, shrink } from "./generator/search.mjs";
import { COMPILER, compilers } from "./generator/ways.mjs";
import { ROOT, scratchFolder } from "./support/project.js";

// `node test/generator/run.mjs` goes on to other seeds.
const SEED = 1;

test("generated programs do the same with types, without them, and written plainly", () => {
  const { compared, failures } = search(SEED);
  expect(failures.slice(0, 1).map((failure) => explain(shrink(failure)))).toEqual([]);
  expect(compared).toBeGreaterThan(BATCH * 0.95);
});

test("a compiler that does not save earlier operands is caught, and the program shrinks", () => {
  const folder = scratchFolder();
  cpSync(COMPILER, folder, { recursive: true });
  symlinkSync(join(ROOT, "node_modules"), join(folder, "node_modules"), "junction");
  const operands = join(folder, "lower/javascript/operands.js");
  const rule = readFileSync(operands, "utf8");
  expect(rule).toContain("index < last");
  writeFileSync(operands, rule.replace("index < last", "false"));

  const ways = { "without types": compilers(folder)["without types"] };
  const { failures } = search(SEED, ways);
  expect(failures.length).toBeGreaterThan(2);
  const [shortest] = failures.sort((a, b) => a.program.sugar.length - b.program.sugar.length);
  const { program, expected, actual } = shrink(shortest, ways);
  expect(program.sugar.length).toBeLessThan(shortest.program.sugar.length);
  expect(actual).not.toEqual(expected);
});
