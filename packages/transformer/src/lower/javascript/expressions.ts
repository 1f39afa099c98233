// An expression becomes statements and a value. Where no statement can stand, they go in a function that is called at once.
//
//   [a, any { _ } xs]                 let found = false; for (…) …    [a, found]
//   (n = with (x) { _.go() }) => …    (n = (() => { x.go(); return x; })()) => …
import type * as TS from "typescript";
import { contains, isAccess, isAssignment, isNot, unwrapped } from "../../ast/nodes.js";
import { braced, type Code } from "../../text/code.js";
import { ts } from "../../typescript.js";
import { capture, type Context, emit, emittingTo, type Unit } from "../context.js";
import { returnEarly } from "../results.js";
import { inPlaceOf, rewritten, span } from "../rewrite.js";
import { item, not, primary, type Value } from "../value.js";
import { lowerAssignment } from "./assignments.js";
import { lowerBinary, lowerConditional } from "./branches.js";
import { lowerCalls } from "./calls.js";
import {
  elementOperands,
  jsxOperands,
  propertyOperands,
  replacementsFor,
  templateOperands,
  withOperands,
} from "./operands.js";

/** The base class, where it is the first thing that defining the class evaluates. */
export function heritageOperands(node: TS.ClassLikeDeclaration): TS.Expression[] {
  const base = node.heritageClauses?.find((clause) => clause.token === ts.SyntaxKind.ExtendsKeyword)?.types[0]
    ?.expression;
  const isOwnName = (part: TS.Node): boolean => ts.isIdentifier(part) && part.text === node.name?.text;
  return base && !ts.getDecorators(node)?.length && !contains(base, isOwnName) ? [base] : [];
}

/** The operands of an expression that evaluates them all, left to right. Parts left out get no room for statements. */
function operandsOf(node: TS.Expression): readonly TS.Expression[] {
  if (ts.isArrayLiteralExpression(node)) return elementOperands(node.elements);
  if (ts.isNewExpression(node)) return [node.expression, ...elementOperands(node.arguments ?? [])];
  if (ts.isTemplateExpression(node)) return templateOperands(node);
  if (ts.isJsxElement(node) || ts.isJsxSelfClosingElement(node) || ts.isJsxFragment(node)) return jsxOperands(node);
  if (ts.isClassExpression(node)) return heritageOperands(node);
  if (ts.isPrefixUnaryExpression(node) || ts.isPostfixUnaryExpression(node)) return [node.operand];
  if (ts.isObjectLiteralExpression(node)) {
    // A class takes its name from its key, which saving it would lose.
    const operands = propertyOperands(node);
    return operands.some((operand) => ts.isClassExpression(unwrapped(operand))) ? [] : operands;
  }
  // `delete` needs the reference, which a chain that is split at its `?.` no longer gives.
  if (ts.isDeleteExpression(node) && ts.isOptionalChain(unwrapped(node.expression))) return [];
  const { expression } = node as Partial<Record<"expression", TS.Expression>>;
  return expression ? [expression] : [];
}

/** Gives the expression's value, and emits the statements that must run before it. */
export function lowerExpression(node: TS.Expression, context: Context): Value {
  const { unit } = context;
  // A name or a literal may be read many times or not at all, so its hints stay where they are.
  if (!unit.comments.hasHints || node.kind <= ts.SyntaxKind.LastToken) return lowerByKind(node, context);
  // Before an operator's left side, an annotation is about that side, which may yet be moved away.
  const isWhole =
    !unit.isTouched(node) ||
    ts.isArrowFunction(node) ||
    (ts.isLeftHandSideExpression(node) && !startsWithForm(node, unit));
  const { start } = span(node, context);
  const hints = unit.comments.claim(node, start, isWhole);
  const value = lowerByKind(node, context);
  // A left side that has not taken its annotation is still in its place.
  return unit.comments.attach(
    value.node === node && !startsWithForm(node, unit) ? unit.comments.claim(node, start, true) : hints,
    value,
  );
}

/** A pipeline is a call in the tree, but its text starts with its list. */
function startsWithForm(node: TS.Node, unit: Unit): boolean {
  const inner = (node as Partial<TS.CallExpression>).expression;
  return unit.isForm(node) || (inner?.pos === node.pos && startsWithForm(inner, unit));
}

function lowerByKind(node: TS.Expression, context: Context): Value {
  const { unit } = context;
  if (!unit.isTouched(node)) return rewritten(node, context);
  const special = unit.expression(node, context);
  if (special) return special;
  if (!context.room || !unit.hoists(node)) return rewritten(node, context);
  if (isAssignment(node)) return lowerAssignment(node, context);
  if (ts.isBinaryExpression(node)) return lowerBinary(node, context);
  if (ts.isConditionalExpression(node)) return lowerConditional(node, context);
  if (isAccess(node) || ts.isCallExpression(node) || ts.isTaggedTemplateExpression(node))
    return lowerCalls(node, context);
  if (ts.isNonNullExpression(node)) return lowerCalls(node, context);
  if (ts.isParenthesizedExpression(node)) {
    const inner = lowerExpression(node.expression, context);
    return inner.fresh || inner.early
      ? inner
      : rewritten(node, context, new Map([[node.expression, inPlaceOf(node.expression, inner, context)]]));
  }
  if (isNot(node)) {
    const operand = lowerExpression(node.operand, context);
    return operand.early ? not(operand) : rewritten(node, context, replacementsFor([node.operand], [operand], context));
  }
  return withOperands(node, operandsOf(node), context);
}

/** Lowers with room for statements where there is none, inside a function that is called at once. */
export function makingRoom(node: TS.Node, context: Context, lower: (inner: Context) => Value): Value {
  if (context.room) return lower(context);
  const inner = { ...context, room: true, names: context.names.forFunction() };
  const { statements, value } = capture(inner, lower);
  if (statements.length === 0) return value;
  const suspensions = context.unit.suspensionsIn(node);
  const isAsync = suspensions.size > 0 && (suspensions.has("await") || context.unit.isAsyncAt(node));
  if (!isAsync) returnEarly({ statements, value });
  // An async function would await a value that is a promise, so the value travels in an array.
  emit(emittingTo(inner, statements), "return ", isAsync ? ["[", item(value), "]"] : value.code, ";");
  const [body, unbox]: Code[] = [braced(statements), isAsync ? "[0]" : ""];
  if (suspensions.has("yield")) {
    return primary(`(yield* (${isAsync ? "async " : ""}function* () `, body, ").apply(this, arguments))", unbox);
  }
  return isAsync ? primary("(await (async () => ", body, ")())", unbox) : primary("(() => ", body, ")()");
}
