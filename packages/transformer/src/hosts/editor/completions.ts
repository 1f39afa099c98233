import type * as TS from "typescript";
import { safeActions } from "./core/changes.js";
import type { Document } from "./core/document.js";
import { withBlockClosed } from "./core/drafts.js";
import type { Editor, InDocument, Methods } from "./feature.js";
import { pageOf } from "./core/manual.js";
import { hidingHelpers, Names } from "./core/names.js";
import { AMONG_KEYWORDS, keywordNames, keywordsBeside, offerFilter, stageWordAt } from "./core/offers.js";
import { stageCompletions, stageDetails } from "./stage-completions.js";

function movedEntry(document: Document, entry: TS.CompletionEntry): TS.CompletionEntry | undefined {
  if (document.leaks(entry.insertText ?? entry.name)) return undefined;
  if (!entry.replacementSpan) return entry;
  const replacementSpan = document.projection.exactSpan(entry.replacementSpan);
  return replacementSpan && { ...entry, replacementSpan };
}

function keywordEntries({ ts }: Editor, { entries, isGlobalCompletion }: TS.CompletionInfo): TS.CompletionEntry[] {
  const inScope = isGlobalCompletion ? entries.filter(({ source }) => !source).map(({ name }) => name) : [];
  return keywordsBeside(inScope).map((name) => ({
    name,
    kind: ts.ScriptElementKind.keyword,
    sortText: AMONG_KEYWORDS,
  }));
}

export function completions(editor: Editor): Methods {
  const { ts, service, documents } = editor;

  const listAt: typeof service.getCompletionsAtPosition = (fileName, offset, options, settings) => {
    const info = service.getCompletionsAtPosition(fileName, offset, hidingHelpers(options), settings);
    const scope = info?.isMemberCompletion ? undefined : documents.get(fileName);
    return info && { ...info, entries: info.entries.filter(offerFilter(editor, fileName, scope)) };
  };

  const detailsAt: typeof service.getCompletionEntryDetails = (file, offset, name, format, source, wishes, data) => {
    const details = service.getCompletionEntryDetails(file, offset, name, format, source, hidingHelpers(wishes), data);
    const codeActions = details?.codeActions && safeActions(editor, details.codeActions);
    return (
      details && { ...details, codeActions, displayParts: new Names(documents, file).shownParts(details.displayParts) }
    );
  };

  const listIn: InDocument<"getCompletionsAtPosition"> = (document, position, ...rest) => {
    const { projection, fileName } = document;
    const offset = projection.cursorAt(position);
    const info = offset === undefined ? undefined : listAt(fileName, offset, ...rest);
    if (!info) return undefined;
    const entries = info.entries.flatMap((entry) => movedEntry(document, entry) ?? []);
    return {
      ...info,
      entries: [...entries, ...keywordEntries(editor, info)],
      optionalReplacementSpan: info.optionalReplacementSpan && projection.exactSpan(info.optionalReplacementSpan),
    };
  };

  const detailsIn: InDocument<"getCompletionEntryDetails"> = ({ projection, fileName }, position, name, ...rest) => {
    const offset = projection.cursorAt(position);
    const details = offset === undefined ? undefined : detailsAt(fileName, offset, name, ...rest);
    if (details || !keywordNames().includes(name)) return details;
    return { name, kind: ts.ScriptElementKind.keyword, kindModifiers: "", ...pageOf(editor, name) };
  };

  const inDraft = <T>(fileName: string, position: number, ask: (draft: Document) => T): T | undefined => {
    const draft = withBlockClosed(editor, fileName, position);
    return draft && documents.supposing(draft, ask);
  };

  return {
    everywhere: {
      getCompletionsAtPosition(fileName, position, ...rest) {
        const document = documents.get(fileName);
        const word = document && stageWordAt(document, position);
        if (word) return stageCompletions(editor, document, word);
        const info = document ? listIn(document, position, ...rest) : listAt(fileName, position, ...rest);
        if (info?.entries.length && !document?.file.problems.length) return info;
        return inDraft(fileName, position, (draft) => listIn(draft, position, ...rest)) ?? info;
      },
      getCompletionEntryDetails(fileName, position, ...rest) {
        const document = documents.get(fileName);
        const word = document && stageWordAt(document, position);
        if (word) return stageDetails(editor, document, word, rest[0]);
        const details = document ? detailsIn(document, position, ...rest) : detailsAt(fileName, position, ...rest);
        return details ?? inDraft(fileName, position, (draft) => detailsIn(draft, position, ...rest));
      },
    },
  };
}
