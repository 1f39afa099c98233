// Text that is no TypeScript and nearly a form. It is read as the form that was meant, with one error that says so:
//
//   some { _ > 1 } xs    any { _ > 1 } xs
//   sum xs               sum {} xs
import { errors, type Problem, replacing, withFixes } from "../diagnostics.js";
import { BUILT_IN, NO_KEYWORD } from "../keywords/built-in.js";
import { type BuiltInKeyword, ITEM, PAIR } from "../keywords/keyword.js";
import { blockHeadAt, skipList } from "./operands.js";
import type { Run, StageTokens } from "./run.js";
import { braceStage, cannotBeOperand, stageAt, stageWithoutBlock } from "./stages.js";
import { INFIX_WORDS, mentions, NON_OPERAND_WORDS, type Token, WORDS_BEFORE_OPERAND } from "./tokens.js";
import { NONE, startsOperand } from "./type-tokens.js";

export function unknownKeyword(word: Token, meant: readonly string[]): Problem {
  return withFixes(errors.unknownKeyword(word, word.text, meant), ...meant.map((name) => replacing(word, name)));
}

function startsListOnLine(token: Token | undefined): boolean {
  return startsOperand(token) && !token!.startsLine && !INFIX_WORDS.includes(token!.text);
}

/** A word that is near a keyword, with a block that has a topic or parameters, and a list. */
export function misspeltStage(run: Run, word: Token, args: Token | undefined, opener: number): StageTokens | undefined {
  const { tokens, oracle } = run;
  const { children, startsLine } = tokens[opener];
  const isReserved = NON_OPERAND_WORDS.has(word.text) || WORDS_BEFORE_OPERAND.has(word.text);
  if (!startsListOnLine(tokens[opener + 1]) || startsLine || isReserved || cannotBeOperand(word) || run.isInUse)
    return undefined;
  const hasTopic = ["_", "$a", "$b"].some((name) => mentions(name, children, 0, children.length));
  const meant = hasTopic || children.length === 0 || blockHeadAt(children, 0) ? oracle.keywordsLike(word.text) : [];
  if (meant.length === 0) return undefined;
  const keyword = BUILT_IN.get(meant[0]) ?? { ...NO_KEYWORD, topics: [...ITEM, ...PAIR] };
  return { ...braceStage(run, { keyword, word, args, opener }, true), problem: unknownKeyword(word, meant) };
}

/** A built-in keyword with its list straight after it. */
export function stageMissingBlock(
  run: Run,
  word: Token,
  args: Token | undefined,
  opener: number,
): StageTokens | undefined {
  const list = run.tokens[opener];
  const isOperand = /^(?:word|number|literal)$/.test(list?.kind ?? "") && startsListOnLine(list);
  if (!isOperand || args?.startsLine || /^(?:true|false)$/.test(word.text) || cannotBeOperand(word) || run.isInUse)
    return undefined;
  const keyword = BUILT_IN.get(word.text);
  if (keyword?.lists !== 1 || run.isDeclared(word.text, word)) return undefined;
  const stage = stageWithoutBlock(run, { keyword, word, args, opener });
  const end = skipList(run, opener);
  if (end === NONE) return undefined;
  const [head, items] = [run.slice(opener - (args ? 2 : 1), opener), run.slice(opener, end)];
  const whole = { start: word.start, end: run.tokens[end - 1].end };
  const piped = `${stageAt(run, opener) ? `(${items})` : items} |> ${head}`;
  if (keyword.role === "none")
    return { ...stage, problem: withFixes(errors.onlyInPipeline(word, word.text, piped), replacing(whole, piped)) };
  const { omitted } = stage.keyword as BuiltInKeyword;
  if (!omitted) return { ...stage, problem: errors.missingBlock(word, word.text, [`${head} { … } ${items}`]) };
  const ways = [...(omitted === "item" ? [`${head} {} ${items}`] : []), piped];
  return {
    ...stage,
    problem: withFixes(errors.missingBlock(word, word.text, ways), ...ways.map((way) => replacing(whole, way))),
  };
}
