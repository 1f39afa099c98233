import type * as TS from "typescript";
import type { Document } from "./core/document.js";
import type { Editor, Methods } from "./feature.js";
import { callOf, pageOfSign, signAt } from "./core/signs.js";
import { Names } from "./core/names.js";
import { textSpanOf } from "./core/projection.js";
import type { Sign } from "./core/form-spans.js";

/** What a keyword gives where it stands: the type of the view's call to its function. */
function resultOf(editor: Editor, document: Document, sign: Sign): string | undefined {
  const { ts, service } = editor;
  const call = callOf(editor, document, sign);
  if (!call) return undefined;
  const checker = service.getProgram()!.getTypeChecker();
  const flags = ts.TypeFormatFlags.UseAliasDefinedOutsideCurrentScope;
  return checker.typeToString(checker.getTypeAtLocation(call), call, flags);
}

function onSign(editor: Editor, document: Document, sign: Sign): TS.QuickInfo {
  const page = pageOfSign(editor, document, sign, resultOf(editor, document, sign));
  return { ...page, kind: editor.ts.ScriptElementKind.keyword, kindModifiers: "", textSpan: textSpanOf(sign) };
}

export function hover(editor: Editor): Methods {
  const { service, documents } = editor;
  const infoAt: typeof service.getQuickInfoAtPosition = (...request) => {
    const info = service.getQuickInfoAtPosition(...request);
    const names = new Names(documents, request[0]);
    return info?.displayParts ? { ...info, displayParts: names.shownParts(info.displayParts) } : info;
  };
  return {
    everywhere: { getQuickInfoAtPosition: infoAt },
    withSugar: {
      getQuickInfoAtPosition(document, position, ...rest) {
        const { projection, fileName } = document;
        const sign = signAt(document, position);
        if (sign) return onSign(editor, document, sign);
        const offset = projection.cursorAt(position);
        const info = offset === undefined ? undefined : infoAt(fileName, offset, ...rest);
        const textSpan = info && projection.exactSpan(info.textSpan);
        return textSpan && { ...info, textSpan };
      },
    },
  };
}
