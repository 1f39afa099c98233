// In `sum < _.‸ orders` the list is there but the closer is not, and the text reads as `_.orders`. Only the cursor
// shows where the block ends.
import { errors } from "../../../diagnostics.js";
import type { SugarFile } from "../../../compiler/sugar-file.js";
import { shapesOf } from "./form-spans.js";
import type { Workspace } from "./workspace.js";

const AFTER_DOT = /\.[\p{ID_Continue}$]*$/u;

/** The rest of the word and any closing brackets, if what may be a list follows on the line. */
const BEFORE_LIST = /^[\p{ID_Continue}$]*[)\]]*(?=[ \t]+[\p{ID_Continue}$[("'`])/u;

function closesAt({ ts }: Workspace, draft: SugarFile, end: number): boolean {
  const closed = shapesOf(draft, ts).flatMap(({ blocks }) => blocks.filter((block) => block.end === end));
  const isOpen = (start: number): boolean =>
    draft.problems.some((problem) => problem.code === errors.unclosedBlock.code && problem.start === start);
  return closed.some(({ start }) => !isOpen(start));
}

/** The text with a closer added after the member at the cursor, if that closes a block. */
export function withBlockClosed(workspace: Workspace, fileName: string, position: number): SugarFile | undefined {
  const text = workspace.documents.textOf(fileName) ?? "";
  const line = text.slice(text.lastIndexOf("\n", position - 1) + 1, position);
  const rest = AFTER_DOT.test(line) ? BEFORE_LIST.exec(text.slice(position))?.[0] : undefined;
  if (rest === undefined) return undefined;
  const end = position + rest.length;
  for (const closer of [" }", " >"]) {
    const draft = workspace.documents.readDraft(fileName, text.slice(0, end) + closer + text.slice(end));
    if (draft && closesAt(workspace, draft, end + closer.length)) return draft;
  }
  return undefined;
}
