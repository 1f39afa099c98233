import type * as TS from "typescript";
import { isAssignment, isComma, isLogical } from "../ast/nodes.js";
import type { Code } from "../text/code.js";
import { ts } from "../typescript.js";

/** How tightly an expression holds together, in as few steps as tidy output needs. */
export enum Level {
  Comma,
  Assignment,
  Logical,
  Binary,
  Unary,
  Primary,
}

/** An expression that is still to be evaluated, once, after the statements that were emitted with it. */
export interface Value {
  readonly code: Code;
  readonly level: Level;
  /** It has no effects and never changes, so it can be read any number of times, or not at all. */
  readonly constant?: boolean;
  /** It is a variable whose name no user code in the form mentions, so nothing there can hide it. */
  readonly fresh?: boolean;
  /** It is this node's own text, with at most its inner parts rewritten. */
  readonly node?: TS.Node;
  /** It is `!` before this value. */
  readonly negates?: Value;
  /** It is a variable of the lowering's own, which a variable that it initialises can stand in for. */
  readonly declared?: Declared;
  /** It is settled by jumps in its statements, which could return it at once. */
  readonly early?: Early;
}

/** A declaration that can still be changed. See results.ts. */
export interface Declared {
  /** What comes before the `=`. */
  readonly head: Code[];
  readonly name: Code[];
  readonly isConst: boolean;
  /** The clock of the names when it got its own. */
  readonly time: number;
}

/** A place in some statements that jumps to their end, once their variable has a value. */
export interface Exit {
  readonly place: Code[];
  readonly value: Value;
}

/** The ways in which statements settle a value. See results.ts. */
export interface Early {
  readonly exits: readonly Exit[];
  /** The value if no exit is taken. */
  readonly otherwise: Value;
  /** The value's own code. */
  readonly code: Code[];
  /** An empty piece that comes last in the statements. */
  readonly end: Code[];
  /** Takes away the variable, and the labels that only the exits needed. */
  readonly undeclare: () => void;
}

export function literal(text: string): Value {
  return { code: text, level: Level.Primary, constant: true };
}

export const UNDEFINED = literal("void 0");

export function variable(name: Code, constant = true): Value {
  return { code: name, level: Level.Primary, constant, fresh: true };
}

export function primary(...code: Code[]): Value {
  return { code, level: Level.Primary };
}

/** The same value, written another way. */
export function withCode({ level, constant, fresh, node, negates, declared, early }: Value, code: Code): Value {
  return { code, level, constant, fresh, node, negates, declared, early };
}

/** The value's code, in parentheses if it is looser than `level`. */
export function atLeast(level: Level, value: Value): Code {
  return value.level < level ? ["(", value.code, ")"] : value.code;
}

/** The value as an argument, an element or an initialiser. */
export function item(value: Value): Code {
  return atLeast(Level.Assignment, value);
}

export function not(value: Value): Value {
  const code = ["!", atLeast(Level.Unary, value)];
  const early = value.early && {
    ...value.early,
    code,
    exits: value.early.exits.map(({ place, value: found }) => ({ place, value: opposite(found) })),
    otherwise: opposite(value.early.otherwise),
  };
  return { code, level: Level.Unary, negates: value, early };
}

function opposite(value: Value): Value {
  return value.code === "true" || value.code === "false" ? literal(`${value.code === "false"}`) : not(value);
}

/** The opposite of a value, for a condition, where `!!x` and `x` are the same. */
export function unless(value: Value): Value {
  return value.negates ?? not(value);
}

export function binary(left: Value, operator: string, right: Value): Value {
  const leftLevel = operator === "**" ? Level.Primary : Level.Unary;
  return { code: [atLeast(leftLevel, left), ` ${operator} `, atLeast(Level.Unary, right)], level: Level.Binary };
}

export function logical(operator: "&&" | "||", operands: readonly Value[]): Value {
  if (operands.length === 1) return operands[0];
  const code = operands.map((operand, index) => [index > 0 ? ` ${operator} ` : "", atLeast(Level.Binary, operand)]);
  const { early } = operands[0];
  const isSearch = early?.otherwise.code === "false" && early.exits.every(({ value }) => value.code === "true");
  return operator === "||" && isSearch
    ? { code, level: Level.Logical, early: { ...early, code, otherwise: logical("||", operands.slice(1)) } }
    : { code, level: Level.Logical };
}

export function member(object: Value, name: string): Value {
  return primary(
    atLeast(Level.Primary, object),
    /^[a-z_$][\w$]*$/i.test(name) ? `.${name}` : `[${JSON.stringify(name)}]`,
  );
}

export function call(callee: Value, args: readonly Value[]): Value {
  const list = args.map((argument, index) => [index > 0 ? ", " : "", item(argument)]);
  return primary(atLeast(Level.Primary, callee), "(", list, ")");
}

export function levelOf(node: TS.Node): Level {
  if (isComma(node)) return Level.Comma;
  if (
    isAssignment(node) ||
    ts.isConditionalExpression(node) ||
    ts.isArrowFunction(node) ||
    ts.isYieldExpression(node)
  ) {
    return Level.Assignment;
  }
  if (ts.isBinaryExpression(node)) return isLogical(node) ? Level.Logical : Level.Binary;
  if (ts.isAsExpression(node) || ts.isSatisfiesExpression(node)) return Level.Binary;
  // A dot after any of these would mean something else.
  const isOpen = ts.isNumericLiteral(node) || ts.isOptionalChain(node) || (ts.isNewExpression(node) && !node.arguments);
  return isOpen || ts.isExpressionWithTypeArguments(node) || !ts.isLeftHandSideExpression(node)
    ? Level.Unary
    : Level.Primary;
}

/** The level that an expression needs to stand where `node` does. */
export function levelAt(node: TS.Node): Level {
  const { parent } = node;
  if (ts.isBinaryExpression(parent)) {
    const level = levelOf(parent);
    if (level === Level.Comma || (level === Level.Assignment && parent.right === node)) return Level.Assignment;
    if (isLogical(parent)) return Level.Binary;
    return parent.operatorToken.kind === ts.SyntaxKind.AsteriskAsteriskToken ? Level.Primary : Level.Unary;
  }
  if (ts.isConditionalExpression(parent)) return parent.condition === node ? Level.Logical : Level.Assignment;
  if (ts.isPrefixUnaryExpression(parent) && parent.operator !== ts.SyntaxKind.ExclamationToken) return Level.Primary;
  if (ts.isParenthesizedExpression(parent)) return Level.Comma;
  if (ts.isLeftHandSideExpression(parent)) {
    const { expression, tag } = parent as Partial<Record<"expression" | "tag", TS.Node>>;
    return (expression ?? tag) === node ? Level.Primary : Level.Assignment;
  }
  const isOperand = ts.isExpression(parent) && !ts.isArrowFunction(parent) && !ts.isYieldExpression(parent);
  return isOperand && !ts.isSpreadElement(parent) && !ts.isJsxExpression(parent) ? Level.Unary : Level.Assignment;
}
