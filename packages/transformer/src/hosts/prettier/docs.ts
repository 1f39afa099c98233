// Questions about the documents that Prettier's own printer gives.
import type { Doc } from "prettier";

/** What a document prints in order, one level down. Of two layouts, that on one line. */
function partsOf(doc: Doc): Doc[] {
  if (typeof doc === "string") return [];
  if (Array.isArray(doc)) return doc;
  if (doc.type === "if-break") return [doc.flatContents];
  return "contents" in doc ? [doc.contents] : "parts" in doc ? doc.parts : [];
}

export function firstText(doc: Doc): string {
  if (typeof doc === "string") return doc;
  for (const part of partsOf(doc)) {
    const text = firstText(part);
    if (text !== "") return text;
  }
  return "";
}

/** Whether one pair of parentheses is around all of it. */
export function isParenthesized(doc: Doc): boolean {
  const parts = partsOf(doc).filter((part) => part !== "");
  if (parts[0] === ";") parts.shift();
  return parts.length === 1 ? isParenthesized(parts[0]) : parts[0] === "(" && parts.at(-1) === ")";
}

/** Whether a statement would continue the one before it if no `;` stood between them. */
export function needsGuard(doc: Doc): boolean {
  return /^(?:[([`<]|\/(?![/*])|\+(?!\+)|-(?!-))/.test(firstText(doc));
}
