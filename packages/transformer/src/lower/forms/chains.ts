// A chain: its arguments and lists are evaluated, and then each stage is pasted into the one before it, or called.
//
//   sum { _.n } grep { _.ok } xs    let total = 0; for (…) { if (!item.ok) continue; total += item.n; }    total
//   the same, with no room          sum(grep.lazy(xs, (_) => _.ok), (_) => _.n)
import type * as TS from "typescript";
import { isLiteral } from "../../ast/nodes.js";
import type { Keyword } from "../../keywords/keyword.js";
import { type AsyncList, type Chain, type FusedChain, hasBlock, type Range, type Stage } from "../../syntax/forms.js";
import type { Span } from "../../text/code.js";
import { type Context, inUnit, save, saveUnlessConstant } from "../context.js";
import type { FileUnit } from "../file-unit.js";
import type { Application, PastedBlock } from "../inlining/application.js";
import { builtInTemplate, RUNTIME_HELPERS } from "../inlining/built-in-templates.js";
import { pasteGenerator } from "../inlining/generators.js";
import { pasteFunction } from "../inlining/pasting.js";
import { collect, type ListSource, loopOver, type Source } from "../inlining/streams.js";
import { templateOf } from "../inlining/user-templates.js";
import { makingRoom } from "../javascript/expressions.js";
import { call, member, primary, type Value } from "../value.js";
import { UserBlock } from "./blocks.js";
import { type Call, type Evaluated, evaluateInputs, type Input, rangeSource } from "./inputs.js";
import { blockOfItem, omittedBlock } from "./omitted-blocks.js";
import { canBeDriven, obstaclesOf } from "./plan.js";
import { hasPlaces, shortcutFor } from "./shortcuts.js";

/** Nested calls any deeper than this would strain the stack of whatever parses the output. */
const LONGEST_CALLED_CHAIN = 32;

/** A chain whose arguments and lists have been evaluated, and whose blocks have not run. */
export class Prepared {
  private readonly isInlined: boolean[];
  private readonly args: Evaluated["args"];
  /** The number of stages that are still to be run, and the lists of the innermost of those. */
  private unrun: number;
  private inputs: Evaluated["inputs"];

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
    const obstacles = obstaclesOf(tree, fused, (stage) => unit.prefersCalling(stage));
    this.isInlined = obstacles.map((obstacle) => context.room && obstacle === undefined);
    const pastesUsers = stages.some(({ keyword }, index) => keyword.origin === "user" && this.isInlined[index]);
    // A call that wants an array is given one by a loop.
    const mayCollect = context.room && lists.some((list) => /^(?:range|async)$/.test(tree.formOf(list)?.kind ?? ""));
    const isKept = isHeld || mayCollect || isOutOfOrder(fused) || this.isInlined.includes(true);
    const first = stages.at(-1)?.keyword;
    const collects = this.isInlined.at(-1) === false || (first?.origin === "user" && !first.streamsList);
    const { args, inputs } = evaluateInputs(fused, unit, { across, isKept, isHeld, pastesUsers, collects }, context);
    [this.args, this.inputs, this.unrun] = [args, inputs, stages.length];
  }

  /** A LIST of a junction or of `in!`. */
  static list(list: TS.Expression, unit: FileUnit, across: Span, context: Context): Prepared {
    const chain = unit.tree.chainIn(list);
    const fused = chain ? unit.tree.fuse(chain) : { stages: [], lists: [list] };
    const prepared = new Prepared(fused, unit, across, context, context.room);
    if (context.room) prepared.callGenerators(context);
    return prepared;
  }

  /** Calling a user's generator runs no block, but it evaluates defaults, and so belongs to evaluating the LIST. */
  private callGenerators(context: Context): void {
    const { stages } = this.fused;
    const isLazyCall = (index: number): boolean =>
      !this.isInlined[index] && (index === 0 || stages[index - 1].keyword.streamsList);
    for (; this.unrun > 0 && isLazyCall(this.unrun - 1); this.unrun--)
      this.inputs = [this.asSource(this.invoke(this.unrun - 1, this.inputs, true, context) as Call, context)];
  }

  private global(name: string): Value {
    return this.unit.global(name, this.across);
  }

  private asSource(input: Input, context: Context): Source {
    if (input.kind === "call") return { kind: "list", value: save(context, input.value, "items"), shape: input.shape };
    return input.kind === "bounds" ? rangeSource(input, this.unit, this.across) : input;
  }

  private asArray(input: Input, context: Context): ListSource | Call {
    if (input.kind === "call" || (input.kind === "list" && input.shape !== "async")) return input;
    if (input.kind === "bounds" && !context.room)
      return { kind: "call", value: primary("[...", this.asIterable(input, context).code, "]"), shape: "array" };
    const source = this.asSource(input, context);
    const stream =
      source.kind === "stream"
        ? source
        : loopOver(source, () => context.names.inLoop().fresh(source.kind === "range" ? "n" : "item"), context);
    const { unit, fused } = this;
    const keepsIndex = !!stream.counted && fused.stages.some(({ block }) => block && unit.hasClosures(block));
    const items = unit.options.staysTyped ? { ...stream, counted: undefined } : stream;
    return { kind: "list", value: collect(items, context, (name) => this.global(name), keepsIndex), shape: "array" };
  }

  private asIterable(input: Input, context: Context): Value {
    return input.kind === "bounds"
      ? call(this.unit.runtime("range", this.across), [input.lo, input.hi])
      : this.asArray(input, context).value;
  }

  private blockOf(stage: Stage): PastedBlock {
    const { unit } = this;
    return unit.searches.watching(stage, hasBlock(stage) ? new UserBlock(stage, unit) : omittedBlock(stage.keyword));
  }

  private inline(index: number, inputs: readonly Input[], isLazy: boolean, context: Context): Value | Source {
    const stage = this.fused.stages[index];
    const { keyword } = stage;
    const takesRange = keyword.origin === "built-in" && !keyword.changesList;
    const { args } = this;
    const place = { stages: this.fused.stages, args, index, input: inputs[0], isLazy };
    const shortcut = shortcutFor(place, this.unit.options.staysTyped);
    const sources = inputs.map((input): Source => {
      const isStreamed = input.kind === "stream" || (input.kind === "list" && input.shape === "async");
      if (canBeDriven(stage) || shortcut || (takesRange && !isStreamed)) return this.asSource(input, context);
      if (!keyword.streamsList || isStreamed) return this.asSource(this.asArray(input, context), context);
      return this.asSource(
        input.kind === "list" ? input : { kind: "call", value: this.asIterable(input, context), shape: "iterable" },
        context,
      );
    });
    const template =
      keyword.origin === "user"
        ? templateOf(keyword)!
        : builtInTemplate(shortcut?.template ?? keyword.implementation, {
            isArray: sources.length > 0 && hasPlaces(sources[sources.length - 1]),
            isCounted: keyword.counts && /^[1-9][0-9]{0,14}$/.test(this.unit.tree.textOf(stage.args[0])),
          });
    const given = [...(shortcut?.args ?? args[index]), ...sources];
    const use = useAt(this.unit, this.across, given, this.blockOf(stage), keyword);
    if (shortcut?.givesArray) return { kind: "list", value: pasteFunction(template, use, context), shape: "array" };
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
    const block = this.blockOf(stage).toFunction?.(context);
    const value = call(callee, [...this.args[index], ...lists, ...(block ? [block] : [])]);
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
    let { inputs } = this;
    let output: Value | Input = inputs[0];
    for (let index = this.unrun - 1; index >= 0; index--) {
      const isStreamed = index === 0 ? isLazy : stages[index - 1].keyword.streamsList;
      output = this.isInlined[index]
        ? this.inline(index, inputs, isLazy, context)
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
  keyword?: Keyword,
): Application {
  const builtIn = keyword?.origin === "built-in" ? keyword : undefined;
  const global = (name: string): Value =>
    builtIn && RUNTIME_HELPERS.has(name) ? unit.runtime(name, across) : unit.global(name, across);
  return { inputs, block, keepsLength: builtIn?.keepsLength, global, isAsync: () => unit.isAsyncAround(across.start) };
}

/** Hands items to the runtime's `any`, `all`, `none` or `one`, with `test` as the block. */
export function search(
  name: string,
  source: Source,
  test: ItemTest,
  unit: FileUnit,
  across: Span,
  context: Context,
  readsOnce = false,
): Value {
  const block = blockOfItem((value, inner) => test(value, inUnit(inner, unit)), readsOnce);
  return pasteFunction(builtInTemplate(name), useAt(unit, across, [source], block), context);
}

/** Whether nested calls would evaluate a pipeline's list and arguments in another order than its text does. */
function isOutOfOrder({ stages }: FusedChain): boolean {
  return stages.some(({ pipe }) => pipe) && stages.some(({ args }) => !args.every(isLiteral));
}

/** Whether the runtime can stand in where there is no room for statements. */
export function canBeCalled(fused: FusedChain, node: TS.Node, unit: FileUnit): boolean {
  const { stages } = fused;
  const isRuntime = ({ keyword }: Stage): boolean => keyword.origin === "user" || keyword.lists > 0;
  const isCallable =
    stages.length <= LONGEST_CALLED_CHAIN && stages.every(isRuntime) && unit.suspensionsIn(node).size === 0;
  return isCallable && !isOutOfOrder(fused) && !unit.placement.staysInPlace(node);
}

export function lowerChain(chain: Chain, unit: FileUnit, context: Context): Value {
  const fused = unit.tree.fuse(chain);
  const lower = (inner: Context): Value =>
    unit.searches.during(chain, fused, inner, () =>
      new Prepared(fused, unit, unit.tree.span(chain.node), inner).toValue(inner),
    );
  return context.room || canBeCalled(fused, chain.node, unit) ? lower(context) : makingRoom(chain.node, context, lower);
}

/** A range or an async list as a value, where no loop takes it: an iterable, or an array of its items. */
export function lowerList(form: Range | AsyncList, unit: FileUnit, context: Context): Value {
  const lower = (inner: Context): Value =>
    Prepared.list(form.node, unit, unit.tree.span(form.node), inner).toIterable(inner);
  return form.kind === "range" ? lower(context) : makingRoom(form.node, context, lower);
}
