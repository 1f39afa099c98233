// Splits a parameter list, whose defaults may hold sugar, for a declarator that takes one.
import { OF_MEMBER, skipModifiers } from "./modifiers.js";
import { skipExpression } from "./operands.js";
import type { Run } from "./run.js";
import { NON_OPERAND_WORDS } from "./tokens.js";
import { NONE } from "./type-tokens.js";
import { skipWholeType } from "./whole-types.js";

/** Tokens, up to but not including the second index. */
export type Range = readonly [from: number, to: number];

export interface ParameterTokens {
  readonly whole: Range;
  readonly name: Range;
  readonly type: Range | undefined;
  readonly default: Range | undefined;
  readonly isRest: boolean;
  readonly isOptional: boolean;
}

/** `run` is the inside of the parentheses. `missing` is told what should stand at an index. */
export function parametersOf(run: Run, missing: (wanted: string, index: number) => never): ParameterTokens[] {
  const { tokens } = run;
  const parameters: ParameterTokens[] = [];
  let index = 0;
  const takes = (text: string): boolean => tokens[index]?.text === text && ++index > 0;
  const part = (end: number, wanted: string): Range => (end === NONE ? missing(wanted, index) : [index, (index = end)]);
  while (index < tokens.length) {
    const from = index;
    index = skipModifiers(tokens, index, OF_MEMBER);
    const isRest = takes("...");
    const { kind, text = "" } = tokens[index] ?? {};
    const isName = kind === "word" ? !NON_OPERAND_WORDS.has(text) : text === "[" || text === "{";
    const name = part(isName ? index + 1 : NONE, "a parameter");
    const isOptional = takes("?");
    const type = takes(":") ? part(skipWholeType(run, index), "a type") : undefined;
    const value = takes("=") ? part(skipExpression(run, index), "an expression") : undefined;
    parameters.push({ whole: [from, index], name, type, default: value, isRest, isOptional });
    if (index < tokens.length && !takes(",")) missing("',' or ')'", index);
  }
  return parameters;
}
