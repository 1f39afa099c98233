// A declarator's word between two operands. It binds as `in` does, and the skeleton has `instanceof` in its place.
import type * as TS from "typescript";
import { spanOf } from "../ast/nodes.js";
import type { LoadedDeclarator } from "../declarator.js";
import { ts } from "../typescript.js";
import type { Oracle } from "./oracle.js";
import type { Run } from "./run.js";
import type { Skeleton } from "./skeleton.js";
import {
  isControlHead,
  isMemberName,
  LOOSER_THAN_COMPARISON,
  NON_OPERAND_WORDS,
  type Token,
  WORDS_BEFORE_OPERAND,
} from "./tokens.js";
import type { Use } from "./vocabulary.js";

/** Words that are no operand, whatever follows them. */
const DECLARING = /^(?:class|function|import|interface|let|implements)$/;
/** Names after which TypeScript may expect another, as in `type T` and `static f`. */
const CONTEXTUAL =
  /^(?:type|namespace|module|using|declare|abstract|async|static|public|private|protected|readonly|override|accessor|get|set|keyof|infer|unique|asserts|out|defer|is|as|satisfies)$/;
/** The start of an operand that could follow no name on its line. */
const SURE_OPERAND =
  /[^\S\r\n]*(?:["'\d]|(?!(?:from|of|in|instanceof|as|satisfies|extends|is|not)\b)([\p{ID_Start}$_][\p{ID_Continue}$]*))/uy;
const SLASH = /[^\S\r\n]*\/(?![/*])/y;
const MODULE_CLAUSE = /(?:from\s*["']|(?:with|assert)\s*\{)/y;

function matchAt(pattern: RegExp, text: string, offset: number): RegExpExecArray | null {
  pattern.lastIndex = offset;
  return pattern.exec(text);
}

function mayEndOperand(token: Token | undefined): boolean {
  if (!token || token.kind !== "word" || isMemberName(token))
    return !!token && (token.endsOperand || token.text === "{" || token.text === ">");
  if (token.text === "const" || token.text === "void") return token.previous?.text === "as";
  return !NON_OPERAND_WORDS.has(token.text) && !WORDS_BEFORE_OPERAND.has(token.text) && !DECLARING.test(token.text);
}

type ByKeyword = ReadonlyMap<string, LoadedDeclarator>;

function mayBeInfix(declarators: ByKeyword, { text, startsLine, previous }: Token): boolean {
  return declarators.get(text)?.declarator.position === "infix" && !startsLine && mayEndOperand(previous);
}

/** A guess from the tokens up to `word` and the text after it. */
export function seemsInfix(declarators: ByKeyword, word: Token, text: string): boolean {
  if (!mayBeInfix(declarators, word)) return false;
  const previous = word.previous!;
  const isPredicate = word.text === "is" && /^(?::|=>|asserts)$/.test(previous.previous?.text ?? "");
  if (previous.isInfix || isPredicate || matchAt(MODULE_CLAUSE, text, word.start)) return false;
  const isName = previous.kind === "word" && !isMemberName(previous);
  const takesOperand = isName && (declarators.has(previous.text) || /^(?:as|satisfies)$/.test(previous.text));
  const isContextual = isName && CONTEXTUAL.test(previous.text);
  if (previous.endsOperand && !takesOperand && !isContextual) return true;
  if (isContextual && !takesOperand && matchAt(SLASH, text, word.end)) return true;
  const operand = matchAt(SURE_OPERAND, text, word.end);
  return !!operand && declarators.get(operand[1])?.declarator.position !== "infix";
}

/** The left operand of the operator that the skeleton has for `word`, if the parser took it for one. */
function leftOf(skeleton: Skeleton, word: Token): TS.Node | undefined {
  let right: TS.Node | undefined = skeleton.useOf(word)?.call;
  if (!right || skeleton.hasErrorIn({ start: word.start, end: word.start })) return undefined;
  while (right.parent.pos === right.pos && right.parent.parent) right = right.parent;
  const { parent } = right;
  return ts.isBinaryExpression(parent) && parent.right === right ? parent.left : undefined;
}

/** The lexer asks this, as an operator is followed by a regular expression where a name would be divided. */
export function isInfix(oracle: Oracle, word: Token, text: string): boolean {
  const [declarators, previous] = [oracle.declarators!.byKeyword, word.previous!];
  if (!mayBeInfix(declarators, word)) return false;
  const guess = (): boolean => seemsInfix(declarators, word, text);
  return oracle.ask(word, guess, (skeleton) => {
    if (skeleton.useOf(word)) return leftOf(skeleton, word) !== undefined;
    if (skeleton.hides(word.start)) return guess();
    // Where TypeScript can read the word as a name, it is one.
    const end = word.end + (matchAt(/\s*/y, text, word.end)?.[0].length ?? 0);
    return !previous.isInfix && skeleton.hasErrorIn({ start: previous.start, end });
  });
}

function startsExpression(token: Token): boolean {
  const before = token.previous!;
  if (isControlHead(before) || /^(?:[,;]|\.\.\.)$/.test(before.text)) return true;
  if (LOOSER_THAN_COMPARISON.has(before.text)) return before.text !== "=" || before.previous?.text !== ">";
  if (/^(?:return|throw|case|else|do|yield|default|of)$/.test(before.text)) return !isMemberName(before);
  const startsOperand = token.kind !== "operator" && token.kind !== "group" && !/^(?:in|instanceof)$/.test(token.text);
  return token.startsLine && startsOperand && (before.endsOperand || before.text === "{");
}

/** The index at which the left operand of the word at `index` seems to start, which is not before `floor`. */
function guessLeft(tokens: readonly Token[], floor: number, index: number): number {
  let from = index - 1;
  while (from > floor && !startsExpression(tokens[from])) from--;
  return from;
}

/** The use of the word at `index`, which the lexer has taken for an operator. */
export function infixAt(run: Run, index: number): Use | undefined {
  const { tokens, oracle } = run;
  const word = tokens[index];
  if (index === 0) return undefined;
  const guess = (): number => tokens[guessLeft(tokens, 0, index)].start;
  const start = oracle.ask(word, guess, (skeleton) => {
    const left = leftOf(skeleton, word);
    return left ? spanOf(left, skeleton.file).start : guess();
  });
  let from = index - 1;
  while (from > 0 && tokens[from].start > start) from--;
  return oracle.declarators!.useAt(run, from, index, "infix");
}

/** The use at `index`, where an operand has ended in an expression that starts at `floor`. Only its end is sure. */
export function infixAfterOperand(run: Run, floor: number, index: number): Use | undefined {
  const { tokens, oracle } = run;
  if (oracle.positionOf(tokens[index]) !== "infix" || tokens[index].startsLine) return undefined;
  return oracle.declarators!.useAt(run, guessLeft(tokens, floor, index), index, "infix");
}
