import type { SpanMap } from "../../text/span-map.js";
import { type Node, nodeAt, spanOf } from "../estree/nodes.js";

/** The tokens or comments of a stand-in that are the user's own, at their places in the user's text. */
export function copiedFrom(tokens: readonly Node[], map: SpanMap): Node[] {
  return tokens
    .filter(({ range }) => map.segmentAt(range[0]).exact)
    .map((token) => ({ ...token, ...nodeAt(map.toSourceSpan(spanOf(token)), token.type) }));
}

/** Adds the tokens that the stand-in replaced. They are all that lies between the others and the comments. */
export function withSugarTokens(text: string, tokens: readonly Node[], comments: readonly Node[]): Node[] {
  const byStart = (a: Node, b: Node): number => a.range[0] - b.range[0];
  const end = nodeAt({ start: text.length, end: text.length }, "End");
  const added: Node[] = [];
  let offset = /^#!.*/.exec(text)?.[0].length ?? 0;
  for (const { range } of [...tokens, ...comments, end].sort(byStart)) {
    for (const { 0: value, 1: word, index } of text.slice(offset, range[0]).matchAll(/([\p{IDC}$]+)|[=|]>|\.\.|\S/gu)) {
      const span = { start: offset + index, end: offset + index + value.length };
      added.push(nodeAt(span, word ? "Identifier" : "Punctuator", { value }));
    }
    offset = Math.max(offset, range[1]);
  }
  return [...tokens, ...added].sort(byStart);
}
