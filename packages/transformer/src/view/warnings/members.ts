// `method in! ["GET", "PSOT"]`. A list with no possible member at all is an error, which the view itself finds.
import type * as TS from "typescript";
import { isLiteral, unwrapped } from "../../ast/nodes.js";
import { type Fix, type Problem, replacing, warnings, withFixes } from "../../diagnostics.js";
import { isWithinEdits } from "../../keywords/suggestions.js";
import type { Membership } from "../../syntax/forms.js";
import { ts } from "../../typescript.js";
import type { Types } from "./types.js";

/** Goes by values, as the test does: a string enum or a branded string may hold a literal that is not of its type. */
function mayBe(types: Types, type: TS.Type, literal: TS.Type): boolean {
  if (type.isIntersection()) return type.types.some((part) => mayBe(types, part, literal));
  if (type.isStringLiteral() || type.isNumberLiteral()) return literal.isLiteral() && literal.value === type.value;
  const isOpen = type.flags & (ts.TypeFlags.InstantiableNonPrimitive | ts.TypeFlags.Enum);
  return !!isOpen || types.checker.isTypeAssignableTo(literal, type);
}

function removing({ tree }: Types, elements: readonly TS.Expression[], index: number): Fix {
  const own = tree.span(elements[index]);
  const span =
    index > 0
      ? { start: elements[index - 1].end, end: own.end }
      : { start: own.start, end: tree.span(elements[1]).start };
  return { title: `Remove ${tree.textOf(own)}`, edits: [{ ...span, text: "" }] };
}

function respelling({ tree }: Types, element: TS.Expression, alternatives: readonly TS.Type[]): Fix[] {
  if (!ts.isStringLiteralLike(element)) return [];
  const words = alternatives.flatMap((one) =>
    one.isStringLiteral() && !(one.flags & ts.TypeFlags.EnumLiteral) ? [one.value] : [],
  );
  const most = element.text.length < 3 ? 0 : element.text.length < 6 ? 1 : 2;
  const near = words.find((word) => isWithinEdits(word.toLowerCase(), element.text.toLowerCase(), most));
  return near === undefined ? [] : [replacing(tree.span(element), JSON.stringify(near))];
}

export function memberWarnings(types: Types, { node, list }: Membership): Problem[] {
  const { tree } = types;
  const array = list && unwrapped(list);
  const left = array && ts.isArrayLiteralExpression(array) && types.of(node.left);
  if (!left) return [];
  const alternatives = types.alternativesOf(left);
  const { elements } = array;
  const impossible = elements.filter((element) => {
    // The checker lets anything be compared with `null`.
    const literal = isLiteral(element) && element.kind !== ts.SyntaxKind.NullKeyword && types.of(element);
    return literal && !alternatives.some((one) => mayBe(types, one, literal));
  });
  if (impossible.length === elements.length || left.flags & ts.TypeFlags.Never) return [];
  return impossible.map((element) =>
    withFixes(
      warnings.impossibleMember(tree.span(element), tree.textOf(node.left), tree.textOf(element)),
      ...respelling(types, element, alternatives),
      removing(types, elements, elements.indexOf(element)),
    ),
  );
}
