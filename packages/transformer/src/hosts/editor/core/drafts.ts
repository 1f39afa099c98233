// Texts that a file might come to have, for TypeScript to be asked about in its place. Each keeps the cursor's offset.
import { nodesAt, unwrapped } from "../../../ast/nodes.js";
import type { SugarFile } from "../../../compiler/sugar-file.js";
import { errors } from "../../../diagnostics.js";
import { ts } from "../../../typescript.js";
import type { Cursor } from "./cursor.js";
import { shapesOf } from "./form-spans.js";

/** Any closing brackets, if what may be a list follows them. */
const BEFORE_LIST = /^[)\]]*(?=[ \t]+[\p{ID_Continue}$[("'`])/u;

/** Only a text with a form is read. */
const SOME_FORM = "\n;0 in! [0];";

export function withInserted({ workspace, fileName, text }: Cursor, at: number, added: string): SugarFile | undefined {
  return workspace.documents.readDraft(fileName, text.slice(0, at) + added + text.slice(at));
}

export function isLeftOpen({ problems }: SugarFile, opener: number): boolean {
  return problems.some(({ code, start }) => code === errors.unclosedBlock.code && start === opener);
}

/**
 * In `sum < _.‸ orders` the list is there but the closer is not, and the text reads as `_.orders`. Only the cursor shows
 * where the block ends.
 */
export function withBlockClosed(cursor: Cursor): SugarFile | undefined {
  const brackets = cursor.before.endsWith(".") ? BEFORE_LIST.exec(cursor.after)?.[0] : undefined;
  if (brackets === undefined) return undefined;
  const end = cursor.word.end + brackets.length;
  for (const closer of [" }", " >"]) {
    const draft = withInserted(cursor, end, closer);
    const blocks = draft ? shapesOf(draft, cursor.workspace.ts).flatMap((shape) => shape.blocks) : [];
    if (blocks.some((block) => block.end === end + closer.length && !isLeftOpen(draft!, block.start))) return draft;
  }
  return undefined;
}

/**
 * `role in! ["a", "‸"]` as `role === "‸"`, where TypeScript knows what to offer, and the values that are listed already.
 * `text` is the file's, or a draft that differs from it only after the form.
 */
export function asComparison(cursor: Cursor, text: string): { draft: SugarFile; listed: string[] } | undefined {
  const { workspace, fileName, position } = cursor;
  const { tree, inTree, inSource } = cursor.reading;
  const offset = inTree(position);
  const [token, ...around] = offset ? nodesAt(tree.file, offset - 1) : [];
  const form = around.map((node) => tree.forms.get(node)).find((one) => one?.kind === "membership");
  const list = form?.list && unwrapped(form.list);
  if (!list || token.parent !== list || !ts.isStringLiteralLike(token) || !ts.isArrayLiteralExpression(list))
    return undefined;
  const ends = [form.operator.start, tree.span(token).start, token.end, (form.closer ?? form.node).end];
  const [operator, start, end, last] = ends.map(inSource);
  if (position <= start) return undefined;
  const blank = (from: number, to: number): string => text.slice(from, to).replace(/./g, " ");
  const comparison = "===" + blank(operator + "===".length, start) + text.slice(start, end) + blank(end, last);
  const draft = workspace.documents.readDraft(
    fileName,
    text.slice(0, operator) + comparison + text.slice(last) + SOME_FORM,
  );
  const others = list.elements.filter((element) => element !== token).filter(ts.isStringLiteralLike);
  return draft && { draft, listed: others.map((element) => element.text) };
}
