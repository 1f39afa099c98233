import type * as TS from "typescript";
import type { Document } from "./document.js";
import type { Editor, Methods } from "./feature.js";
import { keepsForms } from "./guard.js";
import { type Layout, layoutOf } from "./layout.js";
import { type Projection, spanOf } from "./projection.js";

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

export function formatting(editor: Editor): Methods {
  const format = (document: Document, editsOf: (layout: Layout) => TS.TextChange[]): TS.TextChange[] => {
    // Where a broken form ends is a guess.
    if (document.file.problems.length > 0) return [];
    const layout = layoutOf(document);
    // What a declarator gives says nothing of how its use should look.
    const uses = document.file.expansion?.uses ?? [];
    const edits = editsOf(layout)
      .flatMap((edit) => movedEdit(layout.projection, edit))
      .filter(({ span }) => !uses.some(({ start, end }) => start < span.start + span.length && span.start < end));
    return edits.length > 0 && keepsForms(editor, document, edits) ? edits : [];
  };
  return {
    withSugar: {
      getFormattingEditsForDocument: (document, options) =>
        format(document, ({ service }) => service.getFormattingEditsForDocument(document.fileName, options)),
      getFormattingEditsForRange: (document, from, to, options) =>
        format(document, ({ service, projection }) => {
          const { start, end } = spanOf(projection.covering({ start: from, length: to - from }));
          return service.getFormattingEditsForRange(document.fileName, start, end, options);
        }),
      getFormattingEditsAfterKeystroke: (document, position, key, options) =>
        format(document, ({ service, projection }) => {
          const typed = projection.copyOf(position - 1);
          if (typed === undefined) return [];
          return service.getFormattingEditsAfterKeystroke(document.fileName, typed + 1, key, options);
        }),
      getIndentationAtPosition(document, position, options) {
        const { service, projection } = layoutOf(document);
        return service.getIndentationAtPosition(document.fileName, projection.cursorAt(position) ?? position, options);
      },
    },
  };
}
