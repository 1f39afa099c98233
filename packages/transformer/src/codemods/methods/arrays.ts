// What the text round an array shows of it: that it may have holes, or that no other code can change it.
import type * as TS from "typescript";
import {
  contains,
  hasModifier,
  isAccess,
  isAssignment,
  isAssignmentTarget,
  isTransparent,
  unwrapped,
} from "../../ast/nodes.js";
import { Scopes } from "../../ast/scopes.js";
import { ts } from "../../typescript.js";
import { helperOf } from "./effects.js";
import { obstacleIn } from "./functions.js";
import type { Knowledge } from "./knowledge.js";
import { pairingsOfMethod } from "./table.js";

/** Names and calls are followed this far. */
const LONGEST_TRAIL = 4;

/** A member that gives no callback the array itself, and changes nothing. */
const HARMLESS = /^(?:length|at|concat|entries|includes|indexOf|join|keys|lastIndexOf|slice|values)$/;

const knownScopes = new WeakMap<TS.SourceFile, Scopes>();
const knownFiles = new WeakMap<TS.SourceFile, boolean>();

/** The uses of a variable in the file that declares it, each with the type syntax round it. */
function usesOf(declaration: TS.VariableDeclaration | TS.ParameterDeclaration): TS.Node[] {
  const file = declaration.getSourceFile();
  if (!knownScopes.has(file)) knownScopes.set(file, new Scopes(file));
  const scopes = knownScopes.get(file)!;
  const binding = ts.isIdentifier(declaration.name) && scopes.resolve(declaration.name);
  const uses = binding ? scopes.referencesTo(binding) : [];
  return uses.map((use) => ts.findAncestor(use, ({ parent }) => !isTransparent(parent))!);
}

/** `[1, , 3]`, `Array(3)` that is not filled at once, or `delete xs[1]`. */
function makesHoles(node: TS.Node, knowledge: Knowledge): boolean {
  if (ts.isArrayLiteralExpression(node)) return node.elements.some(ts.isOmittedExpression) && !isAssignmentTarget(node);
  if (ts.isDeleteExpression(node)) {
    const target = unwrapped(node.expression);
    return isAccess(target) && knowledge.kindOf(unwrapped(target.expression)) === "array";
  }
  if ((!ts.isNewExpression(node) && !ts.isCallExpression(node)) || node.arguments?.length !== 1) return false;
  const { parent, expression } = node;
  const isFilled =
    ts.isPropertyAccessExpression(parent) &&
    parent.name.text === "fill" &&
    ts.isCallExpression(parent.parent) &&
    parent.parent.arguments.length === 1;
  return ts.isIdentifier(expression) && expression.text === "Array" && !isFilled;
}

function leadsToHoles(root: TS.Node, knowledge: Knowledge, trail: number): boolean {
  const isFollowed = (node: TS.Node): boolean => trail < LONGEST_TRAIL && leadsToHoles(node, knowledge, trail + 1);
  const node = ts.isExpression(root) ? unwrapped(root) : root;
  if (ts.isArrayLiteralExpression(node)) return makesHoles(node, knowledge);
  if (ts.isCallExpression(node) && !makesHoles(node, knowledge)) {
    const callee = node.expression;
    const keepsHoles = isAccess(callee) && knowledge.isBuiltIn(callee, /Array\.(?:map|slice|concat|sort|reverse)$/);
    const implementation = knowledge.implementationOf(callee);
    if (knowledge.isFreshArray(node)) return keepsHoles && [callee.expression, ...node.arguments].some(isFollowed);
    return [...node.arguments, ...(implementation ? [implementation] : [])].some(isFollowed);
  }
  const declaration = ts.isIdentifier(node) || isAccess(node) ? knowledge.symbolOf(node)?.valueDeclaration : undefined;
  if (!declaration) return contains(node, (part) => makesHoles(part, knowledge));
  const { initializer } = declaration as Partial<TS.VariableDeclaration>;
  if (initializer && isFollowed(initializer)) return true;
  if (!ts.isVariableDeclaration(declaration) && !ts.isParameter(declaration)) return false;
  return usesOf(declaration).some(({ parent }) => {
    if (isAssignment(parent)) return isFollowed(parent.right);
    if (!isAccess(parent)) return false;
    if (!isAssignmentTarget(parent)) return ts.isDeleteExpression(parent.parent);
    // A write past the end leaves holes too. One that replaces an item is taken to be within the array.
    const size = initializer && ts.isArrayLiteralExpression(initializer) ? initializer.elements.length : Infinity;
    return ts.isPropertyAccessExpression(parent)
      ? !/= 0$/.test(parent.parent.getText())
      : size === 0 || Number(parent.argumentExpression.getText()) > size;
  });
}

/** Holes are assumed away, but not where the way to the array shows some, or its file makes some and its type has room. */
export function mayHaveHoles(list: TS.Expression, knowledge: Knowledge): boolean {
  if (knowledge.kindOf(list) === "typed") return false;
  if (leadsToHoles(list, knowledge, 0)) return true;
  const type = knowledge.checker.getTypeAtLocation(list);
  return !knowledge.isFreshArray(list) && typeMayHaveHoles(type, list.getSourceFile(), knowledge);
}

/** For arrays of which only the type is known. */
export function typeMayHaveHoles(type: TS.Type, file: TS.SourceFile, knowledge: Knowledge): boolean {
  const { checker } = knowledge;
  const item = type.getNumberIndexType();
  if (!item || !checker.isTypeAssignableTo(checker.getUndefinedType(), item)) return false;
  if (!knownFiles.has(file))
    knownFiles.set(
      file,
      contains(file, (node) => makesHoles(node, knowledge)),
    );
  return knownFiles.get(file)!;
}

/** A read-only tuple, or a constant that is made on the spot and then only read, so that no call can change it. */
export function isConfined(list: TS.Expression, knowledge: Knowledge): boolean {
  const { checker } = knowledge;
  const isFrozen = (type: TS.Type): boolean => {
    const tuple = checker.isTupleType(type) && (type as TS.TupleTypeReference).target;
    return tuple && tuple.readonly && tuple.combinedFlags === ts.ElementFlags.Required;
  };
  const constant = knowledge.constantOf(unwrapped(list));
  if (!constant?.initializer || !knowledge.isFreshArray(constant.initializer)) return false;
  if (knowledge.alternativesOf(constant.name).every(isFrozen)) return true;
  const [statement, file] = [constant.parent.parent, constant.getSourceFile()];
  if (hasModifier(statement, ts.SyntaxKind.ExportKeyword)) return false;
  const isNamedInExport = (one: TS.Statement): boolean =>
    ts.isExportDeclaration(one) && one.getText().includes(constant.name.getText());
  if (statement.parent === file && (!ts.isExternalModule(file) || file.statements.some(isNamedInExport))) return false;
  return usesOf(constant).every((use) => {
    const { parent } = use;
    if (ts.isSpreadElement(parent) || ts.isForOfStatement(parent) || ts.isTypeQueryNode(parent)) return true;
    if (!isAccess(parent)) return helperOf(parent) === "members" || isWalked(parent);
    if (isAssignmentTarget(parent) || ts.isDeleteExpression(parent.parent)) return false;
    if (ts.isElementAccessExpression(parent))
      return !ts.isCallExpression(parent.parent) || parent.parent.expression !== parent;
    return HARMLESS.test(parent.name.text) || takesOnlyItems(parent, knowledge);
  });
}

/** A view's `$.list(xs).iterable()`. A list that is given to a user's keyword has another member read. */
function isWalked(call: TS.Node): boolean {
  return helperOf(call) === "list" && helperOf(call.parent.parent) !== undefined;
}

/** `xs.some((x) => …)`, with a callback that has no parameter for the array. */
function takesOnlyItems({ name, parent }: TS.PropertyAccessExpression, knowledge: Knowledge): boolean {
  const callback =
    ts.isCallExpression(parent) && parent.arguments[0] && knowledge.implementationOf(parent.arguments[0]);
  const isWalk = pairingsOfMethod(name.text).some(({ purpose, copying }) => purpose && !copying);
  return isWalk && !!callback && !obstacleIn(callback, 2);
}
