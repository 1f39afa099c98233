import type * as TS from "typescript";
import { type KeywordHelp, keywordHelpAt, usersCallAt } from "./core/calls.js";
import { textSpanOf } from "./core/projection.js";
import type { Editor, Methods } from "./feature.js";

function ofKeyword({ spelling, argument, span, documentation }: KeywordHelp): TS.SignatureHelpItems {
  const parts = (part: string): TS.SymbolDisplayPart[] => [{ kind: "text", text: part }];
  const item: TS.SignatureHelpItem = {
    prefixDisplayParts: parts(`${spelling}(`),
    parameters: [{ name: argument, displayParts: parts(argument), documentation: [], isOptional: false }],
    separatorDisplayParts: parts(", "),
    suffixDisplayParts: parts(")"),
    documentation,
    tags: [],
    isVariadic: false,
  };
  return { items: [item], applicableSpan: textSpanOf(span), selectedItemIndex: 0, argumentIndex: 0, argumentCount: 1 };
}

export function signatures(editor: Editor): Methods {
  return {
    withSugar: {
      getSignatureHelpItems(document, position, options) {
        const call = usersCallAt(editor, document, position);
        const keyword = keywordHelpAt(editor, document, position, call);
        if (keyword) return ofKeyword(keyword);
        const help = call && editor.service.getSignatureHelpItems(document.fileName, call.offset, options);
        return help && { ...help, applicableSpan: document.projection.nearestSpan(help.applicableSpan) };
      },
    },
  };
}
