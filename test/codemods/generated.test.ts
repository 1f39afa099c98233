// Generated programs, ejected. EJECT_SEEDS=2,3,4 goes on to other seeds.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { transformSync } from "esbuild";
import { expect, test } from "vitest";
import { PRELUDE } from "../generator/prelude.mjs";
import { programs, textOf } from "../generator/programs.mjs";
import { tracesOf } from "../generator/sandbox.mjs";
import { Compiler, plainly } from "../generator/ways.mjs";
import { Project, ROOT } from "../support/project.js";
import { programOf } from "../typed-generator/programs.mts";
import { WORLD } from "../typed-generator/world.mts";
import { sugarloop, tsc } from "./support.js";

const SEEDS = (process.env.EJECT_SEEDS ?? "1").split(",").map(Number);
const METHODS = /\.(?:some|every|find\w*|filter|map|reduce|includes)\(/g;

/** A getter behind `any`, or a conversion with effects, which the rewrites assume away. */
const breaksAssumptions = (trace: string[]) => trace.some((line) => /^(?:get|to) /.test(line));

test.each(SEEDS)("the programs of seed %i do what their plain twins do", async (seed) => {
  const all = programs.sample(seed, 150, { jsx: false, "doubtful suspensions": false });
  const traces = new Map(tracesOf(plainly(all), 1).map((trace, index) => [all[index], trace]));
  const refused = new Set(new Compiler().refused(all));
  const batch = all.filter((program) => traces.get(program) && !refused.has(program));
  const keywords = new Map(batch.flatMap((program) => program.keywords.map(({ name, sugar }) => [name, sugar])));
  const exports = "export function reset() { g = 1; }\nexport const programs: unknown[] = [];\n";
  // They are written to be run, and not to pass the checker, which still tells what their lists are.
  const text = ["// @ts-nocheck", PRELUDE, exports, ...keywords.values(), ...batch.map(({ sugar }) => sugar)].join(
    "\n",
  );
  const world = readFileSync(join(ROOT, "test/generator/world.d.ts"), "utf8");
  const project = new Project({ "src/main.ts": text, "src/world.d.ts": world });
  expect(await sugarloop(project, "eject", "--write")).toMatchObject({ status: 0 });

  const ejected = project.read("src/main.ts");
  const { code } = transformSync(ejected, { loader: "ts", format: "cjs", target: "es2022", keepNames: true });
  const actual = tracesOf(code, 2);
  const failures = batch.flatMap((program, index) => {
    const expected = traces.get(program);
    const isSame = actual[index]?.join() === expected.join();
    return isSame || breaksAssumptions(expected) ? [] : [{ program: textOf(program), expected, actual: actual[index] }];
  });
  expect(failures.slice(0, 3)).toEqual([]);
  expect(batch.filter((program) => !breaksAssumptions(traces.get(program))).length).toBeGreaterThan(50);
  expect(ejected.match(METHODS)!.length - (text.match(METHODS)?.length ?? 0)).toBeGreaterThan(15);
});

test.each(SEEDS)("the typed programs of seed %i still pass the checker", async (seed) => {
  const sound = Array.from({ length: 150 }, (_, index) => programOf(seed * 1000 + index)).filter(
    ({ mistake }) => !mistake,
  );
  const files = Object.fromEntries(sound.map(({ seed, sugar }) => [`src/program${seed}.ts`, `export ${sugar}\n`]));
  const project = new Project({ ...files, "src/world.d.ts": WORLD }, { noEmit: true });
  const { status, stderr } = await sugarloop(project, "eject", "--write");
  expect(stderr).not.toContain("left alone");
  expect(status).toBe(0);
  expect(await tsc(project)).toMatchObject({ status: 0, stdout: "" });
});
