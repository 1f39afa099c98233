// Which plain expression a form becomes, if there is one that means the same.
import type * as TS from "typescript";
import { unwrapped, withoutParentheses } from "../../ast/nodes.js";
import type { Form, Membership } from "../../compiler/forms.js";
import { ts } from "../../typescript.js";
import { listPlan } from "./chains.js";
import { junctionPlan } from "./junctions.js";
import { comparisonsPlan, helperPlan, includesPlan, rangePlan, valuesPlan } from "./membership.js";
import type { Plan, Setting } from "./plan.js";

export interface Plain {
  /** Comparisons and a local type `guard` narrow as `in!` does. Methods and a search of `Object.values` do not. */
  readonly shape: "methods" | "values" | "comparisons" | "guard";
  readonly plan: Plan;
}

/** The lowering writes `===` for each element of a literal list that is no longer than this. */
const MOST_COMPARISONS = 16;

function choice(shape: Plain["shape"], plan: Plan | undefined): Plain | undefined {
  return plan && { shape, plan };
}

function factsOf({ list }: Membership, { tree, facts }: Setting): ReturnType<Setting["facts"]["get"]> {
  const { start, end } = tree.span(list!);
  const known = tree.formOf(list!) ? undefined : facts.get(start);
  return known?.textLength === end - start ? known : undefined;
}

export function plainChoice(form: Form, setting: Setting): Plain | undefined {
  if (form.kind === "chain") return choice("methods", listPlan(form.node, setting));
  if (form.kind === "junction") return choice("methods", junctionPlan(form, setting));
  if (form.kind !== "membership") return undefined;
  const { kind = "", holdsNumbers = false } = factsOf(form, setting) ?? {};
  if (kind === "object") return holdsNumbers ? undefined : choice("values", valuesPlan(form, setting));
  return (
    choice("comparisons", comparisonsPlan(form, setting, false) ?? rangePlan(form, setting)) ??
    choice("methods", includesPlan(form, setting)) ??
    (/^(?:array|typed|iterable)$/.test(kind) ? choice("methods", helperPlan(form, "isAmong")) : undefined)
  );
}

/** The one method that is written even where loops are wanted: `includes`, on an array that the compiler would search. */
export function searchChoice(form: Form, setting: Setting): Plain | undefined {
  if (form.kind !== "membership" || !/^(?:array|typed)$/.test(factsOf(form, setting)?.kind ?? "")) return undefined;
  const list = unwrapped(form.list!);
  const isShort =
    ts.isArrayLiteralExpression(list) &&
    list.elements.length <= MOST_COMPARISONS &&
    !list.elements.some(ts.isSpreadElement);
  return isShort ? undefined : choice("methods", includesPlan(form, setting));
}

/** A guard also narrows where it fails, which is right only if the list is sure to hold all that it rules out. */
function guardPlan(form: Membership, setting: Setting): Plan | undefined {
  const { tree, original, knowledge } = setting;
  const { checker } = original;
  const needle = original.referenceAt(tree.span(withoutParentheses(form.node.left)));
  const members = original.membersOf(tree.span(form.list!));
  const kind = factsOf(form, setting)?.kind ?? "";
  if (!needle || !members || !/^(?:array|typed|iterable|collection)$/.test(kind)) return undefined;
  const isWide = (one: TS.Type): boolean =>
    !!(one.flags & ts.TypeFlags.Any) || !checker.isTypeAssignableTo(one, members.member);
  const tuple = checker.isTupleType(members.list) ? (members.list as TS.TupleTypeReference) : undefined;
  const isCertain =
    tuple?.target.combinedFlags === ts.ElementFlags.Required &&
    checker.getTypeArguments(tuple).every((one) => one.flags & ts.TypeFlags.Unit);
  if (!isCertain && !knowledge.alternativesOf(needle).every(isWide)) return undefined;
  return helperPlan(form, kind === "collection" ? "isKeyOf" : "isOneOf");
}

/** For an `in!` whose narrowing the code relies on. */
export function narrowingChoice(form: Membership, setting: Setting): Plain | undefined {
  return choice("comparisons", comparisonsPlan(form, setting, true)) ?? choice("guard", guardPlan(form, setting));
}
