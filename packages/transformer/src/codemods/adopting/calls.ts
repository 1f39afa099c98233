// Calls of methods, and whether one is sure to be JavaScript's own.
import type * as TS from "typescript";
import { ts } from "../../typescript.js";
import { excerpt } from "../methods/effects.js";
import type { Knowledge } from "../methods/knowledge.js";

export type MethodCall = TS.CallExpression & { readonly expression: TS.PropertyAccessExpression };

export function isMethodCall(node: TS.Node): node is MethodCall {
  return ts.isCallExpression(node) && ts.isPropertyAccessExpression(node.expression);
}

export function methodOf(call: MethodCall): string {
  return call.expression.name.text;
}

export function receiverOf(call: MethodCall): TS.Expression {
  return call.expression.expression;
}

export function negationOf({ parent }: TS.Node): TS.Expression | undefined {
  return ts.isPrefixUnaryExpression(parent) && parent.operator === ts.SyntaxKind.ExclamationToken ? parent : undefined;
}

/** Why a call may be something other than the built-in method on a list of these kinds. */
export function doubtAbout(call: MethodCall, kinds: RegExp, knowledge: Knowledge): string | undefined {
  const receiver = receiverOf(call);
  if (ts.isOptionalChain(call)) return "it is part of an optional chain, which may skip it";
  if (knowledge.isUntyped(receiver)) return `the type of ${excerpt(receiver)} is any`;
  if (receiver.kind === ts.SyntaxKind.SuperKeyword || !kinds.test(knowledge.kindOf(receiver) ?? ""))
    return `${excerpt(receiver)} is not a plain array, so its '${methodOf(call)}' may differ`;
  if (knowledge.builtInNames(call.expression).length === 0)
    return `the project declares a '${methodOf(call)}' of its own`;
  return call.typeArguments && "it has type arguments";
}

/** As `doubtAbout`, for a method that must have one argument. */
export function obstacleTo(call: MethodCall, kinds: RegExp, knowledge: Knowledge): string | undefined {
  const doubt = doubtAbout(call, kinds, knowledge);
  if (doubt) return doubt;
  if (call.arguments.length === 2)
    return methodOf(call) === "includes" ? "it has a start index" : "it passes a thisArg";
  return call.arguments.length !== 1 || ts.isSpreadElement(call.arguments[0])
    ? "it does not have one argument"
    : undefined;
}
