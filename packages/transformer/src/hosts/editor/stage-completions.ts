// After `|>` only a keyword can stand, so TypeScript is not asked.
import type * as TS from "typescript";
import { BUILT_IN } from "../../keywords/built-in.js";
import type { Span } from "../../text/code.js";
import type { Document } from "./core/document.js";
import type { Editor } from "./feature.js";
import { pageOf } from "./core/manual.js";
import { nodesAt } from "./core/nodes.js";
import { stageKeywords } from "./core/offers.js";
import { textSpanOf } from "./core/projection.js";

export function stageCompletions({ ts }: Editor, document: Document, word: Span): TS.CompletionInfo {
  const { functionElement, keyword } = ts.ScriptElementKind;
  const entries = stageKeywords(document, word).map(({ isOwn, ...entry }) => ({
    ...entry,
    kind: isOwn ? functionElement : keyword,
  }));
  return {
    entries,
    optionalReplacementSpan: textSpanOf(word),
    isGlobalCompletion: false,
    isMemberCompletion: false,
    isNewIdentifierLocation: false,
  };
}

export function stageDetails(
  editor: Editor,
  document: Document,
  word: Span,
  name: string,
): TS.CompletionEntryDetails | undefined {
  const { ts, service } = editor;
  const entry = { name, kind: ts.ScriptElementKind.keyword, kindModifiers: "" };
  if (!document.file.keywordsAt(word.start).includes(name))
    return BUILT_IN.has(name) ? { ...entry, ...pageOf(editor, name, { isPiped: true }) } : undefined;
  const chain = document.shapes.findLast(
    ({ start, end }) => start <= word.start && document.file.text.slice(end, word.start).trim() === "",
  );
  const [place] = nodesAt(editor, document, document.projection.covering(textSpanOf(chain ?? word)).start);
  const checker = service.getProgram()!.getTypeChecker();
  const found = checker.resolveName(name, place, ts.SymbolFlags.Value, false);
  const symbol = found && found.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(found) : found;
  if (!symbol) return undefined;
  return {
    ...entry,
    kind: ts.ScriptElementKind.functionElement,
    displayParts: [
      { kind: "text", text: `(keyword) ${name}: ${checker.typeToString(checker.getTypeOfSymbol(symbol))}` },
    ],
    documentation: symbol.getDocumentationComment(checker),
  };
}
