// Decides whether a declarator's keyword stands in the position that it asks for. The skeleton hides each use:
//
//   export func f() { … }              $$();
//   timed load()                       $$()
//   static method area() { … }         m(){$$()}
//   a + b divides c                    a + b instanceof $$()
import type * as TS from "typescript";
import { statementStartedBy } from "../ast/nodes.js";
import { ts } from "../typescript.js";
import { MARKER, type SkeletonEdit } from "./drafts.js";
import { guessStartsStatement, isMemberPosition } from "./guesses.js";
import { OF_EXPRESSION, OF_MEMBER, OF_STATEMENT, skipModifiers } from "./modifiers.js";
import type { Run } from "./run.js";
import type { Skeleton } from "./skeleton.js";
import { cannotBeOperand } from "./stages.js";
import type { Token } from "./tokens.js";
import type { Place, Use } from "./vocabulary.js";

const STAND_INS: Readonly<Record<Place, string>> = {
  statement: `${MARKER}();`,
  expression: `${MARKER}()`,
  infix: `instanceof ${MARKER}()`,
  class: `m(){${MARKER}()}`,
  object: `m(){${MARKER}()}`,
};

/** An operator's left operand stays, for the parser to tell where it starts. */
export function editOf({ start, end, word, place }: Use): SkeletonEdit {
  return { start: place === "infix" ? word.start : start, end, text: STAND_INS[place], draft: { kind: "use", word } };
}

/** Whether what follows the word at `index` lets it be a member's own name, as in `method() {}` and `method = 1`. */
function mayNameMember(tokens: readonly Token[], index: number): boolean {
  const [next, after] = [tokens[index + 1], tokens[index + 2]];
  if (!next || next.startsLine || /^[<=:,;?!]$/.test(next.text)) return true;
  if (next.text !== "(") return false;
  const holdsValue = /^(?:literal|number|template)$/.test(next.children[0]?.kind ?? "");
  return !holdsValue && (!after || after.startsLine || /^[{:;,]$/.test(after.text));
}

/** What holds the member that starts at `first`, if one does and `word` is its name or its keyword. */
function holderOf(skeleton: Skeleton, first: Token, word: Token): Place | undefined {
  const call = skeleton.useOf(word)?.call;
  const name = call ? (call.parent.parent?.parent as TS.NamedDeclaration | undefined)?.name : skeleton.wordAt(word);
  const member = name?.parent as TS.NamedDeclaration | undefined;
  if (!member?.parent || member.name !== name || member.getStart(skeleton.file) !== first.start) return undefined;
  return ts.isClassLike(member.parent) ? "class" : ts.isObjectLiteralExpression(member.parent) ? "object" : undefined;
}

function memberUse(run: Run, from: number, index: number): Use | undefined {
  const { tokens, oracle } = run;
  const [first, word] = [tokens[from], tokens[index]];
  if (run.isInUse || word.parent!.text !== "{" || cannotBeOperand(first) || mayNameMember(tokens, index))
    return undefined;
  const place = oracle.ask<Place | undefined>(
    word,
    () => (!isMemberPosition(first) ? undefined : word.parent!.endsOperand ? "object" : "class"),
    (skeleton) => holderOf(skeleton, first, word),
  );
  return place && oracle.declarators!.useAt(run, from, index, place);
}

/** Whether these tokens, which are in braces, start as the use of a member's declarator does. */
export function startsWithMember({ oracle }: Run, tokens: readonly Token[]): boolean {
  const index = skipModifiers(tokens, 0, OF_MEMBER);
  if (oracle.positionOf(tokens[index]) !== "member" || mayNameMember(tokens, index)) return false;
  const next = tokens[index + 1];
  return next.kind === "word" && !next.isInfix && !/^(?:in|instanceof|as|satisfies|not)$/.test(next.text);
}

/** A use that starts with modifiers. They are not the declarator's unless it asks for them. */
function modifiedUse(run: Run, from: number, index: number, place: Place): Use | undefined {
  const { tokens, oracle } = run;
  const [first, word] = [tokens[from], tokens[index]];
  if (tokens[index + 1]?.text === "=>" || (!run.isInUse && cannotBeOperand(first))) return undefined;
  const use = oracle.declarators!.useAt(run, from, index, place);
  if (!use || run.isInUse) return use;
  const standsRight = (skeleton: Skeleton): boolean => {
    const hidden = skeleton.useOf(word);
    // Text that TypeScript can read as it is, such as the method `async func() {}`, is TypeScript's.
    if (hidden?.start !== first.start) return !hidden && skeleton.hasErrorIn(use);
    const node = skeleton.operandAt(word);
    return !!node && (place === "expression" || statementStartedBy(node) !== undefined);
  };
  const isName = mayNameMember(tokens, index) && isMemberPosition(first);
  const guess = (): boolean => !isName && (place === "expression" || guessStartsStatement(first));
  return oracle.ask(word, guess, standsRight) ? use : undefined;
}

function bareUse(run: Run, index: number, place: Place): Use | undefined {
  const { oracle } = run;
  const word = run.tokens[index];
  if (run.isInUse) return oracle.declarators!.useAt(run, index, index, place);
  if (cannotBeOperand(word)) return undefined;
  const isOperand = oracle.ask(
    word,
    () => !isMemberPosition(word),
    (skeleton) => skeleton.operandAt(word) !== undefined,
  );
  const standsRight = isOperand && (place === "expression" || oracle.startsStatement(word));
  return standsRight ? oracle.declarators!.useAt(run, index, index, place) : undefined;
}

function useOfKind(run: Run, from: number, position: "statement" | "expression"): Use | undefined {
  const { tokens, oracle } = run;
  const index = oracle.positionOf(tokens[from])
    ? from
    : skipModifiers(tokens, from, position === "statement" ? OF_STATEMENT : OF_EXPRESSION);
  const word = tokens[index];
  if (oracle.positionOf(word) !== position) return undefined;
  const use = index > from ? modifiedUse(run, from, index, position) : bareUse(run, index, position);
  // The keyword is not reserved: text that does not fit the declarator may be about a variable of that name.
  return use && "problem" in use.outcome && !run.isInUse && oracle.isDeclared(word.text, word) ? undefined : use;
}

/** The use that starts at `from` with its keyword or its modifiers. Inside another use, only an operand is looked for. */
export function useAt(run: Run, from: number): Use | undefined {
  const { tokens, oracle } = run;
  if (!oracle.declarators?.byKeyword.size || !tokens[from]) return undefined;
  if (run.isInUse) return useOfKind(run, from, "expression");
  const name = skipModifiers(tokens, from, OF_MEMBER);
  if (oracle.positionOf(tokens[name]) === "member") return memberUse(run, from, name);
  return useOfKind(run, from, "statement") ?? useOfKind(run, from, "expression");
}

/** The use at `from`, where a declarator is reading and a statement is known to start. */
export function statementUseAt(run: Run, from: number): Use | undefined {
  return useOfKind(run, from, "statement");
}
