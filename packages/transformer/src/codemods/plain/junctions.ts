// A junction as a call of its list's method.
//
//   all of xs > 0    xs.every((x) => x > 0)        any of names === "a"    names.includes("a")
import type * as TS from "typescript";
import { contains, isLiteral, isPath, unwrapped, withoutParentheses } from "../../ast/nodes.js";
import type { Junction, Membership } from "../../compiler/forms.js";
import { ts } from "../../typescript.js";
import { failureIn } from "../methods/failures.js";
import { pairingOfKeyword } from "../methods/table.js";
import { parameterList } from "./callbacks.js";
import { listPlan } from "./chains.js";
import { Level } from "./levels.js";
import { commutes, lookupIn } from "./membership.js";
import type { Plan, Setting } from "./plan.js";

/** The other side moves into a callback, so it must be cheap, and give the same each time. */
function isRepeatable(operand: TS.Expression, { original, effects, knowledge, tree }: Setting): boolean {
  const seen = tree.suspensionsIn(operand).length === 0 && original.viewOf(operand);
  const makesValue = [
    ts.isCallLikeExpression,
    ts.isObjectLiteralExpression,
    ts.isArrayLiteralExpression,
    ts.isFunctionLike,
    ts.isRegularExpressionLiteral,
  ];
  const inner = unwrapped(operand);
  const parts =
    ts.isArrayLiteralExpression(inner) && inner.elements.every((one) => isLiteral(one) || isPath(one))
      ? inner.elements
      : [operand];
  if (!seen || effects.of(seen) || failureIn(seen, knowledge)) return false;
  return !parts.some((one) => contains(one, (part) => makesValue.some((is) => is(part))));
}

export function junctionPlan(junction: Junction, setting: Setting): Plan | undefined {
  const { tree, original, knowledge } = setting;
  const comparison = tree.comparisonOf(junction) as TS.BinaryExpression;
  const membership = tree.forms.get(comparison) as Membership | undefined;
  const isLeft = withoutParentheses(comparison.left) === junction.node;
  const other = membership?.list ?? (isLeft ? comparison.right : comparison.left);
  const operator = ts.tokenToString(comparison.operatorToken.kind)!;
  const pairing = pairingOfKeyword(junction.name)!;
  const items = listPlan(junction.list!, setting, { purpose: "test", stopsEarly: true });
  if (!items || (!membership && ts.isArrayLiteralExpression(unwrapped(other)))) return undefined;
  // Sugar has evaluated the other side before any block of the list runs.
  const keepsOrder = (isLeft && items.size === 0) || commutes(other, junction.list!, items.hasEffects, setting);
  const not = junction.name === pairing.negation ? "!" : "";
  const level = not ? Level.Unary : pairing.suffix ? Level.Equality : Level.Member;
  const plan = { level, blocks: items.blocks, size: items.size + (membership ? 2 : 1) };
  const type = original.typeOf(other);
  const findsNaN = !type || !items.item || (knowledge.admitsNaN(type) && knowledge.admitsNaN(items.item));
  if (
    keepsOrder &&
    pairing.method === "some" &&
    operator === "===" &&
    !findsNaN &&
    knowledge.hasInLibrary("Array", "includes")
  )
    return {
      ...plan,
      write: (parts) => [not, items.write(parts), ".includes(", parts.operand(other, Level.Loose), ")"],
    };

  const lookup = membership && lookupIn(other, items.item, membership.negated, setting);
  if (!keepsOrder || !isRepeatable(other, setting) || (membership && !lookup)) return undefined;
  return {
    ...plan,
    write: (parts) => {
      const list = items.write(parts);
      const item = parts.name(items.names, comparison);
      const side = lookup ? "" : parts.operand(other, Level.Sum);
      const test =
        lookup?.write(item, parts) ?? (isLeft ? [item, ` ${operator} `, side] : [side, ` ${operator} `, item]);
      return [
        not,
        list,
        `.${pairing.method}(`,
        parameterList([item], setting),
        " => ",
        test,
        `)${pairing.suffix ?? ""}`,
      ];
    },
  };
}
