// The reader that a declarator is handed.
import type * as Public from "../../declarator.js";
import { errors, type Problem } from "../../diagnostics.js";
import { skipExpression, skipPostfix, skipTighterThanIn } from "../../syntax/operands.js";
import { parametersOf, type Range } from "../../syntax/parameters.js";
import type { Run } from "../../syntax/run.js";
import { skipStatement } from "../../syntax/statements.js";
import { closerOf, operatorAt, type Token } from "../../syntax/tokens.js";
import { NONE } from "../../syntax/type-tokens.js";
import { skipWholeType } from "../../syntax/whole-types.js";
import { at, type Code, type Span } from "../../text/code.js";
import { filled, pieceOf, placeOf } from "./pieces.js";

/** Ends a declarator's run. Without a problem, it declined. */
export class Stop {
  constructor(readonly problem?: Problem) {}
}

/** A position among sibling tokens. */
export class Cursor {
  /** The cursors that it has entered. */
  readonly inner: Cursor[] = [];
  /** The index at which a statement has ended with neither a `;` nor a line break. */
  crowded = NONE;

  constructor(
    readonly run: Run,
    public index: number,
    /** Where to report something missing once the tokens have run out. */
    readonly ending: Span,
  ) {}

  /** The first token that was entered but not read. */
  unread(): Token | undefined {
    for (const cursor of this.inner) {
      const token = cursor.unread() ?? cursor.run.tokens[cursor.index];
      if (token) return token;
    }
    return undefined;
  }
}

/** What the readers of one use share. */
export interface Site {
  readonly word: Token;
  fresh(base: string): string;
  modifiers(): Public.Piece;
  left(): Public.Piece;
}

function kindOf({ kind, text }: Token, first: string): Public.Token["kind"] {
  if (kind === "group") return text as Public.Token["kind"];
  return kind !== "literal" ? kind : first === "/" ? "regex" : "string";
}

export function spanOfRange(tokens: readonly Token[], [from, to]: Range): Span {
  return { start: tokens[from].start, end: tokens[to - 1].end };
}

/** In `${left} % ${right}`, an operand such as `a + b` must stay one, so it is pasted in parentheses. */
export function operandPiece({ source, tokens }: Run, range: Range): Public.Piece {
  const [from, to] = range;
  const { kind, endsOperand, text } = tokens[from];
  // A member that is written after `a?.b` would be skipped with it.
  const isOptional = tokens.slice(from, to).some((token) => token.text === "?.");
  const isChain = endsOperand && kind === "word" && !isOptional && skipPostfix(tokens, from + 1, true) >= to;
  const isPrimary = to === from + 1 ? kind !== "number" && text !== "{" : isChain && tokens[to - 1].kind !== "operator";
  const edge = (offset: number, bracket: string): Code => at({ start: offset, end: offset }, bracket);
  return pieceOf(source, spanOfRange(tokens, range), (span) =>
    isPrimary ? span : [edge(span.start, "("), span, edge(span.end, ")")],
  );
}

export function readerAt(cursor: Cursor, site: Site): Public.Reader {
  const { run } = cursor;
  const { tokens, source } = run;
  const { word } = site;
  const pieceAt = (range: Range, among = tokens): Public.Piece => pieceOf(source, spanOfRange(among, range));
  const tokenOf = (token: Token, span: Span = token): Public.Token =>
    Object.assign(pieceOf(source, span), { kind: kindOf(token, source[token.start]), startsLine: token.startsLine });
  const after = (index: number): number => operatorAt(tokens, index).next;
  const tokenAt = (index: number): Public.Token | undefined =>
    tokens[index] && tokenOf(tokens[index], spanOfRange(tokens, [index, after(index)]));
  const missing = (wanted: string, where: Span = tokens[cursor.index] ?? cursor.ending): never => {
    throw new Stop(errors.declaratorExpected(where, word.text, wanted));
  };
  const upTo = (end: number, wanted: string): Range =>
    end === NONE ? missing(wanted) : [cursor.index, (cursor.index = end)];
  const group = (opener: RegExp, wanted: string): Token => {
    const token = tokens[cursor.index];
    if (token?.kind !== "group" || !opener.test(token.text)) missing(wanted);
    cursor.index++;
    return token;
  };

  const reader: Omit<Public.Reader, "modifiers" | "left"> = {
    keyword: tokenOf(word),
    peek: (ahead = 0) => {
      let { index } = cursor;
      for (let steps = 0; steps < ahead && index < tokens.length; steps++) index = after(index);
      return tokenAt(index);
    },
    take: (expected) => {
      const token = tokenAt(cursor.index);
      if (!token || (expected !== undefined && token.text !== expected))
        return missing(expected ? `'${expected}'` : "more text");
      cursor.index = after(cursor.index);
      return token;
    },
    expression: () => pieceAt(upTo(skipExpression(run, cursor.index), "an expression")),
    operand: () => operandPiece(run, upTo(skipTighterThanIn(run, cursor.index), "an operand")),
    type: () => pieceAt(upTo(skipWholeType(run, cursor.index), "a type")),
    statement: () => {
      const { next, lacksSemicolon, isCrowded } = skipStatement(run, cursor.index);
      const span = spanOfRange(tokens, upTo(next, "a statement"));
      if (isCrowded) cursor.crowded = next;
      return pieceOf(source, span, (text) => (lacksSemicolon ? [text, ";"] : text));
    },
    list: () => {
      const inner = run.nested(group(/\(/, "'(…)'").children);
      const parts: Public.Piece[] = [];
      for (let from = 0; from < inner.tokens.length;) {
        if (inner.tokens[from].text === ",") missing("an expression", inner.tokens[from]);
        // A comma in type arguments parts nothing. Past the expression may come more, such as a parameter's type.
        let to = Math.max(from, skipExpression(inner, from));
        while (to < inner.tokens.length && inner.tokens[to].text !== ",") to++;
        parts.push(pieceAt([from, to], inner.tokens));
        from = to + 1;
      }
      return parts;
    },
    parameters: () => {
      const list = group(/\(/, "parameters, '(…)'");
      const { children } = list;
      const lacks = (wanted: string, index: number): never => missing(wanted, children[index] ?? closerOf(list));
      return parametersOf(run.nested(children), lacks).map(({ whole, name, type, default: value, ...marks }) =>
        Object.assign(pieceAt(whole, children), marks, {
          name: pieceAt(name, children),
          type: type && pieceAt(type, children),
          default: value && pieceAt(value, children),
        }),
      );
    },
    block: () => pieceOf(source, group(/\{/, "a block, '{ … }'")),
    enter: () => {
      const token = group(/./, "brackets");
      cursor.inner.push(new Cursor(run.nested(token.children), 0, closerOf(token)));
      return readerAt(cursor.inner.at(-1)!, site);
    },
    fresh: site.fresh,
    code: filled,
    decline: () => {
      throw new Stop();
    },
    error: (where, message) => {
      throw new Stop(errors.declaratorRefused(placeOf(where) ?? word, String(message)));
    },
  };
  // They are not enumerable, as a declarator that only copies its reader has not asked for them.
  return Object.defineProperties(reader, {
    modifiers: { get: site.modifiers },
    left: { get: site.left },
  }) as Public.Reader;
}
