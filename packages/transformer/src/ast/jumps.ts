import type * as TS from "typescript";
import { ts } from "../typescript.js";
import { isLoop } from "./nodes.js";

export type Jump = TS.ReturnStatement | TS.BreakOrContinueStatement;

export function isJump(node: TS.Node): node is Jump {
  return ts.isReturnStatement(node) || ts.isBreakOrContinueStatement(node);
}

/** Whether a `break` or `continue` acts on `statement`, supposing that nothing nearer takes it. */
export function isTargetOf(jump: TS.BreakOrContinueStatement, statement: TS.Node): boolean {
  if (jump.label) return ts.isLabeledStatement(statement) && statement.label.text === jump.label.text;
  return isLoop(statement) || (ts.isBreakStatement(jump) && ts.isSwitchStatement(statement));
}
