// A pasted keyword's loops over its lists, each of which becomes the best loop for that list, or the chain before it:
//
//   let index = -1; for (const item of list) { index++; … }    for (let i = 0; i < xs.length; i++) { const item = xs[i]; … }
import type * as TS from "typescript";
import { isTargetOf } from "../../ast/jumps.js";
import { soleDeclarationIn, statementsOf } from "../../ast/nodes.js";
import type { Binding } from "../../ast/scopes.js";
import type { Code } from "../../text/code.js";
import { ts } from "../../typescript.js";
import { type Context, discard, emit, emittingTo, naming, stored } from "../context.js";
import { lowerExpression } from "../javascript/expressions.js";
import { emitStatement } from "../javascript/statements.js";
import { rewrite } from "../rewrite.js";
import { binary, call, literal, logical, member, type Value } from "../value.js";
import type { Application } from "./application.js";
import { steppedBy } from "./idioms.js";
import type { PastedNames } from "./pasted-names.js";
import { isIndexed, jumpTo, loopOver, type Source, type Stream, type Target } from "./streams.js";
import { isPlainLoopOver, type Template } from "./template.js";

export class PastedLists {
  private readonly sources = new Map<Binding, Source>();
  /** The streams that drive the template's loops. */
  readonly driven = new Map<TS.Node, Stream>();
  /** The template's counter, when it needs no variable of its own. */
  private droppedCounter: Binding | undefined;

  constructor(
    private readonly template: Template,
    private readonly application: Application,
    private readonly names: PastedNames,
  ) {}

  bind(parameter: Binding, source: Source): void {
    this.sources.set(parameter, source);
  }

  private sourceOf(node: TS.Node): Source | undefined {
    return this.sources.get(this.template.bindingOf(node)!);
  }

  /** An index loop counts its items already, and most blocks never ask. */
  settleCounter(): void {
    const { counter } = this.template;
    const [source] = this.sources.values();
    const isCounted = source?.kind === "stream" ? !!source.counted : source?.kind === "list" && isIndexed(source);
    if (counter && (isCounted || !this.names.isNeeded(counter))) this.droppedCounter = counter;
  }

  /** A range answers `.length` and `[index]` as an array would, so that none has to be built. */
  access(node: TS.AccessExpression, context: Context): Value | undefined {
    const source = this.sourceOf(node.expression);
    if (source?.kind !== "range") return undefined;
    const { lo, hi } = source;
    if (ts.isElementAccessExpression(node)) return binary(lo, "+", lowerExpression(node.argumentExpression, context));
    const floor = call(member(this.application.global("Math"), "floor"), [hi]);
    return logical("||", [binary(binary(floor, "-", lo), "+", literal("1")), literal("0")]);
  }

  /** Where a jump goes, if a stream drives its loop. */
  targetOf(jump: TS.BreakOrContinueStatement): Target | undefined {
    const stream = this.driven.get(ts.findAncestor(jump, (outer) => isTargetOf(jump, outer))!);
    return ts.isBreakStatement(jump) ? stream?.exit : stream?.next;
  }

  /** What becomes of a loop over a list, of a jump out of one, and of what only serves one. */
  statement(node: TS.Statement, context: Context): Code | undefined {
    if (ts.isBreakOrContinueStatement(node)) {
      const target = this.targetOf(node);
      return target && jumpTo(target);
    }
    if (ts.isForOfStatement(node)) {
      const source = isPlainLoopOver(node, node.expression) && this.sourceOf(node.expression);
      return source ? this.loop(node, source, context) : undefined;
    }
    const declaration = soleDeclarationIn(node);
    const name = declaration?.name ?? steppedBy(node);
    const binding = name && this.template.bindingOf(name);
    const source = declaration?.initializer && this.sourceOf(declaration.initializer);
    if (binding && source?.kind === "range") this.bind(binding, source);
    else if (!binding || binding !== this.droppedCounter) return undefined;
    return "";
  }

  private loop(node: TS.ForOfStatement, source: Source, context: Context): Code {
    const { template, names } = this;
    const [{ name }] = (node.initializer as TS.VariableDeclarationList).declarations;
    const named = template.bindingOf(name);
    const binding = named && template.scopes.writesTo(named).length === 0 ? named : undefined;
    const base = source.kind === "list" ? source.itemName : undefined;
    const itemName = (): string =>
      binding ? (names.valueOf(binding, base).code as string) : context.names.inLoop().fresh("item");
    const stream = source.kind === "stream" ? source : loopOver(source, itemName, context);
    this.driven.set(node, stream);
    if (this.droppedCounter && stream.counted) names.alias(this.droppedCounter, stream.counted.index);
    context.out.push(stream.code);
    const inLoop = naming(emittingTo(context, stream.body), context.names.inLoop());
    if (!binding) emit(inLoop, "let ", rewrite(name, inLoop), " = ", stored(stream.item), ";");
    else if (source.kind !== "stream" && !names.has(binding) && names.isReadOnce(binding, node))
      names.alias(binding, stream.item);
    else if (names.isNeeded(binding)) names.bindConstant(binding, stream.item, inLoop);
    else if (source.kind === "stream") discard(inLoop, stream.item);
    for (const statement of statementsOf(node.statement)) emitStatement(statement, inLoop);
    return "";
  }
}
