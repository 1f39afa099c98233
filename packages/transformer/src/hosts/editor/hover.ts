import type * as TS from "typescript";
import { BUILT_IN } from "../../keywords/built-in.js";
import type { Document } from "./document.js";
import type { Editor, Methods } from "./feature.js";
import { pageOf } from "./manual.js";
import { Names } from "./names.js";
import { nodesAt } from "./nodes.js";
import { textSpanOf } from "./projection.js";
import type { Sign } from "./form-spans.js";

/** What a keyword gives where it stands: the type of the view's call to its function. */
function resultOf(editor: Editor, document: Document, sign: Sign): string | undefined {
  const { ts, service, documents } = editor;
  const piece = document.view.tagged.find(({ tag, source }) => tag.kind === "keyword" && source.start === sign.start);
  const call = piece && nodesAt(editor, document, piece.start + document.projection.lead).find(ts.isCallExpression);
  if (!call) return undefined;
  const checker = service.getProgram()!.getTypeChecker();
  const flags = ts.TypeFormatFlags.UseAliasDefinedOutsideCurrentScope;
  return new Names(documents, document.fileName).shown(
    checker.typeToString(checker.getTypeAtLocation(call), call, flags),
  );
}

function onSign(editor: Editor, document: Document, sign: Sign): TS.QuickInfo {
  const type = BUILT_IN.has(sign.name) ? resultOf(editor, document, sign) : undefined;
  const spelling = document.file.text.slice(sign.start, sign.end);
  const page = pageOf(editor, sign.name, { spelling, isPiped: sign.isPiped, type });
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
        const signs = document.shapes.flatMap((shape) => shape.signs);
        const sign = signs.find(({ start, end }) => start <= position && position < end);
        if (sign) return onSign(editor, document, sign);
        const offset = projection.cursorAt(position);
        const info = offset === undefined ? undefined : infoAt(fileName, offset, ...rest);
        const textSpan = info && projection.exactSpan(info.textSpan);
        return textSpan && { ...info, textSpan };
      },
    },
  };
}
