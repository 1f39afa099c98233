// `count < _.ok` is a comparison until its `>` and its list are typed, so only the text shows that a block is meant.
import { BUILT_IN } from "../../../keywords/built-in.js";
import type { BuiltInKeyword } from "../../../keywords/keyword.js";
import type { Span } from "../../../text/code.js";

export interface OpenAngle {
  readonly keyword: BuiltInKeyword;
  readonly word: Span;
  readonly opener: number;
}

const WORD_AND_ANGLE = /(?<![\w$]|[^.]\.)(\w+)(?=[ \t]*(\((?:[^()]|\([^()]*\))*\)[ \t]*)?<(?![<=]))/g;

/** Each keyword that has a `<` after it in a line, which starts at the offset `start`. */
export function openAngles(line: string, start: number): OpenAngle[] {
  return [...line.matchAll(WORD_AND_ANGLE)].flatMap(({ index, 1: name, 2: args = "" }) => {
    const keyword = BUILT_IN.get(name);
    if (!keyword?.lists || keyword.role === "none" || !args !== !keyword.argument) return [];
    const word = { start: start + index, end: start + index + name.length };
    return { keyword, word, opener: start + line.indexOf("<", index + name.length + args.length) };
  });
}
