// test/typed-generator/run.mts goes on to other seeds.
import { expect, test } from "vitest";
import { disagrees, explain, judge } from "./typed-generator/compare.mts";
import { programOf } from "./typed-generator/programs.mts";

test("the checker accepts a generated program exactly when it accepts its plain twin", () => {
  const verdicts = judge(Array.from({ length: 400 }, (_, index) => programOf(index + 1)));
  expect(verdicts.filter(disagrees).slice(0, 3).map(explain)).toEqual([]);

  // Agreement would mean nothing if the twins were all refused, or all accepted.
  const sound = verdicts.filter(({ program }) => !program.mistake);
  expect(sound.filter(({ plain }) => plain.length > 0).map(explain)).toEqual([]);
  expect(sound.filter(({ program }) => program.needsGuidance).length).toBeGreaterThan(20);
  expect(verdicts.filter(({ plain }) => plain.length > 0).length).toBeGreaterThan(100);
});
