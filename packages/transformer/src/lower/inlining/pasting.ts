// The inliner: pastes a keyword's function at a use, with the block in place of each call to it.
import type * as TS from "typescript";
import { isTargetOf } from "../../ast/jumps.js";
import { isLoop, isNot, isWithin, type Suspension } from "../../ast/nodes.js";
import { type Binding, within } from "../../ast/scopes.js";
import type { Code, Span } from "../../text/code.js";
import { ts } from "../../typescript.js";
import {
  capture,
  type Context,
  discard,
  emit,
  emittingTo,
  inUnit,
  saveUnlessConstant,
  stored,
  type Unit,
} from "../context.js";
import { lowerExpression } from "../javascript/expressions.js";
import { lowerOperands } from "../javascript/operands.js";
import { pasteWithReturns } from "./returns.js";
import { rewrite } from "../rewrite.js";
import { emitStatement } from "../javascript/statements.js";
import { emitSkippable, jumpTo, loopOver, type RangeSource, type Source, type Stream } from "./streams.js";
import { isPlainLoopOver, type Template } from "./template.js";
import type { Slot } from "./template-text.js";
import { atLeast, binary, call, literal, logical, member, unless, type Value, variable } from "../value.js";

/** What stands in for a keyword's block. */
export interface PastedBlock {
  readonly suspensions: ReadonlySet<Suspension>;
  uses(index: number): boolean;
  /** The name that the user gave an argument, if a loop's variable can have it. */
  nameOf(index: number): string | undefined;
  /** With `sharesScope`, the code goes into a loop body of the keyword's own, so its declarations need no braces. */
  apply(args: readonly Value[], context: Context, sharesScope: boolean): Value;
}

export interface Application {
  /** One for each parameter before the block. Each can be read any number of times while the form runs. */
  readonly inputs: readonly (Value | Source)[];
  readonly block: PastedBlock;
  readonly keepsLength?: boolean;
  /** How to reach a global from where the keyword is used. */
  readonly global: (name: string) => Value;
  readonly isAsync: () => boolean;
}

const NO_SUSPENSIONS: ReadonlySet<Suspension> = new Set();

function statementsOf(body: TS.Statement): readonly TS.Statement[] {
  return ts.isBlock(body) ? body.statements : [body];
}

function isBreakable(node: TS.Node): boolean {
  return isLoop(node) || ts.isSwitchStatement(node);
}

class Pasting implements Unit {
  readonly file: TS.SourceFile;
  readonly source: string;
  readonly returns = new Map<TS.Node, (context: Context) => Code>();
  readonly reflows = true;
  private readonly values = new Map<Binding | string, Value>();
  private readonly ownVariables = new Set<Value>();
  private readonly sources = new Map<Binding, Source>();
  /** The streams that drive the template's loops over its lists. */
  private readonly driven = new Map<TS.Node, Stream>();
  /** The runtime's `index`, when it needs no variable of its own. */
  private droppedCounter: Binding | undefined;
  private yielded: Pick<Stream, "body" | "item" | "next"> | undefined;

  constructor(
    private readonly template: Template,
    private readonly use: Application,
    private readonly site: Context,
  ) {
    this.file = template.file;
    this.source = site.unit.source;
  }

  /** Emits the function's body, and gives its result. */
  paste(outer: Context): Value {
    const context = inUnit(outer, this);
    const { parameters, declaration, returns } = this.template;
    parameters.forEach((parameter, index) => this.bindParameter(parameter, this.use.inputs[index], context));
    this.settleCounter();
    const { statements } = declaration.body;
    const emitAll = (some: readonly TS.Statement[], inner: Context): void =>
      some.forEach((one) => emitStatement(one, inner));
    if (returns.some((statement) => statement !== statements.at(-1))) {
      return pasteWithReturns(declaration.body, returns, context, (inner) => emitAll(statements, inner));
    }
    emitAll(statements.slice(0, statements.length - returns.length), context);
    const result = returns[0]?.expression ? lowerExpression(returns[0].expression, context) : literal("void 0");
    // Once the body has run, only a closure could change one of its own variables. A user's topic can still change.
    return this.ownVariables.has(result) && !this.template.hasClosures ? { ...result, constant: true } : result;
  }

  /** Writes a generator's body up to its `yield`. */
  open(outer: Context): Stream {
    const { statements } = capture(outer, (inner) => discard(inner, this.paste(inner)));
    const code: Code[] = [];
    const { declaration, yielding, returns } = this.template;
    const loop = [...this.driven.keys()].find((node) => isWithin(yielding!, node));
    const upstream = loop && this.driven.get(loop);
    const pastEverything = emitSkippable(emittingTo(outer, code), statements, "chain");
    const endsWithLoop = upstream && loop === declaration.body.statements.at(-1) && returns.length === 0;
    const isDirect = ts.findAncestor(yielding, isBreakable) === loop;
    const exit = !endsWithLoop ? pastEverything : isDirect ? upstream.exit : { ...upstream.exit, isNearest: false };
    const { body, item, next } = this.yielded!;
    return {
      kind: "stream",
      code,
      body,
      item,
      exit,
      next,
      counted: this.use.keepsLength ? upstream?.counted : undefined,
    };
  }

  private bindParameter(parameter: Binding, input: Value | Source, context: Context): void {
    const { scopes, hasClosures } = this.template;
    if ("kind" in input) this.sources.set(parameter, input);
    let value = !("kind" in input) ? input : input.kind === "list" ? input.value : undefined;
    if (!value) return;
    if (scopes.writesTo(parameter).length > 0) {
      this.sources.delete(parameter);
      return emit(context, "let ", this.valueOf(parameter).code, " = ", stored(value), ";");
    }
    if (hasClosures) value = saveUnlessConstant(context, value, parameter.name);
    if ("kind" in input && input.kind === "list")
      this.sources.set(parameter, value === input.value ? input : { ...input, value });
    this.values.set(parameter, value);
  }

  /** The runtime counts items in `index`. An index loop counts them already, and most blocks never ask. */
  private settleCounter(): void {
    const { trusted, scopes, declaration } = this.template;
    const counter = trusted ? scopes.valueAt("index", declaration.body.end - 1) : undefined;
    const [source] = this.sources.values();
    const isCounted =
      source?.kind === "stream" ? !!source.counted : source?.kind === "list" && source.shape !== "iterable";
    if (counter && (isCounted || !this.isNeeded(counter))) this.droppedCounter = counter;
  }

  /** Whether a variable is read, other than as an argument that the block ignores. */
  private isNeeded(binding: Binding): boolean {
    const { scopes } = this.template;
    const isIgnored = (use: TS.Identifier): boolean => {
      const position = this.argumentPosition(use);
      return position >= 0
        ? !this.use.block.uses(position)
        : ts.isExpressionStatement(use.parent.parent) && ts.isPostfixUnaryExpression(use.parent);
    };
    return !scopes.referencesTo(binding).every(isIgnored);
  }

  private argumentPosition(node: TS.Node): number {
    return this.isForm(node.parent) ? (node.parent as TS.CallExpression).arguments.indexOf(node as TS.Expression) : -1;
  }

  private valueOf(binding: Binding): Value {
    let value = this.values.get(binding);
    if (!value) {
      const { scopes } = this.template;
      const isConstant = scopes.writesTo(binding).length === 0;
      const borrowed = this.template.trusted && isConstant ? this.nameFromBlock(binding) : undefined;
      this.values.set(binding, (value = variable(borrowed ?? this.site.names.fresh(binding.name), isConstant)));
      this.ownVariables.add(value);
    }
    return value;
  }

  /** The name that the user gave the argument which a loop's variable is passed as. */
  private nameFromBlock(binding: Binding): string | undefined {
    let position = -1;
    for (const use of this.template.scopes.referencesTo(binding))
      position = Math.max(position, this.argumentPosition(use));
    const name = position < 0 ? undefined : this.use.block.nameOf(position);
    return name !== undefined && ts.findAncestor(binding.node, isLoop) ? name : undefined;
  }

  private bindingOf(node: TS.Node): Binding | undefined {
    return this.template.parts.slots.get(node)?.binding;
  }

  private fill({ name, binding, isLabel }: Slot): Value {
    if (!isLabel) return binding ? this.valueOf(binding) : this.use.global(name);
    if (!this.values.has(name)) this.values.set(name, literal(this.site.names.fresh(name)));
    return this.values.get(name)!;
  }

  /** A range answers `.length` and `[index]` as an array would, so that none has to be built. */
  private rangeAccess(node: TS.AccessExpression, { lo, hi }: RangeSource, context: Context): Value {
    if (ts.isElementAccessExpression(node)) return binary(lo, "+", lowerExpression(node.argumentExpression, context));
    const length = binary(binary(call(member(this.use.global("Math"), "floor"), [hi]), "-", lo), "+", literal("1"));
    return logical("||", [length, literal("0")]);
  }

  expression(node: TS.Expression, context: Context): Value | undefined {
    const slot = this.template.parts.slots.get(node);
    if (slot) return this.fill(slot);
    if (ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node)) {
      const source = this.sources.get(this.bindingOf(node.expression)!);
      return source?.kind === "range" ? this.rangeAccess(node, source, context) : undefined;
    }
    if (isNot(node) && ts.isIfStatement(node.parent) && this.isForm(node.operand))
      return unless(lowerExpression(node.operand, context));
    if (!this.isForm(node)) return undefined;
    const { block } = this.use;
    const args = (node as TS.CallExpression).arguments;
    const isDropped = (argument: TS.Expression, index: number): boolean =>
      !block.uses(index) && ts.isIdentifier(argument);
    const values = lowerOperands(
      args.filter((argument, index) => !isDropped(argument, index)),
      context,
    );
    const given = args.map((argument, index) => (isDropped(argument, index) ? literal("void 0") : values.shift()!));
    const isInLoopBody = !!ts.findAncestor(
      node,
      (inner) => inner.parent && isLoop(inner.parent) && inner.parent.statement === inner,
    );
    return block.apply(given, context, isInLoopBody && this.template.blockCalls.length === 1);
  }

  statement(node: TS.Statement, context: Context): Code | undefined {
    if (this.template.checks.has(node)) return "";
    if (node === this.template.yielding) return this.yield(this.template.yielding, context);
    if (ts.isExpressionStatement(node) && ts.isPostfixUnaryExpression(node.expression)) {
      return this.droppedCounter && this.bindingOf(node.expression.operand) === this.droppedCounter ? "" : undefined;
    }
    if (ts.isBreakOrContinueStatement(node)) {
      const stream = this.driven.get(ts.findAncestor(node, (outer) => isTargetOf(node, outer))!);
      return stream && jumpTo(ts.isBreakStatement(node) ? stream.exit : stream.next);
    }
    if (ts.isVariableStatement(node)) return this.declaration(node.declarationList, context);
    const source = ts.isForOfStatement(node) ? this.sources.get(this.bindingOf(node.expression)!) : undefined;
    return source && isPlainLoopOver(node, (node as TS.ForOfStatement).expression)
      ? this.loop(node, source, context)
      : undefined;
  }

  /** A constant that would only repeat another is left out. */
  private declaration({ declarations, flags }: TS.VariableDeclarationList, context: Context): Code | undefined {
    const [{ name, initializer }] = declarations;
    const binding = this.bindingOf(name);
    if (binding && binding === this.droppedCounter) return "";
    if (
      !binding ||
      !initializer ||
      declarations.length > 1 ||
      !(flags & ts.NodeFlags.Const) ||
      this.values.has(binding)
    )
      return undefined;
    const source = this.sources.get(this.bindingOf(initializer)!);
    if (source?.kind === "range") this.sources.set(binding, source);
    else if (ts.isFunctionLike(initializer)) return undefined;
    else this.bindConstant(binding, lowerExpression(initializer, context), context);
    return "";
  }

  private bindConstant(binding: Binding, value: Value, context: Context): void {
    if (value.constant && !this.values.has(binding)) this.values.set(binding, value);
    else if (this.values.get(binding)?.code !== value.code)
      emit(context, "const ", this.valueOf(binding).code, " = ", stored(value), ";");
  }

  private loop(node: TS.ForOfStatement, source: Source, context: Context): Code {
    const list = node.initializer as TS.VariableDeclarationList;
    const { name } = list.declarations[0];
    const named = this.bindingOf(name);
    const binding = named && this.template.scopes.writesTo(named).length === 0 ? named : undefined;
    const itemName = (): string => (binding ? (this.valueOf(binding).code as string) : context.names.fresh("item"));
    const stream = source.kind === "stream" ? source : loopOver(source, itemName, context);
    this.driven.set(node, stream);
    if (this.droppedCounter && stream.counted) this.values.set(this.droppedCounter, stream.counted.index);
    context.out.push(stream.code);
    const inLoop = emittingTo(context, stream.body);
    if (!binding)
      emit(inLoop, "let ", named ? this.valueOf(named).code : rewrite(name, inLoop), " = ", stored(stream.item), ";");
    else if (this.isNeeded(binding)) this.bindConstant(binding, stream.item, inLoop);
    else if (source.kind === "stream") discard(inLoop, stream.item);
    for (const statement of statementsOf(node.statement)) emitStatement(statement, inLoop);
    return "";
  }

  private yield(statement: TS.ExpressionStatement, context: Context): Code {
    const { expression } = statement.expression as TS.YieldExpression;
    const item = expression ? lowerExpression(expression, context) : literal("void 0");
    const body: Code[] = [];
    const pastBody = emitSkippable(context, body, "next");
    const loop = ts.findAncestor(statement, isLoop);
    const isLast = loop && statementsOf(loop.statement).at(-1) === statement;
    const next = isLast
      ? (this.driven.get(loop)?.next ?? { ...pastBody, word: "continue", isNearest: true })
      : pastBody;
    this.yielded = { body, item, next };
    return "";
  }

  isTouched(node: TS.Node): boolean {
    const { touched, slots } = this.template.parts;
    return touched.has(node) || slots.has(node);
  }

  hoists(node: TS.Node): boolean {
    return this.template.hoisting.has(node);
  }

  isForm(node: TS.Node): boolean {
    return this.template.blockCalls.includes(node as TS.CallExpression);
  }

  copy(span: Span): Code {
    return this.template.parts.partsOf(span).map((part) => {
      if (typeof part === "string") return part;
      const code = atLeast(part.level, this.fill(part));
      return part.isShorthand ? [`${part.name}: `, code] : code;
    });
  }

  isSteady(identifier: TS.Identifier, across: Span): boolean {
    const binding = this.bindingOf(identifier);
    if (!binding) return false;
    const writes = this.template.scopes.writesTo(binding);
    return (
      within(writes, across.start, across.end).length === 0 && !writes.some((write) => this.template.isInClosure(write))
    );
  }

  isConstant(): boolean {
    return false;
  }

  isGlobal(identifier: TS.Identifier): boolean {
    return !this.bindingOf(identifier);
  }

  suspensionsIn(node: TS.Node): ReadonlySet<Suspension> {
    return this.hoists(node) ? this.use.block.suspensions : NO_SUSPENSIONS;
  }

  isAsyncAt(): boolean {
    return this.use.isAsync();
  }

  strayComments(): Code[] {
    return [];
  }

  marginAt(): string {
    return "";
  }

  moved(_node: TS.Node, code: Code): Code {
    return code;
  }
}

export function pasteFunction(template: Template, use: Application, context: Context): Value {
  return new Pasting(template, use, context).paste(context);
}

/** Nothing is emitted: the stream's code runs where its items are taken. */
export function pasteGenerator(template: Template, use: Application, context: Context): Stream {
  return new Pasting(template, use, context).open(context);
}
