import type * as TS from "typescript";
import { safeActions } from "./core/changes.js";
import { type Completion, completionAt } from "./core/completion.js";
import { Cursor } from "./core/cursor.js";
import type { Document } from "./core/document.js";
import { hidingHelpers, Names } from "./core/names.js";
import { offerFilter, type OwnOffer } from "./core/offers.js";
import { textSpanOf } from "./core/projection.js";
import type { Editor, InDocument, Methods } from "./feature.js";
import { ownDetails, ownEntry } from "./own-completions.js";

const NO_LIST = { entries: [], isGlobalCompletion: false, isMemberCompletion: false, isNewIdentifierLocation: false };

/** Older editors know only the first of these. */
const NO_COMMIT = { isNewIdentifierLocation: true, defaultCommitCharacters: [] };

/** TypeScript offers these two wherever a value can stand. */
const AMONG_VALUES = new Set(["new", "function"]);

function movedEntry(document: Document, entry: TS.CompletionEntry): TS.CompletionEntry | undefined {
  if (document.leaks(entry.insertText ?? entry.name)) return undefined;
  if (!entry.replacementSpan) return entry;
  const replacementSpan = document.projection.exactSpan(entry.replacementSpan);
  return replacementSpan && { ...entry, replacementSpan };
}

export function completions(editor: Editor): Methods {
  const { service, documents } = editor;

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
    return {
      ...info,
      entries: info.entries.flatMap((entry) => movedEntry(document, entry) ?? []),
      optionalReplacementSpan: info.optionalReplacementSpan && projection.exactSpan(info.optionalReplacementSpan),
    };
  };

  const detailsIn: InDocument<"getCompletionEntryDetails"> = ({ projection, fileName }, position, ...rest) => {
    const offset = projection.cursorAt(position);
    return offset === undefined ? undefined : detailsAt(fileName, offset, ...rest);
  };

  /** TypeScript's answer about each source in turn. `ask` is given nothing for a file without sugar. */
  function* answers<T>(cursor: Cursor, { sources }: Completion, ask: (document?: Document) => T): Iterable<T> {
    for (const source of sources) yield source === "file" ? ask(cursor.document) : documents.supposing(source, ask);
  }

  return {
    everywhere: {
      getCompletionsAtPosition(fileName, position, options, settings) {
        const cursor = new Cursor(editor, fileName, position);
        const completion = completionAt(cursor, options?.triggerCharacter);
        const ask = (document?: Document): TS.CompletionInfo | undefined =>
          document ? listIn(document, position, options, settings) : listAt(fileName, position, options, settings);
        let info: TS.CompletionInfo | undefined;
        for (info of answers(cursor, completion, ask)) if (info?.entries.length) break;
        const theirs = info?.entries.filter(({ name }) => !completion.hidden?.includes(name)) ?? [];
        const inScope = new Set(theirs.filter(({ source }) => !source).map(({ name }) => name));
        const { offers, commits, isProvisional } = completion.finish(inScope);
        const isWanted = ({ snippet, page }: OwnOffer): boolean =>
          !snippet || (!!options?.includeCompletionsWithSnippetText && !(page && editor.hasOwnSnippets));
        const ours = offers.filter(isWanted).map((offer) => ownEntry(editor, offer));
        if (!info && ours.length === 0) return undefined;
        return {
          ...(theirs.length > 0 || ours.length === 0
            ? info!
            : { ...NO_LIST, optionalReplacementSpan: textSpanOf(cursor.word) }),
          ...(!commits && NO_COMMIT),
          ...(isProvisional && { isIncomplete: true }),
          entries: [...theirs, ...ours],
        };
      },
      getCompletionEntryDetails(fileName, position, name, ...rest) {
        const cursor = new Cursor(editor, fileName, position);
        const completion = completionAt(cursor);
        const ask = (document?: Document): TS.CompletionEntryDetails | undefined =>
          document ? detailsIn(document, position, name, ...rest) : detailsAt(fileName, position, name, ...rest);
        for (const details of answers(cursor, completion, ask)) if (details) return details;
        const offer = completion.finish(AMONG_VALUES).offers.find((one) => one.name === name);
        return offer && ownDetails(editor, cursor, offer);
      },
    },
  };
}
