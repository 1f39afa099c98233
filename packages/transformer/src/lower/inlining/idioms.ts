// The idioms of the runtime's functions that the inliner simplifies. docs/architecture.md lists them for their authors.
import type * as TS from "typescript";
import { statementsOf } from "../../ast/nodes.js";
import type { Binding, Scopes } from "../../ast/scopes.js";
import { ts } from "../../typescript.js";

function calleeOf(statement: TS.Node): string | undefined {
  const call = ts.isExpressionStatement(statement) ? statement.expression : undefined;
  return call && ts.isCallExpression(call) && ts.isIdentifier(call.expression) ? call.expression.text : undefined;
}

/** `check(…);`, `checkList(…);` or `if (…) refuse(…);` */
export function isArgumentCheck(node: TS.Node): boolean {
  if (!ts.isIfStatement(node)) return calleeOf(node) === "check" || calleeOf(node) === "checkList";
  return !node.elseStatement && calleeOf(node.thenStatement) === "refuse";
}

/** `Array.isArray(…)` */
export function asksIfArray(node: TS.Node): boolean {
  if (!ts.isCallExpression(node) || !ts.isPropertyAccessExpression(node.expression)) return false;
  const { expression, name } = node.expression;
  return ts.isIdentifier(expression) && expression.text === "Array" && name.text === "isArray";
}

/** The `n` of `n++;`. */
export function steppedBy(statement: TS.Node): TS.Expression | undefined {
  const step = ts.isExpressionStatement(statement) ? statement.expression : undefined;
  return step && ts.isPostfixUnaryExpression(step) && step.operator === ts.SyntaxKind.PlusPlusToken
    ? step.operand
    : undefined;
}

/** The `index` of `let index = -1; for (… of …) { index++; … }`, if nothing else changes it. */
export function counterOf(loop: TS.ForOfStatement, scopes: Scopes): Binding | undefined {
  const name = steppedBy(statementsOf(loop.statement)[0]);
  const binding = name && ts.isIdentifier(name) ? scopes.resolve(name) : undefined;
  const start = binding && ts.isVariableDeclaration(binding.node) ? binding.node.initializer : undefined;
  const isMinusOne = start && ts.isPrefixUnaryExpression(start) && start.getText() === "-1";
  return isMinusOne && scopes.writesTo(binding!).length === 1 ? binding : undefined;
}

/** An `if` at the function's top level that throws or returns, before any declaration. A good count passes them all. */
export function isCountGuard(node: TS.IfStatement): boolean {
  const { parent, thenStatement } = node;
  if (!ts.isBlock(parent) || !ts.isFunctionLike(parent.parent)) return false;
  const isEarly = !parent.statements.slice(0, parent.statements.indexOf(node)).some(ts.isVariableStatement);
  return isEarly && (ts.isThrowStatement(thenStatement) || ts.isReturnStatement(thenStatement));
}
