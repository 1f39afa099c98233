// Where the loop of a form can stand.
import type * as TS from "typescript";
import { isJump } from "../../ast/jumps.js";
import { childrenOf, contains, holdsStatements, isLoop, isTransparent, isVar, isWithin } from "../../ast/nodes.js";
import type { Tree } from "../../compiler/forms.js";
import { ts } from "../../typescript.js";
import { isConstant } from "../methods/agreement.js";
import type { Setting } from "../plain/plan.js";

function isShortCircuit(parent: TS.Node, child: TS.Node): boolean {
  if (ts.isConditionalExpression(parent)) return child !== parent.condition;
  if (ts.isOptionalChain(parent)) return child !== parent.expression;
  const operator =
    ts.isBinaryExpression(parent) && child === parent.right && ts.tokenToString(parent.operatorToken.kind);
  return /^(?:&&|\|\||\?\?)=?$/.test(operator || "");
}

/** The whole expression that a form is a part of, and whether that may skip the form. */
export function hostOf(form: TS.Node): { host: TS.Node; isSkippable: boolean; isAlone: boolean } {
  let [host, isSkippable, isAlone] = [form, false, true];
  for (let { parent } = host; ; host = parent, { parent } = host) {
    const isBoundary = ts.isFunctionLike(parent) || ts.isClassElement(parent) || ts.isVariableDeclaration(parent);
    if (isBoundary || ts.isStatement(parent) || ts.isSourceFile(parent)) return { host, isSkippable, isAlone };
    isSkippable ||= isShortCircuit(parent, host);
    isAlone &&= isTransparent(parent) || ts.isPrefixUnaryExpression(parent);
  }
}

export function fitsArrow(form: TS.Node, tree: Tree): boolean {
  const reachesOut = (part: TS.Node): boolean => {
    if (isJump(part)) return tree.targetOf(part).leaves.some(({ block }) => isWithin(block.node, form));
    return ts.isVariableDeclarationList(part) && isVar(part) && !isWithin(tree.ownerOf(part), form);
  };
  return tree.suspensionsIn(form).length === 0 && !contains(form, reachesOut);
}

/** Whether a part of an expression is the same when it is evaluated after a loop, and not before it. */
function isSteady(node: TS.Node, setting: Setting): boolean {
  const [{ tree, original, knowledge }, { parent }] = [setting, node];
  if (ts.isPropertyAssignment(node)) return childrenOf(node).every((part) => isSteady(part, setting));
  if (ts.isShorthandPropertyAssignment(node)) {
    const binding = tree.scopes.resolve(node.name);
    return !!binding && tree.scopes.writesTo(binding).length === 0;
  }
  if (ts.isPropertyAssignment(parent) && parent.name === node) return !ts.isComputedPropertyName(node);
  if (ts.isBinaryExpression(parent) && parent.left === node && parent.operatorToken.kind === ts.SyntaxKind.EqualsToken)
    return ts.isIdentifier(node) || (ts.isPropertyAccessExpression(node) && isSteady(node.expression, setting));
  if (!ts.isExpression(node)) return ts.isToken(node) || ts.isTypeNode(node);
  const seen = original.viewOf(node);
  return !!seen && (isConstant(seen, knowledge) || !!knowledge.implementationOf(seen));
}

function isSteadyMethod(node: TS.Node, setting: Setting): boolean {
  const seen = ts.isPropertyAccessExpression(node) && setting.original.viewOf(node);
  const isFixed = seen && (isSteady(node.expression, setting) || setting.tree.textOf(node.expression) === "console");
  return !!isFixed && !!((setting.knowledge.symbolOf(seen)?.flags ?? 0) & ts.SymbolFlags.Method);
}

/** Whether a constant can go before the statement that starts by evaluating `host`. */
function hasRoomBefore(host: TS.Node, tree: Tree): boolean {
  const statement = ts.findAncestor(host, ts.isStatement)!;
  const { parent } = statement;
  const isFirst = ts.isVariableStatement(statement)
    ? statement.declarationList.declarations[0].initializer === host
    : [ts.isExpressionStatement, ts.isReturnStatement, ts.isIfStatement].some((is) => is(host.parent));
  const isInList =
    holdsStatements(parent) && !ts.isCaseOrDefaultClause(parent) && !tree.blockOf(parent.parent ?? parent);
  return isFirst && isInList && !tree.text.slice(statement.pos, tree.span(statement).start).includes("/**");
}

/**
 * - `before` its statement, as nothing that comes earlier in that must be saved
 * - `constant`: the same, though the lowering would save a method, as it would for `out.push(…)`
 * - `within` the expression, which would else be taken apart
 */
export function placeOf(form: TS.Node, setting: Setting): "before" | "constant" | "within" {
  const [{ tree, original, knowledge }, { host, isSkippable }] = [setting, hostOf(form)];
  if (isSkippable || (isLoop(host.parent) && !ts.isForOfStatement(host.parent))) return "within";
  let [savesMethod, isMovable] = [false, true];
  for (let node = form; node !== host; node = node.parent) {
    const { parent } = node;
    // A form over a Map is a loop, with room for this one before it.
    const list = tree.forms.get(parent)?.kind === "chain" && original.typeOf(node as TS.Expression);
    if (list && knowledge.kindOfType(list) === "collection") return "before";
    if (ts.isJsxExpression(parent) || ts.isJsxSpreadAttribute(parent)) return "before";
    isMovable &&= !tree.forms.has(parent);
    if (tree.skeleton.calls.has(parent as TS.CallExpression)) continue;
    for (const earlier of childrenOf(parent).filter(({ end }) => end <= node.pos)) {
      const isCallee = ts.isCallExpression(parent) && earlier === parent.expression;
      if (isCallee && isSteadyMethod(earlier, setting)) savesMethod = true;
      else if (!isSteady(earlier, setting)) return "within";
    }
  }
  return !savesMethod ? "before" : isMovable && hasRoomBefore(host, tree) ? "constant" : "within";
}
