// Whether a block would be typed the same inside a callback, where the checker forgets most of what it has narrowed.
import type * as TS from "typescript";
import { contains, isAccess, isReference, isTransparent, isWithin } from "../ast/nodes.js";
import type { Binding } from "../ast/scopes.js";
import type { Block } from "../syntax/forms.js";
import type { Tree } from "../syntax/tree.js";
import { ts } from "../typescript.js";
import { assignsOutside } from "./loops.js";

/** The property that is read from a name, `"*"` if it is computed, or nothing. */
function propertyOf(name: TS.Node): string | undefined {
  const { parent } = name;
  if (isTransparent(parent)) return propertyOf(parent);
  if (!isAccess(parent) || parent.expression !== name) return undefined;
  return ts.isPropertyAccessExpression(parent) ? parent.name.text : "*";
}

/** A parameter or a `const` stays narrowed in a callback, unless it is an array whose type grows with each `push`. */
function staysNarrowed({ node, isTopic }: Binding): boolean {
  const root = ts.isBindingElement(node) ? ts.walkUpBindingElementsAndPatterns(node) : node;
  if (isTopic || ts.isParameter(root)) return true;
  if (!ts.isVariableDeclaration(root) || !(root.parent.flags & ts.NodeFlags.Const)) return false;
  const { type, initializer } = root;
  return !!type || !initializer || !ts.isArrayLiteralExpression(initializer) || initializer.elements.length > 0;
}

function isSettled(tree: Tree, name: TS.Identifier, block: Block, form: TS.Node): boolean {
  const binding = tree.scopes.resolve(name);
  if (binding && isWithin(binding.node, block.node)) return true;
  if (binding && tree.scopes.writesTo(binding).length > 0) return false;
  if (binding && !binding.isTopic && !ts.isFunctionDeclaration(binding.node) && binding.node.end > form.pos)
    return false;
  const isConstant = !!binding && staysNarrowed(binding);
  if (binding && !isConstant && (ts.isVariableDeclaration(binding.node) || ts.isBindingElement(binding.node)))
    return false;
  // Only what was mentioned before can have been narrowed.
  const property = propertyOf(name);
  return tree.scopes.between(name.text, tree.ownerOf(form).pos, form.pos).every((earlier) => {
    const other = propertyOf(earlier);
    if (other === undefined) return isConstant || !isReference(earlier) || isCallee(earlier);
    return property === undefined || (other !== property && other !== "*" && property !== "*") || isMethod(earlier);
  });
}

function isCallee(node: TS.Node): boolean {
  return ts.isCallExpression(node.parent) && node.parent.expression === node && !node.parent.questionDotToken;
}

function isMethod(name: TS.Node): boolean {
  return isAccess(name.parent) && isCallee(name.parent);
}

export function dependsOnFlow(tree: Tree, block: Block, form: TS.Node): boolean {
  const owner = tree.ownerOf(form);
  const isUnsettled = (node: TS.Node): boolean => {
    if (ts.isIdentifier(node))
      return isReference(node) && !ts.isTypeReferenceNode(node.parent) && !isSettled(tree, node, block, form);
    if (node.kind !== ts.SyntaxKind.ThisKeyword) return false;
    return ts.isConstructorDeclaration(owner) || /\bthis\b/.test(tree.text.slice(owner.pos, form.pos));
  };
  return assignsOutside(tree, block) || contains(block.node.body, isUnsettled);
}
