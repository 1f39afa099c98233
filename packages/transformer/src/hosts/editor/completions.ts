import type * as TS from "typescript";
import { BUILT_IN, DO } from "../../keywords/built-in.js";
import { safeActions } from "./changes.js";
import type { Document } from "./document.js";
import { withBlockClosed } from "./drafts.js";
import type { Editor, InDocument, Methods } from "./feature.js";
import { pageOf } from "./manual.js";
import { hidingHelpers, INTERNAL_PATH, Names } from "./names.js";
import { stageCompletions, stageDetails, stageWordAt } from "./stage-completions.js";

/** Where TypeScript sorts the names of the file, and its own keywords. */
const [LOCAL, AMONG_KEYWORDS] = ["11", "15"];

const WORDS = /[\p{ID_Continue}$]+/gu;

/** The words that only declarators wrote, such as their fresh names. */
function declaratorsNames({ file: { text, expansion } }: Document): Set<string> {
  if (!expansion) return new Set();
  const written = new Set(text.match(WORDS));
  return new Set(expansion.text.match(WORDS)?.filter((word) => !written.has(word)));
}

/** The main spellings of those that can start a form. */
function keywordNames(): string[] {
  return [...new Set(BUILT_IN.values())]
    .filter((keyword) => keyword !== DO && keyword.role !== "none")
    .map(({ name }) => name);
}

function movedEntry(document: Document, entry: TS.CompletionEntry): TS.CompletionEntry | undefined {
  if (document.leaks(entry.insertText ?? entry.name)) return undefined;
  if (!entry.replacementSpan) return entry;
  const replacementSpan = document.projection.exactSpan(entry.replacementSpan);
  return replacementSpan && { ...entry, replacementSpan };
}

function keywordEntries({ ts }: Editor, { entries, isGlobalCompletion }: TS.CompletionInfo): TS.CompletionEntry[] {
  const inScope = new Set(entries.filter(({ source }) => !source).map(({ name }) => name));
  // These two are offered only where a value can stand.
  if (!isGlobalCompletion || !inScope.has("new") || !inScope.has("function")) return [];
  const kind = ts.ScriptElementKind.keyword;
  return keywordNames().flatMap((name) => (inScope.has(name) ? [] : { name, kind, sortText: AMONG_KEYWORDS }));
}

export function completions(editor: Editor): Methods {
  const { ts, service, documents } = editor;

  const listAt: typeof service.getCompletionsAtPosition = (fileName, offset, options, settings) => {
    const info = service.getCompletionsAtPosition(fileName, offset, hidingHelpers(options), settings);
    const names = new Names(documents, fileName);
    const isOffered = ({ name, source = "" }: TS.CompletionEntry): boolean =>
      !names.isMadeUp(name) && !INTERNAL_PATH.test(source);
    return info && { ...info, entries: info.entries.filter(isOffered) };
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
    const hidden = info.isMemberCompletion ? new Set() : declaratorsNames(document);
    const entries = info.entries
      .filter(({ name, sortText }) => sortText !== LOCAL || !hidden.has(name))
      .flatMap((entry) => movedEntry(document, entry) ?? []);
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

  return {
    everywhere: {
      getCompletionsAtPosition(fileName, position, ...rest) {
        const document = documents.get(fileName);
        const word = document && stageWordAt(document, position);
        if (word) return stageCompletions(editor, document, word);
        const info = document ? listIn(document, position, ...rest) : listAt(fileName, position, ...rest);
        if (info?.entries.length && !document?.file.problems.length) return info;
        return withBlockClosed(editor, fileName, position, (draft) => listIn(draft, position, ...rest)) ?? info;
      },
      getCompletionEntryDetails(fileName, position, ...rest) {
        const document = documents.get(fileName);
        const word = document && stageWordAt(document, position);
        if (word) return stageDetails(editor, document, word, rest[0]);
        const details = document ? detailsIn(document, position, ...rest) : detailsAt(fileName, position, ...rest);
        return details ?? withBlockClosed(editor, fileName, position, (draft) => detailsIn(draft, position, ...rest));
      },
    },
  };
}
