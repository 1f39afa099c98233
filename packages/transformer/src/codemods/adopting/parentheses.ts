// Where a site needs parentheses, by what stands around the expression that it replaces.
import type * as TS from "typescript";
import { isAssignment, isComma, isLogical } from "../../ast/nodes.js";
import type { Tree } from "../../compiler/forms.js";
import { ts } from "../../typescript.js";
import type { Site } from "./site.js";

/** Whether nothing around the node binds tighter than `in`. */
function isLoosePlace(node: TS.Node): boolean {
  const { parent } = node;
  if (ts.isBinaryExpression(parent)) return isLogical(parent) || isComma(parent) || isAssignment(parent);
  if (ts.isCallExpression(parent) || ts.isNewExpression(parent)) return parent.expression !== node;
  if (ts.isElementAccessExpression(parent)) return parent.expression !== node;
  const loose = [
    ts.isParenthesizedExpression,
    ts.isConditionalExpression,
    ts.isArrowFunction,
    ts.isArrayLiteralExpression,
    ts.isJsxExpression,
  ];
  return loose.some((is) => is(parent)) || !(ts.isExpression(parent) || ts.isDecorator(parent));
}

/** Whether a unary expression can stand in the node's place. */
function isUnaryPlace(node: TS.Node): boolean {
  const { parent } = node;
  if (ts.isBinaryExpression(parent)) return parent.operatorToken.kind !== ts.SyntaxKind.AsteriskAsteriskToken;
  const holders = [
    ts.isPrefixUnaryExpression,
    ts.isAsExpression,
    ts.isSatisfiesExpression,
    ts.isSpreadElement,
    ts.isTypeOfExpression,
  ];
  return isLoosePlace(node) || holders.some((is) => is(parent));
}

export function isListOfForm(node: TS.Node, tree: Tree | undefined): boolean {
  const outer = ts.findAncestor(node.parent, (one) => !ts.isParenthesizedExpression(one) && !isComma(one))!;
  return !!tree && tree.skeleton.calls.has(outer as TS.CallExpression);
}

/** Whether nothing in front of the node could be taken for a part of a pipeline's list, nor after it for a stage's. */
function isPipelinePlace(node: TS.Node, tree: Tree | undefined): boolean {
  const { parent } = node;
  if (ts.isBinaryExpression(parent)) {
    const { kind } = parent.operatorToken;
    if (parent.left === node) return kind !== ts.SyntaxKind.AsteriskAsteriskToken && isPipelinePlace(parent, tree);
    if (kind === ts.SyntaxKind.AmpersandAmpersandToken) return true;
    return isComma(parent) || isAssignment(parent);
  }
  if (ts.isConditionalExpression(parent))
    return parent.condition === node ? isPipelinePlace(parent, tree) : parent.whenTrue === node;
  if (isListOfForm(node, tree)) return false;
  return isLoosePlace(node) || ts.isSpreadElement(parent) || ts.isYieldExpression(parent);
}

/** `node` is the site's in the user's own text, and `tree` is that text's if it has sugar. */
export function needsParentheses(site: Site, node: TS.Node, tree: Tree | undefined): boolean {
  const isHead = (one: TS.Node): boolean =>
    !!one.parent && ts.isForStatement(one.parent) && one.parent.initializer === one;
  if (ts.isParenthesizedExpression(node.parent)) return false;
  const block = ts.findAncestor(node, (one) => !!tree?.blockOf(one));
  if (isListOfForm(node, tree) || (block && tree!.blockOf(block)!.style === "angle")) return true;
  if (site.isPipeline) return !isPipelinePlace(node, tree);
  return site.kind === "chain" ? !isUnaryPlace(node) : !isLoosePlace(node) || !!ts.findAncestor(node, isHead);
}
