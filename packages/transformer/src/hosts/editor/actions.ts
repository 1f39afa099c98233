// Quick fixes, refactorings and everything else that writes: each is right in the source, or is withheld.
import type * as TS from "typescript";
import { errors, type Fix, warnings } from "../../diagnostics.js";
import type { TypeScript } from "../../typescript.js";
import { copiedChanges, isInCopy, safeActions, safeChanges } from "./core/changes.js";
import { allFindings } from "./diagnostics.js";
import type { Document } from "./core/document.js";
import type { Editor, Methods } from "./feature.js";
import { inOrder } from "./core/guard.js";
import { hidingHelpers } from "./core/names.js";
import { isViewsArrow, nodesAt } from "./core/nodes.js";
import { textSpanOf } from "./core/projection.js";

const WOULD_REWRITE_SUGAR = "This refactoring would have to rewrite sugar.";

interface CodeFixRegistry {
  readonly codefix: {
    getSupportedErrorCodes(): readonly string[];
    registerCodeFix(fix: { errorCodes: number[]; getCodeActions(): undefined }): void;
  };
}

/** Editors ask for fixes only for the codes that the server lists, and they ask for that list without a project. */
export function registerErrorCodes(ts: TypeScript): void {
  const { codefix } = ts as unknown as Partial<CodeFixRegistry>;
  const errorCodes = Object.values({ ...errors, ...warnings }).map(({ code }) => code);
  if (codefix?.getSupportedErrorCodes().includes(String(errorCodes[0])) === false)
    codefix.registerCodeFix({ errorCodes, getCodeActions: () => undefined });
}

function actionOf({ fileName }: Document, { title, edits }: Fix): TS.CodeFixAction {
  const textChanges = edits.map((edit) => ({ span: textSpanOf(edit), newText: edit.text }));
  return { fixName: "sugarloop", description: title, changes: [{ fileName, textChanges }] };
}

function quickFixes(editor: Editor): Methods {
  const { service, documents } = editor;
  const fixesAt: typeof service.getCodeFixesAtPosition = (fileName, start, end, codes, format, preferences) =>
    safeActions(
      editor,
      service.getCodeFixesAtPosition(fileName, start, end, codes, format, hidingHelpers(preferences)),
    );
  return {
    everywhere: {
      getCodeFixesAtPosition: fixesAt,
      getCombinedCodeFix(scope, fixId, format, preferences) {
        const combined = service.getCombinedCodeFix(scope, fixId, format, hidingHelpers(preferences));
        // A fix for the whole file also mends what was never reported, such as a view's unused parameter.
        const wanted = combined.changes.map((edit) => {
          const projection = documents.get(edit.fileName)?.projection;
          const isUsers = ({ span }: TS.TextChange): boolean =>
            !projection ||
            span.length === 0 ||
            projection.isCopied(span.start) ||
            span.start < projection.lead ||
            projection.isCopied(span.start + span.length - 1);
          return { ...edit, textChanges: edit.textChanges.filter(isUsers) };
        });
        return { ...combined, changes: safeChanges(editor, wanted) ?? [] };
      },
    },
    withSugar: {
      getCodeFixesAtPosition(document, start, end, codes, ...rest) {
        const touched = allFindings(editor, document).filter(
          ({ shown }) => codes.includes(shown.code) && shown.start <= end && start <= shown.start + shown.length,
        );
        const named = touched.filter(({ shown }) => shown.start === start && shown.length === end - start);
        return (named.length > 0 ? named : touched).flatMap(({ shown, fixes = [], origin }) =>
          origin
            ? fixesAt(document.fileName, origin.start, origin.start + origin.length, [shown.code], ...rest)
            : fixes.map((fix) => actionOf(document, fix)),
        );
      },
    },
  };
}

/** A selection in the view, unless it holds generated text. */
function selectionIn(document: Document | undefined, where: number | TS.TextRange): typeof where | undefined {
  if (!document) return where;
  const { projection } = document;
  if (typeof where === "number") return projection.cursorAt(where);
  const length = where.end - where.pos;
  const pos = length > 0 ? projection.copyOf(where.pos) : projection.cursorAt(where.pos);
  return pos !== undefined && projection.exactSpan({ start: pos, length }) ? { pos, end: pos + length } : undefined;
}

/** A refactoring's new name is at an offset of the edited text, within what one of its changes writes. */
function renameLocationIn(
  document: Document,
  info: TS.RefactorEditInfo,
  safe: TS.FileTextChanges[],
): number | undefined {
  const changesOf = (edits: TS.FileTextChanges[]): readonly TS.TextChange[] =>
    edits.find(({ fileName }) => fileName === info.renameFilename)?.textChanges ?? [];
  const startOf = (change: TS.TextChange, all: readonly TS.TextChange[]): number => {
    const sorted = inOrder(all);
    const earlier = sorted.slice(0, sorted.indexOf(change));
    return earlier.reduce((start, { span, newText }) => start + newText.length - span.length, change.span.start);
  };
  const [before, after] = [changesOf(info.edits), changesOf(safe)];
  for (const [index, change] of before.filter((one) => !isInCopy(document, one)).entries()) {
    const offset = info.renameLocation! - startOf(change, before);
    if (offset >= 0 && offset < change.newText.length) return startOf(after[index], after) + offset;
  }
  return undefined;
}

function infersViewsType(editor: Editor, document: Document, where: number | TS.TextRange, refactor: string): boolean {
  if (refactor !== "Infer function return type") return false;
  const nodes = nodesAt(editor, document, typeof where === "number" ? where : where.pos);
  return isViewsArrow(editor, document, nodes.find(editor.ts.isFunctionLike));
}

function refactorings(editor: Editor): Methods {
  const { ts, service, documents } = editor;
  const editsFor: typeof service.getEditsForRefactor = (fileName, format, where, ...rest) => {
    const document = documents.get(fileName);
    const selection = selectionIn(document, where);
    const refusal = { edits: [], notApplicableReason: WOULD_REWRITE_SUGAR };
    if (selection === undefined || (document && infersViewsType(editor, document, selection, rest[0]))) return refusal;
    const info = service.getEditsForRefactor(fileName, format, selection, ...rest);
    if (!info) return undefined;
    const edits = safeChanges(editor, info.edits);
    if (!edits) return refusal;
    const renamed = info.renameLocation === undefined ? undefined : documents.get(info.renameFilename ?? fileName);
    return { ...info, edits, renameLocation: renamed ? renameLocationIn(renamed, info, edits) : info.renameLocation };
  };
  return {
    everywhere: { getEditsForRefactor: editsFor },
    withSugar: {
      getApplicableRefactors(document, where, preferences, reason, ...rest) {
        const { fileName } = document;
        const selection = selectionIn(document, where);
        if (selection === undefined) return [];
        const offered = service.getApplicableRefactors(fileName, selection, preferences, reason, ...rest);
        // Editors also ask at every move of the cursor, which is too often to try each one out.
        if (reason !== "invoked") return offered;
        const format = ts.getDefaultFormatCodeSettings();
        return offered.map((refactor) => ({
          ...refactor,
          actions: refactor.actions.map((action) => {
            if (action.notApplicableReason || action.isInteractive) return action;
            const tried = editsFor(fileName, format, where, refactor.name, action.name, preferences);
            return { ...action, notApplicableReason: tried?.notApplicableReason };
          }),
        }));
      },
      getMoveToRefactoringFileSuggestions(document, where, ...rest) {
        const selection = selectionIn(document, where) ?? document.projection.lead;
        return service.getMoveToRefactoringFileSuggestions(document.fileName, selection, ...rest);
      },
    },
  };
}

export function actions(editor: Editor): Methods {
  const { service, documents } = editor;
  const [fixes, refactors] = [quickFixes(editor), refactorings(editor)];
  return {
    everywhere: {
      ...fixes.everywhere,
      ...refactors.everywhere,
      organizeImports: (...request) => safeChanges(editor, service.organizeImports(...request)) ?? [],
      // Each file's imports stand alone, and the keywords that they name are not yet at the new path.
      getEditsForFileRename: (...request) =>
        service.getEditsForFileRename(...request).map((edit) => {
          const document = documents.get(edit.fileName);
          return document ? { ...edit, textChanges: copiedChanges(document, edit.textChanges) } : edit;
        }),
      getPasteEdits(request, format) {
        // To find a paste's imports, tsserver writes the program's text of the file over the user's own for a while.
        const files = [request.targetFile, request.copiedFrom?.file ?? request.targetFile];
        const withPaste = [documents.textOf(request.targetFile), ...request.pastedText].join("\n");
        const meetsSugar =
          files.some((file) => documents.get(file)) || documents.readDraft(request.targetFile, withPaste);
        return meetsSugar ? { edits: [], fixId: "providePostPasteEdits" } : service.getPasteEdits(request, format);
      },
    },
    withSugar: {
      ...fixes.withSugar,
      ...refactors.withSugar,
      preparePasteEditsForFile: () => false,
      mapCode: () => [],
      // Compile on save would write the view.
      getEmitOutput: () => ({ outputFiles: [], emitSkipped: true, diagnostics: [] }),
    },
  };
}
