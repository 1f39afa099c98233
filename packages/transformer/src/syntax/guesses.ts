// First answers to the oracle's questions, from tokens alone. A wrong guess costs one more parse, never a wrong reading.
import { BUILT_IN } from "../keywords/built-in.js";
import type { StageTokens } from "./run.js";
import { isControlHead, isMemberName, type Token } from "./tokens.js";
import { startsOperand } from "./type-tokens.js";

/** How far back to look for the `class` that a body belongs to. */
const LONGEST_CLASS_HEAD = 40;

function isClassBody(group: Token): boolean {
  let token = group.text === "{" ? group.previous : undefined;
  for (let steps = 0; token && steps < LONGEST_CLASS_HEAD; token = token.previous, steps++) {
    if (token.text === "class" || token.text === "interface") return true;
    if (token.text === ";" || (token.text === "{" && !token.endsOperand)) break;
  }
  return false;
}

export function isMemberPosition({ previous, parent }: Token): boolean {
  if (parent!.text !== "{") return false;
  if (isClassBody(parent!)) return !previous || previous.endsOperand || /^[;{*]$/.test(previous.text);
  return parent!.endsOperand && !isBlockBraces(parent!) && (!previous || previous.text === ",");
}

function isBlockBraces({ previous }: Token): boolean {
  return BUILT_IN.has((previous?.text === "(" ? previous.previous : previous)?.text ?? "");
}

export function guessIsExpression(stage: StageTokens, after: Token | undefined): boolean {
  const { word } = stage;
  if ((stage.args || stage.style === "angle") && isMemberPosition(word)) return false;
  const { previous } = word;
  const mayEndType = (previous?.text === ":" && previous.previous?.text === "(") || /^[|&]$/.test(previous?.text ?? "");
  return !mayEndType || !!stage.args || (startsOperand(after) && !after!.startsLine);
}

export function guessStartsStatement({ previous, parent, startsLine }: Token): boolean {
  if (parent!.text !== "{" && parent!.text !== "") return false;
  if (!previous || isControlHead(previous) || /^(?:[;{]|else|do)$/.test(previous.text)) return true;
  return startsLine && (previous.endsOperand || previous.text === ">");
}

/** The index of the last token that the block of the keyword at `index` seems to hold. */
function endOfBlock(tokens: readonly Token[], index: number, to: number): number {
  const opener = index + (tokens[index + 1]?.text === "(" ? 2 : 1);
  if (tokens[opener]?.text === "{") return opener;
  if (tokens[opener]?.text !== "<") return index;
  for (let closer = to - 1; closer > opener; closer--) if (tokens[closer].text === ">") return closer;
  return index;
}

export function guessUsesFreely(name: string, tokens: readonly Token[], from: number, to: number): boolean {
  for (let index = from; index < to; index++) {
    const token = tokens[index];
    if (token.text === name && !isMemberName(token)) {
      const next = tokens[index + 1]?.text;
      if (next === "=>") return false;
      if (next !== ":" || token.previous?.text === "?") return true;
    } else if (token.kind === "word") {
      if (BUILT_IN.get(token.text)?.topics.some((topic) => topic.name === name)) index = endOfBlock(tokens, index, to);
    } else if (guessUsesFreely(name, token.children, 0, token.children.length)) return true;
  }
  return false;
}
