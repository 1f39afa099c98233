// A chain's arguments and lists, which are evaluated in the order of the text before any of its blocks:
//
//   f() |> take(n++) |> sum    const list = f(); const value = n++;
import type * as TS from "typescript";
import { isLiteral, unwrapped } from "../../ast/nodes.js";
import type { FusedChain, Range } from "../../syntax/forms.js";
import type { Tree } from "../../syntax/tree.js";
import type { Span } from "../../text/code.js";
import { ts } from "../../typescript.js";
import { type Context, save } from "../context.js";
import type { FileUnit } from "../file-unit.js";
import type { ListSource, RangeSource, Source } from "../inlining/streams.js";
import { lowerExpression } from "../javascript/expressions.js";
import { elementOperands, keep, lowerOperands } from "../javascript/operands.js";
import { nameFor } from "../names.js";
import { binary, call, item, Level, literal, member, primary, type Value } from "../value.js";
import { onlyCalculates } from "./arithmetic.js";
import { canBeDriven } from "./plan.js";

/** A range whose bounds have been evaluated. */
export interface Bounds {
  readonly kind: "bounds";
  readonly lo: Value;
  readonly hi: Value;
}

/** The list that a call will give. */
export interface Call extends Omit<ListSource, "kind"> {
  readonly kind: "call";
}

export type Input = Source | Bounds | Call;

export interface Evaluated {
  /** For each stage. */
  readonly args: readonly (readonly Value[])[];
  readonly inputs: readonly Input[];
}

/** How the values will be used. */
export interface Usage {
  /** Everything in it runs before the last use. */
  readonly across: Span;
  /** Statements come between the evaluation and the uses, and a value may be read any number of times. */
  readonly isKept: boolean;
  /** More code comes between the evaluation and the chain's own. */
  readonly isHeld: boolean;
  /** A user's keyword is pasted. It may never read a parameter, or may read it where `this` is another. */
  readonly pastesUsers: boolean;
  /** The stage that takes the list stays a call, or wants an array. */
  readonly collects?: boolean;
}

function boundName(range: Range, bound: TS.Node): string {
  return bound === range.lo ? "start" : "end";
}

function spreadLike(argument: TS.Expression, value: Value): Value {
  return ts.isSpreadElement(argument) ? { code: ["...", item(value)], level: Level.Assignment } : value;
}

/** The expressions that give a LIST. */
function partsOf(list: TS.Expression, shape: ListSource["shape"], tree: Tree): TS.Expression[] {
  const form = tree.formOf(list);
  return form?.kind === "range" ? [form.lo, form.hi] : [form?.kind === "async" && shape === "async" ? form.list : list];
}

/** An async list that no loop of the chain's will walk is collected in its turn. */
function shapeOf(list: TS.Expression, isWalked: boolean, unit: FileUnit): ListSource["shape"] {
  if (unit.tree.formOf(list)?.kind === "async") return isWalked ? "async" : "array";
  const { kind } = unit.factsOf(list);
  return kind === "array" || kind === "typed" ? kind : "iterable";
}

export function evaluateInputs(fused: FusedChain, unit: FileUnit, usage: Usage, context: Context): Evaluated {
  const { stages, lists } = fused;
  const { tree } = unit;
  const { byHand } = unit.options;
  const shapes = lists.map((list) => shapeOf(list, lists.length === 1 && !usage.collects, unit));
  const listParts = lists.flatMap((list, index) => partsOf(list, shapes[index], tree));
  const operands = [...stages.flatMap(({ args }) => elementOperands(args)), ...listParts].sort((a, b) => a.end - b.end);
  // The head of a `for…of` evaluates its list once, and nothing with effects comes before it.
  const isWalkedAtOnce =
    !usage.isHeld &&
    /^(?:iterable|async)$/.test(shapes[0]) &&
    operands.at(-1) === listParts[0] &&
    stages.every(({ keyword }) => keyword.origin === "built-in" && !keyword.counts) &&
    canBeDriven(stages[stages.length - 1]);
  const evaluate = (node: TS.Expression): Value => {
    const value = lowerExpression(node, context);
    if (ts.isSpreadElement(node.parent)) return save(context, primary("[...", item(value), "]"), "values");
    if (node === listParts[0] && isWalkedAtOnce) return value;
    const range = tree.forms.get(node.parent);
    const name = nameFor(
      node,
      range?.kind === "range" ? boundName(range, node) : listParts.includes(node) ? "list" : "value",
    );
    const isInert = value.fresh || isLiteral(node) || (value.constant && tree.textOf(node) === "undefined");
    return usage.pastesUsers && !isInert ? save(context, value, name) : keep(context, value, node, usage.across, name);
  };
  const values = usage.isKept ? operands.map(evaluate) : lowerOperands(operands, context);
  const valueOf = new Map(operands.map((node, index) => [node, values[index]]));
  // Only a typed array's length is slow to read.
  const isFixed = shapes[0] === "typed" && !usage.isHeld && onlyCalculates(tree, fused);
  return {
    args: stages.map(({ args }) => args.map((one) => spreadLike(one, valueOf.get(elementOperands([one])[0])!))),
    inputs: lists.map((list, index): Input => {
      const [value, hi] = partsOf(list, shapes[index], tree).map((part) => valueOf.get(part)!);
      if (hi) return { kind: "bounds", lo: value, hi };
      const itemName = byHand && (byHand(list) ?? "item");
      return { kind: "list", value, shape: shapes[index], isFixed, itemName };
    }),
  };
}

/** The integers that a range's loop runs over. */
export function rangeSource({ lo, hi }: Bounds, unit: FileUnit, where: Span): RangeSource {
  const isWhole = lo.node && /^(?:0|-?[1-9]\d*)$/.test(unit.tree.textOf(unwrapped(lo.node as TS.Expression)));
  // Adding 0 turns the -0 that ceil can give into 0.
  return {
    kind: "range",
    lo: isWhole ? lo : binary(call(member(unit.global("Math", where), "ceil"), [lo]), "+", literal("0")),
    hi,
  };
}
