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

function asStatement({ previous }: Token, { body, text, tokens }: Result): Code {
  const isLabelled =
    previous?.text === ":" &&
    previous.previous?.kind === "word" &&
    !/^(?:case|\.)$/.test(previous.previous.previous?.text ?? "") &&
    previous.previous.text !== "default";
  const head = tokens.find((token) => !/^(?:export|default|async)$/.test(token.text));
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
  const isEnded = (isOneStatement && (head === tokens[0] || head!.text !== "{")) || tokens.at(-1)?.text === ";";
  return [guard, body, isEnded ? "" : ";"];
}

function asClassMember({ previous }: Token, { body, tokens }: Result): Code {
  const joinsField = /^(?:[[*]|in|instanceof)$/.test(tokens[0]?.text ?? "") && !!previous && previous.text !== ";";
  const last = tokens.at(-1);
  const endsWithBody =
    last?.text === "{" && tokens.some(({ text }) => text === "(") && !tokens.some(({ text }) => /^=>?$/.test(text));
  return [joinsField ? ";" : "", body, !last || last.text === ";" || endsWithBody ? "" : ";"];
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
      return asStatement(use.first, result);
    case "class":
      return asClassMember(use.first, result);
    case "object":
      // The comma after it needs something to follow.
      return tokens.length > 0 ? result.body : [result.body, PLACEHOLDERS.object];
    default:
      return asExpression(use.first, result);
  }
}
