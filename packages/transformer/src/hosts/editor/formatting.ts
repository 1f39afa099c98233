import { formatAfterKey, formatAll, formatRange } from "./core/format.js";
import { layoutOf } from "./core/layout.js";
import { textSpanOf } from "./core/projection.js";
import type { Editor, Methods } from "./feature.js";

export function formatting(editor: Editor): Methods {
  return {
    withSugar: {
      getFormattingEditsForDocument: (document, options) => formatAll(editor, document, options),
      getFormattingEditsForRange: (document, start, end, options) =>
        formatRange(editor, document, textSpanOf({ start, end }), options),
      getFormattingEditsAfterKeystroke: (document, position, key, options) =>
        formatAfterKey(editor, document, position, key, options),
      getIndentationAtPosition(document, position, options) {
        const { service, projection } = layoutOf(document);
        return service.getIndentationAtPosition(document.fileName, projection.cursorAt(position) ?? position, options);
      },
    },
  };
}
