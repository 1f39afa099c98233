// Operators that may skip an operand: its statements go inside a branch.
//
//   ok && any { _ } xs    let result = ok; if (result) { for (…) … result = found; }    result
import type * as TS from "typescript";
import { isAssignment, isComma, isLogical } from "../../ast/nodes.js";
import { braced, type Code, NEWLINE } from "../../text/code.js";
import { ts } from "../../typescript.js";
import { type Context, declareResult, discard, emit, type Lowered, place, stored } from "../context.js";
import { lowerExpression } from "./expressions.js";
import { lowerApart, placeOperands, replacementsFor } from "./operands.js";
import { rewritten } from "../rewrite.js";
import { item, Level, type Value } from "../value.js";

/** `{ statements; target = value; }` */
export function assigning(target: Code, { statements, value }: Lowered): Code {
  return braced([statements, NEWLINE, target, " = ", stored(value), ";"]);
}

/** The test under which `&&`, `||` or `??` goes on to its right side. */
export function goesOn(operator: string, left: Code): Code {
  return { "&&": left, "||": ["!", left] }[operator.slice(0, 2)] ?? [left, " == null"];
}

/** Works along the left spine with a loop, as `a && b && …` can be very long. */
export function lowerBinary(top: TS.BinaryExpression, context: Context): Value {
  const spine = [top];
  for (let { left } = top; ts.isBinaryExpression(left) && isPlainLink(left, context); { left } = left) spine.push(left);
  let value = lowerExpression(spine[spine.length - 1].left, context);
  let result: Value | undefined;
  for (const node of spine.reverse()) {
    const right = lowerApart(node.right, context);
    const operands = [node.left, node.right];
    if (right.statements.length > 0 && isComma(node)) {
      discard(context, value);
      // The comma stays, or `(a, o.m)()` would call a method.
      value = { code: ["0, ", item(place(context, right))], level: Level.Comma };
      if (right.value.constant) value = right.value;
    } else if (right.statements.length > 0 && isLogical(node)) {
      if (value !== result) result = declareResult(context, "result", value);
      const name = result.code;
      const head = ["if (", goesOn(ts.tokenToString(node.operatorToken.kind)!, name), ") "];
      emit(context, context.unit.standingFor(node.operatorToken, [head, assigning(name, right)]));
      value = result;
    } else {
      const isBrand = ts.isPrivateIdentifier(node.left);
      const values = placeOperands(
        operands,
        [{ statements: [], value: { ...value, constant: value.constant || isBrand } }, right],
        context,
      );
      value = rewritten(node, context, replacementsFor(operands, values, context));
    }
  }
  return value;
}

function isPlainLink(node: TS.BinaryExpression, { unit }: Context): boolean {
  return unit.hoists(node) && !isAssignment(node as TS.Node) && !unit.isForm(node);
}

export function lowerConditional(node: TS.ConditionalExpression, context: Context): Value {
  const condition = lowerExpression(node.condition, context);
  const [whenTrue, whenFalse] = [lowerApart(node.whenTrue, context), lowerApart(node.whenFalse, context)];
  if (whenTrue.statements.length + whenFalse.statements.length === 0) {
    const parts = [node.condition, node.whenTrue, node.whenFalse];
    return rewritten(node, context, replacementsFor(parts, [condition, whenTrue.value, whenFalse.value], context));
  }
  const result = declareResult(context, "result");
  const arms = [assigning(result.code, whenTrue), " else ", assigning(result.code, whenFalse)];
  emit(context, context.unit.standingFor(node.questionToken, ["if (", condition.code, ") ", arms]));
  return result;
}
