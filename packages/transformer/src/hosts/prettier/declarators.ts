// Hides the uses of declarators behind plain TypeScript of the same length, and finds them again in its tree.
import type { Environment } from "../../compiler/environment.js";
import type { SugarFile } from "../../compiler/sugar-file.js";
import type { Span } from "../../text/code.js";
import { type Node, nodesOf } from "../estree/nodes.js";
import { tokenAfter } from "../estree/stand-in.js";
import type { PrintedNode } from "./form-nodes.js";

/** A statement becomes an empty block, and an expression a name. */
export function maskUses(
  { text, expansion }: SugarFile,
  { declarators }: Environment,
): { text: string; spans: Span[] } {
  const spans: Span[] = [];
  let masked = "";
  for (const { start, end, word } of [...expansion!.uses].sort((a, b) => a.start - b.start)) {
    if (start < masked.length) continue;
    const isStatement = declarators.get(text.slice(word.start, word.end))!.declarator.position === "statement";
    // A `;` after a block would be dropped, and the declarator may need it to see its end.
    const semicolon = isStatement ? /^[ \t]*;/.exec(text.slice(end, tokenAfter(text, end) + 1))?.[0].length : 0;
    const length = end + (semicolon ?? 0) - start;
    const mask = !isStatement ? "$".repeat(length) : length > 1 ? `{${" ".repeat(length - 2)}}` : ";";
    masked += text.slice(masked.length, start) + mask;
    spans.push({ start, end: start + length });
  }
  return { text: masked + text.slice(masked.length), spans };
}

/** Gives whether each use was found. */
export function markUses(root: Node, spans: readonly Span[]): boolean {
  const missing = new Set(spans.map(({ start, end }) => `${start},${end}`));
  for (const node of nodesOf(root) as PrintedNode[]) {
    if (/^(?:Identifier|BlockStatement)$/.test(node.type) && missing.delete(node.range.join())) node.isVerbatim = true;
  }
  return missing.size === 0;
}
