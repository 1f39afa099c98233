import type * as TS from "typescript";
import { ts } from "../typescript.js";
import type { Stage } from "./forms.js";
import { isLoop, runsInside } from "./nodes.js";
import type { Tree } from "./tree.js";

export type Jump = TS.ReturnStatement | TS.BreakOrContinueStatement;

export function isJump(node: TS.Node): node is Jump {
  return ts.isReturnStatement(node) || ts.isBreakOrContinueStatement(node);
}

/** Whether a `break` or `continue` acts on `statement`, supposing that nothing nearer takes it. */
export function isTargetOf(jump: TS.BreakOrContinueStatement, statement: TS.Node): boolean {
  if (jump.label) return ts.isLabeledStatement(statement) && statement.label.text === jump.label.text;
  return isLoop(statement) || (ts.isBreakStatement(jump) && ts.isSwitchStatement(statement));
}

/** What a jump acts on, and the stages whose blocks it leaves on the way. */
export function targetOf(tree: Tree, jump: Jump): { target: TS.Node; leaves: Stage[] } {
  const leaves: Stage[] = [];
  let node: TS.Node = jump;
  for (; node.parent; node = node.parent) {
    const stage = tree.stages.get(node.parent);
    if (!stage) {
      if (runsInside(node, node.parent) || (!ts.isReturnStatement(jump) && isTargetOf(jump, node.parent))) break;
    } else if (ts.isReturnStatement(jump) && stage.block.isFunctionBody) break;
    else leaves.push(stage);
  }
  return { target: node.parent ?? node, leaves };
}
