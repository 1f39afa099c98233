// Runs a declarator at one use of its keyword.
import type { LoadedDeclarator } from "../../declarator.js";
import { errors, type Problem } from "../../diagnostics.js";
import { skipExpression } from "../../syntax/operands.js";
import type { Run } from "../../syntax/run.js";
import { closerOf, operatorAt, type Token } from "../../syntax/tokens.js";
import { NONE } from "../../syntax/type-tokens.js";
import type { Use, UsersDeclarators } from "../../syntax/vocabulary.js";
import type { Code, Span } from "../../text/code.js";
import type * as Public from "../../declarator.js";

/** Ends a declarator's run. Without a problem, it declined. */
class Stop {
  constructor(readonly problem?: Problem) {}
}

/** What the pieces and the code that declarators hold stand for. */
const contents = new WeakMap<object, Code>();

function codeOf(part: unknown): Code {
  if (typeof part === "string") return part;
  if (Array.isArray(part)) return part.map(codeOf);
  const code = contents.get(Object(part) as object);
  if (code === undefined)
    throw new TypeError(`code takes pieces, code, strings and arrays of them, got ${String(part)}`);
  return code;
}

function kindOf({ kind, text }: Token, first: string): Public.Token["kind"] {
  if (kind === "group") return text as Public.Token["kind"];
  return kind !== "literal" ? kind : first === "/" ? "regex" : "string";
}

/** A position among sibling tokens. */
class Cursor {
  /** The cursors that it has entered. */
  readonly inner: Cursor[] = [];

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

function readerAt(cursor: Cursor, word: Token, fresh: (base: string) => string): Public.Reader {
  const { run } = cursor;
  const { tokens, source } = run;
  const pieceOf = <P extends object>({ start, end }: Span, more: P): P & Public.Piece => {
    const piece = { ...more, text: source.slice(start, end) };
    contents.set(piece, { start, end });
    return piece;
  };
  const between = (from: number, to: number, among = tokens): Span => ({
    start: among[from].start,
    end: among[to - 1].end,
  });
  const tokenOf = (token: Token, span: Span = token): Public.Token =>
    pieceOf(span, { kind: kindOf(token, source[token.start]), startsLine: token.startsLine });
  const after = (index: number): number => operatorAt(tokens, index).next;
  const missing = (wanted: string, where: Span = tokens[cursor.index] ?? cursor.ending): never => {
    throw new Stop(errors.declaratorExpected(where, word.text, wanted));
  };
  const group = (opener: RegExp, wanted: string): Token => {
    const token = tokens[cursor.index];
    if (token?.kind !== "group" || !opener.test(token.text)) missing(wanted);
    cursor.index++;
    return token;
  };

  return {
    keyword: tokenOf(word),
    peek: (ahead = 0) => {
      let { index } = cursor;
      for (let steps = 0; steps < ahead && index < tokens.length; steps++) index = after(index);
      return tokens[index] && tokenOf(tokens[index], between(index, after(index)));
    },
    take: (expected) => {
      const { index } = cursor;
      const token = tokens[index] && tokenOf(tokens[index], between(index, after(index)));
      if (!token || (expected !== undefined && token.text !== expected))
        missing(expected ? `'${expected}'` : "more text");
      cursor.index = after(index);
      return token;
    },
    expression: () => {
      const end = skipExpression(run, cursor.index);
      if (end === NONE) missing("an expression");
      return pieceOf(between(cursor.index, (cursor.index = end)), {});
    },
    list: () => {
      const inner = run.nested(group(/\(/, "'(…)'").children);
      const parts: Public.Piece[] = [];
      for (let from = 0; from < inner.tokens.length;) {
        if (inner.tokens[from].text === ",") missing("an expression", inner.tokens[from]);
        // A comma in type arguments parts nothing. Past the expression may come more, such as a parameter's type.
        let to = Math.max(from, skipExpression(inner, from));
        while (to < inner.tokens.length && inner.tokens[to].text !== ",") to++;
        parts.push(pieceOf(between(from, to, inner.tokens), {}));
        from = to + 1;
      }
      return parts;
    },
    block: () => pieceOf(group(/\{/, "a block, '{ … }'"), {}),
    enter: () => {
      const token = group(/./, "brackets");
      cursor.inner.push(new Cursor(run.nested(token.children), 0, closerOf(token)));
      return readerAt(cursor.inner.at(-1)!, word, fresh);
    },
    fresh,
    code: (template, ...parts) => {
      const code = {} as Public.Code;
      contents.set(
        code,
        template.map((text, index) => [text ?? template.raw[index], index < parts.length ? codeOf(parts[index]) : ""]),
      );
      return code;
    },
    decline: () => {
      throw new Stop();
    },
    error: (where, message) => {
      const span = contents.get(Object(where) as object);
      throw new Stop(
        errors.declaratorRefused(typeof span === "object" && "start" in span ? span : word, String(message)),
      );
    },
  };
}

/** The declarators that apply to one text. Each use is run once, however often the text is read. */
export class Declarators implements UsersDeclarators {
  private readonly uses = new Map<number, Use | undefined>();
  private names: Set<string> | undefined;

  constructor(
    readonly byKeyword: ReadonlyMap<string, LoadedDeclarator>,
    private readonly text: string,
  ) {}

  private readonly fresh = (base: string): string => {
    const names = (this.names ??= new Set(this.text.match(/[\p{ID_Continue}$]+/gu)));
    // The `$` keeps the name apart from those that templates write out, and from reserved words.
    let name = `${base}$`;
    for (let count = names.size; names.has(name); count++) name = `${base}$${count}`;
    names.add(name);
    return name;
  };

  useAt(run: Run, index: number): Use | undefined {
    const word = run.tokens[index];
    const by = this.byKeyword.get(word.text);
    if (by && !this.uses.has(word.start))
      this.uses.set(word.start, this.run(by, word, new Cursor(run.inUse(), index + 1, run.tokens.at(-1)!)));
    return by && this.uses.get(word.start);
  }

  private run(by: LoadedDeclarator, word: Token, cursor: Cursor): Use | undefined {
    let outcome: Use["outcome"];
    try {
      const result = by.declarator.expand(readerAt(cursor, word, this.fresh));
      const code = contents.get(Object(result) as object);
      const unread = cursor.unread();
      if (code === undefined)
        outcome = {
          problem: errors.declaratorInvalid(word, by.module, "'expand' must return the result of reader.code`…`."),
        };
      else outcome = unread ? { problem: errors.declaratorExpected(unread, word.text, "nothing more") } : { code };
    } catch (error) {
      if (error instanceof Stop && !error.problem) return undefined;
      const reason = error instanceof Error ? error.message : String(error);
      outcome = { problem: error instanceof Stop ? error.problem! : errors.declaratorThrew(word, by.module, reason) };
    }
    // A `;` left after the result would part an `if` from its `else`.
    if (by.declarator.position === "statement" && cursor.run.tokens[cursor.index]?.text === ";") cursor.index++;
    return { start: word.start, end: cursor.run.tokens[cursor.index - 1].end, word, by, outcome };
  }
}
