// Where names are, on the way to the service and back, and which cannot be renamed.
import type * as TS from "typescript";
import type { Document } from "./document.js";
import { textSpanOf } from "./projection.js";

export const CANNOT_RENAME = "You cannot rename this element.";
export const TOPIC_HAS_NO_NAME =
  "A block's topic cannot be renamed. To name the item, write an arrow: '{ item => … }'.";

function pieceAt({ view, projection }: Document, kind: string, position: number): number | undefined {
  const piece = view.tagged.find(
    ({ tag, source }) => tag.kind === kind && source.start <= position && position <= source.end,
  );
  return piece && piece.start + projection.lead;
}

/** The service's offset for the name at a position. A built-in keyword stands for its function. */
export function nameAt(document: Document, position: number): number | undefined {
  return (
    pieceAt(document, "keyword", position) ??
    document.projection.cursorAt(position) ??
    pieceAt(document, "topic", position)
  );
}

/** Whether the view declares a block's topic at a service's offset. */
export function isTopic({ view, projection }: Document, offset: number): boolean {
  return view.tagged.some(({ tag, start }) => tag.kind === "topic" && start === offset - projection.lead);
}

/** Whether the word at a position is spelt as a topic. Its uses tell if it is one. */
export function mayBeTopic({ file: { text } }: Document, position: number): boolean {
  const around = text.slice(Math.max(0, position - 3), position + 3);
  return /(?<![\w$])(?:_|\$[ab])(?![\w$])/.test(around);
}

/**
 * Where a name that the service found is in the source. A keyword stands for its function and a block's opener for its
 * topic. Any other generated name is nowhere.
 */
export function placeOfName({ view, projection }: Document, span: TS.TextSpan): TS.TextSpan | undefined {
  const start = span.start - projection.lead;
  const exact = projection.exactSpan(span);
  if (exact) return exact;
  const piece = view.tagged.find(
    (one) => one.start === start && (one.tag.kind === "keyword" || one.tag.kind === "topic"),
  );
  if (piece) return textSpanOf(piece.source);
  // A module is declared by the whole of its file, and a function without a name by all of its text.
  if (start < 0 || start + span.length >= projection.text.trimEnd().length) return { start: 0, length: 0 };
  return projection.isCopied(span.start) ? projection.nearestSpan(span) : undefined;
}
