import { errors } from "../diagnostics.js";
import { WITH } from "../keywords/built-in.js";
import type { Keyword } from "../keywords/keyword.js";
import { readAngleBlock, readWithAngleBlock } from "./angles.js";
import type { Run, StageTokens } from "./run.js";
import { closerOf, isMemberName, openerOf, type Token, WORDS_BEFORE_OPERAND } from "./tokens.js";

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
  if (isMemberName(word) || previous?.text === "new" || previous?.text === "@") return true;
  if (previous?.text === "*") return previous.previous?.text === "function";
  if (previous?.kind !== "word" || WORDS_BEFORE_OPERAND.has(previous.text)) return false;
  return !word.startsLine || (previous.text === "extends" && !isMemberName(previous));
}

/** `f(): any { return … }` is so common that it is worth ruling out without a parse. As sugar it would be an error. */
function isReturnTypeAndBody(word: Token, braces: Token): boolean {
  if (word.previous?.text !== ":" || word.previous.previous?.text !== "(") return false;
  return braces.children.some((token) => token.text === "return" && !isMemberName(token));
}

function readStage(run: Run, index: number): StageTokens | undefined {
  const { tokens } = run;
  const word = tokens[index];
  const args = tokens[index + 1]?.text === "(" ? tokens[index + 1] : undefined;
  const opener = index + (args ? 2 : 1);
  const open = tokens[opener];
  if (open?.text !== "{" && open?.text !== "<") return undefined;
  if ((cannotBeOperand(word) && !run.isInUse) || (!args && open.text === "{" && isReturnTypeAndBody(word, open)))
    return undefined;
  const keyword = run.oracle.keyword(word);
  if (!keyword) return undefined;
  const head = { keyword, word, args, opener };
  if (keyword === WITH ? !args : open.startsLine || args?.startsLine) return undefined;
  if (open.text === "<") {
    if (keyword === WITH) return readWithAngleBlock(run, head);
    // `sum(xs) < _.n && …` compares a call: only a keyword that takes arguments has them before an angle.
    const fits = keyword.origin === "user" ? !keyword.misuse : keyword.lists > 0 && (!args || !!keyword.argument);
    return fits ? readAngleBlock(run, head) : undefined;
  }
  const needsList = keyword.origin === "built-in" && keyword.lists > 0;
  const problem = open.unclosed ? errors.unclosedBlock(openerOf(open), "}", needsList) : undefined;
  const [content, next] = [open.children, opener + 1];
  return { keyword, word, args, style: "brace", open: openerOf(open), close: closerOf(open), content, next, problem };
}

/** The stage that the tokens at `index` spell, if they stand where an expression can. */
export function stageAt(run: Run, index: number): StageTokens | undefined {
  const word = run.tokens[index];
  if (word?.kind !== "word" || !run.oracle.mayBeKeyword(word.text)) return undefined;
  if (run.stages.has(index)) return run.stages.get(index);
  const stage = readStage(run, index);
  if (stage || run.tokens[index + 1]?.text === "<" || run.tokens[index + 2]?.text === "<") run.stages.set(index, stage);
  return stage;
}

/** Reads the angle stages from the last to the first: each looks at the next, which would otherwise recur. */
export function readAnglesBackwards(run: Run): void {
  for (let index = run.tokens.length - 2; index >= 0; index--) {
    if (run.tokens[index + 1].text === "<" && run.tokens[index].kind === "word") stageAt(run, index);
  }
}
