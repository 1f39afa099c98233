// Replaces each use of a declarator by what it gives, pass after pass, until the text holds none.
import { errors, NESTING_LIMIT, type Problem } from "../../diagnostics.js";
import { seemsInfix } from "../../syntax/infixes.js";
import { lex, type Lexed } from "../../syntax/lexer.js";
import type { Place, Use } from "../../syntax/vocabulary.js";
import { at, type Code, type Span } from "../../text/code.js";
import { render } from "../../text/render.js";
import type { SpanMap } from "../../text/span-map.js";
import { type FileReading, readWithKeywords } from "../keywords/file-keywords.js";
import type { Modules } from "../keywords/modules.js";
import { PLACEHOLDERS, sealed } from "./seal.js";
import { Declarators } from "./use.js";

/** A text with its declarators expanded. */
export interface Expansion {
  readonly text: string;
  /** From this text to the user's. */
  readonly map: SpanMap;
  /** The uses in the user's text. */
  readonly uses: readonly (Span & { readonly word: Span; readonly module: string; readonly place: Place })[];
}

export interface Expanded {
  /** Of the expanded text, if there is one. */
  readonly reading: FileReading | undefined;
  readonly expansion?: Expansion;
  /** In the user's offsets. */
  readonly problems: Problem[];
}

/** A text that outgrows its source by this many characters, and by this factor, is taken to grow without end. */
const [MOST_ADDED, MOST_GROWTH] = [50_000, 50];

/** In the order of the text. A use in an operator's left operand is left for the next pass, as one in any piece is. */
function outermost(uses: readonly Use[]): Use[] {
  let end = 0;
  return uses
    .toSorted((a, b) => a.start - b.start || b.end - a.end)
    .filter((use) => use.start >= end && (end = use.end) > 0);
}

/** Reads a text, with its declarators expanded first. With `always`, even one without sugar gets a reading. */
export function expand(source: string, fileName: string, modules: Modules, always = false): Expanded {
  const problems: Problem[] = [];
  const written: Expansion["uses"][number][] = [];
  let expansion: Expansion | undefined;
  const tokensOf = (text: string): Lexed =>
    lex(
      text,
      fileName.endsWith("x"),
      (_, guess) => guess,
      (word) => seemsInfix(modules.declarators, word, text),
    );
  for (let pass = 1; ; pass++) {
    const text = expansion?.text ?? source;
    const reading = readWithKeywords(text, fileName, modules, {
      always: always || !!expansion,
      declarators: new Declarators(modules.declarators, text),
    });
    if (!reading?.uses.length) return { reading, expansion, problems };

    const inSource = (span: Span): Span => expansion?.map.toSourceSpan(span) ?? { start: span.start, end: span.end };
    const isEndless =
      pass > NESTING_LIMIT || text.length > Math.max(source.length * MOST_GROWTH, source.length + MOST_ADDED);
    const parts: Code[] = [];
    let copied = 0;
    for (const use of outermost(reading.uses)) {
      const { word, by, place, outcome } = use;
      const isWritten = expansion?.map.segmentAt(word.start).exact ?? true;
      if (isWritten) written.push({ ...inSource(use), word: inSource(word), module: by.module, place });
      let result = isEndless
        ? errors.endlessExpansion(word, by.module)
        : "code" in outcome
          ? sealed(use, outcome.code, text, tokensOf)
          : outcome.problem;
      if (isProblem(result)) {
        const problem = { ...result, ...inSource(result) };
        if (!problems.some(({ start, code }) => start === problem.start && code === problem.code))
          problems.push(problem);
        result = PLACEHOLDERS[place];
      }
      parts.push({ start: copied, end: use.start }, at(word, result));
      copied = use.end;
    }
    const rendered = render([parts, { start: copied, end: text.length }], text);
    expansion = {
      text: rendered.text,
      map: expansion ? rendered.map.through(expansion.map) : rendered.map,
      uses: written,
    };
  }
}

function isProblem(result: Code | Problem): result is Problem {
  return typeof result === "object" && "message" in result;
}
