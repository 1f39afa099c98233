// A function's body is pasted in a labelled block, where each `return` sets the result and leaves the block.
//
//   { n => { if (n) return 1; return 2; } }    let result; done: { if (n) { result = 1; break done; } result = 2; }    result
import type * as TS from "typescript";
import { contains } from "../../ast/nodes.js";
import { braced, type Code, NEWLINE, replace } from "../../text/code.js";
import { ts } from "../../typescript.js";
import { capture, type Context, newVariable, stored } from "../context.js";
import { lowerExpression } from "../javascript/expressions.js";
import { type Exit, UNDEFINED, type Value } from "../value.js";

/** With `isKeyword`, the body is a keyword's, whose statements can stand without its braces. */
export function pasteWithReturns(
  body: TS.Block,
  returns: readonly TS.ReturnStatement[],
  context: Context,
  emitBody: (inner: Context) => void,
  isKeyword = false,
): Value {
  const givesValue = returns.some(({ expression }) => expression);
  const result = givesValue ? newVariable(context.names, "result", false) : undefined;
  const label = context.names.label("done");
  const last = body.statements.at(-1) as TS.ReturnStatement;
  // A `finally` can cancel a return that has already set the result.
  const mayBeCancelled = contains(body, (node) => ts.isTryStatement(node) && !!node.finallyBlock);
  const exits: Exit[] = [];
  const settings: Code[][] = [];
  const set = (value: Value, inner: Context): void => {
    if (!result) return;
    const setting = [NEWLINE, result.code, " = ", stored(value), ";"];
    settings.push(setting);
    inner.out.push(setting);
  };
  let otherwise = UNDEFINED;
  for (const statement of returns) {
    context.unit.returns.set(statement, (inner) => {
      const value = statement.expression ? lowerExpression(statement.expression, inner) : UNDEFINED;
      if (statement.expression || mayBeCancelled) set(value, inner);
      if (statement === last) {
        otherwise = value;
        return "";
      }
      const place = [`break ${label};`];
      exits.push({ place, value });
      return place;
    });
  }
  const { statements } = capture(context, (inner) => {
    emitBody(inner);
    if (mayBeCancelled && !returns.includes(last)) set(UNDEFINED, inner);
  });
  for (const statement of returns) context.unit.returns.delete(statement);
  const whole = [result ? [NEWLINE, result.declared.head, ";"] : "", NEWLINE, `${label}: `, braced(statements)];
  const end: Code[] = [];
  context.out.push(whole, end);
  if (!result || !isKeyword) return result ?? UNDEFINED;
  const undeclare = (): void => {
    for (const setting of settings) replace(setting);
    replace(whole, statements);
  };
  const code = [result.code];
  return { ...result, code, early: { exits, otherwise, code, end, undeclare } };
}
