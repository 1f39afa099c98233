// Finds where operands and LISTs end. Each function gives the index after its construct, or NONE.
import { JUNCTION_WORDS } from "../keywords/built-in.js";
import { infixAfterOperand } from "./infixes.js";
import type { ArrowHead, Run, StageTokens } from "./run.js";
import { pipedStageAt, stageAt } from "./stages.js";
import {
  ADDITIVE_OR_TIGHTER,
  indexAfter,
  isBinaryOperator,
  isControlHead,
  operatorAt,
  PREFIX_OPERATORS,
  TIGHTER_THAN_COMPARISON,
  type Token,
} from "./tokens.js";
import { findOutsideAngles, NONE, skipAngles, skipType, skipTypeArguments, startsOperand } from "./type-tokens.js";
import { useAt } from "./uses.js";

export function arrowHeadAt(tokens: readonly Token[], from: number, mayHaveReturnType = true): ArrowHead | undefined {
  const async =
    tokens[from]?.text === "async" && tokens[from + 1]?.text !== "=>" && !tokens[from + 1]?.startsLine
      ? tokens[from]
      : undefined;
  let index = async ? from + 1 : from;
  const parameters = tokens[index++];
  if (parameters?.kind !== "word" && parameters?.text !== "(") return undefined;
  if (mayHaveReturnType && parameters.text === "(" && tokens[index]?.text === ":") index = skipType(tokens, index + 1);
  return tokens[index]?.text === "=>" ? { async, parameters, arrow: tokens[index], body: index + 1 } : undefined;
}

/** An arrow without parameters is an ordinary value. One with parameters names the block's. */
export function blockHeadAt(tokens: readonly Token[], from: number, mayHaveReturnType = true): ArrowHead | undefined {
  const head = arrowHeadAt(tokens, from, mayHaveReturnType);
  return head && (head.parameters.kind === "word" || head.parameters.children.length > 0) ? head : undefined;
}

/** Whether `any of`, or its like, starts at `index`. */
export function isJunctionAt(tokens: readonly Token[], index: number): boolean {
  const [word, of] = [tokens[index], tokens[index + 1]];
  if (of?.text !== "of" || of.startsLine || !JUNCTION_WORDS.has(word.text)) return false;
  const siblings = word.parent!.children;
  const isForOf = isControlHead(word.parent) && /^(?:for|await)$/.test(word.parent!.previous!.text);
  if (!isForOf || siblings.some((token) => token.text === ";")) return true;
  return siblings.find((token) => (token.text === "of" && token.previous?.endsOperand) || token.text === "in") !== of;
}

export function skipPostfix(tokens: readonly Token[], from: number, seesTypeArguments: boolean): number {
  let index = from;
  for (let token = tokens[index]; token; token = tokens[index]) {
    // A dot with no name after it is half-typed text, which still needs a view for completions.
    if (token.text === "." || token.text === "?.") index += tokens[index + 1]?.kind === "word" ? 2 : 1;
    else if (token.text === "(" || token.text === "[" || token.kind === "template") index++;
    else if (/^(?:!|\+\+|--)$/.test(token.text) && !token.startsLine) index++;
    else if (token.text === "<" && seesTypeArguments && skipTypeArguments(tokens, index) !== NONE) {
      index = skipAngles(tokens, index);
    } else break;
  }
  return index;
}

/** Whether a LIST may start at `index`, after the block of `stage`. */
export function listMayFollow(tokens: readonly Token[], stage: StageTokens): boolean {
  if (stage.close.start === stage.close.end) return stage.style === "none";
  if (stage.keyword.origin === "built-in") return stage.keyword.lists > 0;
  const [token, after] = [tokens[stage.next], tokens[stage.next + 1]];
  const isOperator =
    /^(?:as|satisfies|not)$/.test(token?.text ?? "") && (after?.kind === "word" || after?.text === "{");
  return !!token && !token.startsLine && !isOperator && !token.isInfix;
}

/** The end of the keyword form at `from`, with its LIST. Loops rather than recurs, as chains have no length limit. */
function skipForm(run: Run, from: number): number {
  const starts: number[] = [];
  let index = from;
  let end = run.formEnds.get(index);
  while (end === undefined) {
    const stage = stageAt(run, index)!;
    starts.push(index);
    index = stage.next;
    if (!listMayFollow(run.tokens, stage)) end = index;
    else if (takesList(stageAt(run, index))) end = run.formEnds.get(index);
    else end = Math.max(index, skipList(run, index));
  }
  for (const start of starts) run.formEnds.set(start, end);
  return end;
}

function takesList(stage: StageTokens | undefined): boolean {
  return stage?.keyword.origin === "built-in" && stage.keyword.lists > 0;
}

/** Whether `await*` is at `index`. */
export function isAsyncListAt(tokens: readonly Token[], index: number): boolean {
  return tokens[index]?.text === "await" && tokens[index + 1]?.text === "*";
}

/** A unary expression, with any pipeline that it starts. */
export function skipUnary(run: Run, from: number, seesTypeArguments = true): number {
  return skipPipeline(run, skipOperand(run, from, seesTypeArguments), seesTypeArguments);
}

/** The `|>` that follows the operand which ends at `end`, past the rest of a range or an `as`. Or NONE. */
export function pipeAfter(run: Run, end: number): number {
  if (end === NONE || !run.hasPipes) return NONE;
  const { tokens } = run;
  const pipe = skipToOperator(tokens, tokens[end]?.text === ".." ? skipAdditive(run, end + 1) : end);
  return tokens[pipe]?.text === "|>" ? pipe : NONE;
}

/** Goes on from the end of an operand past the stages that follow it, and the members of their results. */
export function skipPipeline(run: Run, from: number, seesTypeArguments = true): number {
  let end = from;
  for (let pipe = pipeAfter(run, end); pipe !== NONE; pipe = pipeAfter(run, end))
    end = skipPostfix(run.tokens, pipedStageAt(run, pipe).next, seesTypeArguments);
  return end;
}

/** A unary expression, up to any `|>`. */
export function skipOperand(run: Run, from: number, seesTypeArguments = true): number {
  const { tokens } = run;
  let index = from;
  while (PREFIX_OPERATORS.has(tokens[index]?.text) || tokens[index]?.text === "<") {
    index = tokens[index].text === "<" ? skipAngles(tokens, index) : index + (isAsyncListAt(tokens, index) ? 2 : 1);
  }
  const use = useAt(run, index);
  if (use && use.place !== "expression") return NONE;
  if (use) return skipPostfix(tokens, indexAfter(tokens, index, use.end), seesTypeArguments);
  const stage = stageAt(run, index);
  if (stage) {
    const end = skipForm(run, index);
    return end === stage.next && !takesList(stage) ? skipPostfix(tokens, end, seesTypeArguments) : end;
  }
  // After a declarator's own word, the lexer may have taken a name for an operator.
  if (!startsOperand(tokens[index]) && !(run.isInUse && tokens[index]?.isInfix)) return NONE;
  if (isJunctionAt(tokens, index)) return Math.max(index + 2, skipPipeline(run, skipList(run, index + 2)));
  while (tokens[index].text === "new" && startsOperand(tokens[index + 1])) index++;
  if (tokens[index].text === "async" && tokens[index + 1]?.text === "function") index++;
  if (tokens[index].text === "function" || tokens[index].text === "class") {
    while (index < tokens.length && (tokens[index].text !== "{" || tokens[index - 1].text === ":")) index++;
    if (index === tokens.length) return NONE;
  }
  return skipPostfix(tokens, index + 1, seesTypeArguments);
}

export function skipAdditive(run: Run, from: number): number {
  let end = skipOperand(run, from);
  while (ADDITIVE_OR_TIGHTER.has(run.tokens[end]?.text)) {
    const further = skipOperand(run, end + 1);
    if (further === NONE) break;
    end = further;
  }
  return end;
}

/** What `in` would take as its right operand, or a range. */
export function skipTighterThanIn(run: Run, from: number): number {
  for (let end = skipUnary(run, from); ;) {
    const { text, next } = operatorAt(run.tokens, end);
    const further = TIGHTER_THAN_COMPARISON.has(text) || text === ".." ? skipUnary(run, next) : NONE;
    if (further === NONE) return end;
    end = further;
  }
}

/** A LIST, up to any `|>`. */
export function skipList(run: Run, from: number): number {
  const { tokens } = run;
  const first = tokens[from];
  if (!first || /^(?:function|class|yield)$/.test(first.text) || (first.text === "{" && first.startsLine)) return NONE;
  const end = skipOperand(run, from);
  if (tokens[end]?.text === "..") return Math.max(end + 1, skipAdditive(run, end + 1));
  return first.text === "<" || (PREFIX_OPERATORS.has(first.text) && first.text !== "await") ? NONE : end;
}

/** Skips the `as T` and `satisfies T` after an operand, and the `not` of a `not in!`. */
export function skipToOperator(tokens: readonly Token[], from: number): number {
  let index = from;
  while (/^(?:as|satisfies)$/.test(tokens[index]?.text ?? "") && skipType(tokens, index + 1) !== NONE) {
    index = skipType(tokens, index + 1);
  }
  return tokens[index]?.text === "not" && tokens[index + 1]?.text === "in" ? index + 1 : index;
}

/** As `skipToOperator`, but also past declarators' operators, in an expression that starts at `floor`. */
export function skipInfixes(run: Run, floor: number, from: number): number {
  for (let index = from; ;) {
    index = skipToOperator(run.tokens, index);
    const use = infixAfterOperand(run, floor, index);
    if (!use) return index;
    index = indexAfter(run.tokens, index, use.end);
  }
}

/** Skips an arrow's head or a `yield`, after which a whole expression starts. Gives `from` if there is neither. */
export function skipLoosePrefix(tokens: readonly Token[], from: number, mayHaveReturnType: boolean): number {
  const arrow = arrowHeadAt(tokens, from, mayHaveReturnType);
  if (arrow || tokens[from]?.text !== "yield") return arrow?.body ?? from;
  const next = tokens[from + 1];
  if (!next || next.startsLine || /^[>;,:]$/.test(next.text)) return from;
  return from + (next.text === "*" ? 2 : 1);
}

/** Skips the `<T>` or `async <T>` of an arrow. Gives `from` if there is none. */
function skipArrowsTypeParameters(tokens: readonly Token[], from: number): number {
  const opener = tokens[from]?.text === "async" ? from + 1 : from;
  const end = tokens[opener]?.text === "<" ? findOutsideAngles(tokens, opener, "(") : NONE;
  return tokens[end - 1]?.text === ">" && arrowHeadAt(tokens, end) ? end : from;
}

/** An expression without commas. */
export function skipExpression(run: Run, from: number): number {
  const { tokens } = run;
  let conditions = 0;
  for (let index = from; ;) {
    const start = skipArrowsTypeParameters(tokens, index);
    if ((index = skipLoosePrefix(tokens, start, conditions === 0)) !== start) continue;
    if ((index = skipUnary(run, start)) === NONE) return NONE;
    const { text, next } = operatorAt(tokens, (index = skipInfixes(run, from, index)));
    if (text === "?") conditions++;
    if (!isBinaryOperator(text) || (text === ":" && conditions-- === 0)) return index;
    index = next;
  }
}
