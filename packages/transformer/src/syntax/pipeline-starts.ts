// Text in front of a pipeline that could be a part of its list is an error, which shows both readings:
//
//   xs ?? [] |> sum         (xs ?? []) |> sum         xs ?? ([] |> sum)
//   map {…} xs |> sum       (map {…} xs) |> sum       map {…} (xs |> sum)
import type * as TS from "typescript";
import { childrenOf } from "../ast/nodes.js";
import { errors, type Problem, replacing, withFixes } from "../diagnostics.js";
import type { Span } from "../text/code.js";
import { ts } from "../typescript.js";
import type { Chain } from "./forms.js";
import { ADDITIVE_OR_TIGHTER } from "./tokens.js";
import type { Tree } from "./tree.js";

const LONGEST_READING = 90;

/** `readings` are texts for the span `whole`. */
export function ambiguousPipeline(pipe: Span, whole: Span, readings: readonly string[]): Problem {
  const shown = readings.map((reading) => {
    const line = reading.replace(/\s+/g, " ");
    return line.length > LONGEST_READING ? `${line.slice(0, LONGEST_READING - 30)} … ${line.slice(-27)}` : line;
  });
  const fixes = readings.map((reading, index) => ({ ...replacing(whole, reading), title: `Write '${shown[index]}'` }));
  return withFixes(errors.ambiguousPipeline(pipe, shown), ...fixes);
}

/** The LIST of a keyword, if `node` ends with one. */
function listAtEnd(tree: Tree, node: TS.Node): TS.Expression | undefined {
  for (let inner: TS.Node | undefined = node; inner?.end === node.end; inner = childrenOf(inner).at(-1)) {
    const form = tree.forms.get(inner);
    if (form?.kind === "chain") return form.isPipeline ? undefined : form.list;
  }
  return undefined;
}

/** Whether the operator in front of `operand` could as well join it to the left side, and make a list. */
function couldJoin(operand: TS.Node, startsWithRange: boolean): boolean {
  const { parent } = operand;
  if (ts.isConditionalExpression(parent)) return parent.whenFalse === operand;
  if (!ts.isBinaryExpression(parent)) return false;
  const operator = ts.tokenToString(parent.operatorToken.kind)!;
  return /^(?:\?\?|\|\||\+)$/.test(operator) || (startsWithRange && ADDITIVE_OR_TIGHTER.has(operator));
}

export function* checkPipelineStart(tree: Tree, { node, list, stages }: Chain): Iterable<Problem> {
  if (!list) return;
  const { start } = tree.span(node);
  const startsAlike = (other: TS.Node): boolean => tree.span(other).start === start;
  const isPipeline = (other: TS.Node): boolean => (tree.forms.get(other) as Chain | undefined)?.isPipeline === true;
  // Only the first chain of a pipeline has its list.
  for (
    let inner: TS.Node | undefined = list;
    inner && startsAlike(inner);
    inner = (inner as Partial<TS.CallExpression>).expression
  )
    if (isPipeline(inner)) return;
  let [operand, { end }]: [TS.Node, TS.Node] = [node, node];
  for (; !ts.isStatement(operand.parent) && startsAlike(operand.parent); operand = operand.parent)
    if (isPipeline(operand.parent)) end = operand.parent.end;
  const keywordsList = listAtEnd(tree, list);
  const joins = couldJoin(operand, tree.forms.get(list)?.kind === "range");
  if (!keywordsList && !joins) return;
  const [early, late] = keywordsList
    ? [start, tree.span(keywordsList).start]
    : [tree.span(operand.parent).start, start];
  const text = (from: number, to: number): string => tree.text.slice(from, to);
  const readings = [`(${text(early, list.end)})${text(list.end, end)}`, `${text(early, late)}(${text(late, end)})`];
  yield ambiguousPipeline(stages[stages.length - 1].pipe!, { start: early, end }, readings);
}
