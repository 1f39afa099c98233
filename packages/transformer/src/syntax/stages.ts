import { errors } from "../diagnostics.js";
import { NO_KEYWORD, SORT, SORT_BY, WITH } from "../keywords/built-in.js";
import type { Keyword } from "../keywords/keyword.js";
import { readAngleBlock, readWithAngleBlock } from "./angles.js";
import type { Run, StageTokens } from "./run.js";
import { misspeltStage, stageMissingBlock, unknownKeyword } from "./slips.js";
import { closerOf, isMemberName, NON_OPERAND_WORDS, openerOf, type Token, WORDS_BEFORE_OPERAND } from "./tokens.js";

/** What is known of a stage before its block is read. The block's opener is at `opener`. */
export interface StageHead {
  readonly keyword: Keyword;
  readonly word: Token;
  readonly args: Token | undefined;
  readonly opener: number;
}

/** Whether the token before `word` rules out an operand there, as `class` and `function*` do. */
export function cannotBeOperand(word: Token): boolean {
  const { previous } = word;
  if (isMemberName(word) || /^(?:new|@|\|>)$/.test(previous?.text ?? "")) return true;
  if (previous?.text === "*") return previous.previous?.text === "function";
  if (previous?.kind !== "word" || WORDS_BEFORE_OPERAND.has(previous.text)) return false;
  return !word.startsLine || (previous.text === "extends" && !isMemberName(previous));
}

/** `f(): any { return … }` is so common that it is worth ruling out without a parse. As sugar it would be an error. */
function isReturnTypeAndBody(word: Token, braces: Token): boolean {
  if (word.previous?.text !== ":" || word.previous.previous?.text !== "(") return false;
  return braces.children.some((token) => token.text === "return" && !isMemberName(token));
}

/** `sort {}` is `sortBy {}`. */
function meaningOf(keyword: Keyword, content: readonly Token[]): Keyword {
  return keyword === SORT && content.length === 0 ? SORT_BY : keyword;
}

export function braceStage(
  { tokens }: Run,
  { keyword, word, args, opener }: StageHead,
  needsList: boolean,
): StageTokens {
  const braces = tokens[opener];
  const [open, close, content] = [openerOf(braces), closerOf(braces), braces.children];
  const problem = braces.unclosed ? errors.unclosedBlock(open, "}", needsList) : undefined;
  return {
    keyword: meaningOf(keyword, content),
    word,
    args,
    style: "brace",
    open,
    close,
    content,
    next: opener + 1,
    problem,
  };
}

export function stageWithoutBlock({ tokens }: Run, { keyword, word, args, opener }: StageHead): StageTokens {
  const { end } = tokens[opener - 1];
  const nowhere = { start: end, end };
  return {
    keyword: meaningOf(keyword, []),
    word,
    args,
    style: "none",
    open: nowhere,
    close: nowhere,
    content: [],
    next: opener,
  };
}

function readStage(run: Run, index: number): StageTokens | undefined {
  const { tokens } = run;
  const word = tokens[index];
  const args = tokens[index + 1]?.text === "(" ? tokens[index + 1] : undefined;
  const opener = index + (args ? 2 : 1);
  const open = tokens[opener];
  if (!run.oracle.mayBeKeyword(word.text))
    return open?.text === "{" ? misspeltStage(run, word, args, opener) : undefined;
  if (open?.text !== "{" && open?.text !== "<") return stageMissingBlock(run, word, args, opener);
  if ((cannotBeOperand(word) && !run.isInUse) || (!args && open.text === "{" && isReturnTypeAndBody(word, open)))
    return undefined;
  const keyword = run.oracle.keyword(word);
  if (!keyword) return undefined;
  const head = { keyword, word, args, opener };
  if (keyword === WITH ? !args : open.startsLine || args?.startsLine) return undefined;
  if (open.text === "<") {
    if (keyword === WITH) return readWithAngleBlock(run, head);
    // `sum(xs) < _.n && …` compares a call: only a keyword that takes arguments has them before an angle.
    const fits =
      keyword.origin === "user"
        ? !keyword.misuse && keyword.endsWith !== "list"
        : keyword.lists > 0 && keyword.role !== "none" && (!args || !!keyword.argument);
    const stage = fits ? readAngleBlock(run, head) : undefined;
    return stage && { ...stage, keyword: meaningOf(keyword, stage.content) };
  }
  return braceStage(run, head, keyword.origin === "built-in" && keyword.lists > 0);
}

/** The stage that the tokens at `index` spell, if they stand where an expression can. */
export function stageAt(run: Run, index: number): StageTokens | undefined {
  const word = run.tokens[index];
  if (word?.kind !== "word") return undefined;
  if (!run.oracle.mayBeKeyword(word.text)) return readStage(run, index);
  if (run.stages.has(index)) return run.stages.get(index);
  const stage = readStage(run, index);
  if (stage || run.tokens[index + 1]?.text === "<" || run.tokens[index + 2]?.text === "<") run.stages.set(index, stage);
  return stage;
}

/** The stage after the `|>` at `index`. Its arguments and its block open on its line. */
export function pipedStageAt(run: Run, index: number): StageTokens {
  const { tokens } = run;
  const [pipe, word] = [tokens[index], tokens[index + 1]];
  if (word?.kind !== "word" || NON_OPERAND_WORDS.has(word.text)) {
    const stage = stageWithoutBlock(run, { keyword: NO_KEYWORD, word: pipe, args: undefined, opener: index + 1 });
    return { ...stage, pipe, problem: errors.unknownKeyword(pipe, "", []) };
  }
  const opens = (at: number, text: string): boolean => tokens[at]?.text === text && !tokens[at].startsLine;
  const args = opens(index + 2, "(") ? tokens[index + 2] : undefined;
  const opener = index + (args ? 3 : 2);
  const found = run.oracle.keyword(word);
  const keyword = found && (found.origin === "user" || found.lists > 0) ? found : NO_KEYWORD;
  const head = { keyword, word, args, opener };
  const stage = opens(opener, "{") ? braceStage(run, head, false) : stageWithoutBlock(run, head);
  if (keyword !== NO_KEYWORD) return { ...stage, pipe };
  return { ...stage, pipe, problem: unknownKeyword(word, found ? [] : run.oracle.keywordsLike(word.text)) };
}

/** Reads the angle stages from the last to the first: each looks at the next, which would otherwise recur. */
export function readAnglesBackwards(run: Run): void {
  for (let index = run.tokens.length - 2; index >= 0; index--) {
    if (run.tokens[index + 1].text === "<" && run.tokens[index].kind === "word") stageAt(run, index);
  }
}
