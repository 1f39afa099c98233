// The last check on any edit that the editor proposes: the text is read again, and must hold the same forms.
import type * as TS from "typescript";
import type { Span } from "../../../text/code.js";
import { firstIndexWhere } from "../../../text/search.js";
import type { Document } from "./document.js";
import { spanOf } from "./projection.js";
import { type Shape, shapesOf } from "./form-spans.js";
import type { Workspace } from "./workspace.js";

export function inOrder(changes: readonly TS.TextChange[]): TS.TextChange[] {
  return [...changes].sort((a, b) => a.span.start - b.span.start || a.span.length - b.span.length);
}

function outlineOf(shape: Shape, move: (span: Span) => Span = (span) => span): string {
  const spans = [shape, ...shape.signs, ...shape.blocks].map(move).flatMap(({ start, end }) => [start, end]);
  return [...spans, ...shape.signs.map(({ name }) => name)].join();
}

/** Whether these changes to the source add no error, and leave each form whole or delete it whole. */
export function keepsForms(
  { ts, documents }: Workspace,
  document: Document,
  unsorted: readonly TS.TextChange[],
): boolean {
  const { text: source, problems } = document.file;
  const changes = inOrder(unsorted);
  const spans = changes.map(({ span }) => spanOf(span));
  /** How much the changes before each index have moved the text. */
  const shifts = [0];
  let [text, copied] = ["", 0];
  for (const [index, { start, end }] of spans.entries()) {
    if (start < copied) return false;
    text += source.slice(copied, start) + changes[index].newText;
    copied = end;
    shifts.push(text.length - end);
  }
  const after = documents.readDraft(document.fileName, text + source.slice(copied));
  if ((after?.problems.length ?? 0) > problems.length) return false;

  const firstWhere = (test: (span: Span) => boolean): number => firstIndexWhere(spans.length, (i) => test(spans[i]));
  // Text inserted at either edge of a form must stay outside it.
  const move = ({ start, end }: Span): Span => ({
    start: start + shifts[firstWhere((span) => span.end > start)],
    end: end + shifts[firstWhere((span) => span.start >= end)],
  });
  const isDeleted = ({ start, end }: Span): boolean => spans[firstWhere((span) => span.end >= end)]?.start <= start;
  const expected = document.shapes.filter((shape) => !isDeleted(shape)).map((shape) => outlineOf(shape, move));
  const found = after ? shapesOf(after, ts).map((shape) => outlineOf(shape)) : [];
  return expected.join(";") === found.join(";");
}
