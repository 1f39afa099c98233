// Code that changes nothing, but may throw for an item that a loop would have stopped short of.
import type * as TS from "typescript";
import { isAccess, isLiteral, walk, withoutParentheses } from "../../ast/nodes.js";
import { ts } from "../../typescript.js";
import { helperOf } from "./effects.js";
import type { Knowledge } from "./knowledge.js";

const CHECKS_ARGUMENT =
  /^(?:String\.(?:repeat|normalize)|StringConstructor\.fromCodePoint|Number\.to\w+|\w*Array\.with)$/;

const NEEDS_ITEM = /^\w*Array\.reduce(?:Right)?$/;

function mayFail(node: TS.Node, knowledge: Knowledge): boolean {
  if (ts.isCallExpression(node)) {
    const { expression: callee, arguments: args } = node;
    if (knowledge.isBuiltIn(callee, NEEDS_ITEM)) return args.length < 2;
    return knowledge.isBuiltIn(callee, CHECKS_ARGUMENT) && !args.every(isLiteral);
  }
  const isPattern = ts.isObjectBindingPattern(node) || ts.isArrayBindingPattern(node);
  if (isPattern) return knowledge.isUntyped(node);
  if (!isAccess(node) || node.questionDotToken || helperOf(node.parent) !== undefined) return false;
  const owner = withoutParentheses(node.expression);
  return ts.isNonNullExpression(owner) || knowledge.isUntyped(owner);
}

/** The first part of a function, or of one that it calls, whose types do not promise that it works. */
export function failureIn(
  root: TS.Node,
  knowledge: Knowledge,
  seen: Set<TS.Node> = new Set([root]),
): TS.Node | undefined {
  let found: TS.Node | undefined;
  walk(root, (node) => {
    if (found || ts.isTypeNode(node)) return false;
    const called = ts.isIdentifier(node) || isAccess(node) ? knowledge.implementationOf(node) : undefined;
    if (mayFail(node, knowledge) || (called && !seen.has(called) && failureIn(called, knowledge, seen.add(called))))
      found = node;
  });
  return found;
}
