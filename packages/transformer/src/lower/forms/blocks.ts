// A user's block: pasted into a keyword's body, or as a function for a keyword that is called.
//
//   { const n = _.n; n * n }    const n = item.n;    n * n
//                               (_) => { const n = _.n; return n * n; }
import type * as TS from "typescript";
import { contains, declaredBy, isNot, isUsing, isVar, namesDeclaredBy } from "../../ast/nodes.js";
import { type Binding, within } from "../../ast/scopes.js";
import type { Block, BlockStage } from "../../syntax/forms.js";
import type { Tree } from "../../syntax/tree.js";
import { braced, type Code, joined } from "../../text/code.js";
import { ts } from "../../typescript.js";
import {
  capture,
  type Context,
  declareResult,
  discard,
  emit,
  emitBraced,
  emittingTo,
  inUnit,
  leading,
  save,
  stored,
} from "../context.js";
import type { FileUnit } from "../file-unit.js";
import type { PastedBlock } from "../inlining/application.js";
import { pasteWithReturns } from "../inlining/returns.js";
import { lowerExpression } from "../javascript/expressions.js";
import { emitMoved } from "../javascript/statements.js";
import { keepsInPlace } from "../placement.js";
import { returnEarly } from "../results.js";
import { rewrite } from "../rewrite.js";
import { call, item, Level, not, primary, UNDEFINED, type Value, variable, withCode } from "../value.js";

function isSimple({ name, initializer, dotDotDotToken }: TS.ParameterDeclaration): boolean {
  return ts.isIdentifier(name) && !initializer && !dotDotDotToken;
}

/** JSX and `eval` can use a parameter without naming it, so beside them it keeps its name. */
function hasUnseenUses({ pos, end }: TS.Node, { skeleton, scopes }: Tree): boolean {
  return within(skeleton.jsx, pos, end).length + scopes.countBetween("eval", pos, end) > 0;
}

/** The topics and plainly named parameters of a block, which the lowering may rename, by argument. */
export function variablesOf(stage: BlockStage, tree: Tree): Binding[][] {
  const { scopes } = tree;
  const { node, topics } = stage.block;
  const variables: Binding[][] = [];
  for (const { name, index } of topics) (variables[index] ??= []).push(scopes.valueAt(name, node.parameters.pos)!);
  node.parameters.forEach((parameter, index) => {
    const binding = isSimple(parameter) ? scopes.resolve(parameter.name as TS.Identifier) : undefined;
    const isResult = !!binding && roleOf(stage) === "topic" && scopes.writesTo(binding).length > 0;
    variables[index] = binding && (isResult || !hasUnseenUses(node, tree)) ? [binding] : [];
  });
  return variables;
}

function roleOf({ keyword }: BlockStage): string {
  return keyword.origin === "built-in" ? keyword.role : "value";
}

/** Emits the block's statements, and gives its value. */
function lowerContent({ block, word, pipe }: BlockStage, unit: FileUnit, context: Context): Value {
  const { comments, tree } = unit;
  const end = block.value ? tree.span(block.value).start : block.close.start;
  emitMoved(block.statements, { start: block.open.end, end }, context);
  if (!block.value)
    return block.statements.length === 0 && !block.arrow && block.topics.length > 0 ? unit.topicOf(block) : UNDEFINED;
  // Of a stage's line, or of a `return`, only the value is left for a directive to be about.
  const starts = comments.hasHints
    ? new Set([(pipe ?? word).start, word.start, tree.span(block.last!).start, end])
    : [];
  const hints = [...starts].flatMap((start) => comments.claim(block.node, start, false));
  const bare = isNot(block.value)
    ? not(lowerExpression(block.value.operand, context))
    : lowerExpression(block.value, context);
  const value = comments.attach(hints, bare);
  context.out.push(...comments.strays({ start: end, end: block.close.start }));
  return value.constant || value.fresh ? value : withCode(value, unit.moved(block.value, value.code));
}

export class UserBlock implements PastedBlock {
  private readonly block: Block;
  private readonly variables: Binding[][];
  /** The parameters that are declared as they are written. */
  private readonly declared: TS.ParameterDeclaration[];
  private readonly used: boolean[] = [];

  constructor(
    private readonly stage: BlockStage,
    private readonly unit: FileUnit,
  ) {
    this.block = stage.block;
    this.variables = unit.variablesOf(stage.block);
    this.declared = stage.block.node.parameters.filter((_, index) => this.variables[index].length === 0);
  }

  get suspensions(): PastedBlock["suspensions"] {
    return this.unit.suspensionsIn(this.block.node);
  }

  /** Whether it only hands on a part of its item, as in `map { _.a.b }`. */
  get readsOnce(): boolean {
    const { statements, arrow, value } = this.block;
    const { keyword } = this.stage;
    if (keyword.origin !== "built-in" || !keyword.keepsLength || roleOf(this.stage) !== "value") return false;
    let root = value;
    while (root && ts.isPropertyAccessExpression(root)) root = root.expression;
    return !arrow && statements.length === 0 && root !== value && this.isReferenced(0, (use) => use === root);
  }

  private isReferenced(index: number, by: (use: TS.Identifier) => boolean = () => true): boolean {
    const { scopes } = this.unit.tree;
    return !!this.variables[index]?.some((binding) => scopes.referencesTo(binding).some(by));
  }

  uses(index: number): boolean {
    return (this.used[index] ??= this.findUse(index));
  }

  private findUse(index: number): boolean {
    const { node, statements, value, arrow, isAsync } = this.block;
    const isEmpty = !arrow && !value && statements.length === 0 && this.block.topics.length > 0;
    if (index === 0 && (isEmpty || roleOf(this.stage) === "topic")) return true;
    const parameter = node.parameters[index] ?? node.parameters.find((other) => other.dotDotDotToken);
    return (!!parameter && (isAsync || this.declared.includes(parameter))) || this.isReferenced(index);
  }

  nameOf(index: number): string | undefined {
    const { block, unit } = this;
    const parameter = block.node.parameters[index];
    if (!parameter || !isSimple(parameter) || block.isAsync || this.isAssigned(parameter)) return undefined;
    const { text } = parameter.name as TS.Identifier;
    return unit.isPrivateTo(block, text) ? text : undefined;
  }

  private isAssigned({ name }: TS.ParameterDeclaration): boolean {
    const { scopes } = this.unit.tree;
    return declaredBy(name).some((one) => scopes.writesTo(scopes.resolve(one)!).length > 0);
  }

  private isWritten(index: number): boolean {
    return this.variables[index].some((binding) => this.unit.tree.scopes.writesTo(binding).length > 0);
  }

  /** Gives a topic or a parameter its value: by the name of the variable that holds it, where that is safe. */
  private bind(index: number, argument: Value, context: Context): void {
    const { unit, block } = this;
    const [{ name, isTopic }] = this.variables[index];
    const isTag = this.isReferenced(index, ({ parent }) => ts.isJsxOpeningLikeElement(parent));
    const isWritten = this.isWritten(index);
    let value = argument;
    if ((!argument.fresh && !this.readsOnce) || isWritten || isTag || (!argument.constant && unit.hasClosures(block))) {
      const base = isTag ? "Item" : !isTopic ? name : name === "_" ? "topic" : name.slice(1);
      value = variable(context.names.fresh(base), !isWritten);
      emit(context, isWritten ? "let " : "const ", value.code, " = ", stored(argument), ";");
    }
    for (const binding of this.variables[index]) unit.rename(binding, value);
  }

  /** Declares a parameter as it is written, unless a loop has done so. */
  private declare(parameter: TS.ParameterDeclaration, given: readonly Value[], context: Context): void {
    const { name, initializer, dotDotDotToken } = parameter;
    if (ts.isIdentifier(name) && given[0]?.code === name.text) return;
    const [target, value] = [rewrite(name, context), stored(given[0] ?? UNDEFINED)];
    const fallback = initializer && item(lowerExpression(initializer, { ...context, room: false }));
    const rest: Code = ["[", joined(given.map(item), ", "), "]"];
    const declaration = fallback
      ? ["[", target, " = ", fallback, "] = [", value, "]"]
      : [target, " = ", dotDotDotToken ? rest : value];
    emit(context, this.isAssigned(parameter) ? "let " : "const ", declaration, ";");
  }

  /** Whether what the block declares can share the keyword's scope, where it must hide nothing and outlive nothing. */
  private needsBraces(sharesScope: boolean): boolean {
    const { statements } = this.block;
    if (statements.length + this.declared.length === 0) return false;
    const patterns = this.declared.flatMap(({ name }) => declaredBy(name));
    const scoped = statements.filter((one) => !ts.isVariableStatement(one) || !isVar(one.declarationList));
    const names = [...patterns.map(({ text }) => text), ...namesDeclaredBy(scoped)];
    const isPlain = (one: TS.Statement): boolean =>
      ts.isVariableStatement(one) ? !isUsing(one.declarationList) : namesDeclaredBy([one]).length === 0;
    const canShare =
      sharesScope && statements.every(isPlain) && names.every((name) => this.unit.isPrivateTo(this.block, name));
    return names.length > 0 && !canShare;
  }

  apply(args: readonly Value[], site: Context, sharesScope: boolean): Value {
    const { block, unit } = this;
    const context = inUnit(site, unit);
    const role = roleOf(this.stage);
    const { parameters } = block.node;
    const given: Value[] = [];
    for (let index = 0; index < Math.max(args.length, this.variables.length); index++) {
      const argument = args[index] ?? UNDEFINED;
      const isNamed = !block.isAsync && this.variables[index]?.length > 0;
      if (!this.uses(index)) discard(context, argument);
      else if (isNamed) this.bind(index, argument, context);
      else given[index] = argument.fresh || argument === UNDEFINED ? argument : save(context, argument, "item");
    }

    const run = (inner: Context): Value => {
      if (block.isAsync) return call(this.ownFunction(inner), given);
      parameters.forEach((parameter, index) => {
        if (this.declared.includes(parameter)) this.declare(parameter, given.slice(index, args.length), inner);
      });
      const emitContent = (body: Context): Value => lowerContent(this.stage, unit, body);
      return block.returns.length > 0
        ? pasteWithReturns(block.node.body, block.returns, inner, emitContent)
        : emitContent(inner);
    };
    const ignoresValue = role === "ignored" || role === "topic";
    let value = UNDEFINED;
    if (block.isAsync || !this.needsBraces(sharesScope)) value = run(context);
    else if (ignoresValue) emitBraced(context, "", (inner) => discard(inner, run(inner)));
    else {
      const result = (value = declareResult(context, role.endsWith("test") ? "passes" : "value")).code;
      emitBraced(context, "", (inner) => emit(inner, result, " = ", stored(run(inner)), ";"));
    }
    if (!ignoresValue) return role === "negated test" ? not(value) : value;
    discard(context, value);
    return role === "topic"
      ? this.variables[0].length > 0 && !block.isAsync
        ? unit.renamed(this.variables[0][0])!
        : given[0]
      : UNDEFINED;
  }

  /** The block as an arrow function, with the parameters it was written with. */
  private ownFunction(outer: Context): Value {
    const { block, unit } = this;
    const context: Context = { ...outer, unit, names: outer.names.forFunction(), room: true };
    for (const binding of this.variables.flat()) unit.rename(binding, undefined);
    let parameters = block.node.parameters.map((parameter) => rewrite(parameter, context));
    if (!block.arrow) {
      const count = this.variables.findLastIndex((_, index) => this.uses(index)) + 1;
      parameters = this.variables.slice(0, count).map((twins) => {
        const used = twins.filter((one) => unit.tree.scopes.referencesTo(one).length > 0);
        if (used.length < 2) return (used[0] ?? twins[0]).name;
        // `_` and `$a` are one variable, and a block inside this one may declare either name alone.
        const name = context.names.fresh(used[1].name);
        for (const one of used) unit.rename(one, { code: name, level: Level.Primary });
        return name;
      });
    }
    const { statements, value } = capture(context, (inner) => lowerContent(this.stage, unit, inner));
    return arrow(block.isAsync, parameters, statements, value, context);
  }

  /** The block as a function to pass to its keyword. */
  toFunction(outer: Context): Value {
    const role = roleOf(this.stage);
    if (role !== "topic" && role !== "negated test") return this.ownFunction(outer);
    const context: Context = { ...outer, unit: this.unit, names: outer.names.forFunction(), room: true };
    const parameters = ["item", ...(this.uses(1) ? ["index"] : [])].map((base) => context.names.fresh(base));
    const { statements, value } = capture(context, (inner) =>
      this.apply(
        parameters.map((name) => variable(name)),
        inner,
        true,
      ),
    );
    return arrow(false, parameters, statements, value, context);
  }
}

function arrow(isAsync: boolean, parameters: Code[], statements: Code[], value: Value, context: Context): Value {
  const isBare = statements.length === 0;
  returnEarly({ statements, value });
  if (!isBare && value !== UNDEFINED) emit(emittingTo(context, statements), "return ", value.code, ";");
  const body = isBare ? leading(context, value) : braced(statements);
  return { ...primary(isAsync ? "async (" : "(", joined(parameters, ", "), ") => ", body), level: Level.Assignment };
}

/** Whether code in `root` can run after the rest of it has. */
export function makesClosures(root: TS.Node, tree: Tree): boolean {
  return contains(root, (node) => {
    const stage = tree.stages.get(node);
    return stage
      ? stage.keyword.origin === "user" || stage.block.isAsync
      : ts.isFunctionLike(node) || ts.isClassLike(node) || keepsInPlace(node);
  });
}
