// A LIST, and the forms that stand only there:
//
//   1..n         $$(1, n)
//   await* xs    await $$(xs)
import { errors } from "../../diagnostics.js";
import type { Span } from "../../text/code.js";
import { MARKER } from "../drafts.js";
import { isAsyncListAt, pipeAfter, skipAdditive, skipList, skipOperand, skipPipeline } from "../operands.js";
import type { Reader } from "../reader.js";
import type { Run } from "../run.js";
import type { Token } from "../tokens.js";
import { NONE } from "../type-tokens.js";

/** Closes a marker call after the LIST at `from`, whose own tokens are read later. Gives its end, or NONE. */
export function readList(reader: Reader, run: Run, from: number, form: string, before: Span): number {
  const end = skipList(run, from);
  const last = skipPipeline(run, end);
  if (end === NONE) reader.problems.push(errors.missingList(before, form));
  // A pipeline that a keyword's list would start has been read from that keyword on, and is an error.
  const isOwn = last !== end && !reader.stageEnds.has(run.tokens[pipeAfter(run, end)]);
  reader.insert(end === NONE ? before.end : run.tokens[(isOwn ? last : end) - 1].end, ")");
  if (end === NONE) return NONE;
  reader.claimed.add(run.tokens[from]);
  if (!isOwn) markList(reader, run, from, end);
  return isOwn ? last : end;
}

/** Marks the LIST from `from` to `end` if it is a range or an async list, also in parentheses. */
export function markList(reader: Reader, run: Run, from: number, end: number, dots = skipOperand(run, from)): void {
  const { tokens } = run;
  if (isAsyncListAt(tokens, from)) {
    const operator = { start: tokens[from].start, end: tokens[from + 1].end };
    reader.replace(tokens[from + 1], ` ${MARKER}(`, { kind: "async", operator });
    reader.insert(tokens[end - 1].end, ")");
    reader.claimed.add(tokens[from + 2]);
    markList(reader, run, from + 2, end, dots);
  } else if (dots < end && tokens[dots]?.text === "..") {
    reader.claimed.add(tokens[dots]);
    if (end === dots + 1) reader.problems.push(errors.unfinishedRange(tokens[dots]));
    reader.insert(tokens[from].start, ` ${MARKER}(`, { kind: "range", dots: tokens[dots] });
    reader.replace(tokens[dots], end === dots + 1 ? ",0" : ",");
    reader.insert(tokens[end - 1].end, ")");
  } else if (end === from + 1 && tokens[from].text === "(") {
    const inner = run.nested(tokens[from].children);
    for (let start = 0; start < inner.tokens.length; start++) {
      if (start > 0 && inner.tokens[start - 1].text !== ",") continue;
      const lo = skipAdditive(inner, start);
      const hi = inner.tokens[lo]?.text === ".." ? Math.max(lo + 1, skipAdditive(inner, lo + 1)) : lo;
      if (hi === inner.tokens.length || inner.tokens[hi]?.text === ",") markList(reader, inner, start, hi, lo);
    }
  }
}

/** The range of `for (… of lo..hi)`, which starts at `from`. */
export function readLoopList(reader: Reader, run: Run, from: number): void {
  if (skipList(run, from) === run.tokens.length) markList(reader, run, from, run.tokens.length);
}

export function readStrayDots(reader: Reader, token: Token, next: Token | undefined): void {
  // `1..n` is a property of the number 1.
  const isNumberMember =
    token.previous?.kind === "number" && token.previous.end === token.start && next?.kind === "word";
  if (isNumberMember || reader.claimed.has(token)) return;
  reader.problems.push(errors.strayRange(token));
  reader.replace(token, "+");
}
