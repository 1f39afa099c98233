// The inliner: pastes a keyword's function at a use, with the block in place of each call to it.
//
//   twice { load(_) }    load(1); load(2);    for    function twice(block) { block(1); block(2); }
import type * as TS from "typescript";
import {
  isAccess,
  isConstDeclaration,
  isNot,
  soleDeclarationIn,
  statementsOf,
  type Suspension,
} from "../../ast/nodes.js";
import { type Binding, within } from "../../ast/scopes.js";
import type { Code, Span } from "../../text/code.js";
import { ts } from "../../typescript.js";
import { NO_COMMENTS } from "../comments.js";
import { type Context, emit, inUnit, save, stored, type Unit } from "../context.js";
import { lowerExpression } from "../javascript/expressions.js";
import { emitStatement } from "../javascript/statements.js";
import { atLeast, literal, unless, type Value } from "../value.js";
import type { Application } from "./application.js";
import { callBlock } from "./block-calls.js";
import { PastedLists } from "./pasted-lists.js";
import { PastedNames } from "./pasted-names.js";
import { PastedResult } from "./pasted-result.js";
import { pasteWithReturns } from "./returns.js";
import type { Source } from "./streams.js";
import type { Template } from "./template.js";

const NO_SUSPENSIONS: ReadonlySet<Suspension> = new Set();

/** One pasting of a keyword's body, as a text to lower. */
export class Pasting implements Unit {
  readonly file: TS.SourceFile;
  readonly source: string;
  readonly returns = new Map<TS.Node, (context: Context) => Code>();
  readonly reflows = true;
  readonly comments = NO_COMMENTS;
  readonly lists: PastedLists;
  private readonly names: PastedNames;
  private readonly result: PastedResult | undefined;

  constructor(
    private readonly template: Template,
    private readonly application: Application,
    site: Context,
    private readonly atYield?: (statement: TS.ExpressionStatement, context: Context) => void,
  ) {
    this.file = template.file;
    this.source = site.unit.source;
    this.names = new PastedNames(template, application, site.names);
    this.lists = new PastedLists(template, application, this.names);
    this.result =
      template.result && new PastedResult(template, this.names, this.lists, application.global("undefined"));
  }

  /** Emits the function's body, and gives its result. */
  paste(outer: Context): Value {
    const context = inUnit(outer, this);
    const { parameters, declaration, returns, hasClosures } = this.template;
    parameters.forEach((parameter, index) => this.bindParameter(parameter, this.application.inputs[index], context));
    this.lists.settleCounter();
    const { statements } = declaration.body;
    const emitAll = (some: readonly TS.Statement[], inner: Context): void =>
      some.forEach((one) => emitStatement(one, inner));
    if (returns.some((statement) => statement !== statements.at(-1))) {
      return pasteWithReturns(declaration.body, returns, context, (inner) => emitAll(statements, inner), true);
    }
    emitAll(statements.slice(0, statements.length - returns.length), context);
    if (this.result) return this.result.toValue(context);
    const result = returns[0]?.expression ? lowerExpression(returns[0].expression, context) : literal("void 0");
    // Once the body has run, only a closure could change one of its own variables. A user's topic can still change.
    return this.names.declares(result) && !hasClosures ? { ...result, constant: true } : result;
  }

  private bindParameter(parameter: Binding, input: Value | Source, context: Context): void {
    if ("kind" in input && input.kind !== "list") return this.lists.bind(parameter, input);
    let value = "kind" in input ? input.value : input;
    if (this.template.scopes.writesTo(parameter).length > 0)
      return emit(context, "let ", this.names.valueOf(parameter).code, " = ", stored(value), ";");
    if (this.template.hasClosures) value = save(context, value, parameter.name);
    if ("kind" in input) this.lists.bind(parameter, { ...input, value });
    this.names.alias(parameter, value);
  }

  expression(node: TS.Expression, context: Context): Value | undefined {
    const slot = this.template.parts.slots.get(node);
    if (slot?.binding && slot.binding === this.template.block) return this.application.block.toFunction!(context);
    if (slot) return this.names.fill(slot);
    if (isAccess(node)) return this.lists.access(node, context);
    if (isNot(node) && ts.isIfStatement(node.parent) && this.isForm(node.operand))
      return unless(lowerExpression(node.operand, context));
    if (!this.template.isBlockCall(node)) return this.names.keepingName(node, context);
    return callBlock(node, this.template, this.application.block, context);
  }

  statement(node: TS.Statement, context: Context): Code | undefined {
    const { template } = this;
    if (this.result?.write(node, context)) return "";
    if (ts.isExpressionStatement(node) && template.yields.includes(node)) this.atYield!(node, context);
    else if (ts.isIfStatement(node) && this.application.block.passesAll && template.isBlockCall(node.expression))
      for (const one of statementsOf(node.thenStatement)) emitStatement(one, context);
    else if (!template.checks.has(node)) return this.lists.statement(node, context) ?? this.constant(node, context);
    return "";
  }

  private constant(node: TS.Statement, context: Context): Code | undefined {
    const declaration = soleDeclarationIn(node);
    if (!this.template.trusted || !declaration?.initializer || !isConstDeclaration(declaration)) return undefined;
    const binding = this.template.bindingOf(declaration.name);
    if (!binding || this.names.has(binding)) return undefined;
    this.names.bindConstant(binding, lowerExpression(declaration.initializer, context), context);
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
    return this.template.isBlockCall(node);
  }

  copy(span: Span): Code {
    return this.template.parts.partsOf(span).map((part) => {
      if (typeof part === "string") return part;
      const code = atLeast(part.level, this.names.fill(part));
      return part.isShorthand ? [`${part.name}: `, code] : code;
    });
  }

  isSteady(identifier: TS.Identifier, across: Span): boolean {
    const binding = this.template.bindingOf(identifier);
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
    return !this.template.bindingOf(identifier);
  }

  suspensionsIn(node: TS.Node): ReadonlySet<Suspension> {
    return this.hoists(node) ? this.application.block.suspensions : NO_SUSPENSIONS;
  }

  isAsyncAt(): boolean {
    return this.application.isAsync();
  }

  standingFor(_node: TS.Node, code: Code): Code {
    return code;
  }

  marginAt(): string {
    return "";
  }

  moved(_node: TS.Node, code: Code): Code {
    return code;
  }
}

export function pasteFunction(template: Template, application: Application, context: Context): Value {
  return new Pasting(template, application, context).paste(context);
}
