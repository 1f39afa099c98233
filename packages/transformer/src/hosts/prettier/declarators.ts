// Hides the uses of declarators behind plain TypeScript of the same length, and finds them again in its tree.
import type { SugarFile } from "../../compiler/sugar-file.js";
import type { Span } from "../../text/code.js";
import { type Node, nodesOf } from "../estree/nodes.js";
import { tokenAfter } from "../estree/stand-in.js";
import type { PrintedNode } from "./form-nodes.js";

/** A statement becomes an empty block, and anything else a name: that of a variable, a field or a shorthand property. */
export function maskUses({ text, expansion }: SugarFile): { text: string; spans: Span[] } {
  const spans: Span[] = [];
  let masked = "";
  for (const { start, end, place } of [...expansion!.uses].sort((a, b) => a.start - b.start || b.end - a.end)) {
    if (start < masked.length) continue;
    const isStatement = place === "statement";
    // A `;` after a block would be dropped, and the declarator may need it to see its end.
    const semicolon = isStatement ? /^[ \t]*;/.exec(text.slice(end, tokenAfter(text, end) + 1))?.[0].length : 0;
    const length = end + (semicolon ?? 0) - start;
    const name = place === "class" ? `${"$".repeat(length - 1)};` : "$".repeat(length);
    const mask = !isStatement ? name : length > 1 ? `{${" ".repeat(length - 2)}}` : ";";
    masked += text.slice(masked.length, start) + mask;
    spans.push({ start, end: start + length });
  }
  return { text: masked + text.slice(masked.length), spans };
}

/** Gives whether each use was found. */
export function markUses(root: Node, spans: readonly Span[]): boolean {
  const missing = new Set(spans.map(({ start, end }) => `${start},${end}`));
  for (const node of nodesOf(root) as PrintedNode[]) {
    const isMask = /^(?:Identifier|BlockStatement|Property|PropertyDefinition)$/.test(node.type);
    if (isMask && missing.delete(node.range.join())) node.isVerbatim = true;
  }
  return missing.size === 0;
}
