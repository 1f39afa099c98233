import {
  type DocumentHighlight,
  type Location,
  LSPErrorCodes,
  type Range,
  type RenameParams,
  ResponseError,
  type SymbolInformation,
  type TextDocumentPositionParams,
  type WorkspaceEdit,
  type WorkspaceSymbolParams,
} from "vscode-languageserver-protocol";
import { copiedChanges } from "../editor/core/changes.js";
import { DECLARATORS_NAME, isDeclaratorsName } from "../editor/core/declarators-names.js";
import type { Document } from "../editor/core/document.js";
import { keepsForms } from "../editor/core/guard.js";
import { HELPERS_FILE, INTERNAL_PATH, Names } from "../editor/core/names.js";
import { CANNOT_RENAME, isTopic, mayBeTopic, nameAt, placeOfName, TOPIC_HAS_NO_NAME } from "../editor/core/places.js";
import type { Workspace } from "../editor/core/workspace.js";
import { movedWorkspaceEdit } from "./edits.js";
import { askAt, type Context, documentOf, type Handler, type Handlers } from "./feature.js";
import { exactRange, fileNameOf, rulersOf } from "./positions.js";

function refusal(message: string): ResponseError {
  return new ResponseError(LSPErrorCodes.RequestFailed, message);
}

/** Asks about the name at a position of any file. */
function askAbout<Result>(
  context: Context,
  method: string,
  params: TextDocumentPositionParams,
): Promise<Result | null> {
  const document = documentOf(context, params);
  if (!document) return context.ask(method, params);
  return askAt(
    context,
    method,
    params,
    document,
    nameAt(document, rulersOf(document).source.offsetAt(params.position)),
  );
}

/** Leaves out what lies in generated text. */
export function located<Place extends Location>({ documents }: Workspace, places: readonly Place[]): Place[] {
  // A declarator may write a piece of the user's text twice.
  const seen = new Set<string>();
  return places.flatMap((place) => {
    const fileName = fileNameOf(place.uri);
    const document = documents.get(fileName);
    if (!document) return fileName === HELPERS_FILE ? [] : place;
    const { source, view } = rulersOf(document);
    const span = placeOfName(document, view.spanOf(place.range));
    const key = `${fileName} ${span?.start}`;
    return span && !seen.has(key) && seen.add(key) ? { ...place, range: source.rangeOf(span) } : [];
  });
}

const places: Handler = {
  async answer(context, params: TextDocumentPositionParams, method) {
    const found = await askAbout<Location | Location[]>(context, method, params);
    return found && located(context, [found].flat());
  },
};

async function highlights(
  context: Context,
  params: TextDocumentPositionParams,
  method: string,
): Promise<DocumentHighlight[]> {
  const found = (await askAbout<DocumentHighlight[]>(context, method, params)) ?? [];
  const inFile = found.map((one) => ({ ...one, uri: params.textDocument.uri }));
  return located(context, inFile).map(({ range, kind }) => ({ range, kind }));
}

async function symbols(context: Context, params: WorkspaceSymbolParams, method: string): Promise<SymbolInformation[]> {
  const found = (await context.ask<SymbolInformation[]>(method, params)) ?? [];
  return found.flatMap((symbol) => {
    const fileName = fileNameOf(symbol.location.uri);
    if (INTERNAL_PATH.test(fileName)) return [];
    const document = context.documents.get(fileName);
    if (!document) return symbol;
    const range = exactRange(document, symbol.location.range);
    const isContained = !new Names(context.documents, fileName).isMadeUp(symbol.containerName ?? "");
    const containerName = isContained ? symbol.containerName : undefined;
    return range ? { ...symbol, containerName, location: { ...symbol.location, range } } : [];
  });
}

/** The offset in the view of a name that may be renamed. */
async function renamable(context: Context, document: Document, params: TextDocumentPositionParams): Promise<number> {
  const { source, view } = rulersOf(document);
  const position = source.offsetAt(params.position);
  const offset = document.projection.cursorAt(position);
  if (offset === undefined || nameAt(document, position) !== offset) throw refusal(CANNOT_RENAME);
  if (isDeclaratorsName(document, position)) throw refusal(DECLARATORS_NAME);
  if (!mayBeTopic(document, position)) return offset;
  const { textDocument } = params;
  const uses = await askAt<DocumentHighlight[]>(
    context,
    "textDocument/documentHighlight",
    { textDocument },
    document,
    offset,
  );
  if (uses?.some(({ range }) => isTopic(document, view.offsetAt(range.start)))) throw refusal(TOPIC_HAS_NO_NAME);
  return offset;
}

async function prepareRename(context: Context, params: TextDocumentPositionParams, method: string): Promise<unknown> {
  const document = documentOf(context, params);
  if (!document) return context.ask(method, params);
  const found = await askAt<{ range: Range }>(
    context,
    method,
    params,
    document,
    await renamable(context, document, params),
  );
  const range = found && exactRange(document, found.range);
  if (!range) throw refusal(CANNOT_RENAME);
  return { ...found, range };
}

async function rename(context: Context, params: RenameParams, method: string): Promise<WorkspaceEdit | null> {
  const document = documentOf(context, params);
  const edit = await (document
    ? askAt<WorkspaceEdit>(context, method, params, document, await renamable(context, document, params))
    : context.ask<WorkspaceEdit>(method, params));
  if (!edit) return null;
  const moved = movedWorkspaceEdit(context, edit, (edited, changes) => {
    const copied = copiedChanges(edited, changes);
    return keepsForms(context, edited, copied) ? copied : undefined;
  });
  if (!moved) throw refusal(`The name '${params.newName}' would change how some sugar is read. Choose another.`);
  return moved;
}

export const navigation: Handlers = {
  "textDocument/definition": places,
  "textDocument/typeDefinition": places,
  "textDocument/implementation": { ...places, isProjectWide: true },
  "textDocument/references": { ...places, isProjectWide: true },
  "textDocument/documentHighlight": { answer: highlights },
  "textDocument/prepareRename": { answer: prepareRename },
  "textDocument/rename": { answer: rename, isProjectWide: true },
  "workspace/symbol": { answer: symbols, isProjectWide: true },
};
