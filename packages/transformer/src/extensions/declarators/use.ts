// Runs a declarator at one use of its keyword.
import type { LoadedDeclarator, Piece } from "../../declarator.js";
import { errors } from "../../diagnostics.js";
import type { Run } from "../../syntax/run.js";
import type { Token } from "../../syntax/tokens.js";
import type { Place, Use, UsersDeclarators } from "../../syntax/vocabulary.js";
import { contentOf, pieceOf } from "./pieces.js";
import { Cursor, operandPiece, readerAt, type Site, spanOfRange, Stop } from "./reader.js";

/** Nothing if the declarator declines. */
function outcomeOf({ declarator, module }: LoadedDeclarator, cursor: Cursor, site: Site): Use["outcome"] | undefined {
  const { word } = site;
  const expected = (where: Token, wanted: string): Use["outcome"] => ({
    problem: errors.declaratorExpected(where, word.text, wanted),
  });
  try {
    const code = contentOf(declarator.expand(readerAt(cursor, site)));
    const unread = cursor.unread();
    if (code === undefined)
      return { problem: errors.declaratorInvalid(word, module, "'expand' must return the result of reader.code`…`.") };
    if (unread) return expected(unread, "nothing more");
    return cursor.crowded === cursor.index ? expected(cursor.run.tokens[cursor.index], "';'") : { code };
  } catch (error) {
    if (error instanceof Stop) return error.problem && { problem: error.problem };
    return { problem: errors.declaratorThrew(word, module, error instanceof Error ? error.message : String(error)) };
  }
}

/** The `not` of `a not divides b`, which only `in!` can have. */
function isNegation({ text, startsLine, previous }: Token): boolean {
  return text === "not" && !startsLine && !!previous?.endsOperand;
}

/** The declarators that apply to one text. Each use is run once, however often the text is read. */
export class Declarators implements UsersDeclarators {
  private readonly uses = new Map<string, Use | undefined>();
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

  useAt(run: Run, from: number, index: number, place: Place): Use | undefined {
    const key = `${run.tokens[from].start} ${run.tokens[index].start} ${place}`;
    if (!this.uses.has(key)) this.uses.set(key, this.run(run.inUse(), from, index, place));
    return this.uses.get(key);
  }

  private run(run: Run, from: number, index: number, place: Place): Use | undefined {
    const { tokens, source } = run;
    const [first, word] = [tokens[from], tokens[index]];
    const by = this.byKeyword.get(word.text)!;
    const hasModifiers = from < index && place !== "infix";
    const modifiers = hasModifiers
      ? pieceOf(source, spanOfRange(tokens, [from, index]), (span) => [span, " "])
      : pieceOf(source, { start: word.start, end: word.start }, () => "");
    let ignoresModifiers = hasModifiers;
    const left = (): Piece => {
      if (place !== "infix") throw new TypeError('only a declarator whose position is "infix" has a left operand');
      return operandPiece(run, [from, index]);
    };
    const site = { word, fresh: this.fresh, left, modifiers: (): Piece => ((ignoresModifiers = false), modifiers) };
    const cursor = new Cursor(run, index + 1, tokens.at(-1)!);
    let outcome = outcomeOf(by, cursor, site);
    if (place === "infix" && isNegation(word.previous!)) {
      const wanted = `its left operand (to negate it, write '!(a ${word.text} b)')`;
      outcome &&= { problem: errors.declaratorExpected(word.previous!, word.text, wanted) };
    }
    if (ignoresModifiers && by.declarator.position !== "member") return undefined;
    if (ignoresModifiers && outcome && "code" in outcome) outcome = { code: [contentOf(modifiers)!, outcome.code] };
    // A `;` left after the result would part an `if` from its `else`.
    if ((place === "statement" || place === "class") && tokens[cursor.index]?.text === ";") cursor.index++;
    return outcome && { start: first.start, end: tokens[cursor.index - 1].end, first, word, by, place, outcome };
  }
}
