// Runs of property accesses and calls, where a method must keep its receiver and `?.` may skip the rest.
//
//   o.m(sum {} xs)    const m = o.m; for (…) …    m.call(o, total)
//   o?.[sum {} xs]    let result; if (o != null) { for (…) … result = o[total]; }    result
import type * as TS from "typescript";
import { isAccess, isTransparent, unwrapped } from "../../ast/nodes.js";
import { braced, type Code } from "../../text/code.js";
import { ts } from "../../typescript.js";
import { type Context, declareResult, emit, emittingTo, type Lowered, place, save, stored } from "../context.js";
import { nameFor } from "../names.js";
import { rewritten } from "../rewrite.js";
import { atLeast, call, Level, literal, member, type Value } from "../value.js";
import { lowerExpression } from "./expressions.js";
import {
  elementOperands,
  keep,
  keepOperand,
  lowerApart,
  placeOperands,
  replacementsFor,
  templateOperands,
} from "./operands.js";

interface Link {
  readonly node: TS.Expression;
  /** What the link is applied to. */
  readonly inner: TS.Expression;
  readonly operands: readonly TS.Expression[];
}

/** Nobody replaces their methods in the middle of an argument list, so `console.log(…)` can stay as it is written. */
const FIXED_GLOBALS = /^(?:console|Math|JSON|Object|Array|Number|String|Promise)$/;

function isInvocation(node: TS.Node): node is TS.CallExpression | TS.TaggedTemplateExpression {
  return ts.isCallExpression(node) || ts.isTaggedTemplateExpression(node);
}

function linkAt(node: TS.Expression): Link | undefined {
  if (ts.isCallExpression(node)) return { node, inner: node.expression, operands: elementOperands(node.arguments) };
  if (ts.isTaggedTemplateExpression(node)) return { node, inner: node.tag, operands: templateOperands(node.template) };
  if (ts.isElementAccessExpression(node)) return { node, inner: node.expression, operands: [node.argumentExpression] };
  return isAccess(node) || isTransparent(node) ? { node, inner: node.expression, operands: [] } : undefined;
}

/** The links from the innermost out. Parentheses end an optional chain, so one inside them is the base. */
function linksOf(top: TS.Expression, { unit }: Context): Link[] {
  const links: Link[] = [];
  let isInChain = true;
  for (let link = linkAt(top); link; link = unit.isForm(link.inner) ? undefined : linkAt(link.inner)) {
    isInChain &&= ts.isOptionalChain(link.node);
    if (link.node !== top && ts.isOptionalChain(link.node) && !isInChain) break;
    if (ts.isParenthesizedExpression(link.node) && !isAccess(unwrapped(link.node))) break;
    links.push(link);
  }
  return links.reverse();
}

function questionDotOf({ node }: Link): TS.Node | undefined {
  return (node as Partial<TS.CallExpression>).questionDotToken;
}

function isFixed(callee: TS.Expression, { unit }: Context): boolean {
  if (callee.kind === ts.SyntaxKind.ImportKeyword || (ts.isIdentifier(callee) && callee.text === "eval")) return true;
  const object = ts.isPropertyAccessExpression(callee) ? callee.expression : undefined;
  return !!object && ts.isIdentifier(object) && FIXED_GLOBALS.test(object.text) && unit.isGlobal(object);
}

function hasStatements(operands: readonly Lowered[]): boolean {
  return operands.some(({ statements }) => statements.length > 0);
}

export function lowerCalls(top: TS.Expression, context: Context): Value {
  const links = linksOf(top, context);
  // `(a?.b)(…)` has a receiver only as long as it stays in one piece.
  const firstApplied = links.find(({ node }) => !isTransparent(node));
  const callsChain = firstApplied && isInvocation(firstApplied.node) && isAccess(unwrapped(firstApplied.inner));
  if (callsChain && !context.unit.isForm(unwrapped(firstApplied.inner))) return rewritten(top, context);

  let value = lowerExpression(links[0].inner, context);
  const lowered = links.map(({ operands }) => operands.map((operand) => lowerApart(operand, context)));
  const lastSplit = lowered.findLastIndex(hasStatements);
  const isTested = (index: number): boolean => index <= lastSplit && !!questionDotOf(links[index]);
  const isSplit = (index: number): boolean =>
    isTested(index) || (hasStatements(lowered[index]) && !isFixed(unwrapped(links[index].inner), context));
  const isDetachedMethod = (index: number): boolean => {
    let next = index + 1;
    while (next < links.length && isTransparent(links[next].node)) next++;
    return isAccess(links[index].node) && next < links.length && isInvocation(links[next].node) && isSplit(next);
  };

  const result = links.some((_, index) => isTested(index)) ? declareResult(context, "result") : undefined;
  let inner = context;
  let receiver: Value | undefined;
  links.forEach((link, index) => {
    const { node, operands } = link;
    const across = { start: link.inner.end, end: top.end - 1 };
    const method = isInvocation(node) ? receiver : undefined;
    if (method) value = save(inner, value, nameFor(link.inner, "method"));
    else if (isSplit(index) || isDetachedMethod(index)) value = keep(inner, value, link.inner, across);
    if (!isTransparent(node)) receiver = undefined;
    if (isDetachedMethod(index)) receiver = link.inner.kind === ts.SyntaxKind.SuperKeyword ? literal("this") : value;
    if (isTested(index)) {
      const statements: Code[] = [];
      emit(inner, "if (", atLeast(Level.Unary, value), " != null) ", braced(statements));
      inner = emittingTo(inner, statements);
    }

    // If the method is missing, `.call` throws at once, and that must not come before any argument's effects.
    const values = method
      ? operands.map((operand, position) =>
          keepOperand(inner, place(inner, lowered[index][position]), operand, {
            start: operand.end,
            end: node.end - 1,
          }),
        )
      : placeOperands(operands, lowered[index], inner);
    if (method && ts.isTaggedTemplateExpression(node)) value = call(member(value, "bind"), [method]);
    const replacements = replacementsFor([link.inner, ...operands], [value, ...values], inner);
    if (isTested(index)) replacements.set(questionDotOf(link)!, ts.isPropertyAccessExpression(node) ? "." : "");
    if (method && ts.isCallExpression(node)) {
      const spread = (operand: TS.Expression): string => (ts.isSpreadElement(operand.parent) ? "..." : "");
      const args = operands.map((operand) => ({
        code: [spread(operand), replacements.get(operand)!],
        level: Level.Assignment,
      }));
      value = call(member(value, "call"), [method, ...args]);
    } else value = rewritten(node, inner, replacements);
  });
  if (!result) return value;
  emit(inner, result.code, " = ", stored(value), ";");
  return result;
}
