// `in!` and junctions.
//
//   f() in! [1, 2]    const value = f();    value === 1 || value === 2
//   all of xs > 0     let passed = true; for (…) if (!(item > 0)) { passed = false; break; }    passed
import type * as TS from "typescript";
import { unwrapped, withoutParentheses } from "../../ast/nodes.js";
import type { Junction, Membership } from "../../syntax/forms.js";
import { ts } from "../../typescript.js";
import { capture, type Context } from "../context.js";
import type { FileUnit } from "../file-unit.js";
import { lowerExpression, makingRoom } from "../javascript/expressions.js";
import { keep, placeOperands } from "../javascript/operands.js";
import { binary, call, not, type Value } from "../value.js";
import { canBeCalled, Prepared } from "./chains.js";
import { Haystack } from "./haystack.js";

export function lowerMembership({ node, list, negated }: Membership, unit: FileUnit, context: Context): Value {
  const across = unit.tree.span(node);
  const haystack = new Haystack(list!, unit, across);
  const chain = unit.tree.chainIn(list!);
  const fused = chain ? unit.tree.fuse(chain) : { stages: [], lists: [] };
  const isAsync = unit.tree.formOf(list!)?.kind === "async";
  const canCall = chain || isAsync ? canBeCalled(fused, node, unit) : !unit.placement.staysInPlace(node);
  const search = unit.searches.of(list!);
  const callsRuntime = search || haystack.isUnknown || (!context.room && haystack.needsLoop && canCall);
  const viaRuntime = (): Value => {
    const needle = capture(context, (inner) => lowerExpression(node.left, inner));
    const items = capture(context, (inner) =>
      chain ? Prepared.list(list!, unit, across, inner).toIterable(inner) : lowerExpression(list!, inner),
    );
    const operands = placeOperands([node.left, list!], [needle, items], context);
    return search ? search(operands[0], operands[1]) : call(unit.runtime("isIn", across), operands);
  };
  const inline = (inner: Context): Value => {
    let needle = lowerExpression(node.left, inner);
    const staysPut = haystack.readsOnce(node.left) || (haystack.isInert && ts.isIdentifier(unwrapped(node.left)));
    if (!staysPut) needle = keep(inner, needle, node.left, { start: node.left.end, end: node.end });
    return haystack.prepare(inner, false)(needle, inner);
  };
  const value = callsRuntime ? viaRuntime() : makingRoom(node, context, inline);
  return negated ? not(value) : value;
}

export function lowerJunction(
  junction: Junction,
  comparison: TS.BinaryExpression,
  unit: FileUnit,
  outer: Context,
): Value {
  return makingRoom(comparison, outer, (context) => {
    const across = unit.tree.span(comparison);
    const operator = ts.tokenToString(comparison.operatorToken.kind)!;
    const evaluate = (node: TS.Expression): Value => keep(context, lowerExpression(node, context), node, across);
    const left = withoutParentheses(comparison.left) === junction.node ? undefined : evaluate(comparison.left);
    const items = Prepared.list(junction.list!, unit, across, context);
    if (left) return items.search(junction.name, (one) => binary(left, operator, one), context);
    const form = unit.tree.forms.get(comparison);
    if (form?.kind !== "membership") {
      const right = evaluate(comparison.right);
      return items.search(junction.name, (one) => binary(one, operator, right), context);
    }
    const test = new Haystack(form.list!, unit, across).prepare(context, true);
    return items.search(
      junction.name,
      (one, inner) => (form.negated ? not(test(one, inner)) : test(one, inner)),
      context,
    );
  });
}
