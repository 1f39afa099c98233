// `in!` and junctions:
//
//   x not in! xs     x in $$(xs)
//   x in (!xs)       x in $$(xs)
//   any of xs > 1    $$(xs) > 1
import { errors, replacing, withFixes } from "../../diagnostics.js";
import type { Span } from "../../text/code.js";
import { MARKER } from "../drafts.js";
import { skipAdditive, skipList, skipPipeline, skipPostfix, skipUnary } from "../operands.js";
import type { Reader } from "../reader.js";
import type { Run } from "../run.js";
import { closerOf, isLoopWord, openerOf, operatorAt, TIGHTER_THAN_COMPARISON, type Token } from "../tokens.js";
import { NONE } from "../type-tokens.js";
import { markList, readList } from "./lists.js";

/** The parentheses of `in (!LIST)` at `index`, as a formatter writes `in! LIST`. */
function respacedAt(run: Run, index: number): Run | undefined {
  const group = run.tokens[index];
  if (group?.text !== "(" || group.unclosed || group.children[0]?.text !== "!") return undefined;
  const inner = run.nested(group.children);
  const isWhole =
    skipPipeline(inner, skipList(inner, 1)) === inner.tokens.length &&
    skipPostfix(run.tokens, index + 1, true) === index + 1;
  return isWhole && !TIGHTER_THAN_COMPARISON.has(operatorAt(run.tokens, index + 1).text) ? inner : undefined;
}

/** Takes a `not`, or a `!` that is a mistake for one, into the operator. */
function readNegation(reader: Reader, word: Token, end: number): { operator: Span; negated: boolean } {
  const before = word.previous;
  const operand = before?.previous;
  const hasNot =
    before?.text === "not" && !!operand && (operand.endsOperand || (operand.text === "{" && !before.startsLine));
  const hasBang = before?.text === "!" && before.end === word.start;
  const operator = { start: hasNot || hasBang ? before.start : word.start, end };
  if (hasNot || hasBang) reader.replace(before, " ");
  if (hasBang) {
    const fix = replacing(operator, operand?.end === before.start ? " not in!" : "not in!");
    reader.problems.push(withFixes(errors.bangBeforeIn(operator), fix));
  }
  return { operator, negated: hasNot || hasBang };
}

/** Reads on from the `in` at `index`, and gives the index to go on from. */
export function readMembership(reader: Reader, run: Run, index: number): number {
  const { tokens } = run;
  const [word, bang] = [tokens[index], tokens[index + 1]];
  const inner = respacedAt(run, index + 1);
  if (inner && !isLoopWord(word)) {
    const [first] = inner.tokens;
    reader.replace(openerOf(bang), " ");
    reader.replace(first, ` ${MARKER}(`, {
      kind: "membership",
      ...readNegation(reader, word, first.end),
      closer: closerOf(bang),
    });
    if (skipList(inner, 1) === inner.tokens.length) markList(reader, inner, 1, inner.tokens.length);
    reader.claimed.add(inner.tokens[1]);
    reader.read(inner, 1);
    return index + 2;
  }
  // `in!: T` declares a property.
  if (bang?.text !== "!" || tokens[index + 2]?.text === ":") return index + 1;
  if (isLoopWord(word)) {
    const operator = { start: word.start, end: bang.end };
    // No loop runs over a boolean, but `!a ? b : c` may give an object.
    if (skipUnary(run, index + 1) === tokens.length)
      reader.problems.push(withFixes(errors.membershipInFor(operator), replacing(operator, "of ")));
    return index + 2;
  }
  const { operator, negated } = readNegation(reader, word, bang.end);
  reader.replace(bang, ` ${MARKER}(`, { kind: "membership", operator, negated });
  const end = readList(reader, run, index + 2, "in!", operator);
  const after = operatorAt(tokens, end).text;
  if (end !== NONE && TIGHTER_THAN_COMPARISON.has(after)) {
    const whole = {
      start: tokens[index + 2].start,
      end: tokens[Math.max(end, skipAdditive(run, index + 2)) - 1].end,
    };
    const fix = replacing(whole, `(${run.source.slice(whole.start, whole.end)})`);
    reader.problems.push(withFixes(errors.operatorAfterList(tokens[end], after), fix));
  }
  return index + 2;
}

export function readJunction(reader: Reader, run: Run, index: number): number {
  const [word, of] = [run.tokens[index], run.tokens[index + 1]];
  reader.replace(word, MARKER, { kind: "junction", word, of });
  reader.replace(of, "(");
  readList(reader, run, index + 2, `${word.text} of`, of);
  return index + 2;
}
