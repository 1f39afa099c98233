// Tells when a chain over numbers can run no other code: no call, getter or `valueOf` that could resize its list.
import type * as TS from "typescript";
import { isAssignment, isConstDeclaration, isIncrement, isLiteral } from "../../ast/nodes.js";
import { type BlockStage, type FusedChain, hasBlock, type Stage } from "../../syntax/forms.js";
import type { Tree } from "../../syntax/tree.js";
import { ts } from "../../typescript.js";

/** Whether a name is one of the block's own, or a variable that the file declares to be a number. */
function isNumber(tree: Tree, name: TS.Identifier, { block }: BlockStage): boolean {
  const binding = tree.scopes.resolve(name);
  if (!binding) return false;
  const { node, scope } = binding;
  if (scope.node === block.node) return true;
  if (!ts.isVariableDeclaration(node) && !ts.isParameter(node)) return false;
  if (!ts.isIdentifier(node.name) || binding.redeclared) return false;
  if (node.type) return node.type.kind === ts.SyntaxKind.NumberKeyword;
  return isConstDeclaration(node) && !!node.initializer && isLiteral(node.initializer);
}

function isArithmetic(tree: Tree, stage: BlockStage, root: TS.Expression): boolean {
  const pending = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (tree.forms.has(node) || isAssignment(node) || isIncrement(node)) return false;
    if (ts.isBinaryExpression(node)) pending.push(node.left, node.right);
    else if (ts.isConditionalExpression(node)) pending.push(node.condition, node.whenTrue, node.whenFalse);
    else if (ts.isPrefixUnaryExpression(node)) pending.push(node.operand);
    else if (ts.isParenthesizedExpression(node)) pending.push(node.expression);
    else if (ts.isIdentifier(node) ? !isNumber(tree, node, stage) : !isLiteral(node)) return false;
  }
  return true;
}

export function onlyCalculates(tree: Tree, { stages, lists }: FusedChain): boolean {
  const isQuiet = (stage: Stage): boolean => {
    if (!hasBlock(stage)) return stage.keyword.origin === "built-in" && stage.args.length === 0;
    const { keyword, args, block } = stage;
    if (keyword.origin === "user" || args.length > 0 || block.isAsync || block.statements.length > 0) return false;
    const isPlain = block.node.parameters.every((one) => ts.isIdentifier(one.name) && !one.initializer);
    return isPlain && (!block.value || isArithmetic(tree, stage, block.value));
  };
  return lists.length === 1 && stages.every(isQuiet);
}
