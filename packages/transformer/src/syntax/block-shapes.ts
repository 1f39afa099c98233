// What a block's tokens tell about how to parse it, and about slips in writing it.
import { errors, type Problem, replacing, withFixes } from "../diagnostics.js";
import { WITH } from "../keywords/built-in.js";
import { skipExpression, skipUnary } from "./operands.js";
import type { Run, StageTokens } from "./run.js";
import { isControlHead, type Token } from "./tokens.js";
import { NONE, skipAngles } from "./type-tokens.js";
import { startsWithMember } from "./uses.js";

/** `async *name<T>(…): Type {…}`, with only the name, the parentheses and the body required. */
function isMethod(tokens: readonly Token[]): boolean {
  let name = /^(?:async|get|set)$/.test(tokens[0].text) && !/^[(<]$/.test(tokens[1].text) ? 1 : 0;
  if (tokens[name].text === "*") name++;
  const parameters = tokens[name + 1]?.text === "<" ? skipAngles(tokens, name + 1) : name + 1;
  const after = tokens[parameters + 1];
  if (tokens[parameters]?.text !== "(" || isControlHead(tokens[parameters])) return false;
  if (after?.text !== "{") return after?.text === ":";
  const endsMember = (tokens[parameters + 2]?.text ?? ",") === ",";
  return endsMember && !/^(?:case|default)$/.test(after.children[0]?.text ?? "");
}

function looksLikeObject({ children }: Token): boolean {
  if (children.some((token) => token.text === ";")) return false;
  const [first, second] = children;
  return !second || second.text === "," || second.text === ":" || first.text === "..." || isMethod(children);
}

/** Whether these tokens are one expression that would be misread at the start of a statement. */
export function needsParentheses(run: Run, from: number): boolean {
  const { tokens } = run;
  const first = tokens[from]?.text === "async" ? tokens[from + 1] : tokens[from];
  const isObject = first?.text === "{" && (looksLikeObject(first) || startsWithMember(run, first.children));
  if (!isObject && first?.text !== "function" && first?.text !== "class") return false;
  const next = tokens[skipUnary(run, from)];
  const continues =
    !next || next.kind === "operator" || !!next.isInfix || /^(?:as|satisfies|in|instanceof|not)$/.test(next.text);
  return continues && !tokens.some((token) => token.text === ";");
}

export function isInUnclosedBraces({ word }: StageTokens): boolean {
  let outer = word.parent;
  while (outer && !(outer.unclosed && outer.text === "{")) outer = outer.parent;
  return outer !== undefined;
}

/** The block's `}` was most likely meant for something around it, which is now left open. */
export function tookOuterBrace(source: string, stage: StageTokens): boolean {
  if (!isInUnclosedBraces(stage)) return false;
  const margin = (offset: number): number =>
    /^[ \t]*/.exec(source.slice(source.lastIndexOf("\n", offset) + 1, offset))![0].length;
  return margin(stage.close.start) < margin(stage.word.start);
}

/** An object without braces of its own, or parameters without parentheses. */
export function misshapen(run: Run, { keyword, style, open, close, content }: StageTokens): Problem | undefined {
  const [first, second, third, fourth] = content;
  if (first?.kind === "word" && second?.text === "," && third?.kind === "word" && fourth?.text === "=>") {
    const [span, mended] = [{ start: first.start, end: third.end }, `(${first.text}, ${third.text})`];
    return withFixes(errors.parametersNeedParentheses(span, mended), replacing(span, mended));
  }
  // Unlike a labelled statement, a member is followed by a comma or by nothing.
  const afterMember =
    second?.text === ":" && first.text !== "(" && third?.text !== "{" ? skipExpression(run.nested(content), 2) : NONE;
  const isMembers = first?.text === "..." || afterMember === content.length || content[afterMember]?.text === ",";
  if (!isMembers || style !== "brace" || keyword === WITH) return undefined;
  const whole = { start: open.start, end: close.end };
  return withFixes(
    errors.objectNeedsBraces(first),
    replacing(whole, `{ ${run.source.slice(whole.start, whole.end)} }`),
  );
}
