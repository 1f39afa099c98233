// `in!` and junctions: comparisons where the members are known, and a search where they are not.
import type * as TS from "typescript";
import type { Junction, Membership, Range } from "../syntax/forms.js";
import { isLiteral, unwrapped, withoutParentheses } from "../syntax/nodes.js";
import type { Span } from "../text/code.js";
import { ts } from "../typescript.js";
import { canBeCalled, Prepared, search } from "./chains.js";
import { capture, type Context, save } from "./context.js";
import { lowerExpression, makingRoom } from "./expressions.js";
import type { ListFacts } from "./facts.js";
import type { FileUnit } from "./file-unit.js";
import { nameFor } from "./names.js";
import { keep, placeOperands } from "./operands.js";
import { chainIn, pipelineOf } from "./plan.js";
import { atLeast, binary, call, Level, literal, logical, member, not, primary, type Value } from "./value.js";

/** A longer list of literals goes into a Set that is built once. */
const MOST_COMPARISONS = 16;

/** Gives whether the needle, which can be read any number of times, is a member. */
type Test = (needle: Value, context: Context) => Value;

/** Compares as `includes` does. `mayBeNaN` are those of the members that might be `NaN`. */
function equalsAny(needle: Value, members: readonly Value[], mayBeNaN: readonly Value[]): Value {
  const isNaN = (value: Value): Value => binary(value, "!==", value);
  const isLiteralNeedle = needle.node !== undefined && isLiteral(needle.node);
  const bothNaN =
    mayBeNaN.length > 0 && !isLiteralNeedle ? [logical("&&", [isNaN(needle), logical("||", mayBeNaN.map(isNaN))])] : [];
  return members.length === 0
    ? literal("false")
    : logical("||", [...members.map((one) => binary(needle, "===", one)), ...bothNaN]);
}

/** The elements of an array literal that can be compared one by one. */
function elementsOf(list: TS.Expression, mayUseSet: boolean): readonly TS.Expression[] | undefined {
  const inner = unwrapped(list);
  if (
    !ts.isArrayLiteralExpression(inner) ||
    inner.elements.some((one) => ts.isSpreadElement(one) || ts.isOmittedExpression(one))
  )
    return undefined;
  return inner.elements.length <= MOST_COMPARISONS || (mayUseSet && inner.elements.every(isLiteral))
    ? inner.elements
    : undefined;
}

class Members {
  private readonly facts: ListFacts;
  private readonly elements: readonly TS.Expression[] | undefined;
  private readonly range: Range | undefined;
  private readonly isChain: boolean;

  constructor(
    private readonly list: TS.Expression,
    private readonly unit: FileUnit,
    private readonly across: Span,
  ) {
    const form = unit.tree.formOf(list);
    this.range = form?.kind === "range" ? form : undefined;
    this.isChain = chainIn(unit.tree, list) !== undefined;
    this.elements = elementsOf(list, !unit.options.staysTyped);
    this.facts = unit.factsOf(list);
  }

  get isUnknown(): boolean {
    return this.facts.kind === "unknown" && !this.range && !this.isChain;
  }

  get needsLoop(): boolean {
    return !this.elements && !this.range && (this.isChain || /^(?:array|typed|iterable)$/.test(this.facts.kind));
  }

  /** Evaluating and searching the list runs none of the user's code. */
  get isInert(): boolean {
    const parts = this.elements ?? (this.range ? [this.range.lo, this.range.hi] : [this.list]);
    const isPlain = (part: TS.Expression): boolean =>
      isLiteral(part) || ts.isIdentifier(part) || this.isEnumMember(part);
    return !this.needsLoop && (this.facts.kind === "object" || parts.map(unwrapped).every(isPlain));
  }

  /** The test reads the needle once, and before anything that the needle could change. */
  readsOnce(needle: TS.Expression): boolean {
    if (this.elements)
      return this.elements.every(isLiteral) && (this.elements.length === 1 || this.elements.length > MOST_COMPARISONS);
    const list = unwrapped(this.list);
    return (
      this.facts.kind === "collection" && ts.isIdentifier(list) && this.unit.isSteady(list, this.unit.tree.span(needle))
    );
  }

  private isEnumMember(node: TS.Expression): boolean {
    if (!ts.isPropertyAccessExpression(node) || !ts.isIdentifier(node.expression)) return false;
    const declaration = this.unit.tree.scopes.resolve(node.expression)?.node;
    return (
      !!declaration &&
      (ts.isEnumDeclaration(declaration) || (ts.isImportSpecifier(declaration) && !!this.facts.holdsUnits))
    );
  }

  /** Evaluates the list. With `isRepeated`, the test will be run for several needles. */
  prepare(context: Context, isRepeated: boolean): Test {
    const { list, unit, across, facts, elements, range } = this;
    const isInert = this.isInert && !isRepeated;
    const evaluate = (node: TS.Expression, base: string): Value => {
      const value = lowerExpression(node, context);
      return isInert || this.isEnumMember(node) ? value : keep(context, value, node, across, nameFor(node, base));
    };
    if (elements && elements.length > MOST_COMPARISONS) {
      const set = unit.once(
        "members",
        primary("new ", call(unit.global("Set", across), [lowerExpression(list, context)]).code),
      );
      return (needle) => call(member(set, "has"), [needle]);
    }
    if (elements) {
      const members = elements.map((element) => evaluate(element, "member"));
      const mayBeNaN = members.filter(
        (_, index) =>
          !facts.lacksNaN && !isLiteral(elements[index]) && unit.tree.textOf(elements[index]) !== "undefined",
      );
      return (needle) => equalsAny(needle, members, mayBeNaN);
    }
    if (range) {
      const [lo, hi] = [evaluate(range.lo, "start"), evaluate(range.hi, "end")];
      const isInteger = member(unit.global("Number", across), "isInteger");
      return (needle) => logical("&&", [call(isInteger, [needle]), binary(needle, ">=", lo), binary(needle, "<=", hi)]);
    }
    if (facts.kind === "object") {
      const object = lowerExpression(unwrapped(list), context);
      const members = facts.keys!.map((key) => member(object, key));
      return (needle) => equalsAny(needle, members, facts.lacksNaN ? [] : members);
    }
    const equals =
      (needle: Value) =>
      (one: Value): Value =>
        equalsAny(needle, [one], facts.lacksNaN ? [] : [one]);
    if (this.needsLoop && !isRepeated) {
      const prepared = Prepared.list(list, unit, across, context);
      return (needle, inner) => prepared.search("any", equals(needle), inner);
    }

    const isUsedAtOnce = facts.kind === "collection" && !isRepeated;
    let value = isUsedAtOnce ? lowerExpression(list, context) : evaluate(list, "list");
    if (facts.kind === "collection") return (needle) => call(member(value, "has"), [needle]);
    if (facts.kind === "string") {
      const isString = (needle: Value): Value[] =>
        needle.node && ts.isStringLiteralLike(needle.node)
          ? []
          : [
              binary(
                { code: ["typeof ", atLeast(Level.Unary, needle)], level: Level.Unary },
                "===",
                literal('"string"'),
              ),
            ];
      return (needle) => logical("&&", [...isString(needle), call(member(value, "includes"), [needle])]);
    }
    const shape = this.isChain || facts.kind === "array" || facts.kind === "typed" ? "array" : "iterable";
    if (shape === "iterable") {
      // An iterator can be searched only once, so its items are kept for the needles that follow.
      const name = atLeast(Level.Primary, value);
      const isIterator = [name, "?.next && ", name, "[", member(unit.global("Symbol", across), "iterator").code, "]"];
      value = save(context, { code: [isIterator, " ? [...", name, "] : ", name], level: Level.Assignment }, "members");
    }
    if (this.isUnknown) return (needle) => call(unit.runtime("isIn", across), [needle, value]);
    return (needle, inner) => search("any", { kind: "list", value, shape }, equals(needle), unit, across, inner);
  }
}

export function lowerMembership({ node, list, negated }: Membership, unit: FileUnit, context: Context): Value {
  const across = unit.tree.span(node);
  const members = new Members(list!, unit, across);
  const chain = chainIn(unit.tree, list!);
  const callsRuntime =
    members.isUnknown ||
    (!context.room && members.needsLoop && (!chain || canBeCalled(pipelineOf(unit.tree, chain), node, unit)));
  const viaRuntime = (): Value => {
    const needle = capture(context, (inner) => lowerExpression(node.left, inner));
    const haystack = capture(context, (inner) =>
      chain ? Prepared.list(list!, unit, across, inner).toIterable(inner) : lowerExpression(list!, inner),
    );
    return call(unit.runtime("isIn", across), placeOperands([node.left, list!], [needle, haystack], context));
  };
  const inline = (inner: Context): Value => {
    let needle = lowerExpression(node.left, inner);
    const staysPut = members.readsOnce(node.left) || (members.isInert && ts.isIdentifier(unwrapped(node.left)));
    if (!staysPut) needle = keep(inner, needle, node.left, { start: node.left.end, end: node.end });
    return members.prepare(inner, false)(needle, inner);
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
    const test = new Members(form.list!, unit, across).prepare(context, true);
    return items.search(
      junction.name,
      (one, inner) => (form.negated ? not(test(one, inner)) : test(one, inner)),
      context,
    );
  });
}
