import { AssertionError } from "node:assert";
import { join } from "node:path";
import { range } from "sugarloop/runtime";
import { isAny } from "sugarloop/test";
import { describe, expect, test } from "vitest";
import { Project, ROOT } from "./support/project.js";

function failureOf(...values: Parameters<typeof isAny>): AssertionError {
  try {
    isAny(...values);
  } catch (error) {
    expect(error).toBeInstanceOf(AssertionError);
    return error as AssertionError;
  }
  throw new Error("isAny accepted it");
}

test.each<[unknown, Iterable<unknown>]>([
  [6, range(1, 6)],
  [3, range(1, Infinity)],
  ["b", new Set("ab")],
  [NaN, [1, NaN]],
  [-0, [0]],
  [undefined, [null, undefined]],
  [{ a: [1] }, [{ a: [2] }, { a: [1] }]],
])("accepts %o", (actual, expected) => expect(() => isAny(actual, expected)).not.toThrow());

test.each<[Parameters<typeof isAny>, string]>([
  [[5.5, range(1, 6), "the die"], "the die: received 5.5, expected any of: 1, 2, 3, 4, 5, 6"],
  [["1", [1, true]], "received '1', expected any of: 1, true"],
  [[null, [undefined]], "received null, expected any of: undefined"],
  [[{ a: 1 }, [{ a: "1" }]], "received { a: 1 }, expected any of: { a: '1' }"],
  [[1, []], "received 1, expected nothing (the list is empty)"],
  [[0, range(1, 20)], `received 0, expected any of: ${[...range(1, 20)].join(", ")}`],
  [[0, range(1, 1000)], `received 0, expected any of: ${[...range(1, 20)].join(", ")}, and 980 more`],
])("refuses %o", (values, message) => expect(failureOf(...values).message).toBe(message));

test("the error carries both sides, also from a list that can be read only once", () => {
  expect(failureOf(3, [1, 2].values())).toMatchObject({ actual: 3, expected: [1, 2], operator: "isAny" });
});

test("long values are cut", () => {
  expect(failureOf("x".repeat(1e5), [[...range(1, 1e5)]]).message.length).toBeLessThan(500);
});

test.each([
  ["abc", "'abc'"],
  [6, "6"],
  [undefined, "undefined"],
  [{ a: 1 }, "{ a: 1 }"],
])("%o is not a list of values", (expected, shown) => {
  const error = new TypeError(`isAny: expected a list of the values to accept, got ${shown}`);
  expect(() => isAny("a", expected as never)).toThrow(error);
});

describe.concurrent("a failure points at the caller", () => {
  const MESSAGE = "the die: received 5.5, expected any of: 1, 2, 3";
  const testFile = (runner: string) => `import { test } from "${runner}";
import { isAny } from "sugarloop/test";
test("the die", () => {
  isAny(5.5, [1, 2, 3], "the die");
});
`;
  const project = new Project({ "die.test.js": testFile("vitest"), "die.node.js": testFile("node:test") });
  project.link("vitest");

  test("under Vitest", async () => {
    const { status, stdout } = await project.node(
      join(ROOT, "node_modules/vitest/vitest.mjs"),
      "run",
      "--reporter=json",
    );
    const [heading, frame] = JSON.parse(stdout).testResults[0].assertionResults[0].failureMessages[0].split("\n");
    expect(status).toBe(1);
    expect(heading).toMatch(/^AssertionError/);
    expect(heading).toContain(MESSAGE);
    expect(frame).toContain("die.test.js:4:3");
  });

  test("under node:test", async () => {
    const { status, stdout } = await project.node("--test", "--test-reporter=tap", "die.node.js");
    expect(status).toBe(1);
    expect(stdout).toContain(MESSAGE);
    expect(stdout).toContain("name: 'AssertionError'");
    expect(/stack: \|-\n(.*)/.exec(stdout)?.[1]).toContain("die.node.js:4:3");
  });
});
