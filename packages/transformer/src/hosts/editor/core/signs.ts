// Hover on the words and operators of the language.
import type * as TS from "typescript";
import { BUILT_IN } from "../../../keywords/built-in.js";
import type { Document } from "./document.js";
import type { Sign } from "./form-spans.js";
import { type Page, pageOf } from "./manual.js";
import { Names } from "./names.js";
import { nodesAt } from "./nodes.js";
import type { Workspace } from "./workspace.js";

export function signAt({ shapes }: Document, position: number): Sign | undefined {
  return shapes.flatMap(({ signs }) => signs).find(({ start, end }) => start <= position && position < end);
}

/** The view's call that gives a keyword's result. */
export function callOf(workspace: Workspace, document: Document, sign: Sign): TS.CallExpression | undefined {
  const piece = document.view.tagged.find(({ tag, source }) => tag.kind === "keyword" && source.start === sign.start);
  if (!piece || !BUILT_IN.has(sign.name)) return undefined;
  return nodesAt(workspace, document, piece.start + document.projection.lead).find(workspace.ts.isCallExpression);
}

/** `result` is the type of that call. */
export function pageOfSign(workspace: Workspace, { file }: Document, sign: Sign, result: string | undefined): Page {
  const type = result && new Names(workspace.documents, file.fileName).shown(result);
  return pageOf(workspace, sign.name, { spelling: file.text.slice(sign.start, sign.end), isPiped: sign.isPiped, type });
}
