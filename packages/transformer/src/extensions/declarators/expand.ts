// Replaces each use of a declarator by what it gives, pass after pass, until the text holds none.
import { errors, NESTING_LIMIT, type Problem } from "../../diagnostics.js";
import { DO } from "../../keywords/built-in.js";
import { lex } from "../../syntax/lexer.js";
import { isControlHead, NON_OPERAND_WORDS, type Token } from "../../syntax/tokens.js";
import type { Use } from "../../syntax/vocabulary.js";
import { at, type Code, type Span } from "../../text/code.js";
import { render } from "../../text/render.js";
import type { SpanMap } from "../../text/span-map.js";
import { type FileReading, readWithKeywords } from "../keywords/file-keywords.js";
import type { Modules } from "../keywords/modules.js";
import { Declarators } from "./use.js";

/** A text with its declarators expanded. */
export interface Expansion {
  readonly text: string;
  /** From this text to the user's. */
  readonly map: SpanMap;
  /** The uses in the user's text. */
  readonly uses: readonly (Span & { readonly word: Span; readonly module: string; readonly isStatement: boolean })[];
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

function isBalanced(tokens: readonly Token[]): boolean {
  return tokens.every((token) => !token.unclosed && !/^[)\]}]$/.test(token.text) && isBalanced(token.children));
}

/** The result, written so that it can neither join the text before it nor take in the text after it. */
function sealed({ word, by }: Use, code: Code, source: string, fileName: string): Code | Problem {
  const { text } = render(code, source);
  const { tokens, comments } = lex(`${text}\n;`, fileName.endsWith("x"), (_, guess) => guess);
  if (tokens.pop()?.start !== text.length + 1 || !isBalanced(tokens)) {
    return errors.declaratorInvalid(word, by.module, "A bracket, a template or a comment in it is not matched.");
  }
  const body = comments.at(-1)?.end === text.length ? [code, "\n"] : code;
  const { previous } = word;
  if (by.declarator.position === "expression") {
    const hasStatements =
      tokens.some((token) => token.text === ";" || (NON_OPERAND_WORDS.has(token.text) && token.startsLine)) ||
      NON_OPERAND_WORDS.has(tokens[0]?.text);
    // A parenthesis could continue the line before, where a word cannot.
    const mayContinue = previous && word.startsLine && (previous.endsOperand || previous.kind === "group");
    return hasStatements || mayContinue ? [`${DO.name} { `, body, " }"] : ["(", body, ")"];
  }
  const isLabelled =
    previous?.text === ":" &&
    previous.previous?.kind === "word" &&
    !/^(?:case|\.)$/.test(previous.previous.previous?.text ?? "") &&
    previous.previous.text !== "default";
  const startsCompound = /^(?:if|for|while|switch|try|function|class|\{)$/.test(tokens[0]?.text ?? "");
  const isOneStatement =
    startsCompound && !tokens.some((token) => token.text === ";" || token.text === "=") && tokens.at(-1)!.text === "{";
  if (
    isControlHead(previous) ||
    previous?.text === "else" ||
    previous?.text === "do" ||
    (isLabelled && !isOneStatement)
  )
    return ["{ ", body, " }"];
  const guard = previous && previous.text !== ";" && /^\s*[([`+\-/<]/.test(text) ? ";" : "";
  return [guard, body, isOneStatement || tokens.at(-1)?.text === ";" ? "" : ";"];
}

/** What stands in for a use that failed, so that the rest of the file can still be checked. */
function placeholder({ by }: Use): string {
  return by.declarator.position === "statement" ? ";" : "null!";
}

/** Reads a text, with its declarators expanded first. With `always`, even one without sugar gets a reading. */
export function expand(source: string, fileName: string, modules: Modules, always = false): Expanded {
  const problems: Problem[] = [];
  const written: Expansion["uses"][number][] = [];
  let expansion: Expansion | undefined;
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
    for (const use of reading.uses) {
      const { word, by, outcome } = use;
      const isWritten = expansion?.map.segmentAt(word.start).exact ?? true;
      const isStatement = by.declarator.position === "statement";
      if (isWritten) written.push({ ...inSource(use), word: inSource(word), module: by.module, isStatement });
      let result = isEndless
        ? errors.endlessExpansion(word, by.module)
        : "code" in outcome
          ? sealed(use, outcome.code, text, fileName)
          : outcome.problem;
      if (isProblem(result)) {
        const problem = { ...result, ...inSource(result) };
        if (!problems.some(({ start, code }) => start === problem.start && code === problem.code))
          problems.push(problem);
        result = placeholder(use);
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
