// An assignment finds its target, and reads it if it must, before the statements of its right side.
//
//   o.n += sum {} xs    const n = o.n; for (…) …    o.n = n + total
import type * as TS from "typescript";
import { isAccess, unwrapped } from "../../ast/nodes.js";
import { ts } from "../../typescript.js";
import { assigning, goesOn } from "./branches.js";
import { type Context, declareResult, emit, place, save } from "../context.js";
import { lowerExpression } from "./expressions.js";
import { nameFor } from "../names.js";
import { keep, lowerApart, replacementsFor } from "./operands.js";
import { rewritten } from "../rewrite.js";
import { binary, item, Level, type Value } from "../value.js";

/** The target with its object and key evaluated now, so that it can be read and written later. */
function lowerReference(target: TS.Expression, assignment: TS.BinaryExpression, context: Context): Value {
  if (!isAccess(target)) return lowerExpression(target, context);
  const parts = ts.isElementAccessExpression(target)
    ? [target.expression, target.argumentExpression]
    : [target.expression];
  const values = parts.map((part) =>
    keep(context, lowerExpression(part, context), part, { start: part.end, end: assignment.end }),
  );
  return rewritten(target, context, replacementsFor(parts, values, context));
}

function assignment(target: Value, operator: string, value: Value): Value {
  return { code: [target.code, ` ${operator} `, item(value)], level: Level.Assignment };
}

export function lowerAssignment(node: TS.BinaryExpression, context: Context): Value {
  const target = unwrapped(node.left);
  const operator = ts.tokenToString(node.operatorToken.kind)!;
  const right = lowerApart(node.right, context);
  if (!isAccess(target) && !ts.isIdentifier(target)) {
    // A pattern is evaluated after its right side.
    return rewritten(node, context, replacementsFor([node.right], [place(context, right)], context));
  }
  if (right.statements.length === 0) {
    const values = [lowerExpression(node.left, context), right.value];
    return rewritten(node, context, replacementsFor([node.left, node.right], values, context));
  }

  const reference = lowerReference(target, node, context);
  if (/^(?:&&|\|\||\?\?)=$/.test(operator)) {
    const result = declareResult(context, "result", reference);
    const assigned = { statements: right.statements, value: assignment(reference, "=", right.value) };
    emit(context, "if (", goesOn(operator, result.code), ") ", assigning(result.code, assigned));
    return result;
  }
  const isUnchanged = ts.isIdentifier(target) && context.unit.isSteady(target, { start: node.left.end, end: node.end });
  if (operator === "=" || isUnchanged) return assignment(reference, operator, place(context, right));
  const old = save(context, reference, nameFor(target));
  return assignment(reference, "=", binary(old, operator.slice(0, -1), place(context, right)));
}
