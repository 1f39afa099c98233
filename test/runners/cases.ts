import { expect } from "vitest";
import { PRINTING } from "../bundlers/batch.js";

/** Checks what the batch printed. `beyond` has parts of the names of cases whose plain TypeScript the tool gets wrong. */
export function expectCases(output: string, beyond: string[] = []): void {
  const printed = JSON.parse(output);
  const cases = PRINTING.filter(({ name }) => !beyond.some((part) => name.includes(part)));
  expect(Object.fromEntries(cases.map(({ id, name }) => [name, printed[id]]))).toEqual(
    Object.fromEntries(cases.map(({ name, prints }) => [name, prints])),
  );
}
