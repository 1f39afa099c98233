// Questions about a view's syntax tree.
import type * as TS from "typescript";
import { nodesAt as nodesIn } from "../../../ast/nodes.js";
import type { Document } from "./document.js";
import type { Workspace } from "./workspace.js";

/** The nodes of the view that hold the character at a service's offset, the innermost first. */
export function nodesAt(workspace: Workspace, document: Document, offset: number): TS.Node[] {
  const file = workspace.syntaxOf(document);
  return file ? nodesIn(file, offset) : [];
}

/** Whether the user wrote what is called. A user's keyword counts, though its parentheses are the view's. */
export function isUsersCall({ projection }: Document, call: TS.CallExpression | TS.NewExpression): boolean {
  return projection.isCopied(call.expression.end - 1) || projection.isCopied(call.end - 1);
}

/** A block's arrow may be the view's too. The type that it returns there is the keyword's and not the block's. */
export function isViewsArrow({ ts }: Workspace, { projection }: Document, node: TS.Node | undefined): boolean {
  return !!node && ts.isArrowFunction(node) && !projection.isCopied(node.equalsGreaterThanToken.end - 1);
}
