// Where a type ends when one is known to start. A type holds no sugar, so TypeScript's own parser can tell.
import type * as TS from "typescript";
import { parseErrorsOf } from "../ast/nodes.js";
import { ts } from "../typescript.js";
import type { Run } from "./run.js";
import { indexAfter, type Token } from "./tokens.js";
import { NONE } from "./type-tokens.js";

/** A return type may be any other, or a predicate. */
const LEAD = "function f(): ";
const JOINS_TYPES = /^(?:extends|keyof|typeof|readonly|unique|infer|is|asserts|abstract|new|const)$/;

/** Whether no type goes on with this token, so that the text from it on need not be parsed. */
function isPastType({ text, kind, startsLine, previous }: Token): boolean {
  if (text === ";" || text === "|>" || text === "..") return true;
  const followsType = (previous!.kind !== "operator" || previous!.text === ">") && !JOINS_TYPES.test(previous!.text);
  return followsType && (text === "{" || (kind === "word" && startsLine && text !== "extends"));
}

/** The index after the type that starts at `from`, or NONE. */
export function skipWholeType(run: Run, from: number): number {
  const { tokens } = run;
  if (!tokens[from]) return NONE;
  let limit = from + 1;
  while (limit < tokens.length && !isPastType(tokens[limit])) limit++;
  const file = ts.createSourceFile("type.ts", LEAD + run.slice(from, limit), ts.ScriptTarget.Latest);
  const { pos, end } = (file.statements[0] as TS.FunctionDeclaration).type!;
  const next = indexAfter(tokens, from, tokens[from].start + end - LEAD.length);
  // What is wrong inside brackets is reported later, as it would be anywhere else.
  const isInBrackets = (offset: number): boolean =>
    tokens.slice(from, next).some(({ kind, start, end }) => kind === "group" && start < offset && offset < end);
  const isBroken = parseErrorsOf(file).some(
    ({ start }) => start < end && !isInBrackets(tokens[from].start + start - LEAD.length),
  );
  return end === pos ||
    next === from ||
    isBroken ||
    (tokens[next - 1].kind === "operator" && tokens[next - 1].text !== ">")
    ? NONE
    : next;
}
