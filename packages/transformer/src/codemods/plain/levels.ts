// How tightly an expression binds, as far as the expressions that eject writes need to know.
import type * as TS from "typescript";
import { isAssignment, isComma } from "../../ast/nodes.js";
import { ts } from "../../typescript.js";

export enum Level {
  Comma,
  Loose,
  Or,
  And,
  Equality,
  Relation,
  Sum,
  Product,
  Unary,
  Member,
  /** Only a name or parentheses will do. */
  Primary,
}

function levelOfOperator(node: TS.BinaryExpression): Level {
  const operator = ts.tokenToString(node.operatorToken.kind)!;
  if (isComma(node)) return Level.Comma;
  if (isAssignment(node) || operator === "??") return Level.Loose;
  if (/^[*/%]/.test(operator)) return Level.Product;
  if (/^(?:[<>]=?|in|instanceof|<<|>>>?)$/.test(operator)) return Level.Relation;
  if (/^[!=]=/.test(operator)) return Level.Equality;
  return /^[+-]/.test(operator) ? Level.Sum : operator === "||" ? Level.Or : Level.And;
}

export function levelOf(node: TS.Expression): Level {
  if (ts.isBinaryExpression(node)) return levelOfOperator(node);
  if (ts.isAsExpression(node) || ts.isSatisfiesExpression(node)) return Level.And;
  if (ts.isLeftHandSideExpression(node)) {
    const takesNoMember =
      ts.isOptionalChain(node) || ts.isNumericLiteral(node) || (ts.isNewExpression(node) && !node.arguments);
    return takesNoMember ? Level.Unary : Level.Member;
  }
  return ts.isConditionalExpression(node) || ts.isArrowFunction(node) || ts.isYieldExpression(node)
    ? Level.Loose
    : Level.Unary;
}

/** The least that can stand in the place of `node` without parentheses. */
export function levelWantedAt(node: TS.Node): Level {
  const { parent } = node;
  if (ts.isBinaryExpression(parent)) {
    const [own, operator] = [levelOfOperator(parent), ts.tokenToString(parent.operatorToken.kind)!];
    if (isComma(parent) || isAssignment(parent)) return Level.Loose;
    if (operator === "||" || operator === "&&") return own;
    return operator === "**"
      ? Level.Member
      : own <= Level.And
        ? Level.Equality
        : own === Level.Equality
          ? Level.Relation
          : Level.Unary;
  }
  if (ts.isConditionalExpression(parent)) return parent.condition === node ? Level.Or : Level.Loose;
  const isFirst = (parent as Partial<TS.CallExpression>).expression === node;
  if (ts.isDecorator(parent) || ts.isExpressionWithTypeArguments(parent) || (ts.isNewExpression(parent) && isFirst))
    return Level.Primary;
  const suffixed = [
    ts.isPropertyAccessExpression,
    ts.isElementAccessExpression,
    ts.isCallExpression,
    ts.isNonNullExpression,
  ];
  if (ts.isTaggedTemplateExpression(parent) || (isFirst && suffixed.some((is) => is(parent)))) return Level.Member;
  const prefixed = [
    ts.isPrefixUnaryExpression,
    ts.isTypeOfExpression,
    ts.isVoidExpression,
    ts.isAwaitExpression,
    ts.isDeleteExpression,
  ];
  return [...prefixed, ts.isAssertionExpression, ts.isSatisfiesExpression].some((is) => is(parent))
    ? Level.Unary
    : Level.Loose;
}
