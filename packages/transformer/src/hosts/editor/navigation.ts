import type * as TS from "typescript";
import { DECLARATORS_NAME, isDeclaratorsName } from "./core/declarators-names.js";
import { HELPERS_FILE, INTERNAL_PATH, Names } from "./core/names.js";
import { CANNOT_RENAME, isTopic, mayBeTopic, nameAt, placeOfName, TOPIC_HAS_NO_NAME } from "./core/places.js";
import type { Editor, Methods } from "./feature.js";

/** Asks the service about the name at a position of any file. */
function ask<T>(
  { documents }: Editor,
  fileName: string,
  position: number,
  question: (offset: number) => T,
): T | undefined {
  const document = documents.get(fileName);
  if (!document) return question(position);
  const offset = nameAt(document, position);
  return offset === undefined ? undefined : question(offset);
}

/** Leaves out what lies in generated text. */
function located<S extends TS.DocumentSpan>(editor: Editor, spans: readonly S[], isEdited = false): S[] {
  // A declarator may write a piece of the user's text twice.
  const seen = new Set<string>();
  return spans.flatMap((span) => {
    const document = editor.documents.get(span.fileName);
    if (!document) return span.fileName === HELPERS_FILE ? [] : span;
    const textSpan = isEdited ? document.projection.exactSpan(span.textSpan) : placeOfName(document, span.textSpan);
    const place = `${span.fileName} ${textSpan?.start}`;
    if (!textSpan || seen.has(place)) return [];
    seen.add(place);
    const context = span.contextSpan && document.projection.isCopied(span.contextSpan.start) && span.contextSpan;
    return { ...span, textSpan, contextSpan: context ? document.projection.nearestSpan(context) : undefined };
  });
}

function declaresTopic({ documents }: Editor, { fileName, textSpan }: TS.DocumentSpan): boolean {
  const document = documents.get(fileName);
  return !!document && isTopic(document, textSpan.start);
}

function definitions(editor: Editor): Methods["everywhere"] {
  const { service, documents } = editor;
  const following =
    <S extends TS.DocumentSpan>(
      find: (fileName: string, offset: number, ...rest: never[]) => readonly S[] | undefined,
    ) =>
    (fileName: string, position: number, ...rest: unknown[]): S[] | undefined => {
      const spans = ask(editor, fileName, position, (offset) => find(fileName, offset, ...(rest as never[])));
      return spans && located(editor, spans);
    };
  return {
    getDefinitionAtPosition: following(service.getDefinitionAtPosition),
    getTypeDefinitionAtPosition: following(service.getTypeDefinitionAtPosition),
    getImplementationAtPosition: following(service.getImplementationAtPosition),
    getReferencesAtPosition: following(service.getReferencesAtPosition),
    getFileReferences: (fileName) => located(editor, service.getFileReferences(fileName)),
    getDefinitionAndBoundSpan(fileName, position) {
      const found = ask(editor, fileName, position, (offset) => service.getDefinitionAndBoundSpan(fileName, offset));
      const [bound] = found ? located(editor, [{ fileName, textSpan: found.textSpan }]) : [];
      return (
        bound && { textSpan: bound.textSpan, definitions: found?.definitions && located(editor, found.definitions) }
      );
    },
    findReferences: (fileName, position) =>
      ask(editor, fileName, position, (offset) => service.findReferences(fileName, offset))?.flatMap((symbol) => {
        const [definition] = located(editor, [symbol.definition]);
        return definition ? { definition, references: located(editor, symbol.references) } : [];
      }),
    getDocumentHighlights: (fileName, position, files) =>
      ask(editor, fileName, position, (offset) => service.getDocumentHighlights(fileName, offset, files))?.map(
        (found) => {
          if (!documents.get(found.fileName)) return found;
          const spans = found.highlightSpans.map((span) => ({ ...span, fileName: found.fileName }));
          return { ...found, highlightSpans: located(editor, spans) };
        },
      ),
    getNavigateToItems: (...request) =>
      service.getNavigateToItems(...request).flatMap((item) => {
        if (INTERNAL_PATH.test(item.fileName)) return [];
        const projection = documents.get(item.fileName)?.projection;
        if (!projection) return item;
        if (!projection.isCopied(item.textSpan.start)) return [];
        const containerName = new Names(documents, item.fileName).isMadeUp(item.containerName)
          ? ""
          : item.containerName;
        return { ...item, containerName, textSpan: projection.nearestSpan(item.textSpan) };
      }),
  };
}

function renaming(editor: Editor): Methods["everywhere"] {
  const { service, documents } = editor;
  const refusal = (localizedErrorMessage: string): TS.RenameInfo => ({ canRename: false, localizedErrorMessage });
  return {
    getRenameInfo(fileName, position, preferences) {
      const document = documents.get(fileName);
      if (!document) return service.getRenameInfo(fileName, position, preferences);
      if (isDeclaratorsName(document, position)) return refusal(DECLARATORS_NAME);
      const { projection } = document;
      const offset = projection.cursorAt(position);
      const info = offset === undefined ? undefined : service.getRenameInfo(fileName, offset, preferences);
      if (info && !info.canRename) return info;
      const triggerSpan = info && projection.exactSpan(info.triggerSpan);
      if (!triggerSpan) return refusal(CANNOT_RENAME);
      const uses = mayBeTopic(document, position)
        ? service.findRenameLocations(fileName, offset!, false, false, preferences as TS.UserPreferences)
        : [];
      return uses?.some((use) => declaresTopic(editor, use)) ? refusal(TOPIC_HAS_NO_NAME) : { ...info, triggerSpan };
    },
    findRenameLocations(fileName, position, inStrings, inComments, preferences) {
      const uses = ask(editor, fileName, position, (offset) =>
        service.findRenameLocations(fileName, offset, inStrings, inComments, preferences as TS.UserPreferences),
      );
      return uses && !uses.some((use) => declaresTopic(editor, use)) ? located(editor, uses, true) : undefined;
    },
  };
}

function callHierarchy(editor: Editor): Methods["everywhere"] {
  const { documents } = editor;
  return {
    prepareCallHierarchy: (fileName, position) => editor.mapped().prepareCallHierarchy(fileName, position),
    provideCallHierarchyIncomingCalls(fileName, position) {
      const calls = editor.mapped().provideCallHierarchyIncomingCalls(fileName, position);
      return calls.filter(
        ({ from, fromSpans }) => fromSpans.length > 0 && !new Names(documents, from.file).isMadeUp(from.name),
      );
    },
    provideCallHierarchyOutgoingCalls(fileName, position) {
      const calls = editor.mapped().provideCallHierarchyOutgoingCalls(fileName, position);
      return calls.filter(({ to, fromSpans }) => fromSpans.length > 0 && to.file !== HELPERS_FILE);
    },
  };
}

export function navigation(editor: Editor): Methods {
  return {
    everywhere: { ...definitions(editor), ...renaming(editor), ...callHierarchy(editor) },
    withSugar: {
      getLinkedEditingRangeAtPosition: ({ fileName }, position) =>
        editor.mapped().getLinkedEditingRangeAtPosition(fileName, position),
    },
  };
}
