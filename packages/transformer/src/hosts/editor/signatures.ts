import type * as TS from "typescript";
import type { Document } from "./document.js";
import type { Editor, Methods } from "./feature.js";
import { isUsersCall, nodesAt } from "./nodes.js";

/** The call whose arguments start at `offset`, if the view made it up. */
function generatedCall(editor: Editor, document: Document, offset: number): TS.CallExpression | undefined {
  const [node] = nodesAt(editor, document, offset - 1);
  return editor.ts.isCallExpression(node) && !isUsersCall(document, node) ? node : undefined;
}

export function signatures(editor: Editor): Methods {
  return {
    withSugar: {
      getSignatureHelpItems(document, position, options) {
        const { projection, fileName } = document;
        // Help that is about a call of the view's is asked for again, just outside that call's parentheses.
        for (let offset = projection.cursorAt(position); offset !== undefined;) {
          const help = editor.service.getSignatureHelpItems(fileName, offset, options);
          if (!help) break;
          const call = generatedCall(editor, document, help.applicableSpan.start);
          if (!call) return { ...help, applicableSpan: projection.nearestSpan(help.applicableSpan) };
          offset = call.getStart() < offset ? call.getStart() : undefined;
        }
        return undefined;
      },
    },
  };
}
