// `in!` as comparisons, or as calls of the list's own methods.
//
//   x in! ["a", "b"]    x === "a" || x === "b"        x in! xs    xs.includes(x)
import type * as TS from "typescript";
import { contains, isLiteral, withoutParentheses } from "../../ast/nodes.js";
import type { Membership } from "../../compiler/forms.js";
import type { Code } from "../../text/code.js";
import { ts } from "../../typescript.js";
import { effectOnOrder, isConstant, obstacleToComparisons } from "../methods/agreement.js";
import { listPlan } from "./chains.js";
import { Level } from "./levels.js";
import type { Parts, Plan, Setting } from "./plan.js";

/** A person writes out a few comparisons, and looks in a list for more. */
const MOST_COMPARISONS = 3;

const SEARCH = { stopsEarly: true, readsHoles: true } as const;

/** A plan that is given the code of its needle. */
interface Lookup extends Omit<Plan, "write"> {
  readonly hasEffects: boolean;
  write(needle: Code, parts: Parts): Code;
}

/** Only these narrow the needle as `in!` does, and the object that it is a property of. */
export function comparisonsPlan(
  { node, list, negated }: Membership,
  setting: Setting,
  isNeeded: boolean,
): Plan | undefined {
  const { tree, original, knowledge, habits } = setting;
  const array = withoutParentheses(list!);
  if (!ts.isArrayLiteralExpression(array) || array.elements.length === 0) return undefined;
  const { elements } = array;
  const left = withoutParentheses(node.left);
  const [subject, ...members] = [left, ...elements].map((one) => original.viewOf(one));
  if (!subject || !members.every((one) => !!one) || contains(node, (part) => part !== node && tree.forms.has(part)))
    return undefined;
  if (obstacleToComparisons(subject, members, knowledge)) return undefined;
  const { start, end } = tree.span(node);
  const isLong = elements.length > MOST_COMPARISONS || contains(left, ts.isAssertionExpression);
  if (!isNeeded && (isLong || tree.comments.some((comment) => comment.start > start && comment.end < end)))
    return undefined;
  const [equals, either] = negated ? [" !== ", "&&"] : [" === ", "||"];
  const separatorBefore = (element: TS.Node): string => {
    const lineBreak = /\r?\n[ \t]*$/.exec(tree.text.slice(element.pos, tree.span(element).start))?.[0];
    return !lineBreak ? ` ${either} ` : habits.leadingOperator ? `${lineBreak}${either} ` : ` ${either}${lineBreak}`;
  };
  return {
    level: elements.length === 1 ? Level.Equality : negated ? Level.And : Level.Or,
    blocks: [],
    size: 1,
    write: (parts) => {
      const needle = parts.operand(left, Level.Relation);
      return elements.map((one, index) => [
        index > 0 ? separatorBefore(one) : "",
        needle,
        equals,
        parts.operand(one, Level.Relation),
      ]);
    },
  };
}

/** With `widens`, the array is typed so as to take a needle that is wider than its items. */
export function lookupIn(
  list: TS.Expression,
  needle: TS.Type | undefined,
  negated: boolean,
  setting: Setting,
  widens = false,
): Lookup | undefined {
  const { original, knowledge, effects } = setting;
  const type = original.typeOf(list);
  const kind = type && knowledge.kindOfType(type);
  const isText = kind === "string" && !!needle && knowledge.kindOfType(needle) === "string";
  const seen = isText || kind === "collection" ? original.viewOf(list) : undefined;
  const plan = seen
    ? {
        blocks: [],
        size: 0,
        hasEffects: !!effects.of(seen),
        write: (parts: Parts) => parts.operand(list, Level.Member),
      }
    : listPlan(list, setting, SEARCH);
  if (!plan) return undefined;
  const hasIncludes = kind === "collection" || knowledge.hasInLibrary(isText ? "String" : "Array", "includes");
  // `indexOf` does not find NaN.
  if (!hasIncludes && (!needle || knowledge.admitsNaN(needle))) return undefined;
  const method = kind === "collection" ? "has" : hasIncludes ? "includes" : "indexOf";
  const [before, after] = hasIncludes ? [negated ? "!" : "", ""] : ["", negated ? " === -1" : " !== -1"];
  return {
    ...plan,
    level: after ? Level.Equality : before ? Level.Unary : Level.Member,
    write: (value, parts) => {
      const receiver = widens
        ? [
            "(",
            plan.write(parts),
            ` as readonly ${needle && knowledge.kindOfType(needle) === "string" ? "string" : "unknown"}[])`,
          ]
        : plan.write(parts);
      return [before, receiver, `.${method}(`, value, `)${after}`];
    },
  };
}

/** Whether an operand may be evaluated on the other side of a list. */
export function commutes(operand: TS.Expression, list: TS.Expression, hasEffects: boolean, setting: Setting): boolean {
  const { original, knowledge, effects, tree } = setting;
  const [one, other] = [original.viewOf(operand), original.viewOf(list)];
  if (!tree.chainIn(list)) return !!one && !!other && !effectOnOrder(one, other, setting);
  return !!one && (isConstant(one, knowledge) || (!hasEffects && !effects.of(one)));
}

/** The values that a needle may be and no member is, if the rest of it fits: `undefined`, `null` or both. */
function absencesOf(needle: TS.Type, member: TS.Type, { knowledge }: Setting): string[] | undefined {
  if (knowledge.checker.isTypeAssignableTo(needle, member)) return [];
  const misfits = knowledge.alternativesIn(needle).filter((one) => !knowledge.checker.isTypeAssignableTo(one, member));
  const words = misfits.map(({ flags }) =>
    flags & ts.TypeFlags.Undefined ? "undefined" : flags & ts.TypeFlags.Null ? "null" : "",
  );
  return words.includes("") ? undefined : words;
}

/** `includes` and `has` evaluate the list before the needle, and take only what could be a member. */
export function includesPlan({ node, list, negated }: Membership, setting: Setting): Plan | undefined {
  const { original, knowledge, tree } = setting;
  const left = withoutParentheses(node.left);
  const [needle, seen] = [original.typeOf(left), original.viewOf(left)];
  const type = original.typeOf(list!);
  const kind = type && knowledge.kindOfType(type);
  const isWrittenOut = ts.isArrayLiteralExpression(withoutParentheses(list!));
  const member =
    kind === "string"
      ? knowledge.checker.getStringType()
      : kind === "array"
        ? type!.getNumberIndexType()
        : original.membersOf(tree.span(list!))?.member;
  const held = member && isWrittenOut ? knowledge.checker.getBaseTypeOfLiteralType(member) : member;
  const absences = needle && held ? absencesOf(needle, held, setting) : [];
  // The list is then skipped for an absent needle.
  const isTestable =
    seen && !obstacleToComparisons(seen, [], knowledge) && !tree.scopes.valueAt("undefined", node.end - 1);
  const tests = absences && isTestable ? absences : [];
  const lookup = lookupIn(
    list!,
    tests.length > 0 ? needle!.getNonNullableType() : needle,
    negated,
    setting,
    !absences && kind === "array" && !isWrittenOut,
  );
  if (!lookup || !commutes(left, list!, lookup.hasEffects, setting) || (tests.length > 0 && lookup.hasEffects))
    return undefined;
  return {
    ...lookup,
    level: tests.length === 0 ? lookup.level : negated ? Level.Or : Level.And,
    size: lookup.size + 1,
    write: (parts) => {
      const value = parts.operand(left, Level.Loose);
      return [
        tests.map((word) => [value, negated ? ` === ${word} || ` : ` !== ${word} && `]),
        lookup.write(value, parts),
      ];
    },
  };
}

/** `Number.isInteger(n) && n >= 1 && n <= 6`, where each part may be read at any time. */
export function rangePlan(
  { node, list, negated }: Membership,
  { tree, original, knowledge }: Setting,
): Plan | undefined {
  const range = tree.formOf(list!);
  if (
    range?.kind !== "range" ||
    tree.scopes.valueAt("Number", node.end - 1) ||
    !knowledge.hasInLibrary("NumberConstructor", "isInteger")
  )
    return undefined;
  const isSteady = (part: TS.Expression): boolean => {
    if (ts.isBinaryExpression(part))
      return /^[-+*]$/.test(tree.textOf(part.operatorToken)) && isSteady(part.left) && isSteady(part.right);
    const seen = original.viewOf(part);
    return isLiteral(part) || (!!seen && !obstacleToComparisons(seen, [], knowledge));
  };
  if (![node.left, range.lo, range.hi].every(isSteady)) return undefined;
  return {
    level: negated ? Level.Unary : Level.And,
    blocks: [],
    size: 2,
    write: (parts) => {
      const [needle, lo, hi] = [node.left, range.lo, range.hi].map((one) => parts.operand(one, Level.Sum));
      const test = ["Number.isInteger(", needle, ") && ", needle, " >= ", lo, " && ", needle, " <= ", hi];
      return negated ? ["!(", test, ")"] : test;
    },
  };
}

/** For an enum or a constant that maps no number back to a name. Comparisons would miss a member that is added later. */
export function valuesPlan({ node, list, negated }: Membership, setting: Setting): Plan | undefined {
  const { tree, original, knowledge } = setting;
  const seen = original.viewOf(list!);
  const isConstEnum = !seen || (knowledge.symbolOf(seen)?.flags ?? 0) & ts.SymbolFlags.ConstEnum;
  if (isConstEnum || (!isConstant(seen, knowledge) && !((knowledge.symbolOf(seen)?.flags ?? 0) & ts.SymbolFlags.Enum)))
    return undefined;
  if (tree.scopes.valueAt("Object", node.end - 1) || !knowledge.hasInLibrary("ObjectConstructor", "values"))
    return undefined;
  return {
    level: negated ? Level.Unary : Level.Member,
    blocks: [],
    size: 1,
    write: (parts) => [
      negated ? "!" : "",
      "Object.values<unknown>(",
      parts.take(list!),
      ").includes(",
      parts.operand(node.left, Level.Loose),
      ")",
    ],
  };
}

/** A call of a local function, which is given the needle first. */
export function helperPlan({ node, list, negated }: Membership, helper: string): Plan {
  return {
    level: negated ? Level.Unary : Level.Member,
    blocks: [],
    size: 1,
    write: (parts) => [
      negated ? "!" : "",
      parts.helper(helper),
      "(",
      parts.take(node.left),
      ", ",
      parts.take(list!),
      ")",
    ],
  };
}
