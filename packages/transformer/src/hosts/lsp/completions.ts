import {
  type CompletionItem,
  CompletionItemKind,
  type CompletionList,
  type CompletionParams,
  type TextEdit,
} from "vscode-languageserver-protocol";
import type { Span } from "../../text/code.js";
import { Document } from "../editor/core/document.js";
import { withBlockClosed } from "../editor/core/drafts.js";
import { pageOf } from "../editor/core/manual.js";
import { Names } from "../editor/core/names.js";
import { AMONG_KEYWORDS, keywordsBeside, offerFilter, stageKeywords, stageWordAt } from "../editor/core/offers.js";
import { textSpanOf } from "../editor/core/projection.js";
import { safeEdits } from "./edits.js";
import { askAt, type Context, documentOf, type Handlers, markup, textOf } from "./feature.js";
import { exactRange, fileNameOf, Ruler, rulersOf } from "./positions.js";

const COMPLETION = "textDocument/completion";

/** TypeScript's own, or ours for a keyword. */
interface ItemData {
  readonly fileName?: string;
  readonly source?: string;
  readonly keyword?: { readonly isPiped: boolean };
}

/** The reading that the last list of each file came from. An item names an offset in its view. */
const listedIn = new Map<string, Document>();

function keywordItem(label: string, isPiped: boolean): CompletionItem {
  return { label, kind: CompletionItemKind.Keyword, sortText: AMONG_KEYWORDS, data: { keyword: { isPiped } } };
}

function stageItems(document: Document, word: Span): CompletionItem[] {
  const range = rulersOf(document).source.rangeOf(textSpanOf(word));
  return stageKeywords(document, word).map(({ name, isOwn, sortText }) => ({
    ...(isOwn ? { label: name, kind: CompletionItemKind.Function } : keywordItem(name, true)),
    sortText,
    textEdit: { range, newText: name },
  }));
}

function movedItem(document: Document, item: CompletionItem): CompletionItem | [] {
  const { textEdit, additionalTextEdits } = item;
  // Resolving an item gives those again.
  const moved = additionalTextEdits ? { ...item, additionalTextEdits: undefined } : item;
  if (document.leaks(textEdit?.newText ?? item.insertText ?? item.label)) return [];
  if (!textEdit) return moved;
  if ("range" in textEdit) {
    const range = exactRange(document, textEdit.range);
    return range ? { ...moved, textEdit: { ...textEdit, range } } : [];
  }
  const [insert, replace] = [textEdit.insert, textEdit.replace].map((range) => exactRange(document, range));
  return insert ? { ...moved, textEdit: { ...textEdit, insert, replace: replace ?? insert } } : [];
}

function offered(
  context: Context,
  fileName: string,
  document: Document | undefined,
  list: CompletionList,
): CompletionItem[] {
  const isMemberList = !list.items.some(({ kind }) => kind === CompletionItemKind.Keyword);
  const isOffered = offerFilter(context, fileName, isMemberList ? undefined : document);
  return list.items.filter(({ label, sortText, data }) =>
    isOffered({ name: label, sortText, source: (data as ItemData | undefined)?.source }),
  );
}

async function listIn(context: Context, document: Document, params: CompletionParams): Promise<CompletionList | null> {
  const offset = document.projection.cursorAt(rulersOf(document).source.offsetAt(params.position));
  const list = await askAt<CompletionList>(context, COMPLETION, params, document, offset);
  if (!list) return null;
  listedIn.set(document.fileName, document);
  const items = offered(context, document.fileName, document, list).flatMap((item) => movedItem(document, item));
  const inScope = items.filter(({ data }) => !(data as ItemData | undefined)?.source).map(({ label }) => label);
  const keywords = keywordsBeside(inScope).map((name) => keywordItem(name, false));
  return { isIncomplete: list.isIncomplete, items: [...items, ...keywords] };
}

async function complete(context: Context, params: CompletionParams): Promise<CompletionList | null> {
  const fileName = fileNameOf(params.textDocument.uri);
  const document = documentOf(context, params);
  const position = new Ruler(context.documents.textOf(fileName) ?? "").offsetAt(params.position);
  const word = document && stageWordAt(document, position);
  listedIn.clear();
  if (word) return { isIncomplete: false, items: stageItems(document, word) };
  let list = await (document ? listIn(context, document, params) : context.ask<CompletionList>(COMPLETION, params));
  if (list && !document) list = { ...list, items: offered(context, fileName, undefined, list) };
  if (list?.items.length && !document?.file.problems.length) return list;
  const closed = withBlockClosed(context, fileName, position);
  const draft = closed && new Document(closed);
  return (draft && (await context.supposing(draft, () => listIn(context, draft, params)))) ?? list;
}

/** The user may have typed on since the list was made, so an edit holds only if the text up to its end is the same. */
function stillSafe(context: Context, listed: Document, edits: TextEdit[]): TextEdit[] | undefined {
  const safe = safeEdits(context, listed, edits);
  const [before, now] = [listed.file.text, context.documents.textOf(listed.fileName)];
  const holds = ({ range }: TextEdit): boolean =>
    !!now?.startsWith(before.slice(0, rulersOf(listed).source.offsetAt(range.end)));
  return safe?.every(holds) ? safe : undefined;
}

async function resolve(context: Context, item: CompletionItem, method: string): Promise<CompletionItem> {
  const { fileName, keyword } = (item.data ?? {}) as ItemData;
  if (keyword) {
    const { displayParts, documentation } = pageOf(context, item.label, keyword);
    const formats = context.editor.textDocument?.completion?.completionItem?.documentationFormat;
    return { ...item, detail: textOf(displayParts), documentation: markup(textOf(documentation), formats) };
  }
  if (fileName === undefined) return item;
  const listed = listedIn.get(fileName);
  if (!listed && context.documents.get(fileName)) return item;
  const ask = (): Promise<CompletionItem | null> => context.ask(method, item);
  const resolved = (await (listed ? context.supposing(listed, ask) : ask())) ?? item;
  const detail = resolved.detail && new Names(context.documents, fileName).shown(resolved.detail);
  if (!listed) return { ...resolved, detail };
  const additionalTextEdits = resolved.additionalTextEdits && stillSafe(context, listed, resolved.additionalTextEdits);
  return { ...item, detail, documentation: resolved.documentation, additionalTextEdits };
}

export const completions: Handlers = {
  [COMPLETION]: { answer: complete, isProjectWide: true },
  "completionItem/resolve": { answer: resolve },
};
