// A chain: its arguments and lists are evaluated, and then each stage is pasted into the one before it, or called.
//
//   sum { _.n } grep { _.ok } xs    let total = 0; for (…) { if (!item.ok) continue; total += item.n; }    total
//   the same, with no room          sum(grep.lazy(xs, (_) => _.ok), (_) => _.n)
import type * as TS from "typescript";
import { isLiteral, unwrapped } from "../../ast/nodes.js";
import type { Chain, FusedChain, Range, Stage } from "../../syntax/forms.js";
import type { Span } from "../../text/code.js";
import { ts } from "../../typescript.js";
import { type Context, inUnit, save, saveUnlessConstant } from "../context.js";
import type { FileUnit } from "../file-unit.js";
import type { Application, PastedBlock } from "../inlining/application.js";
import { builtInTemplate } from "../inlining/built-in-templates.js";
import { pasteGenerator } from "../inlining/generators.js";
import { pasteFunction } from "../inlining/pasting.js";
import { collect, type ListSource, loopOver, type Source } from "../inlining/streams.js";
import { templateOf } from "../inlining/user-templates.js";
import { lowerExpression, makingRoom } from "../javascript/expressions.js";
import { elementOperands, keep, lowerOperands } from "../javascript/operands.js";
import { nameFor } from "../names.js";
import { binary, call, item, Level, literal, member, primary, type Value } from "../value.js";
import { onlyCalculates } from "./arithmetic.js";
import { UserBlock } from "./blocks.js";
import { canBeDriven, obstaclesOf } from "./plan.js";

/** Nested calls any deeper than this would strain the stack of whatever parses the output. */
const LONGEST_CALLED_CHAIN = 32;

/** A range whose bounds have been evaluated. */
interface Bounds {
  readonly kind: "bounds";
  readonly lo: Value;
  readonly hi: Value;
}

/** The list that a call will give. */
interface Call extends Omit<ListSource, "kind"> {
  readonly kind: "call";
}

type Input = Source | Bounds | Call;

/** A chain whose arguments and lists have been evaluated, and whose blocks have not run. */
export class Prepared {
  private readonly isInlined: boolean[];
  private readonly args: Value[][];
  private readonly inputs: Input[];

  /** With `isHeld`, more code comes between the evaluation and the run. Everything in `across` runs before the end. */
  constructor(
    private readonly fused: FusedChain,
    private readonly unit: FileUnit,
    private readonly across: Span,
    context: Context,
    isHeld = false,
  ) {
    const { stages, lists } = fused;
    const { tree } = unit;
    const obstacles = obstaclesOf(tree, fused, (keyword) => unit.prefersCalling(keyword));
    this.isInlined = obstacles.map((obstacle) => context.room && obstacle === undefined);
    const ranges = lists.map((list) => tree.formOf(list)).map((form) => (form?.kind === "range" ? form : undefined));
    const shapes = lists
      .map((list) => unit.factsOf(list).kind)
      .map((kind) => (kind === "array" || kind === "typed" ? kind : "iterable"));
    const operands: TS.Expression[] = [];
    for (const { args } of stages) if (args.length > 0) operands.push(...elementOperands(args));
    ranges.forEach((range, index) => (range ? operands.push(range.lo, range.hi) : operands.push(lists[index])));
    // The head of a `for…of` evaluates its list once, and nothing with effects comes before it.
    const isWalkedAtOnce =
      !isHeld &&
      shapes[0] === "iterable" &&
      stages.every(({ keyword }) => keyword.origin === "built-in") &&
      canBeDriven(stages[stages.length - 1]);
    const pastesUsers = stages.some(({ keyword }, index) => keyword.origin === "user" && this.isInlined[index]);
    const evaluate = (node: TS.Expression): Value => {
      const value = lowerExpression(node, context);
      if (ts.isSpreadElement(node.parent)) return save(context, primary("[...", item(value), "]"), "values");
      if (node === lists[0] && isWalkedAtOnce) return value;
      // A user's keyword may never read a parameter, or may read it where `this` is another.
      if (pastesUsers && !value.fresh && !isLiteral(node) && !(value.constant && tree.textOf(node) === "undefined"))
        return save(context, value, nameFor(node));
      const range = ranges.find((one) => one?.node === node.parent);
      return keep(
        context,
        value,
        node,
        across,
        nameFor(node, range ? boundName(range, node) : lists.includes(node) ? "list" : "value"),
      );
    };
    const values = isHeld || this.isInlined.includes(true) ? operands.map(evaluate) : lowerOperands(operands, context);
    // Only a typed array's length is slow to read.
    const isFixed = shapes[0] === "typed" && !isHeld && onlyCalculates(tree, fused);
    let next = 0;
    this.args = stages.map(({ args }) => args.map((argument) => spreadLike(argument, values[next++])));
    this.inputs = lists.map((_, index): Input => {
      const value = values[next++];
      return ranges[index]
        ? { kind: "bounds", lo: value, hi: values[next++] }
        : { kind: "list", value, shape: shapes[index], isFixed };
    });
  }

  /** A LIST of a junction or of `in!`. */
  static list(list: TS.Expression, unit: FileUnit, across: Span, context: Context): Prepared {
    const chain = unit.tree.chainIn(list);
    const fused = chain ? unit.tree.fuse(chain) : { stages: [], lists: [list] };
    return new Prepared(fused, unit, across, context, context.room);
  }

  private global(name: string): Value {
    return this.unit.global(name, this.across);
  }

  private asSource(input: Input, context: Context): Source {
    if (input.kind === "call") return { kind: "list", value: save(context, input.value, "items"), shape: input.shape };
    if (input.kind !== "bounds") return input;
    const { lo, hi } = input;
    const isWhole = lo.node && /^(?:0|-?[1-9]\d*)$/.test(this.unit.tree.textOf(unwrapped(lo.node as TS.Expression)));
    // Adding 0 turns the -0 that ceil can give into 0.
    return {
      kind: "range",
      lo: isWhole ? lo : binary(call(member(this.global("Math"), "ceil"), [lo]), "+", literal("0")),
      hi,
    };
  }

  private asArray(input: Input, context: Context): ListSource | Call {
    if (input.kind === "list" || input.kind === "call") return input;
    if (input.kind === "bounds" && !context.room)
      return { kind: "call", value: primary("[...", this.asIterable(input, context).code, "]"), shape: "array" };
    const source = this.asSource(input, context);
    const stream = source.kind === "stream" ? source : loopOver(source, () => context.names.fresh("n"), context);
    const { unit, fused } = this;
    const keepsIndex = !!stream.counted && fused.stages.some(({ block }) => unit.hasClosures(block));
    const items = unit.options.staysTyped ? { ...stream, counted: undefined } : stream;
    return { kind: "list", value: collect(items, context, (name) => this.global(name), keepsIndex), shape: "array" };
  }

  private asIterable(input: Input, context: Context): Value {
    return input.kind === "bounds"
      ? call(this.unit.runtime("range", this.across), [input.lo, input.hi])
      : this.asArray(input, context).value;
  }

  private inline(index: number, inputs: readonly Input[], context: Context): Value | Source {
    const stage = this.fused.stages[index];
    const { keyword } = stage;
    const takesRange = keyword.origin === "built-in" && !keyword.changesList;
    const sources = inputs.map((input): Source => {
      if (canBeDriven(stage) || (takesRange && input.kind !== "stream")) return this.asSource(input, context);
      if (!keyword.streamsList) return this.asSource(this.asArray(input, context), context);
      return this.asSource(
        input.kind === "list" ? input : { kind: "call", value: this.asIterable(input, context), shape: "iterable" },
        context,
      );
    });
    const last = sources.at(-1);
    const isArray = last?.kind === "range" || (last?.kind === "list" && last.shape === "array");
    const template =
      keyword.origin === "user" ? templateOf(keyword)! : builtInTemplate(keyword.implementation, isArray);
    const keepsLength = keyword.origin === "built-in" && keyword.keepsLength;
    const block = new UserBlock(stage, this.unit);
    const use = useAt(this.unit, this.across, [...this.args[index], ...sources], block, keepsLength);
    if (keyword.givesList) return pasteGenerator(template, use, context);
    const value = pasteFunction(template, use, context);
    // What a user's function returns may be a reference, like `o.m`, which must not act as one where it lands.
    return keyword.origin === "user" || keyword.lists === 0 ? saveUnlessConstant(context, value, "result") : value;
  }

  private invoke(index: number, inputs: readonly Input[], isLazy: boolean, context: Context): Value | Call {
    const stage = this.fused.stages[index];
    const { keyword, word } = stage;
    const takesIterable = keyword.origin === "built-in" ? !keyword.changesList : keyword.streamsList;
    const lists = inputs.map((input) =>
      takesIterable ? this.asIterable(input, context) : this.asArray(input, context).value,
    );
    let callee =
      keyword.origin === "user" ? primary(this.unit.copy(word)) : this.unit.runtime(keyword.implementation, word);
    if (keyword.origin === "built-in" && keyword.givesList && isLazy) callee = member(callee, "lazy");
    const value = call(callee, [...this.args[index], ...lists, new UserBlock(stage, this.unit).toFunction(context)]);
    if (!keyword.givesList) return value;
    if (isLazy) return { kind: "call", value, shape: "iterable" };
    return {
      kind: "call",
      value: keyword.origin === "user" ? primary("[...", value.code, "]") : value,
      shape: "array",
    };
  }

  /** Runs the stages from the innermost out. With `isLazy`, the head's items are wanted one at a time. */
  private run(context: Context, isLazy: boolean): Value | Input {
    const { stages } = this.fused;
    let inputs = this.inputs;
    let output: Value | Input = inputs[0];
    for (let index = stages.length - 1; index >= 0; index--) {
      const isStreamed = index === 0 ? isLazy : stages[index - 1].keyword.streamsList;
      output = this.isInlined[index]
        ? this.inline(index, inputs, context)
        : this.invoke(index, inputs, isStreamed, context);
      if ("kind" in output) inputs = [output];
    }
    return output;
  }

  toValue(context: Context): Value {
    const output = this.run(context, false);
    return "kind" in output ? this.asArray(output, context).value : output;
  }

  toIterable(context: Context): Value {
    return this.asIterable(this.run(context, true) as Input, context);
  }

  search(name: string, test: ItemTest, context: Context): Value {
    return search(
      name,
      this.asSource(this.run(context, true) as Input, context),
      test,
      this.unit,
      this.across,
      context,
    );
  }
}

type ItemTest = (member: Value, context: Context) => Value;

function useAt(
  unit: FileUnit,
  across: Span,
  inputs: Application["inputs"],
  block: PastedBlock,
  keepsLength = false,
): Application {
  const global = (name: string): Value => unit.global(name, across);
  return { inputs, block, keepsLength, global, isAsync: () => unit.isAsyncAround(across.start) };
}

/** Hands items to the runtime's `any`, `all`, `none` or `one`, with `test` as the block. */
export function search(
  name: string,
  source: Source,
  test: ItemTest,
  unit: FileUnit,
  across: Span,
  context: Context,
): Value {
  const block: PastedBlock = {
    suspensions: new Set(),
    uses: (index) => index === 0,
    nameOf: () => undefined,
    apply: ([value], inner) => test(value, inUnit(inner, unit)),
  };
  return pasteFunction(builtInTemplate(name), useAt(unit, across, [source], block), context);
}

function boundName(range: Range, bound: TS.Node): string {
  return bound === range.lo ? "start" : "end";
}

function spreadLike(argument: TS.Expression, value: Value): Value {
  return ts.isSpreadElement(argument) ? { code: ["...", item(value)], level: Level.Assignment } : value;
}

/** Whether the runtime can stand in where there is no room for statements. */
export function canBeCalled({ stages }: FusedChain, node: TS.Node, unit: FileUnit): boolean {
  const isRuntime = ({ keyword }: Stage): boolean => keyword.origin === "user" || keyword.lists > 0;
  return stages.length <= LONGEST_CALLED_CHAIN && stages.every(isRuntime) && unit.suspensionsIn(node).size === 0;
}

export function lowerChain(chain: Chain, unit: FileUnit, context: Context): Value {
  const fused = unit.tree.fuse(chain);
  const lower = (inner: Context): Value => new Prepared(fused, unit, unit.tree.span(chain.node), inner).toValue(inner);
  return context.room || canBeCalled(fused, chain.node, unit) ? lower(context) : makingRoom(chain.node, context, lower);
}
