// In `sum < _.‸ orders` the list is there but the closer is not, and the text reads as `_.orders`. Only the cursor
// shows where the block ends.
import { errors } from "../../diagnostics.js";
import type { SugarFile } from "../../compiler/sugar-file.js";
import type { Document } from "./document.js";
import type { Editor } from "./feature.js";
import { shapesOf } from "./form-spans.js";

const AFTER_DOT = /\.[\p{ID_Continue}$]*$/u;

/** The rest of the word and any closing brackets, if what may be a list follows on the line. */
const BEFORE_LIST = /^[\p{ID_Continue}$]*[)\]]*(?=[ \t]+[\p{ID_Continue}$[("'`])/u;

function closesAt({ ts }: Editor, draft: SugarFile, end: number): boolean {
  const closed = shapesOf(draft, ts).flatMap(({ blocks }) => blocks.filter((block) => block.end === end));
  const isOpen = (start: number): boolean =>
    draft.problems.some((problem) => problem.code === errors.unclosedBlock.code && problem.start === start);
  return closed.some(({ start }) => !isOpen(start));
}

/** Asks about the text with a closer added after the member at the cursor, if that closes a block. */
export function withBlockClosed<T>(
  editor: Editor,
  fileName: string,
  position: number,
  ask: (draft: Document) => T,
): T | undefined {
  const text = editor.documents.textOf(fileName) ?? "";
  const line = text.slice(text.lastIndexOf("\n", position - 1) + 1, position);
  const rest = AFTER_DOT.test(line) ? BEFORE_LIST.exec(text.slice(position))?.[0] : undefined;
  if (rest === undefined) return undefined;
  const end = position + rest.length;
  for (const closer of [" }", " >"]) {
    const draft = editor.documents.readDraft(fileName, text.slice(0, end) + closer + text.slice(end));
    if (draft && closesAt(editor, draft, end + closer.length)) return editor.documents.supposing(draft, ask);
  }
  return undefined;
}
