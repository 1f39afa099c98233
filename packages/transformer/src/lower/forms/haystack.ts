// The right side of `in!`: comparisons where the members are known, and a search where they are not.
//
//   x in! ["a", "b"]    x === "a" || x === "b"
//   x in! 1..6          Number.isInteger(x) && x >= 1 && x <= 6
//   x in! seen          seen.has(x)
import type * as TS from "typescript";
import { isLiteral, unwrapped } from "../../ast/nodes.js";
import { type ListFacts, valuesArgument } from "../../facts/lists.js";
import type { Range } from "../../syntax/forms.js";
import type { Span } from "../../text/code.js";
import { ts } from "../../typescript.js";
import { type Context, save } from "../context.js";
import type { FileUnit } from "../file-unit.js";
import { lowerExpression } from "../javascript/expressions.js";
import { keep } from "../javascript/operands.js";
import { nameFor } from "../names.js";
import { atLeast, binary, call, Level, literal, logical, member, primary, type Value } from "../value.js";
import { Prepared, search } from "./chains.js";

/** Past these lengths, a Set that is built once beats comparisons. Strings made at run time are slow to compare. */
const MOST_COMPARISONS = 16;
const MOST_NUMBERS = 64;

/** Gives whether the needle, which can be read any number of times, is a member. */
type Test = (needle: Value, context: Context) => Value;

function isNaN(value: Value): Value {
  return binary(value, "!==", value);
}

function isWrittenOut({ node }: Value): boolean {
  return node !== undefined && isLiteral(node);
}

/** The conditions, none or one, for the needle to be a string. */
function isString(needle: Value): Value[] {
  const type = { code: ["typeof ", atLeast(Level.Unary, needle)], level: Level.Unary };
  return needle.node && ts.isStringLiteralLike(needle.node) ? [] : [binary(type, "===", literal('"string"'))];
}

/** Compares as `includes` does. `mayBeNaN` are those of the members that might be `NaN`. */
function comparisons(needle: Value, members: readonly Value[], mayBeNaN: readonly Value[]): Value[] {
  const equals = members.map((one) => binary(needle, "===", one));
  if (mayBeNaN.length === 0 || isWrittenOut(needle)) return equals;
  return [...equals, logical("&&", [isNaN(needle), logical("||", mayBeNaN.map(isNaN))])];
}

function anyOf(tests: readonly Value[]): Value {
  return tests.length === 0 ? literal("false") : logical("||", tests);
}

/** The elements of an array literal that has neither spreads nor holes. */
function elementsOf(list: TS.Expression): readonly TS.Expression[] | undefined {
  const inner = unwrapped(list);
  const isElement = (one: TS.Node): boolean => !ts.isSpreadElement(one) && !ts.isOmittedExpression(one);
  return ts.isArrayLiteralExpression(inner) && inner.elements.every(isElement) ? inner.elements : undefined;
}

type Shape =
  | { readonly kind: "comparisons" | "cached set"; readonly elements: readonly TS.Expression[] }
  | { readonly kind: "range"; readonly range: Range }
  /** An enum or a constant object, by itself or as the argument of `Object.values`. */
  | { readonly kind: "object"; readonly object: TS.Expression; readonly facts: ListFacts }
  | { readonly kind: "chain" | Exclude<ListFacts["kind"], "object"> };

function shapeOf(list: TS.Expression, facts: ListFacts, unit: FileUnit): Shape {
  const form = unit.tree.formOf(list);
  if (form?.kind === "range") return { kind: "range", range: form };
  if (unit.tree.chainIn(list) || form?.kind === "async") return { kind: "chain" };
  const elements = elementsOf(list);
  if (elements) {
    const most = elements.every(ts.isNumericLiteral) ? MOST_NUMBERS : MOST_COMPARISONS;
    if (elements.length <= most) return { kind: "comparisons", elements };
    if (elements.every(isLiteral) && !unit.options.staysTyped && unit.seesHeader(list.pos))
      return { kind: "cached set", elements };
  }
  const object = valuesArgument(unit.tree, list);
  const objectFacts = object && !unit.options.staysTyped ? unit.factsOf(object) : undefined;
  if (objectFacts?.kind === "object") return { kind: "object", object: object!, facts: objectFacts };
  return facts.kind === "object" ? { kind: "object", object: unwrapped(list), facts } : { kind: facts.kind };
}

export class Haystack {
  private readonly facts: ListFacts;
  private readonly shape: Shape;

  constructor(
    private readonly list: TS.Expression,
    private readonly unit: FileUnit,
    private readonly across: Span,
  ) {
    this.facts = unit.factsOf(list);
    this.shape = shapeOf(list, this.facts, unit);
  }

  get isUnknown(): boolean {
    return this.shape.kind === "unknown";
  }

  get needsLoop(): boolean {
    return /^(?:chain|array|typed|iterable)$/.test(this.shape.kind);
  }

  /** Evaluating and searching the list runs none of the user's code. */
  get isInert(): boolean {
    const { shape } = this;
    if (shape.kind === "object" || this.needsLoop) return shape.kind === "object";
    const parts =
      "elements" in shape ? shape.elements : shape.kind === "range" ? [shape.range.lo, shape.range.hi] : [this.list];
    const isInert = (part: TS.Expression): boolean =>
      ts.isIdentifier(part) ? !this.unit.variables.isEarly(part) : isLiteral(part) || this.isEnumMember(part);
    return parts.map(unwrapped).every(isInert);
  }

  /** The test reads the needle once, and before anything that the needle could change. */
  readsOnce(needle: TS.Expression): boolean {
    const { shape, unit } = this;
    if ("elements" in shape)
      return shape.kind === "cached set" || (shape.elements.length === 1 && isLiteral(shape.elements[0]));
    const list = unwrapped(this.list);
    return shape.kind === "collection" && ts.isIdentifier(list) && unit.isSteady(list, unit.tree.span(needle));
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
    const { list, unit, across, facts, shape } = this;
    const isInert = this.isInert && !isRepeated;
    const evaluate = (node: TS.Expression, base: string): Value => {
      const value = lowerExpression(node, context);
      return isInert || this.isEnumMember(node) ? value : keep(context, value, node, across, nameFor(node, base));
    };
    switch (shape.kind) {
      case "cached set": {
        const made = call(unit.global("Set", across), [lowerExpression(unwrapped(list), context)]);
        const set = unit.once("members", primary("new ", made.code), across);
        return (needle) => call(member(set, "has"), [needle]);
      }
      case "comparisons": {
        const members = shape.elements.map((element) => evaluate(element, "member"));
        const isDoubtful = (element: TS.Node): boolean =>
          !facts.lacksNaN && !isLiteral(element) && unit.tree.textOf(element) !== "undefined";
        const mayBeNaN = members.filter((_, index) => isDoubtful(shape.elements[index]));
        return (needle) => anyOf(comparisons(needle, members, mayBeNaN));
      }
      case "range": {
        const [lo, hi] = [evaluate(shape.range.lo, "start"), evaluate(shape.range.hi, "end")];
        const isInteger = member(unit.global("Number", across), "isInteger");
        return (needle) =>
          logical("&&", [call(isInteger, [needle]), binary(needle, ">=", lo), binary(needle, "<=", hi)]);
      }
      case "object":
        return this.inObject(shape.object, shape.facts, context);
      case "collection": {
        const value = isRepeated ? evaluate(list, "list") : lowerExpression(list, context);
        return (needle) => call(member(value, "has"), [needle]);
      }
      case "string": {
        const value = evaluate(list, "text");
        return (needle) => logical("&&", [...isString(needle), call(member(value, "includes"), [needle])]);
      }
      case "array":
      case "typed": {
        const [value, planned] = [evaluate(list, "list"), unit.searches.of(list)];
        return planned ? (needle) => planned(needle, value) : this.inArray(value);
      }
      default: {
        if (isRepeated)
          return shape.kind === "chain"
            ? this.inArray(evaluate(list, "list"))
            : this.inKept(evaluate(list, "list"), context);
        const prepared = Prepared.list(list, unit, across, context);
        return (needle, inner) => prepared.search("any", this.equalling(needle), inner);
      }
    }
  }

  private equalling(needle: Value): (one: Value) => Value {
    return (one) => anyOf(comparisons(needle, [one], this.facts.lacksNaN ? [] : [one]));
  }

  private inObject(node: TS.Expression, { keys, lacksNaN, holdsNumbers }: ListFacts, context: Context): Test {
    const object = lowerExpression(node, context);
    // Written as numbers, the engine would search an enum's members by halving, and mispredict at each step.
    const members = keys!.map((key) => member(object, key));
    // Unlike `in!`, Object.values also gives a numeric enum's names.
    const mayHaveNames = holdsNumbers && node !== unwrapped(this.list);
    const isName = (needle: Value): Value =>
      logical("&&", [...isString(needle), call(member(lowerExpression(this.list, context), "includes"), [needle])]);
    return (needle) =>
      anyOf([...comparisons(needle, members, lacksNaN ? [] : members), ...(mayHaveNames ? [isName(needle)] : [])]);
  }

  /** A test for `NaN` inside the loop would double its time, so that rare needle gets a search of its own. */
  private inArray(value: Value): Test {
    return (needle, context) => {
      const source = { kind: "list", value, shape: "array" } as const;
      const found = search("any", source, (one) => binary(needle, "===", one), this.unit, this.across, context, true);
      if (this.facts.lacksNaN || isWrittenOut(needle)) return found;
      return logical("||", [found, logical("&&", [isNaN(needle), call(member(value, "includes"), [needle])])]);
    };
  }

  /** An iterator can be searched only once, so its items are kept for the needles that follow. */
  private inKept(list: Value, context: Context): Test {
    const { unit, across } = this;
    const name = atLeast(Level.Primary, list);
    const isIterator = [name, "?.next && ", name, "[", member(unit.global("Symbol", across), "iterator").code, "]"];
    const value = save(
      context,
      { code: [isIterator, " ? [...", name, "] : ", name], level: Level.Assignment },
      "members",
    );
    const planned = unit.searches.of(this.list);
    if (planned) return (needle) => planned(needle, value);
    if (this.isUnknown) return (needle) => call(unit.runtime("isIn", across), [needle, value]);
    return (needle, inner) =>
      search("any", { kind: "list", value, shape: "iterable" }, this.equalling(needle), unit, across, inner);
  }
}
