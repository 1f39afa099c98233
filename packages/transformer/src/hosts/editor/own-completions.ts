// The entries that TypeScript knows nothing of, as tsserver sends them.
import type * as TS from "typescript";
import type { Cursor } from "./core/cursor.js";
import { type Page, pageOf } from "./core/manual.js";
import { nodesAt } from "./core/nodes.js";
import type { OwnOffer } from "./core/offers.js";
import { textSpanOf } from "./core/projection.js";
import type { Editor } from "./feature.js";

function kindOf({ ts }: Editor, { kind }: OwnOffer): TS.ScriptElementKind {
  const { functionElement, parameterElement, keyword } = ts.ScriptElementKind;
  return kind === "function" ? functionElement : kind === "variable" ? parameterElement : keyword;
}

export function ownEntry(editor: Editor, offer: OwnOffer): TS.CompletionEntry {
  const { name, sortText, span, snippet, filterText, detail } = offer;
  const entry = { name, kind: kindOf(editor, offer), sortText, replacementSpan: span && textSpanOf(span) };
  if (!snippet) return entry;
  const labelDetails = detail ? { detail } : undefined;
  return {
    ...entry,
    insertText: snippet,
    isSnippet: true,
    filterText: filterText ?? name,
    labelDetails,
    commitCharacters: [],
  };
}

/** The page of a user's keyword after a `|>`, where the view has no name to ask about. */
function pageOfUsers(editor: Editor, { document, word, text }: Cursor, name: string): Page | undefined {
  const { ts, service } = editor;
  if (!document) return undefined;
  const chain = document.shapes.findLast(
    ({ start, end }) => start <= word.start && !text.slice(end, word.start).trim(),
  );
  const [place] = nodesAt(editor, document, document.projection.covering(textSpanOf(chain ?? word)).start);
  const checker = service.getProgram()!.getTypeChecker();
  const found = checker.resolveName(name, place, ts.SymbolFlags.Value, false);
  const symbol = found && found.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(found) : found;
  if (!symbol) return undefined;
  const heading = `(keyword) ${name}: ${checker.typeToString(checker.getTypeOfSymbol(symbol))}`;
  return { displayParts: [{ kind: "text", text: heading }], documentation: symbol.getDocumentationComment(checker) };
}

export function ownDetails(editor: Editor, cursor: Cursor, offer: OwnOffer): TS.CompletionEntryDetails | undefined {
  const { name, kind, page, isPiped } = offer;
  const found = page ? pageOf(editor, page, { isPiped }) : kind === "function" && pageOfUsers(editor, cursor, name);
  return found ? { name, kind: kindOf(editor, offer), kindModifiers: "", ...found } : undefined;
}
