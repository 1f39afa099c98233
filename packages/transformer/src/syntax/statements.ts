// Finds where a statement ends, for a declarator that takes one. It may hold sugar, so TypeScript's parser cannot tell.
// Each function gives the index after its construct, or NONE.
import { WITH } from "../keywords/built-in.js";
import { OF_STATEMENT, skipModifiers } from "./modifiers.js";
import { skipExpression } from "./operands.js";
import type { Run } from "./run.js";
import { stageAt } from "./stages.js";
import { indexAfter, NON_OPERAND_WORDS, type Token } from "./tokens.js";
import { findOutsideAngles, NONE } from "./type-tokens.js";
import { statementUseAt } from "./uses.js";
import { skipWholeType } from "./whole-types.js";

export interface StatementEnd {
  readonly next: number;
  /** It ends where a `;` was left out. */
  readonly lacksSemicolon: boolean;
  /** More stands on its line, where TypeScript would ask for that `;`. */
  readonly isCrowded: boolean;
}

const closed = (next: number): StatementEnd => ({ next, lacksSemicolon: false, isCrowded: false });

function withSemicolon(tokens: readonly Token[], end: number, mayBeFollowed = false): StatementEnd {
  if (end === NONE || tokens[end]?.text === ";") return closed(end === NONE ? NONE : end + 1);
  return { next: end, lacksSemicolon: true, isCrowded: !mayBeFollowed && !!tokens[end] && !tokens[end].startsLine };
}

/** The index after these tokens, if they stand at `from`. A group is named by its opener. */
function skipTexts(tokens: readonly Token[], from: number, ...texts: string[]): number {
  return from !== NONE && texts.every((text, offset) => tokens[from + offset]?.text === text)
    ? from + texts.length
    : NONE;
}

function skipCommaList(run: Run, from: number, skip: (run: Run, from: number) => number): number {
  let end = skip(run, from);
  while (run.tokens[end]?.text === ",") end = skip(run, end + 1);
  return end;
}

function skipVariable(run: Run, from: number): number {
  const { tokens } = run;
  if (tokens[from]?.kind !== "word" && !/^[[{]$/.test(tokens[from]?.text ?? "")) return NONE;
  let index = skipTexts(tokens, from + 1, "!", ":") === NONE ? from + 1 : from + 2;
  if (tokens[index]?.text === ":") index = skipWholeType(run, index + 1);
  return tokens[index]?.text === "=" ? skipExpression(run, index + 1) : index;
}

function skipFunction(run: Run, from: number): StatementEnd {
  const { tokens } = run;
  let index = skipTexts(tokens, findOutsideAngles(tokens, from, "("), "(");
  if (tokens[index]?.text === ":") index = skipWholeType(run, index + 1);
  return tokens[index]?.text === "{" ? closed(index + 1) : withSemicolon(tokens, index);
}

/** An import or an export that names a module ends with that name, or with the attributes after it. */
function skipModuleClause(tokens: readonly Token[], from: number): number {
  let index = from;
  while (index < tokens.length && tokens[index].kind !== "literal" && tokens[index].text !== ";") index++;
  if (tokens[index]?.kind !== "literal") return NONE;
  return Math.max(index + 1, skipTexts(tokens, index + 1, "with", "{"));
}

function skipImportOrExport(run: Run, from: number): number {
  const { tokens } = run;
  const index = /^(?:type|import)$/.test(tokens[from + 1]?.text ?? "") ? from + 2 : from + 1;
  const equals = [index, index + 1].find((at) => tokens[at]?.text === "=");
  if (equals !== undefined || tokens[index]?.text === "default") return skipExpression(run, (equals ?? index) + 1);
  const isLocal = tokens[index]?.text === "{" && tokens[index + 1]?.text !== "from";
  return isLocal ? index + 1 : skipModuleClause(tokens, index);
}

function skipDeclaration(run: Run, from: number): StatementEnd | undefined {
  const { tokens } = run;
  const isAwaitUsing = skipTexts(tokens, from, "await", "using") !== NONE;
  const index = isAwaitUsing ? from + 1 : skipModifiers(tokens, from, OF_STATEMENT);
  const [word, name] = [tokens[index]?.text ?? "", tokens[index + 1]];
  const isNamed =
    name?.kind === "word" &&
    !name.startsLine &&
    !name.isInfix &&
    !/^(?:in|instanceof|as|satisfies|not)$/.test(name.text);
  const isModule = /^(?:interface|namespace|module)$/.test(word) && (isNamed || name?.kind === "literal");
  if (word === "function") return skipFunction(run, index);
  if (
    /^(?:class|enum)$/.test(word) ||
    (word === "const" && name?.text === "enum") ||
    isModule ||
    (word === "global" && index > from)
  )
    return closed(skipTexts(tokens, findOutsideAngles(tokens, index, "{"), "{"));
  if (/^(?:const|let|var)$/.test(word) || (word === "using" && isNamed))
    return withSemicolon(tokens, skipCommaList(run, index + 1, skipVariable));
  if (word === "type" && isNamed) {
    const equals = findOutsideAngles(tokens, index, "=");
    return withSemicolon(tokens, equals === NONE ? NONE : skipWholeType(run, equals + 1));
  }
  const isImport = tokens[from].text === "import" && !/^[(.]$/.test(name?.text ?? "");
  return isImport || tokens[from].text === "export" ? withSemicolon(tokens, skipImportOrExport(run, from)) : undefined;
}

function skipTry(tokens: readonly Token[], from: number): number {
  const body = skipTexts(tokens, from, "try", "{");
  const caught = Math.max(body, skipTexts(tokens, body, "catch", "{"), skipTexts(tokens, body, "catch", "(", "{"));
  return Math.max(caught, skipTexts(tokens, caught, "finally", "{"));
}

/** Loops over `else if`, of which there may be any number. */
function skipIf(run: Run, from: number): StatementEnd {
  const { tokens } = run;
  for (let index = from; ;) {
    const end = skipStatement(run, skipTexts(tokens, index, "if", "("));
    if (tokens[end.next]?.text !== "else") return end;
    index = end.next + 1;
    if (tokens[index]?.text !== "if") return skipStatement(run, index);
  }
}

function skipPlainStatement(run: Run, from: number): StatementEnd {
  const { tokens } = run;
  const [first, second] = [tokens[from], tokens[from + 1]];
  const endsHere = !second || second.startsLine || second.text === ";";
  switch (first.text) {
    case "{":
    case ";":
      return closed(from + 1);
    case "if":
      return skipIf(run, from);
    case "for":
    case "while":
      return skipStatement(run, skipTexts(tokens, second?.text === "await" ? from + 2 : from + 1, "("));
    case "do":
      return withSemicolon(tokens, skipTexts(tokens, skipStatement(run, from + 1).next, "while", "("), true);
    case "switch":
      return closed(skipTexts(tokens, from + 1, "(", "{"));
    case "try":
      return closed(skipTry(tokens, from));
    case "break":
    case "continue":
    case "debugger":
      return withSemicolon(tokens, endsHere || second.kind !== "word" ? from + 1 : from + 2);
    case "return":
    case "throw":
      return withSemicolon(tokens, endsHere ? from + 1 : skipCommaList(run, from + 1, skipExpression));
  }
  if (first.kind === "word" && second?.text === ":" && !NON_OPERAND_WORDS.has(first.text))
    return skipStatement(run, from + 2);
  const stage = first.text === "with" ? stageAt(run, from) : undefined;
  // As a statement, a `with` ends at its closer, unless a member or an operator goes on from its value.
  if (stage?.keyword === WITH && !/^(?:\??\.|\|>)$/.test(tokens[stage.next]?.text ?? ""))
    return withSemicolon(tokens, stage.next, true);
  return skipDeclaration(run, from) ?? withSemicolon(tokens, skipCommaList(run, from, skipExpression));
}

/** Its `next` is NONE if no statement starts at `from`. */
export function skipStatement(run: Run, from: number): StatementEnd {
  const { tokens } = run;
  if (!tokens[from]) return closed(NONE);
  const use = statementUseAt(run, from);
  // Text that does not fit a declarator may be about a variable of its name.
  const plain = !use || "problem" in use.outcome ? skipPlainStatement(run, from) : undefined;
  if (plain && (!use || (plain.next !== NONE && !plain.isCrowded))) return plain;
  const next = indexAfter(tokens, from, use!.end);
  return { next, lacksSemicolon: tokens[next - 1].text !== ";", isCrowded: false };
}
