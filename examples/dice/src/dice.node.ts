import assert from "node:assert";
import { test } from "node:test";
import { range } from "sugarloop/runtime";
import { isAny } from "sugarloop/test";
import { faultyRoll, roll } from "./dice.js";

await test("a die shows 1 to 6", () => {
  for (const face of map { roll() } 1..1000) isAny(face, range(1, 6), "the die");
});

await test("a die that shows 5.5 is caught", () => {
  const face = faultyRoll(() => 0.9);
  assert.throws(() => isAny(face, range(1, 6), "the die"), {
    name: "AssertionError",
    message: "the die: received 5.5, expected any of: 1, 2, 3, 4, 5, 6",
  });
});
