// The part of the door that a host can load without the rest of the compiler.
import { mayHaveSugar } from "../syntax/quick-test.js";

/** A cheap test that needs no TypeScript. It never rules out a text with a form, or with one of the `declarators`. */
export function mayNeedCompiling(text: string, fileName: string, declarators: Iterable<string> = []): boolean {
  return mayHaveSugar(text, fileName) || [...declarators].some((word) => text.includes(word));
}
