import { AssertionError } from "node:assert";
import { inspect, isDeepStrictEqual } from "node:util";

const MOST_SHOWN = 20;

function show(value: unknown): string {
  return inspect(value, { breakLength: Infinity, maxArrayLength: MOST_SHOWN, maxStringLength: 200 });
}

/**
 * Asserts that `actual` is one of `expected`. Primitives are compared as `in!` compares them, and objects by their
 * contents. `name` starts the message of the `AssertionError`.
 */
export function isAny<T>(actual: unknown, expected: Iterable<T>, name?: string): asserts actual is T {
  if (typeof expected === "string" || typeof expected?.[Symbol.iterator] !== "function") {
    throw new TypeError(`isAny: expected a list of the values to accept, got ${show(expected)}`);
  }
  const shown: T[] = [];
  let count = 0;
  for (const value of expected) {
    if (value === actual || isDeepStrictEqual(value, actual)) return;
    if (++count <= MOST_SHOWN) shown.push(value);
  }
  const rest = count > shown.length ? `, and ${count - shown.length} more` : "";
  const accepted = count === 0 ? "nothing (the list is empty)" : `any of: ${shown.map(show).join(", ")}${rest}`;
  const message = `${name ? `${name}: ` : ""}received ${show(actual)}, expected ${accepted}`;
  throw new AssertionError({ message, actual, expected: shown, operator: "isAny", stackStartFn: isAny });
}
