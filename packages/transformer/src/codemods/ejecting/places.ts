// Where the loop of a form can stand.
import type * as TS from "typescript";
import { isJump } from "../../ast/jumps.js";
import {
  childrenOf,
  contains,
  holdsStatements,
  isLogical,
  isLoop,
  isTransparent,
  isVar,
  isWithin,
} from "../../ast/nodes.js";
import type { Tree } from "../../compiler/forms.js";
import { ts } from "../../typescript.js";
import { isConstant } from "../methods/agreement.js";
import type { Setting } from "../plain/plan.js";

function isShortCircuit(parent: TS.Node, child: TS.Node): boolean {
  if (ts.isConditionalExpression(parent)) return child !== parent.condition;
  if (ts.isOptionalChain(parent)) return child !== parent.expression;
  if (!ts.isBinaryExpression(parent) || child !== parent.right) return false;
  return isLogical(parent) || /^(?:&&|\|\||\?\?)=$/.test(ts.tokenToString(parent.operatorToken.kind)!);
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

/**
 * - `before` its statement, as nothing that comes earlier in that must be saved
 * - `constant`: the same, though the lowering would save a method, as it would for `out.push(…)`
 * - `within` the expression, which would else be taken apart
 */
export function placeOf(form: TS.Node, { tree, original, knowledge }: Setting): "before" | "constant" | "within" {
  const isSteady = (node: TS.Node): boolean => {
    if (ts.isPropertyAssignment(node)) return !ts.isComputedPropertyName(node.name) && isSteady(node.initializer);
    if (ts.isShorthandPropertyAssignment(node)) {
      const binding = tree.scopes.resolve(node.name);
      return !!binding && tree.scopes.writesTo(binding).length === 0;
    }
    const seen = ts.isExpression(node) && original.viewOf(node);
    return seen
      ? isConstant(seen, knowledge) || !!knowledge.implementationOf(seen)
      : node.kind <= ts.SyntaxKind.LastToken && !ts.isExpression(node);
  };
  const isMethod = (node: TS.Node): boolean => {
    const seen = ts.isPropertyAccessExpression(node) && original.viewOf(node);
    const isFixed = seen && (isSteady(node.expression) || tree.textOf(node.expression) === "console");
    return !!isFixed && !!((knowledge.symbolOf(seen)?.flags ?? 0) & ts.SymbolFlags.Method);
  };
  const { host, isSkippable } = hostOf(form);
  const { parent: holder } = host;
  if (isSkippable || (isLoop(holder) && !ts.isForOfStatement(holder))) return "within";
  let [savesMethod, isMovable] = [false, true];
  for (let node = form; node !== host; node = node.parent) {
    const { parent } = node;
    if (ts.isJsxExpression(parent) || ts.isJsxSpreadAttribute(parent)) return "before";
    isMovable &&= !tree.forms.has(parent);
    if (tree.skeleton.calls.has(parent as TS.CallExpression)) {
      // A form over a Map is a loop, with room for this one before it.
      const type = tree.forms.get(parent)?.kind === "chain" && original.typeOf(node as TS.Expression);
      if (type && knowledge.kindOfType(type) === "collection") return "before";
      continue;
    }
    for (const earlier of childrenOf(parent).filter(({ end }) => end <= node.pos)) {
      const isTarget =
        ts.isBinaryExpression(parent) &&
        parent.operatorToken.kind === ts.SyntaxKind.EqualsToken &&
        earlier === parent.left;
      const isKey = ts.isPropertyAssignment(parent) && !ts.isComputedPropertyName(earlier);
      const isField = isTarget && ts.isPropertyAccessExpression(earlier) && isSteady(earlier.expression);
      if (isKey || isField || (isTarget && ts.isIdentifier(earlier)) || ts.isTypeNode(earlier)) continue;
      if (ts.isCallExpression(parent) && earlier === parent.expression && isMethod(earlier)) savesMethod = true;
      else if (!isSteady(earlier)) return "within";
    }
  }
  if (!savesMethod) return "before";
  const statement = ts.findAncestor(host, ts.isStatement)!;
  const isFirst = ts.isVariableDeclaration(holder)
    ? ts.isVariableStatement(statement) &&
      statement.declarationList.declarations[0] === holder &&
      holder.initializer === host
    : ts.isExpressionStatement(holder) || ts.isReturnStatement(holder) || ts.isIfStatement(holder);
  const isInList =
    holdsStatements(statement.parent) &&
    !ts.isCaseOrDefaultClause(statement.parent) &&
    !tree.blockOf(statement.parent.parent ?? statement);
  const isDocumented = tree.text.slice(statement.pos, tree.span(statement).start).includes("/**");
  return !isDocumented && isFirst && isInList && isMovable ? "constant" : "within";
}
