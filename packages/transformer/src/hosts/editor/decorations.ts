// Semantic highlighting and inlay hints.
import type * as TS from "typescript";
import type { Document } from "./core/document.js";
import type { Editor, Methods } from "./feature.js";
import { Names } from "./core/names.js";
import { isUsersCall, isViewsArrow, nodesAt } from "./core/nodes.js";

/** Where a hint belongs in the source, if it is about something that the user wrote. */
function placeOf(editor: Editor, document: Document, { kind, position }: TS.InlayHint): number | undefined {
  const { ts } = editor;
  const { projection } = document;
  if (kind === ts.InlayHintKind.Parameter) {
    const call = nodesAt(editor, document, position)
      .filter(ts.isCallOrNewExpression)
      .find((node) => node.arguments !== undefined && node.arguments.pos <= position);
    const argument = call?.arguments?.find((node) => position < node.end);
    if (!argument || !isUsersCall(document, call!)) return undefined;
    // A user's keyword is also passed its LIST and its block, which are not arguments in the source.
    const { start } = projection.nearestSpan({ start: position, length: argument.end - position });
    const isForm = projection.isCopied(call!.end - 1) && document.shapes.some((shape) => shape.start === start);
    return isForm || projection.isCopied(position) ? start : undefined;
  }
  if (isViewsArrow(editor, document, nodesAt(editor, document, position - 1)[0])) return undefined;
  return projection.isCopied(position - 1) ? projection.exactSpan({ start: position, length: 0 })?.start : undefined;
}

/** The parts of a hint link to declarations, in any file. */
function shownHint({ documents }: Editor, fileName: string, hint: TS.InlayHint): TS.InlayHint {
  const names = new Names(documents, fileName);
  const linked = (part: TS.InlayHintDisplayPart): TS.InlayHintDisplayPart => {
    const projection = part.file === undefined ? undefined : documents.get(part.file)?.projection;
    return projection && part.span ? { ...part, span: projection.exactSpan(part.span) } : part;
  };
  const displayParts = hint.displayParts && names.shownParts(hint.displayParts).map(linked);
  return { ...hint, text: names.shown(hint.text), displayParts };
}

function isWithin({ start, length }: TS.TextSpan, position: number): boolean {
  return start <= position && position <= start + length;
}

export function decorations(editor: Editor): Methods {
  const { service } = editor;
  const hintsIn: typeof service.provideInlayHints = (...request) =>
    service.provideInlayHints(...request).map((hint) => shownHint(editor, request[0], hint));
  return {
    everywhere: { provideInlayHints: hintsIn },
    withSugar: {
      provideInlayHints(document, span, preferences) {
        const hints = hintsIn(document.fileName, document.projection.covering(span), preferences).flatMap((hint) => {
          const position = placeOf(editor, document, hint);
          return position !== undefined && isWithin(span, position) ? { ...hint, position } : [];
        });
        return hints.sort((a, b) => a.position - b.position);
      },
      getEncodedSemanticClassifications({ fileName, projection, view }, span, format) {
        const found = service.getEncodedSemanticClassifications(fileName, projection.covering(span), format);
        // A built-in keyword takes the colour of its function, as a user's keyword does.
        const pieces = view.tagged.filter(({ tag }) => tag.kind === "keyword");
        const keywords = new Set(pieces.map(({ start }) => start + projection.lead));
        const tokens: number[][] = [];
        for (let index = 0; index < found.spans.length; index += 3) {
          const [start, length, kind] = found.spans.slice(index, index + 3);
          const token = projection[keywords.has(start) ? "nearestSpan" : "exactSpan"]({ start, length });
          if (token) tokens.push([token.start, token.length, kind]);
        }
        return { ...found, spans: tokens.sort((a, b) => a[0] - b[0]).flat() };
      },
    },
  };
}
