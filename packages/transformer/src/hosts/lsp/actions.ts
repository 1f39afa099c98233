// Quick fixes, and the actions on a whole file such as organizing its imports.
import type {
  CodeAction,
  CodeActionParams,
  Range,
  RenameFilesParams,
  WorkspaceEdit,
} from "vscode-languageserver-protocol";
import { copiedChanges } from "../editor/core/changes.js";
import type { Document } from "../editor/core/document.js";
import { spanOf, textSpanOf } from "../editor/core/projection.js";
import { checkersErrors, type Finding, findingsOf } from "./diagnostics.js";
import { editsOf, movedWorkspaceEdit, safeWorkspaceEdit } from "./edits.js";
import { type Context, documentOf, type Handlers } from "./feature.js";
import { rulersOf } from "./positions.js";

const CODE_ACTION = "textDocument/codeAction";

/** An action with no edit, or with a command, would do something that cannot be checked. */
async function safeActions(context: Context, params: CodeActionParams): Promise<CodeAction[]> {
  const actions = (await context.ask<CodeAction[]>(CODE_ACTION, params)) ?? [];
  return actions.flatMap((action) => {
    const edit = action.edit && !action.command && safeWorkspaceEdit(context, action.edit);
    return edit ? { ...action, edit } : [];
  });
}

async function fixesOf(
  context: Context,
  document: Document,
  { textDocument }: CodeActionParams,
  { shown, fixes = [], origin }: Finding,
): Promise<CodeAction[]> {
  const actions = origin
    ? await safeActions(context, {
        textDocument,
        range: origin.range,
        context: { diagnostics: [origin], only: ["quickfix"] },
      })
    : fixes.map(({ title, edits }) => {
        const changes = edits.map((edit) => ({ span: textSpanOf(edit), newText: edit.text }));
        return { title, kind: "quickfix", edit: { changes: { [textDocument.uri]: editsOf(document, changes) } } };
      });
  return actions.map((action) => ({ ...action, diagnostics: [shown] }));
}

async function actionsIn(context: Context, document: Document, params: CodeActionParams): Promise<CodeAction[]> {
  const { uri } = params.textDocument;
  const { source, view } = rulersOf(document);
  const { only = ["quickfix"], diagnostics } = params.context;
  const overlaps = (one: Range, other: Range): boolean => {
    const [a, b] = [one, other].map((range) => spanOf(source.spanOf(range)));
    return a.start <= b.end && b.start <= a.end;
  };
  const actions: CodeAction[] = [];
  if (only.some((kind) => "quickfix".startsWith(kind))) {
    // Some editors name all the errors of the cursor's line.
    const ranges = [params.range, ...diagnostics.map(({ range }) => range)];
    for (const finding of findingsOf(context, uri, await checkersErrors(context, uri)))
      if (ranges.some((range) => overlaps(range, finding.shown.range)))
        actions.push(...(await fixesOf(context, document, params, finding)));
  }
  const onFile = only.filter((kind) => kind.startsWith("source"));
  if (onFile.length === 0) return actions;
  const range = view.rangeOf({ start: 0, length: document.projection.text.length });
  return [
    ...actions,
    ...(await safeActions(context, { ...params, range, context: { diagnostics: [], only: onFile } })),
  ];
}

export const actions: Handlers = {
  [CODE_ACTION]: {
    isProjectWide: true,
    answer(context, params: CodeActionParams) {
      const document = documentOf(context, params);
      return document ? actionsIn(context, document, params) : safeActions(context, params);
    },
  },
  "workspace/willRenameFiles": {
    isProjectWide: true,
    async answer(context, params: RenameFilesParams, method) {
      const edit = await context.ask<WorkspaceEdit>(method, params);
      return edit && movedWorkspaceEdit(context, edit, copiedChanges);
    },
  },
};
