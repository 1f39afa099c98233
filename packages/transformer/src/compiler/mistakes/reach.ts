// How far a mistake reaches: the text in which any other error may be no more than its echo.
import type * as TS from "typescript";
import { nodesAt } from "../../ast/nodes.js";
import { errors, type Problem } from "../../diagnostics.js";
import type { Form, Stage } from "../../syntax/forms.js";
import type { Tree } from "../../syntax/tree.js";
import type { Span } from "../../text/code.js";
import { ts } from "../../typescript.js";

export interface Reach extends Span {
  /** The form, or what was meant for one, whose result it leaves unknown. */
  readonly untyped?: TS.Node;
}

export function codesOf(...entries: readonly { code: number }[]): ReadonlySet<number> {
  return new Set(entries.map(({ code }) => code));
}

/** After these, it is a guess which text belongs to the form. */
export const MISREADINGS = codesOf(
  errors.unclosedBlock,
  errors.ambiguousAngle,
  errors.nestedAngle,
  errors.operatorAfterList,
  errors.strayRange,
  errors.unreadable,
  errors.objectNeedsBraces,
  errors.parametersNeedParentheses,
);

/** The form is checked as it was meant. */
const HARMLESS = codesOf(
  errors.bangBeforeIn,
  errors.varInBlock,
  errors.misplacedSuspension,
  errors.suspensionNeedsInlining,
);

/** The result is known, whatever the block holds. */
const WITHIN_STAGE = codesOf(errors.keyAsComparison, errors.suspensionInComparison, errors.tooManyParameters);

export function overlap(a: Span, b: Span): boolean {
  return a.start === b.start || (a.start < b.end && b.start < a.end);
}

/** The innermost form at `offset`. A range or an async list counts only if it is the LIST of no other. */
export function formAt(tree: Tree, offset: number): Form | undefined {
  const forms = nodesAt(tree.file, offset).flatMap((node) => tree.forms.get(node) ?? []);
  return forms.find(({ kind }) => kind !== "range" && kind !== "async") ?? forms.at(-1);
}

export function stageAt(tree: Tree, offset: number): Stage | undefined {
  const form = formAt(tree, offset);
  const stages = form?.kind === "chain" ? form.stages : [];
  return stages.find(({ pipe, word, end }) => (pipe ?? word).start <= offset && offset < end);
}

/** `node` with the operators around it and their other operands. */
function operationAround(tree: Tree, node: TS.Node): Span {
  const isOperation = (outer: TS.Node): boolean =>
    ts.isBinaryExpression(outer) || ts.isConditionalExpression(outer) || ts.isPrefixUnaryExpression(outer);
  while (node.parent && isOperation(node.parent)) node = node.parent;
  return tree.span(node);
}

/** From the statement at `offset` to the next one at the file's margin, by which the parser has found its feet. */
export function untilRecovery({ file, text }: Tree, offset: number): Span {
  const statement = nodesAt(file, offset).find(ts.isStatement) ?? file.statements.findLast(({ pos }) => pos <= offset);
  const next = file.statements.find((one) => {
    const start = one.end > offset ? one.getStart(file) : 0;
    return start > offset && /[\r\n]/.test(text[start - 1]);
  });
  const end = next?.getStart(file) ?? text.length + 1;
  return { start: Math.min(offset, statement?.getStart(file) ?? offset), end };
}

export function reachOf(tree: Tree, problem: Problem): Reach {
  const { code, start, end } = problem;
  const isMeantKnown = code === errors.unknownKeyword.code && problem.fixes?.length === 1;
  if (HARMLESS.has(code) || isMeantKnown) return { start, end };
  const nodes = nodesAt(tree.file, start);
  if (code === errors.membershipInFor.code) return tree.span(nodes.find(ts.isForInStatement) ?? nodes[0]);
  if (code === errors.strayRange.code) return { ...operationAround(tree, nodes[0]), untyped: nodes[0] };
  if (code === errors.operatorAfterList.code) return operationAround(tree, nodes[0]);
  if (code === errors.nestedAngle.code) {
    // It is reported at the inner form, before which the outer one was cut short.
    const statement = nodes.find((node) => ts.isStatement(node) && tree.span(node).start < start);
    const isCut = ({ block }: Stage): boolean =>
      !!block && block.close.start === block.close.end && block.close.end <= start;
    const outer = tree.chains().findLast(({ stages }) => stages.some(isCut));
    return { ...tree.span(statement ?? nodes[0]), untyped: outer?.node };
  }
  const [form, stage] = [formAt(tree, start), stageAt(tree, start)];
  if (!form) return MISREADINGS.has(code) ? untilRecovery(tree, start) : operationAround(tree, nodes[0]);
  const isOfStage = WITHIN_STAGE.has(code) || (code === errors.unclosedBlock.code && stage?.pipe);
  if (stage && isOfStage) return { start: stage.word.start, end: stage.end };
  // Whatever is wrong with it, `in!` gives a boolean.
  const untyped = form.kind === "membership" ? undefined : form.node;
  if (MISREADINGS.has(code) || code === errors.ambiguousPipeline.code || form.kind === "junction")
    return { ...operationAround(tree, form.node), untyped };
  const isLaterStage = form.kind === "chain" && stage?.pipe && stage !== form.stages.at(-1);
  return { start: (isLaterStage ? stage.pipe : tree.span(form.node)).start, end: form.node.end, untyped };
}
