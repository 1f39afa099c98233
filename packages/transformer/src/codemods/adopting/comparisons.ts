// `a === x || a === y`, and its negation `a !== x && a !== y`.
import type * as TS from "typescript";
import { isLiteral } from "../../ast/nodes.js";
import { ts } from "../../typescript.js";
import { obstacleToComparisons } from "../methods/agreement.js";
import type { Knowledge } from "../methods/knowledge.js";
import { needleOf } from "./methods.js";
import type { Site, Skip } from "./site.js";

interface Comparison {
  readonly node: TS.BinaryExpression;
  readonly subject: TS.Expression;
  readonly member: TS.Expression;
}

function operatorOf(node: TS.Node): string | undefined {
  return ts.isBinaryExpression(node) ? ts.tokenToString(node.operatorToken.kind) : undefined;
}

function operandsOf(top: TS.BinaryExpression): TS.Expression[] {
  const operands: TS.Expression[] = [];
  let node: TS.Expression = top;
  for (; operatorOf(node) === operatorOf(top); node = (node as TS.BinaryExpression).left)
    operands.push((node as TS.BinaryExpression).right);
  return [node, ...operands.reverse()];
}

/** The comparisons from `operands[0]` on that have the same expression on one side. */
function runAt(operands: readonly TS.Expression[], from: number, operator: string): Comparison[] {
  const runs = (["left", "right"] as const).map((side) => {
    const run: Comparison[] = [];
    for (let index = from; index < operands.length && operatorOf(operands[index]) === operator; index++) {
      const node = operands[index] as TS.BinaryExpression;
      const [subject, member] = [node[side], node[side === "left" ? "right" : "left"]];
      const isValue = isLiteral(subject) || subject.getText() === "undefined";
      if (isValue || (run.length > 0 && subject.getText() !== run[0].subject.getText())) break;
      run.push({ node, subject, member });
    }
    return run;
  });
  return runs[0].length >= runs[1].length ? runs[0] : runs[1];
}

/** The sites among the operands of a whole `||` or `&&`. */
export function comparisonSites(node: TS.Node, knowledge: Knowledge): (Site | Skip)[] {
  const logical = operatorOf(node);
  if (logical !== "||" && logical !== "&&") return [];
  if (operatorOf(node.parent) === logical && (node.parent as TS.BinaryExpression).left === node) return [];
  const operands = operandsOf(node as TS.BinaryExpression);
  const found: (Site | Skip)[] = [];
  for (let index = 0; index < operands.length; index++) {
    const run = runAt(operands, index, logical === "||" ? "===" : "!==");
    if (run.length < 2) continue;
    index += run.length - 1;
    const [first, last] = [run[0], run[run.length - 1]];
    const at = first.node.operatorToken.getStart();
    const reason = obstacleToComparisons(
      first.subject,
      run.map(({ member }) => member),
      knowledge,
    );
    const site: Site = {
      node: run.length === operands.length ? (node as TS.Expression) : last.node,
      span: { start: first.node.getStart(), end: last.node.end },
      at,
      kind: "membership",
      givesList: false,
      loops: false,
      replaces: [],
      write: (parts) => {
        const members = run.map(({ node: one, member }, place) => {
          const gap = place > 0 ? one.getSourceFile().text.slice(run[place - 1].node.end, one.getStart()) : undefined;
          return [gap === undefined ? "" : [",", /\r?\n[ \t]*/.exec(gap)?.[0] ?? " "], parts.take(member)];
        });
        return [needleOf(first.subject, parts), logical === "||" ? " in! [" : " not in! [", members, "]"];
      },
    };
    found.push(reason ? { span: site.span, at, reason } : site);
  }
  return found;
}
