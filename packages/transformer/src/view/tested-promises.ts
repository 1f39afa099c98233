// A promise that a test's block only tests. The checker finds one before `&&` or `?` by itself. Any other operand is
// judged as a copy, since a call around it would narrow nothing:
//
//   !blocked(_)    !($.judge(blocked(_)) satisfies "fine" | "function", blocked(_))
import type * as TS from "typescript";
import { contains, isAssignment, isNot, isPath, suspensionOf, walk, withoutParentheses } from "../ast/nodes.js";
import { errors, type Problem, replacing, withFixes } from "../diagnostics.js";
import type { Block } from "../syntax/forms.js";
import { type Code, joined } from "../text/code.js";
import { ts } from "../typescript.js";
import type { Writer } from "./writer.js";

const ALWAYS_DEFINED = 2801;
const NOT_SATISFIED = 1360;

function isOperation(node: TS.Node, operator: TS.SyntaxKind): node is TS.BinaryExpression {
  return ts.isBinaryExpression(node) && node.operatorToken.kind === operator;
}

const isAnd = (node: TS.Node): node is TS.BinaryExpression => isOperation(node, ts.SyntaxKind.AmpersandAmpersandToken);
const isOr = (node: TS.Node): node is TS.BinaryExpression => isOperation(node, ts.SyntaxKind.BarBarToken);

/** The operands that an expression ends with, one of which is its value. */
function outcomesOf(expression: TS.Expression): TS.Expression[] {
  const outcomes: TS.Expression[] = [];
  const pending = [expression];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const node = withoutParentheses(next);
    if (ts.isConditionalExpression(node)) pending.push(node.whenFalse, node.whenTrue);
    else if (isAnd(node) || isOr(node)) pending.push(node.right);
    else outcomes.push(node);
  }
  return outcomes;
}

/** An element's type leaves out that it may be missing, so testing `pending[id]` makes sense. */
function copyOfOperand(writer: Writer, operand: TS.Expression): Code | undefined {
  const { tree, $ } = writer;
  const copyOf = (part: TS.Node): Code | undefined =>
    contains(part, (node) => tree.forms.has(node) || !!suspensionOf(node) || isAssignment(node))
      ? undefined
      : writer.copyOf(part);
  if (ts.isElementAccessExpression(operand) || tree.forms.has(operand)) return undefined;
  if (!ts.isCallExpression(operand))
    return isPath(operand) || ts.isPropertyAccessExpression(operand) ? copyOf(operand) : undefined;
  const whole = copyOf(operand);
  const callee = whole ? undefined : copyOf(operand.expression);
  if (!callee) return whole;
  const args = operand.arguments.map((argument) => copyOf(argument) ?? `${$}.anything`);
  return writer.tagged(
    writer.span(operand),
    [callee, operand.questionDotToken ? "?.(" : "(", joined(args, ", "), ")"],
    { kind: "copy" },
  );
}

/** Whether a block's value is judged by its operands, so that it needs no error of its own. */
export function hasTestedParts(writer: Writer, value: TS.Expression): boolean {
  return outcomesOf(value).some((one) => one !== withoutParentheses(value) && !!copyOfOperand(writer, one));
}

function judgeOperand(writer: Writer, operand: TS.Expression, isFoundByChecker: boolean): void {
  const { edits, $, tree } = writer;
  const span = writer.span(operand);
  const problem = (): Problem =>
    withFixes(
      errors.promiseAsTest(span, `await ${writer.quote(operand)}`),
      replacing(span, `await ${tree.textOf(operand)}`),
    );
  if (isFoundByChecker) {
    if (!ts.isLeftHandSideExpression(operand) || tree.forms.has(operand)) return;
    return edits.wrap(
      span,
      writer.check(span, "", (code) => (code === ALWAYS_DEFINED ? problem() : undefined)),
      "",
    );
  }
  const copy = copyOfOperand(writer, operand);
  if (!copy) return;
  const judged = (text: string): Code =>
    writer.check(span, text, (code) =>
      code === NOT_SATISFIED ? problem() : code === ALWAYS_DEFINED ? null : undefined,
    );
  writer.guardStart(operand);
  edits.wrap(span, ["(", judged(`${$}.judge(`), copy, ") ", judged('satisfies "fine" | "function", ')], ")");
}

/** `values` are what the block may give. */
export function writeTestedPromises(
  writer: Writer,
  block: Block,
  values: readonly (TS.Expression | undefined)[],
): void {
  const judge = (tested: TS.Expression, isFoundByChecker: boolean): void => {
    for (const one of outcomesOf(tested))
      judgeOperand(writer, one, isFoundByChecker && !ts.isConditionalExpression(withoutParentheses(tested)));
  };
  walk(block.node.body, (node) => {
    if (isNot(node)) judge(node.operand, false);
    else if (ts.isConditionalExpression(node)) judge(node.condition, true);
    else if (isAnd(node) || isOr(node)) judge((node as TS.BinaryExpression).left, isAnd(node));
    return !ts.isFunctionLike(node) && !ts.isClassLike(node) && !writer.tree.forms.has(node);
  });
  for (const value of values) if (value && hasTestedParts(writer, value)) judge(value, false);
}
