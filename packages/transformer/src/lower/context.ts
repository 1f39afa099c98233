import type * as TS from "typescript";
import { type Suspension, unwrapped } from "../ast/nodes.js";
import { braced, type Code, leadingText, NEWLINE, type Span } from "../text/code.js";
import { ts } from "../typescript.js";
import type { Comments } from "./comments.js";
import type { Names } from "./names.js";
import { type Declared, item, Level, type Value } from "./value.js";

/** A text that is being lowered: the user's file, or one pasting of a keyword's body. */
export interface Unit {
  readonly file: TS.SourceFile;
  /** The user's text, which the spans in code refer to. */
  readonly source: string;
  /** What to do in place of each `return` of a body that is being pasted. */
  readonly returns: Map<TS.Node, (context: Context) => Code>;
  readonly comments: Comments;
  /** Something inside the node must be rewritten. */
  isTouched(node: TS.Node): boolean;
  /** Something inside it, outside any function, may need statements. */
  hoists(node: TS.Node): boolean;
  copy(span: Span): Code;
  /** Code that is written in place of the node, and that source maps lead back to it. */
  standingFor(node: TS.Node, code: Code): Code;
  /** `expression` gives the node's value, so its shape in the tree means nothing. */
  isForm(node: TS.Node): boolean;
  /** The value of an expression that only this unit understands, such as a form. */
  expression(node: TS.Expression, context: Context): Value | undefined;
  /** The same for a statement. It gives the last statement, or an empty text, and emits the others. */
  statement(node: TS.Statement, context: Context): Code | undefined;
  /** The loop, if it is one over a range that can count. */
  loopOverRange?(node: TS.ForOfStatement, context: Context, labels: Code): Code | undefined;
  /** The variable cannot change while the code in `across` runs. */
  isSteady(identifier: TS.Identifier, across: Span, isCallee?: boolean): boolean;
  /** It can never change, and so never needs saving. */
  isConstant(identifier: TS.Identifier): boolean;
  /** Whether the statements of its initialiser may work in the variable itself, in place of `other`. */
  mayStandIn?(declaration: TS.VariableDeclaration, other: Declared): boolean;
  /** The name is not declared in this text. */
  isGlobal(identifier: TS.Identifier): boolean;
  suspensionsIn(node: TS.Node): ReadonlySet<Suspension>;
  /** Whether a `yield` at this node would be one of an async generator. */
  isAsyncAt(node: TS.Node): boolean;
  /** Lays a statement list out anew. Without it, the text between statements is kept. */
  readonly reflows: boolean;
  marginAt(offset: number): string;
  /** The node's code, with its lines indented to suit the place that it moves to. */
  moved(node: TS.Node, code: Code): Code;
}

export interface Context {
  readonly unit: Unit;
  readonly names: Names;
  /** The statements that run before the value being lowered. */
  readonly out: Code[];
  /** Statements can be emitted here. */
  readonly room: boolean;
}

/** An expression's statements and value, not yet placed. */
export interface Lowered<T = Value> {
  readonly statements: Code[];
  readonly value: T;
}

// Contexts are made in the inner loops, where a spread costs several times as much as these.
export function inUnit({ names, out, room }: Context, unit: Unit): Context {
  return { unit, names, out, room };
}

export function emittingTo({ unit, names, room }: Context, out: Code[]): Context {
  return { unit, names, out, room };
}

export function naming({ unit, out, room }: Context, names: Names): Context {
  return { unit, names, out, room };
}

export function capture<T>(context: Context, lower: (inner: Context) => T): Lowered<T> {
  const statements: Code[] = [];
  return { statements, value: lower(emittingTo(context, statements)) };
}

export function place<T>(context: Context, { statements, value }: Lowered<T>): T {
  if (statements.length > 0) context.out.push(statements);
  return value;
}

export function emit(context: Context, ...code: Code[]): void {
  context.out.push(NEWLINE, code);
}

/** Emits `head { … }` around what `fill` emits. */
export function emitBraced(context: Context, head: Code, fill: (inner: Context) => void): void {
  emit(context, head, braced(capture(context, fill).statements));
}

export function isAnonymous({ node }: Value): boolean {
  const inner = node && ts.isExpression(node) ? unwrapped(node) : undefined;
  return (
    !!inner &&
    (ts.isArrowFunction(inner) || ((ts.isFunctionExpression(inner) || ts.isClassExpression(inner)) && !inner.name))
  );
}

/** The value as the right side of `=`, where an anonymous function must not take the variable's name. */
export function stored(value: Value): Code {
  return isAnonymous(value) ? ["(0, ", value.code, ")"] : item(value);
}

export type NewVariable = Value & { readonly declared: Declared };

/** A variable that is yet to be declared, with the `head` of its `declared`. */
export function newVariable(names: Names, base: string, isConst: boolean, constant = true): NewVariable {
  const name = [names.fresh(base)];
  const declared = { head: [isConst ? "const " : "let ", name], name, isConst, time: names.clock };
  return { code: name, level: Level.Primary, constant, fresh: true, declared };
}

/** Evaluates the value now, into a new constant. */
export function save(context: Context, value: Value, base: string): Value {
  const saved = newVariable(context.names, base, true);
  emit(context, saved.declared.head, " = ", stored(value), ";");
  return saved;
}

/** Declares a variable for statements to leave a value in. It is read only once they have. */
export function declareResult(context: Context, base: string, initial?: Value): NewVariable {
  const result = newVariable(context.names, base, false);
  emit(context, result.declared.head, initial ? [" = ", stored(initial)] : "", ";");
  return result;
}

export function saveUnlessConstant(context: Context, value: Value, base: string): Value {
  return value.constant ? value : save(context, value, base);
}

/** The value as the start of a statement or of an arrow's body, where `{` and `function` mean something else. */
export function leading(context: Context, value: Value): Code {
  const misreads = /^(?:\{|(?:function|class|async function|let)\b)/.test(leadingText(value.code, context.unit.source));
  return misreads || value.level === Level.Comma ? ["(", value.code, ")"] : value.code;
}

/** Evaluates the value now, for its effects alone. */
export function discard(context: Context, value: Value): void {
  if (!value.constant && !value.fresh) emit(context, leading(context, value), ";");
}
