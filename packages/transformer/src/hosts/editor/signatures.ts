import type * as TS from "typescript";
import { BUILT_IN } from "../../keywords/built-in.js";
import type { Span } from "../../text/code.js";
import type { Document } from "./document.js";
import type { Editor, Methods } from "./feature.js";
import { pageOf } from "./manual.js";
import { isUsersCall, nodesAt } from "./nodes.js";
import { textSpanOf } from "./projection.js";

/** The call whose arguments start at `offset`, if the view made it up. */
function generatedCall(editor: Editor, document: Document, offset: number): TS.CallExpression | undefined {
  const [node] = nodesAt(editor, document, offset - 1);
  return editor.ts.isCallExpression(node) && !isUsersCall(document, node) ? node : undefined;
}

function ofUsersCall(
  editor: Editor,
  document: Document,
  position: number,
  options: TS.SignatureHelpItemsOptions | undefined,
): TS.SignatureHelpItems | undefined {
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
}

/** Help inside the parentheses of `take(n)` or `fold (seed)`. */
function ofKeyword(
  editor: Editor,
  { shapes, file: { text } }: Document,
  position: number,
): TS.SignatureHelpItems | undefined {
  const inside = ({ start, end }: Span): Span => ({ start: start + 1, end: text[end - 1] === ")" ? end - 1 : end });
  const sign = shapes
    .flatMap(({ signs }) => signs)
    .findLast(({ parentheses }) => parentheses && parentheses.start < position && position <= inside(parentheses).end);
  const name = sign && BUILT_IN.get(sign.name)?.argument;
  if (!name) return undefined;
  const parts = (part: string): TS.SymbolDisplayPart[] => [{ kind: "text", text: part }];
  const item: TS.SignatureHelpItem = {
    prefixDisplayParts: parts(`${text.slice(sign.start, sign.end)}(`),
    parameters: [{ name, displayParts: parts(name), documentation: [], isOptional: false }],
    separatorDisplayParts: parts(", "),
    suffixDisplayParts: parts(")"),
    documentation: pageOf(editor, sign.name).documentation,
    tags: [],
    isVariadic: false,
  };
  const applicableSpan = textSpanOf(inside(sign.parentheses!));
  return { items: [item], applicableSpan, selectedItemIndex: 0, argumentIndex: 0, argumentCount: 1 };
}

export function signatures(editor: Editor): Methods {
  return {
    withSugar: {
      getSignatureHelpItems(document, position, options) {
        const [call, keyword] = [
          ofUsersCall(editor, document, position, options),
          ofKeyword(editor, document, position),
        ];
        const isCallInner = call && keyword && call.applicableSpan.start > keyword.applicableSpan.start;
        return isCallInner ? call : (keyword ?? call);
      },
    },
  };
}
