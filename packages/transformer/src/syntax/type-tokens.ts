// Finds where a type ends. The search for a block's closing `>` needs that before TypeScript can parse the text.
import { NON_OPERAND_WORDS, operatorAt, PREFIX_OPERATORS, splitAtCommas, type Token } from "./tokens.js";

export const NONE = -1;

const TYPE_PREFIX = /^(?:keyof|typeof|readonly|unique|infer|asserts|abstract|new)$/;
const NEVER_IN_TYPE = /^(?:[+*/%^~!]|[=!]==?|&&|\|\||\?\?|\+\+|--|\*\*|<=|\?\.|\.\.|;|in|instanceof|await|as)$/;

function holdsOnlyTypes(group: Token): boolean {
  return (
    group.text === "{" || group.children.every((token) => !NEVER_IN_TYPE.test(token.text) && holdsOnlyTypes(token))
  );
}

/** In `(x): (A | B) => x`, the second parentheses are no function type's. */
function mayBeParameters({ children: [first, second] }: Token): boolean {
  return !first || first.text === "..." || (first.text !== "(" && /^[:,?=]?$/.test(second?.text ?? ""));
}

function skipSimpleType(tokens: readonly Token[], from: number): number {
  let index = from;
  while (TYPE_PREFIX.test(tokens[index]?.text ?? "") && /^(?:word|group)$/.test(tokens[index + 1]?.kind ?? "")) index++;
  if (tokens[index]?.text === "<") index = skipAngles(tokens, index);
  if (tokens[index]?.text === "-" && tokens[index + 1]?.kind === "number") index++;
  const token = tokens[index++];
  if (!token || token.kind === "operator" || token.kind === "jsx") return NONE;
  if (token.kind === "word" && token.text !== "const" && NON_OPERAND_WORDS.has(token.text)) return NONE;
  if (token.text === "(" && tokens[index]?.text === "=>" && mayBeParameters(token)) return skipType(tokens, index + 1);
  if (token.text === "(" && skipType(token.children, 0) !== token.children.length) return NONE;
  if (token.kind === "group" && !holdsOnlyTypes(token)) return NONE;
  if (token.text === "import" && tokens[index]?.text === "(") index++;
  for (let next = tokens[index]; next; next = tokens[index]) {
    if (next.text === "." && tokens[index + 1]?.kind === "word") index += 2;
    else if (next.startsLine) break;
    else if (next.text === "[" && holdsOnlyTypes(next)) index++;
    else if (next.text === "<" && token.kind === "word" && skipAngles(tokens, index) !== NONE) {
      index = skipAngles(tokens, index);
    } else break;
  }
  return index;
}

/** The index after the type that starts at `from`, or NONE. */
export function skipType(tokens: readonly Token[], from: number): number {
  let index = /^[|&]$/.test(tokens[from]?.text ?? "") ? from + 1 : from;
  let conditions = 0;
  for (;;) {
    index = skipSimpleType(tokens, index);
    const joiner = tokens[index]?.text;
    if (joiner === "extends") conditions++;
    else if (conditions > 0 && joiner === ":") conditions--;
    else if (!(joiner === "|" || joiner === "&" || joiner === "is" || (conditions > 0 && joiner === "?"))) return index;
    index++;
  }
}

const angleEnds = new WeakMap<readonly Token[], Map<number, number>>();

/** The index after the `<…>` of types that starts at `from`, or NONE. Remembered, as `a < b < c < …` asks again. */
export function skipAngles(tokens: readonly Token[], from: number): number {
  let ends = angleEnds.get(tokens);
  if (!ends) angleEnds.set(tokens, (ends = new Map()));
  let end = ends.get(from);
  if (end === undefined) {
    end = from;
    do end = skipType(tokens, end + 1);
    while (tokens[end]?.text === "," && tokens[end + 1]?.text !== ">");
    if (tokens[end]?.text === ",") end++;
    ends.set(from, (end = tokens[end]?.text === ">" ? end + 1 : NONE));
  }
  return end;
}

/** The index of the first `wanted` from `from` on that is outside type parameters and type arguments. */
export function findOutsideAngles(tokens: readonly Token[], from: number, wanted: string): number {
  let depth = 0;
  for (let index = from; index < tokens.length && tokens[index].text !== ";"; index++) {
    const { text } = tokens[index];
    if (text === wanted && depth === 0) return index;
    depth += text === ">" ? -1 : /^<+$/.test(text) ? text.length : 0;
  }
  return NONE;
}

export function startsOperand(token: Token | undefined): boolean {
  if (!token || token.isInfix) return false;
  if (token.kind === "operator") return PREFIX_OPERATORS.has(token.text);
  return !NON_OPERAND_WORDS.has(token.text);
}

/** As `skipAngles`, but only where TypeScript would read type arguments after an expression. */
export function skipTypeArguments(tokens: readonly Token[], from: number): number {
  const end = skipAngles(tokens, from);
  if (end === NONE || operatorAt(tokens, end - 1).text !== ">") return NONE;
  const next = tokens[end];
  if (next?.text === "(" || next?.kind === "template") return end;
  if (/^[<>+-]$/.test(next?.text ?? "")) return NONE;
  return !startsOperand(next) || next.startsLine || next.text === "as" || next.text === "satisfies" ? end : NONE;
}

/** The variables that a parameter list declares. */
export function parameterNames(tokens: readonly Token[], inObject = false): string[] {
  return splitAtCommas(tokens).flatMap((part) => {
    const target = part[0]?.text === "..." ? part[1] : inObject && part[1]?.text === ":" ? part[2] : part[0];
    if (target?.kind === "group") return parameterNames(target.children, target.text === "{");
    return target?.kind === "word" ? [target.text] : [];
  });
}
