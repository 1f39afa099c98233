import type { Span } from "../text/code.js";

/**
 * Brackets are matched, so a file is a tree. A `group` is a bracketed run, and the expressions embedded in a
 * `template` or in `jsx` are groups among its children. Each `>` is a token of its own, as it may end type arguments.
 */
export interface Token extends Span {
  readonly kind: "word" | "number" | "literal" | "operator" | "group" | "template" | "jsx";
  /** A word or an operator itself, and a group's opening bracket. Empty for the other kinds. */
  readonly text: string;
  readonly startsLine: boolean;
  /** An operator can follow it, so a `/` after it divides. */
  endsOperand: boolean;
  end: number;
  readonly children: Token[];
  readonly parent: Token | undefined;
  readonly previous: Token | undefined;
  /** For a group: its closing bracket is missing. */
  unclosed: boolean;
  /** For a word: it is a declarator's operator. */
  isInfix?: boolean;
}

function words(list: string): ReadonlySet<string> {
  return new Set(list.split(" "));
}

/** Words that an expression may follow on the same line. */
export const WORDS_BEFORE_OPERAND = words(
  "return typeof void delete await yield throw case else do in of instanceof default new",
);

/** Reserved words that cannot start an operand. */
export const NON_OPERAND_WORDS = words(
  "break case catch const continue debugger default do else enum export extends finally for if in instanceof return switch throw try var while",
);

export const PREFIX_OPERATORS = words("! ~ + - ++ -- typeof void delete await");
export const ADDITIVE_OR_TIGHTER = words("+ - * / % **");
export const TIGHTER_THAN_COMPARISON = words("+ - * / % ** << >> >>>");
const COMPARISON_LEVEL = words("< <= > >= in instanceof");
export const LOOSER_THAN_COMPARISON = words(
  "== != === !== & ^ | && || ?? ? : => = += -= *= /= %= **= <<= >>= >>>= &= |= ^= &&= ||= ??=",
);

export function isBinaryOperator(text: string): boolean {
  return (
    TIGHTER_THAN_COMPARISON.has(text) || COMPARISON_LEVEL.has(text) || LOOSER_THAN_COMPARISON.has(text) || text === ".."
  );
}

export function isMemberName(token: Token): boolean {
  return token.previous?.text === "." || token.previous?.text === "?.";
}

/** Whether `token` is the parenthesised head of an `if`, `while` or `for`. */
export function isControlHead(token: Token | undefined): boolean {
  if (token?.text !== "(") return false;
  const word = token.previous?.text === "await" ? token.previous.previous : token.previous;
  return (word?.text === "if" || word?.text === "while" || word?.text === "for") && !isMemberName(word);
}

/** The operator at `index`, with touching `>` and `=` tokens joined as they are in an expression. */
export function operatorAt(tokens: readonly Token[], index: number): { text: string; next: number } {
  let text = tokens[index]?.text ?? "";
  let next = index + 1;
  while (/^>+$/.test(text) && tokens[next]?.start === tokens[next - 1].end && /^[>=]$/.test(tokens[next].text)) {
    text += tokens[next++].text;
  }
  return { text, next };
}

/** The runs between the top-level commas. */
export function splitAtCommas(tokens: readonly Token[]): Token[][] {
  const parts: Token[][] = [[]];
  for (const token of tokens) {
    if (token.text === ",") parts.push([]);
    else parts[parts.length - 1].push(token);
  }
  return parts;
}

export function openerOf(group: Token): Span {
  return { start: group.start, end: group.start + 1 };
}

export function closerOf(group: Token): Span {
  return { start: group.unclosed ? group.end : group.end - 1, end: group.end };
}

/** The index of the first token from `from` on that ends past `offset`. */
export function indexAfter(tokens: readonly Token[], from: number, offset: number): number {
  let index = from;
  while (index < tokens.length && tokens[index].end <= offset) index++;
  return index;
}

export function mentions(name: string, tokens: readonly Token[], from: number, to: number): boolean {
  for (let index = from; index < to; index++) {
    const { text, children } = tokens[index];
    if (text === name || mentions(name, children, 0, children.length)) return true;
  }
  return false;
}

/** Whether the token is the `in` of a `for…in` or the `of` of a `for…of`. */
export function isLoopWord(token: Token): boolean {
  const head = token.parent!;
  if (!isControlHead(head) || !/^(?:for|await)$/.test(head.previous!.text)) return false;
  const isSeparator = (other: Token): boolean =>
    /^(?:in|of)$/.test(other.text) &&
    !!other.previous &&
    !isMemberName(other) &&
    !/^(?:const|let|var)$/.test(other.previous.text);
  return !head.children.some((other) => other.text === ";") && head.children.find(isSeparator) === token;
}

/** The words that valid TypeScript can have after an operand or a type, on the same line. */
export const INFIX_WORDS: readonly string[] = "as satisfies of is extends implements from with assert not".split(" ");
