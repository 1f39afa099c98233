// The one rule behind evaluation order: what stands before an operand that has statements is saved first.
//
//   f() + sum {} xs    const value = f(); let total = 0; for (…) …    value + total
import type * as TS from "typescript";
import { unwrapped } from "../../ast/nodes.js";
import type { Code, Span } from "../../text/code.js";
import { ts } from "../../typescript.js";
import { capture, type Context, type Lowered, place, save } from "../context.js";
import { lowerExpression } from "./expressions.js";
import { nameFor } from "../names.js";
import { inPlaceOf, rewritten } from "../rewrite.js";
import { item, primary, type Value } from "../value.js";

export function lowerApart(node: TS.Expression, context: Context): Lowered {
  return capture(context, (inner) => lowerExpression(node, inner));
}

/** The value, saved unless the code in `across` cannot change it. It can then be read any number of times. */
export function keep(context: Context, value: Value, node: TS.Expression, across: Span, base = nameFor(node)): Value {
  const inner = unwrapped(node);
  if (value.constant || inner.kind === ts.SyntaxKind.SuperKeyword) return value;
  const { parent } = node;
  const isCallee =
    (ts.isCallOrNewExpression(parent) && parent.expression === node) || ts.isJsxOpeningLikeElement(parent);
  return ts.isIdentifier(inner) && context.unit.isSteady(inner, across, isCallee) ? value : save(context, value, base);
}

/** Evaluates an operand now. A spread is walked and a template's part is turned to text, as they would be in place. */
export function keepOperand(context: Context, value: Value, node: TS.Expression, across: Span): Value {
  const { parent } = node;
  const inner = unwrapped(node);
  if (ts.isSpreadElement(parent) || (ts.isJsxExpression(parent) && parent.dotDotDotToken)) {
    return save(context, primary("[...", item(value), "]"), nameFor(node, "items"));
  }
  if (ts.isSpreadAssignment(parent) || ts.isJsxSpreadAttribute(parent)) {
    return save(context, primary("{ ...", item(value), " }"), nameFor(node, "properties"));
  }
  if (ts.isTemplateSpan(parent) && !ts.isTaggedTemplateExpression(parent.parent.parent)) {
    return save(context, primary("`${", value.code, "}`"), "text");
  }
  if (ts.isArrowFunction(inner) || ts.isFunctionExpression(inner)) return value;
  const name = nameFor(node);
  return keep(
    context,
    value,
    node,
    across,
    ts.isJsxOpeningLikeElement(parent) ? name[0].toUpperCase() + name.slice(1) : name,
  );
}

/** Places operands that were lowered apart, in order, and gives their values. */
export function placeOperands(nodes: readonly TS.Expression[], lowered: readonly Lowered[], context: Context): Value[] {
  const last = lowered.findLastIndex(({ statements }) => statements.length > 0);
  return lowered.map((operand, index) => {
    const value = place(context, operand);
    return index < last
      ? keepOperand(context, value, nodes[index], { start: nodes[index].end, end: nodes[last].end })
      : value;
  });
}

export function lowerOperands(nodes: readonly TS.Expression[], context: Context): Value[] {
  const lowered = nodes.map((node) => lowerApart(node, context));
  return placeOperands(nodes, lowered, context);
}

/** What to write in place of each operand. */
export function replacementsFor(
  nodes: readonly TS.Expression[],
  values: readonly Value[],
  context: Context,
): Map<TS.Node, Code> {
  const replacements = new Map<TS.Node, Code>();
  nodes.forEach((node, index) => {
    const [value, { parent }] = [values[index], node];
    const code = inPlaceOf(node, value, context);
    if (value.node === node) replacements.set(node, code);
    else if (ts.isShorthandPropertyAssignment(parent)) replacements.set(node, [`${parent.name.text}: `, code]);
    else if (ts.isJsxElement(parent) || ts.isJsxFragment(parent) || ts.isJsxAttribute(parent))
      replacements.set(node, ["{", code, "}"]);
    else replacements.set(node, code);
    if (ts.isJsxOpeningElement(parent)) replacements.set(parent.parent.closingElement.tagName, code);
  });
  return replacements;
}

/** Lowers an expression whose operands are all evaluated, left to right. */
export function withOperands(node: TS.Expression, operands: readonly TS.Expression[], context: Context): Value {
  return rewritten(node, context, replacementsFor(operands, lowerOperands(operands, context), context));
}

/** The operands in a list of arguments or elements. */
export function elementOperands(elements: readonly TS.Expression[]): TS.Expression[] {
  return elements
    .filter((element) => !ts.isOmittedExpression(element))
    .map((element) => (ts.isSpreadElement(element) ? element.expression : element));
}

export function templateOperands(template: TS.TemplateLiteral): TS.Expression[] {
  return ts.isTemplateExpression(template) ? template.templateSpans.map((part) => part.expression) : [];
}

export function propertyOperands({ properties }: TS.ObjectLiteralExpression): TS.Expression[] {
  return properties.flatMap((property): TS.Expression[] => {
    if (ts.isSpreadAssignment(property)) return [property.expression];
    if (ts.isShorthandPropertyAssignment(property)) return [property.name];
    const key = ts.isComputedPropertyName(property.name) ? [property.name.expression] : [];
    return ts.isPropertyAssignment(property) ? [...key, property.initializer] : key;
  });
}

export function jsxOperands(node: TS.JsxElement | TS.JsxSelfClosingElement | TS.JsxFragment): TS.Expression[] {
  const operandsOf = (part: TS.Node | undefined): TS.Expression[] => {
    if (!part || ts.isJsxText(part) || ts.isStringLiteral(part)) return [];
    if (ts.isJsxAttribute(part)) return operandsOf(part.initializer);
    const inner = ts.isJsxExpression(part) || ts.isJsxSpreadAttribute(part) ? part.expression : (part as TS.Expression);
    return inner ? [inner] : [];
  };
  const opening = ts.isJsxElement(node) ? node.openingElement : ts.isJsxFragment(node) ? undefined : node;
  const tag = opening?.tagName;
  const isComponent =
    tag && (ts.isPropertyAccessExpression(tag) || (ts.isIdentifier(tag) && !/^[a-z]|-/.test(tag.text)));
  const parts = [...(opening?.attributes.properties ?? []), ...(ts.isJsxSelfClosingElement(node) ? [] : node.children)];
  return [...(isComponent ? [tag] : []), ...parts.flatMap(operandsOf)];
}
