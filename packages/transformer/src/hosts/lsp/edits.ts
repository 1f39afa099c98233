// Every edit that TypeScript's server proposes passes through here, and is right in the source or is withheld.
import type * as TS from "typescript";
import type { TextEdit, WorkspaceEdit } from "vscode-languageserver-protocol";
import { changesInSource } from "../editor/core/changes.js";
import type { Document } from "../editor/core/document.js";
import { INTERNAL_PATH } from "../editor/core/names.js";
import type { Workspace } from "../editor/core/workspace.js";
import { fileNameOf, rulersOf } from "./positions.js";

/** Turns changes to a view into changes to its source. Gives nothing to refuse them. */
export type Move = (document: Document, changes: TS.TextChange[]) => readonly TS.TextChange[] | undefined;

export function editsOf(document: Document, changes: readonly TS.TextChange[]): TextEdit[] {
  return changes.map(({ span, newText }) => ({ range: rulersOf(document).source.rangeOf(span), newText }));
}

function movedEdits(document: Document, edits: readonly TextEdit[], move: Move): TextEdit[] | undefined {
  const { view } = rulersOf(document);
  const changes = move(
    document,
    edits.map(({ range, newText }) => ({ span: view.spanOf(range), newText })),
  );
  return changes && editsOf(document, changes);
}

export function safeEdits(
  workspace: Workspace,
  document: Document,
  edits: readonly TextEdit[],
): TextEdit[] | undefined {
  return movedEdits(document, edits, (_, changes) => changesInSource(workspace, document, changes));
}

/** Gives nothing if any file's edits are refused. */
export function movedWorkspaceEdit(
  { documents }: Workspace,
  edit: WorkspaceEdit,
  move: Move,
): WorkspaceEdit | undefined {
  let isRefused = false;
  const inFile = (uri: string, edits: TextEdit[]): TextEdit[] => {
    const document = documents.get(fileNameOf(uri));
    const moved = document ? movedEdits(document, edits, move) : edits;
    isRefused ||= !moved || moved.some(({ newText }) => INTERNAL_PATH.test(newText));
    return moved ?? [];
  };
  const changes =
    edit.changes && Object.entries(edit.changes).map(([uri, edits]) => [uri, inFile(uri, edits)] as const);
  const documentChanges = edit.documentChanges?.map((change) => {
    if (!("edits" in change)) return change;
    const { uri } = change.textDocument;
    // The server's versions are not the editor's.
    return { textDocument: { uri, version: null }, edits: inFile(uri, change.edits as TextEdit[]) };
  });
  return isRefused ? undefined : { changes: changes && Object.fromEntries(changes), documentChanges };
}

export function safeWorkspaceEdit(workspace: Workspace, edit: WorkspaceEdit): WorkspaceEdit | undefined {
  const written = (edit.documentChanges ?? []).flatMap((change) =>
    "edits" in change ? (change.edits as TextEdit[]) : [],
  );
  const onlyDeletes = [...Object.values(edit.changes ?? {}).flat(), ...written].every(({ newText }) => newText === "");
  return movedWorkspaceEdit(workspace, edit, (document, changes) =>
    changesInSource(workspace, document, changes, onlyDeletes),
  );
}
