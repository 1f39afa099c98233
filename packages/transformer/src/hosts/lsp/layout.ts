// Formatting, the outline, folding and selections need no types, so for a file with sugar the core answers alone.
import type * as TS from "typescript";
import {
  type DocumentFormattingParams,
  type DocumentOnTypeFormattingParams,
  type DocumentRangeFormattingParams,
  type DocumentSymbol,
  type FoldingRange,
  type FormattingOptions,
  type SelectionRange,
  type SelectionRangeParams,
  type SymbolInformation,
  SymbolKind,
} from "vscode-languageserver-protocol";
import type { Document } from "../editor/core/document.js";
import { formatAfterKey, formatAll, formatRange } from "../editor/core/format.js";
import { foldsOf, selectionsAt, treeOf } from "../editor/core/outline.js";
import { spanOf } from "../editor/core/projection.js";
import { editsOf } from "./edits.js";
import { type AboutFile, type Context, type Handlers, withSugar } from "./feature.js";
import { type Ruler, rulersOf } from "./positions.js";

/** By TypeScript's kinds. Any other is a variable. */
const SYMBOL_KINDS: Readonly<Record<string, SymbolKind>> = {
  module: SymbolKind.Namespace,
  class: SymbolKind.Class,
  "local class": SymbolKind.Class,
  type: SymbolKind.Class,
  interface: SymbolKind.Interface,
  enum: SymbolKind.Enum,
  "enum member": SymbolKind.EnumMember,
  function: SymbolKind.Function,
  "local function": SymbolKind.Function,
  method: SymbolKind.Method,
  constructor: SymbolKind.Constructor,
  property: SymbolKind.Property,
  getter: SymbolKind.Property,
  setter: SymbolKind.Property,
};

function settingsOf(
  { ts }: Context,
  { file }: Document,
  { tabSize, insertSpaces }: FormattingOptions,
): TS.FormatCodeSettings {
  const defaults = ts.getDefaultFormatCodeSettings(/\r?\n/.exec(file.text)?.[0] ?? "\n");
  return { ...defaults, tabSize, indentSize: tabSize, convertTabsToSpaces: insertSpaces };
}

function symbolsOf(ruler: Ruler, { childItems = [] }: TS.NavigationTree): DocumentSymbol[] {
  const named = childItems.filter(({ kind, text }) => kind !== "alias" && text !== "");
  return named
    .toSorted((a, b) => a.spans[0].start - b.spans[0].start)
    .map((item) => {
      // The declarations of one name are one item, and the protocol wants the name inside the range.
      const spans = [...item.spans, item.nameSpan ?? item.spans[0]].map(spanOf);
      const start = Math.min(...spans.map((span) => span.start));
      const range = ruler.rangeOf({ start, length: Math.max(...spans.map((span) => span.end)) - start });
      const selectionRange = item.nameSpan ? ruler.rangeOf(item.nameSpan) : range;
      const kind = SYMBOL_KINDS[item.kind] ?? SymbolKind.Variable;
      return { name: item.text, kind, range, selectionRange, children: symbolsOf(ruler, item) };
    });
}

function flattened(uri: string, symbols: DocumentSymbol[] = [], containerName?: string): SymbolInformation[] {
  return symbols.flatMap(({ name, kind, range, children }) => [
    { name, kind, containerName, location: { uri, range } },
    ...flattened(uri, children, name),
  ]);
}

function folds({ editor }: Context, document: Document): FoldingRange[] {
  const keepsCloser = editor.textDocument?.foldingRange?.lineFoldingOnly;
  return foldsOf(document).flatMap(({ textSpan, kind }) => {
    const { start, end } = rulersOf(document).source.rangeOf(textSpan);
    const isClosed = /[}\])>`]/.test(document.file.text[spanOf(textSpan).end - 1]);
    const endLine = keepsCloser && isClosed ? end.line - 1 : end.line;
    return endLine > start.line ? { startLine: start.line, endLine, kind: kind === "code" ? undefined : kind } : [];
  });
}

function selectionOf(ruler: Ruler, { textSpan, parent }: TS.SelectionRange): SelectionRange {
  return { range: ruler.rangeOf(textSpan), parent: parent && selectionOf(ruler, parent) };
}

export const layout: Handlers = {
  "textDocument/formatting": withSugar((context, document, { options }: DocumentFormattingParams) =>
    editsOf(document, formatAll(context, document, settingsOf(context, document, options))),
  ),
  "textDocument/rangeFormatting": withSugar((context, document, { range, options }: DocumentRangeFormattingParams) => {
    const span = rulersOf(document).source.spanOf(range);
    return editsOf(document, formatRange(context, document, span, settingsOf(context, document, options)));
  }),
  "textDocument/onTypeFormatting": withSugar(
    (context, document, { position, ch, options }: DocumentOnTypeFormattingParams) => {
      const offset = rulersOf(document).source.offsetAt(position);
      return editsOf(document, formatAfterKey(context, document, offset, ch, settingsOf(context, document, options)));
    },
  ),
  "textDocument/documentSymbol": withSugar(({ editor }, document, { textDocument }: AboutFile) => {
    const symbols = symbolsOf(rulersOf(document).source, treeOf(document));
    return editor.textDocument?.documentSymbol?.hierarchicalDocumentSymbolSupport
      ? symbols
      : flattened(textDocument.uri, symbols);
  }),
  "textDocument/foldingRange": withSugar(folds),
  "textDocument/selectionRange": withSugar((_, document, { positions }: SelectionRangeParams) => {
    const { source } = rulersOf(document);
    return positions.map((position) => selectionOf(source, selectionsAt(document, source.offsetAt(position))));
  }),
};
