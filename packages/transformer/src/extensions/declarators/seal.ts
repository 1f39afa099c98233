// Writes what a declarator gave so that it can neither join the text before it nor take in the text after it.
import { errors, type Problem } from "../../diagnostics.js";
import { DO } from "../../keywords/built-in.js";
import { isControlHead, NON_OPERAND_WORDS, type Token } from "../../syntax/tokens.js";
import type { Lexed } from "../../syntax/lexer.js";
import type { Place, Use } from "../../syntax/vocabulary.js";
import type { Code } from "../../text/code.js";
import { render } from "../../text/render.js";

interface Result {
  readonly body: Code;
  readonly text: string;
  readonly tokens: readonly Token[];
}

/** What stands in for a use that failed, so that the rest of the file can still be checked. */
export const PLACEHOLDERS: Readonly<Record<Place, string>> = {
  statement: ";",
  expression: "null!",
  infix: " null!",
  class: ";",
  object: "...{}",
};

function isBalanced(tokens: readonly Token[]): boolean {
  return tokens.every((token) => !token.unclosed && !/^[)\]}]$/.test(token.text) && isBalanced(token.children));
}

function asExpression({ previous, start, startsLine }: Token, { body, tokens }: Result): Code {
  const hasStatements =
    tokens.some((token) => token.text === ";" || (NON_OPERAND_WORDS.has(token.text) && token.startsLine)) ||
    NON_OPERAND_WORDS.has(tokens[0]?.text);
  // A parenthesis could continue the line before, where a word cannot.
  const mayContinue = previous && startsLine && (previous.endsOperand || previous.kind === "group");
  const gap = previous?.kind === "word" && previous.end === start ? " " : "";
  return hasStatements || mayContinue ? [`${gap}${DO.name} { `, body, " }"] : ["(", body, ")"];
}

function asStatement({ first, word }: Use, { body, text, tokens }: Result): Code {
  const { previous } = first;
  const isLabelled =
    previous?.text === ":" &&
    previous.previous?.kind === "word" &&
    !/^(?:case|\.)$/.test(previous.previous.previous?.text ?? "") &&
    previous.previous.text !== "default";
  // Modifiers that were pasted back stand before the word that tells the kind of statement.
  const head = first === word ? tokens[0] : tokens.find(({ text }) => text === "function" || text === "class");
  const startsCompound = /^(?:if|for|while|switch|try|function|class|\{)$/.test(head?.text ?? "");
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

function asClassMember({ previous }: Token, { body, tokens }: Result): Code {
  const joinsField = /^(?:[[*]|in|instanceof)$/.test(tokens[0]?.text ?? "") && !!previous && previous.text !== ";";
  const last = tokens.at(-1);
  const endsWithBody =
    last?.text === "{" && tokens.some(({ text }) => text === "(") && !tokens.some(({ text }) => /^=>?$/.test(text));
  return [joinsField ? ";" : "", body, !last || last.text === ";" || endsWithBody ? "" : ";"];
}

const BEFORE_OBJECT_TYPE = /^(?:[:|&<,?]|=>|extends|keyof|readonly|is)$/;

/** The ends of the methods and accessors that another member follows with no comma, as it would in a class. */
function unpartedMethods(tokens: readonly Token[]): number[] {
  const ends: number[] = [];
  let part: "name" | "value" | "signature" = "name";
  for (const [index, { text, previous, end }] of tokens.entries()) {
    const next = tokens[index + 1];
    if (part === "name") part = text === "(" ? "signature" : text === ":" || text === "..." ? "value" : part;
    else if (part === "value") part = text === "," ? "name" : part;
    else if (text === "{" && !BEFORE_OBJECT_TYPE.test(previous!.text)) {
      part = "name";
      if (next && next.text !== ",") ends.push(end);
    }
  }
  return ends;
}

/** A declarator cannot tell a class from an object, so it is spared the commas between methods. */
function asObjectMember({ body, tokens }: Result, source: string): Code {
  // The comma after it needs something to follow.
  if (tokens.length === 0) return [body, PLACEHOLDERS.object];
  const ends = unpartedMethods(tokens);
  if (ends.length === 0) return body;
  const { text, map } = render(body, source);
  return map.segments.map(({ start, end, exact, source: origin }) => {
    const cuts = [start, ...ends.filter((offset) => start < offset && offset < end), end];
    return cuts.slice(1).map((to, index): Code => {
      const [from, shift] = [cuts[index], origin.start - start];
      return [exact ? { start: from + shift, end: to + shift } : text.slice(from, to), ends.includes(to) ? "," : ""];
    });
  });
}

/** `tokensOf` lexes a text as the file's own would be. */
export function sealed(use: Use, code: Code, source: string, tokensOf: (text: string) => Lexed): Code | Problem {
  const { text } = render(code, source);
  const { tokens, comments } = tokensOf(`${text}\n;`);
  if (tokens.pop()?.start !== text.length + 1 || !isBalanced(tokens)) {
    return errors.declaratorInvalid(
      use.word,
      use.by.module,
      "A bracket, a template or a comment in it is not matched.",
    );
  }
  const result = { body: comments.at(-1)?.end === text.length ? [code, "\n"] : code, text, tokens };
  switch (use.place) {
    case "statement":
      return asStatement(use, result);
    case "class":
      return asClassMember(use.first, result);
    case "object":
      return asObjectMember(result, source);
    default:
      return asExpression(use.first, result);
  }
}
