// A function's body is pasted in a labelled block, where each `return` sets the result and leaves the block.
//
//   { n => { if (n) return 1; return 2; } }    let result; done: { if (n) { result = 1; break done; } result = 2; }    result
import type * as TS from "typescript";
import { contains } from "../../ast/nodes.js";
import { ts } from "../../typescript.js";
import { type Context, emit, emitBraced, stored } from "../context.js";
import { lowerExpression } from "../javascript/expressions.js";
import { type Value, variable } from "../value.js";

export function pasteWithReturns(
  body: TS.Block,
  returns: readonly TS.ReturnStatement[],
  context: Context,
  emitBody: (inner: Context) => void,
): Value {
  const [result, label] = [context.names.fresh("result"), context.names.fresh("done")];
  const last = body.statements.at(-1);
  // A `finally` can cancel a return that has already set the result.
  const mayBeCancelled = contains(body, (node) => ts.isTryStatement(node) && !!node.finallyBlock);
  for (const statement of returns) {
    context.unit.returns.set(statement, (inner) => {
      const { expression } = statement;
      if (expression || mayBeCancelled)
        emit(inner, `${result} = `, expression ? stored(lowerExpression(expression, inner)) : "void 0", ";");
      return statement === last ? "" : `break ${label};`;
    });
  }
  emit(context, `let ${result};`);
  emitBraced(context, `${label}: `, (inner) => {
    emitBody(inner);
    if (mayBeCancelled && !returns.includes(last as TS.ReturnStatement)) emit(inner, `${result} = void 0;`);
  });
  for (const statement of returns) context.unit.returns.delete(statement);
  return variable(result);
}
