import type { Problem } from "../../../diagnostics.js";

/** An error or a warning, at the offsets of its file's tree. */
export interface Mark extends Problem {
  /** It needed no checker. */
  readonly isOfSyntax: boolean;
}

/** What to show in place of some marks. `null` shows nothing. */
export type Outcomes = Map<Mark, Problem | null>;

/** With each of its hints, and where the name is only a type's, as `any` is. */
export const CANNOT_FIND_NAME: ReadonlySet<number> = new Set([2304, 2503, 2552, 2662, 2663, 2693]);

/** The codes of TypeScript's errors of syntax and grammar come before all others. */
export function isOfParser(code: number): boolean {
  return code < 2000;
}
