import type * as TS from "typescript";
import type { Document } from "./document.js";
import { keepsForms } from "./guard.js";
import { type Layout, layoutOf } from "./layout.js";
import { type Projection, spanOf } from "./projection.js";
import type { Workspace } from "./workspace.js";

/** Next to a sign of the sugar, only the blanks at either end of a line or after a form are the formatter's business. */
function movedEdit(projection: Projection, { span, newText }: TS.TextChange): TS.TextChange | [] {
  const moved = projection.exactSpan(span);
  if (!moved) return [];
  const { source } = projection;
  const { start, end } = spanOf(moved);
  const isAmidCopies = projection.exactSpan({ start: span.start - 1, length: span.length + 2 }) !== undefined;
  const isAfterForm = /^[}>][ \t]*[),;\]]$/.test(source.slice(start - 1, end + 1));
  const isAtLineEdge = /[\r\n]/.test((source[start - 1] ?? "\n") + (source[end] ?? "\n"));
  const staysOnLine = !/[\r\n]/.test(newText + source.slice(start, end));
  return isAmidCopies || ((isAtLineEdge || isAfterForm) && staysOnLine) ? { span: moved, newText } : [];
}

function format(
  workspace: Workspace,
  document: Document,
  editsOf: (layout: Layout) => TS.TextChange[],
): TS.TextChange[] {
  // Where a broken form ends is a guess.
  if (document.file.problems.length > 0) return [];
  const layout = layoutOf(document);
  // What a declarator gives says nothing of how its use should look.
  const uses = document.file.expansion?.uses ?? [];
  const edits = editsOf(layout)
    .flatMap((edit) => movedEdit(layout.projection, edit))
    .filter(({ span }) => !uses.some(({ start, end }) => start < span.start + span.length && span.start < end));
  return edits.length > 0 && keepsForms(workspace, document, edits) ? edits : [];
}

export function formatAll(workspace: Workspace, document: Document, settings: TS.FormatCodeSettings): TS.TextChange[] {
  return format(workspace, document, ({ service }) =>
    service.getFormattingEditsForDocument(document.fileName, settings),
  );
}

export function formatRange(
  workspace: Workspace,
  document: Document,
  span: TS.TextSpan,
  settings: TS.FormatCodeSettings,
): TS.TextChange[] {
  return format(workspace, document, ({ service, projection }) => {
    const { start, end } = spanOf(projection.covering(span));
    return service.getFormattingEditsForRange(document.fileName, start, end, settings);
  });
}

export function formatAfterKey(
  workspace: Workspace,
  document: Document,
  position: number,
  key: string,
  settings: TS.FormatCodeSettings,
): TS.TextChange[] {
  return format(workspace, document, ({ service, projection }) => {
    const typed = projection.copyOf(position - 1);
    return typed === undefined
      ? []
      : service.getFormattingEditsAfterKeystroke(document.fileName, typed + 1, key, settings);
  });
}
