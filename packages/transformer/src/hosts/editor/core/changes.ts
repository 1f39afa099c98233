// Turns the edits that TypeScript makes to views into edits of the source, or refuses them all.
import type * as TS from "typescript";
import type { Document } from "./document.js";
import { keepsForms } from "./guard.js";
import { INTERNAL_PATH } from "./names.js";
import { spanOf, textSpanOf } from "./projection.js";
import type { Workspace } from "./workspace.js";

/** An edit to a view's second copy of some text is made to the first copy as well. */
export function isInCopy({ view, projection }: Document, { span }: TS.TextChange): boolean {
  const { start, end } = spanOf({ ...span, start: span.start - projection.lead });
  return view.tagged.some((piece) => piece.tag.kind === "copy" && piece.start <= start && end <= piece.end);
}

/** Moves what is aimed before the view to its top, below any shebang, and what is aimed after it to the file's end. */
function withinSource({ view, projection, file }: Document, span: TS.TextSpan): TS.TextSpan | undefined {
  const { lead, text } = projection;
  const top = /^#!.*\r?\n/.exec(file.text)?.[0].length ?? 0;
  const { start, end } = spanOf(span);
  if (end <= lead + top) return { start: top, length: 0 };
  const helpers = text.lastIndexOf(`declare var ${view.prefix}:`);
  if (helpers >= 0 && start >= lead + helpers) return { start: file.text.length, length: 0 };
  return projection.exactSpan(textSpanOf({ start: Math.max(start, lead + top), end }));
}

/** A span that holds whole forms, which may be deleted as long as their views are not written elsewhere. */
function aroundForms({ projection }: Document, span: TS.TextSpan): TS.TextSpan | undefined {
  const { start, end } = spanOf(span);
  const first = projection.exactSpan({ start: Math.max(start, projection.lead), length: 0 });
  const last = projection.exactSpan({ start: end - 1, length: 1 });
  return first && last && last.start >= first.start
    ? textSpanOf({ start: first.start, end: last.start + 1 })
    : undefined;
}

/** TypeScript adds a name to any import of its module, but one with the attribute takes only keywords. */
function besideKeywordImport({ file }: Document, change: TS.TextChange): TS.TextChange {
  const name = /^[\s,]*((?:type )?[\p{ID_Continue}$]+)[\s,]*$/u.exec(change.newText)?.[1];
  const { start } = change.span;
  const [, before] = /(import\s*\{[^{};]*)$/.exec(file.text.slice(0, start)) ?? [];
  const [, specifier] = /^[^{};]*\}\s*from\s*(\S+)\s*with\s*\{[^}]*keyword/.exec(file.text.slice(start)) ?? [];
  if (!name || !before || !specifier) return change;
  const newText = `import { ${name} } from ${specifier};${/\r?\n/.exec(file.text)?.[0] ?? "\n"}`;
  return { span: { start: start - before.length, length: 0 }, newText };
}

/** Gives nothing if a change would damage sugar or write generated text. `onlyDeletes` is true of the whole edit. */
export function changesInSource(
  workspace: Workspace,
  document: Document,
  changes: readonly TS.TextChange[],
  onlyDeletes = false,
): TS.TextChange[] | undefined {
  const moved: TS.TextChange[] = [];
  for (const change of changes.filter((one) => !isInCopy(document, one))) {
    const span = withinSource(document, change.span) ?? (onlyDeletes ? aroundForms(document, change.span) : undefined);
    if (!span || document.leaks(change.newText)) return undefined;
    moved.push({ ...change, span });
  }
  if (keepsForms(workspace, document, moved)) return moved;
  const apart = moved.map((change) => besideKeywordImport(document, change));
  const differs = apart.some((change, index) => change !== moved[index]);
  return differs && keepsForms(workspace, document, apart) ? apart : undefined;
}

/** For changes that each stand alone: those to the user's own text, once each, though a view may hold it twice. */
export function copiedChanges({ projection }: Document, changes: readonly TS.TextChange[]): TS.TextChange[] {
  const moved = changes.flatMap((change) => {
    const span = projection.exactSpan(change.span);
    return span ? { ...change, span } : [];
  });
  return [...new Map(moved.map((change) => [change.span.start, change])).values()];
}

/** Gives nothing if any part of the edit is refused. */
export function safeChanges(
  workspace: Workspace,
  edits: readonly TS.FileTextChanges[],
): TS.FileTextChanges[] | undefined {
  const texts = edits.flatMap(({ textChanges }) => textChanges.map(({ newText }) => newText));
  const onlyDeletes = texts.every((text) => text === "");
  const safe: TS.FileTextChanges[] = [];
  for (const edit of edits) {
    const document = edit.isNewFile ? undefined : workspace.documents.get(edit.fileName);
    const textChanges = document
      ? changesInSource(workspace, document, edit.textChanges, onlyDeletes)
      : edit.textChanges;
    if (!textChanges) return undefined;
    safe.push({ ...edit, textChanges });
  }
  return safe;
}

export function safeActions<Action extends TS.CodeAction>(workspace: Workspace, actions: readonly Action[]): Action[] {
  return actions.flatMap((action) => {
    const changes = INTERNAL_PATH.test(action.description) ? undefined : safeChanges(workspace, action.changes);
    return changes ? { ...action, changes } : [];
  });
}
