import {
  type CompletionItem,
  CompletionItemKind,
  type CompletionList,
  type CompletionParams,
  InsertTextFormat,
  type TextEdit,
} from "vscode-languageserver-protocol";
import { completionAt, type Source } from "../editor/core/completion.js";
import { Cursor } from "../editor/core/cursor.js";
import { Document } from "../editor/core/document.js";
import { pageOf } from "../editor/core/manual.js";
import { Names } from "../editor/core/names.js";
import { offerFilter, type OwnOffer } from "../editor/core/offers.js";
import { textSpanOf } from "../editor/core/projection.js";
import { safeEdits } from "./edits.js";
import { askAt, type Context, type Handlers, markup, textOf } from "./feature.js";
import { exactRange, fileNameOf, Ruler, rulersOf } from "./positions.js";

const COMPLETION = "textDocument/completion";

/** TypeScript's own, or ours for a keyword. */
interface ItemData {
  readonly fileName?: string;
  readonly source?: string;
  readonly keyword?: { readonly page: string; readonly isPiped?: boolean };
}

/** The reading that the last list of each file came from. An item names an offset in its view. */
const listedIn = new Map<string, Document>();

const KINDS = {
  keyword: CompletionItemKind.Keyword,
  function: CompletionItemKind.Function,
  variable: CompletionItemKind.Variable,
  snippet: CompletionItemKind.Snippet,
} as const;

function ownItem({ word }: Cursor, ruler: Ruler, offer: OwnOffer): CompletionItem {
  const { name, kind, sortText, span = word, snippet, filterText, detail, page, isPiped } = offer;
  return {
    label: name,
    labelDetails: detail ? { detail } : undefined,
    kind: KINDS[kind],
    sortText,
    filterText,
    textEdit: { range: ruler.rangeOf(textSpanOf(span)), newText: snippet ?? name },
    insertTextFormat: snippet ? InsertTextFormat.Snippet : undefined,
    data: page && { keyword: { page, isPiped } },
  };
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
  return { isIncomplete: list.isIncomplete, items };
}

async function listOf(
  context: Context,
  { fileName, document }: Cursor,
  source: Source,
  params: CompletionParams,
): Promise<CompletionList | null> {
  const reading = source === "file" ? document : new Document(source);
  if (reading) return context.supposing(reading, () => listIn(context, reading, params));
  const list = await context.ask<CompletionList>(COMPLETION, params);
  return list && { ...list, items: offered(context, fileName, undefined, list) };
}

async function complete(context: Context, params: CompletionParams): Promise<CompletionList | null> {
  const fileName = fileNameOf(params.textDocument.uri);
  const ruler = new Ruler(context.documents.textOf(fileName) ?? "");
  const cursor = new Cursor(context, fileName, ruler.offsetAt(params.position));
  const completion = completionAt(cursor, params.context?.triggerCharacter);
  listedIn.clear();
  let list: CompletionList | null = null;
  for (const source of completion.sources)
    if ((list = await listOf(context, cursor, source, params))?.items.length) break;
  const theirs = list?.items.filter(({ label }) => !completion.hidden?.includes(label)) ?? [];
  const inScope = theirs.filter(({ data }) => !(data as ItemData | undefined)?.source).map(({ label }) => label);
  const { offers, commits, isProvisional } = completion.finish(new Set(inScope));
  const takesSnippets = context.editor.textDocument?.completion?.completionItem?.snippetSupport;
  const ours = offers.filter(({ snippet }) => !snippet || takesSnippets).map((offer) => ownItem(cursor, ruler, offer));
  if (!list && ours.length === 0) return null;
  const items = [...theirs, ...ours];
  return {
    isIncomplete: !!(isProvisional ?? list?.isIncomplete),
    items: commits ? items : items.map((item) => ({ ...item, commitCharacters: [] })),
  };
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
    const { displayParts, documentation } = pageOf(context, keyword.page, keyword);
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
