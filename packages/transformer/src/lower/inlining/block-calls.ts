// A keyword's call of its block. The block is given values, and gives one, as a function would:
//
//   block(i, list[i++])    const i2 = i; const value = list[i++]; …the block, with i2 and value…
//   block()()              (0, o.method)()
import type * as TS from "typescript";
import { isAccess, isLoop } from "../../ast/nodes.js";
import { ts } from "../../typescript.js";
import { type Context, isAnonymous, naming } from "../context.js";
import { lowerExpression, makingRoom } from "../javascript/expressions.js";
import { keep } from "../javascript/operands.js";
import { item, literal, primary, type Value } from "../value.js";
import type { PastedBlock } from "./application.js";
import type { Template } from "./template.js";

/** The block's arguments, evaluated in order. A variable stands for its value only if nothing can change it meanwhile. */
function argumentsOf(call: TS.CallExpression, { trusted }: Template, block: PastedBlock, context: Context): Value[] {
  return call.arguments.map((argument, index) => {
    if (!block.uses(index) && trusted && ts.isIdentifier(argument)) return literal("void 0");
    const value = lowerExpression(argument, context);
    return trusted ? value : keep(context, value, argument, { start: argument.end, end: call.end });
  });
}

/** Whether the place of a call takes any expression as a mere value. It may still give a function a name. */
function takesValue(call: TS.Node): boolean {
  const { parent } = call;
  const isInHead = (node: TS.Node): boolean =>
    !!node.parent && ts.isForStatement(node.parent) && node.parent.initializer === node;
  // An `in` there would start a `for…in`.
  if (ts.findAncestor(call, isInHead)) return false;
  if (ts.isCallOrNewExpression(parent)) return parent.expression !== call;
  const isOperator =
    ts.isBinaryExpression(parent) || ts.isPrefixUnaryExpression(parent) || ts.isConditionalExpression(parent);
  const isPart = ts.isArrayLiteralExpression(parent) || ts.isPropertyAssignment(parent) || ts.isTemplateSpan(parent);
  return isOperator || isPart || isAccess(parent) || ts.isVariableDeclaration(parent) || passesOn(parent);
}

/** These hand a value on with `stored`, or not at all. */
function passesOn(parent: TS.Node): boolean {
  return ts.isStatement(parent) || ts.isYieldExpression(parent);
}

export function callBlock(call: TS.CallExpression, template: Template, block: PastedBlock, outer: Context): Value {
  const isInLoopBody = !!ts.findAncestor(
    call,
    (inner) => inner.parent && isLoop(inner.parent) && inner.parent.statement === inner,
  );
  const sharesScope = isInLoopBody && template.blockCalls.length === 1;
  const value = makingRoom(call, isInLoopBody ? naming(outer, outer.names.inLoop()) : outer, (context) =>
    block.apply(argumentsOf(call, template, block, context), context, sharesScope),
  );
  const needsGuard = !takesValue(call) || (isAnonymous(value) && !passesOn(call.parent));
  return needsGuard ? primary("(0, ", item(value), ")") : value;
}
