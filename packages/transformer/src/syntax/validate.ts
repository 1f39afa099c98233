// The rules of the language that need a syntax tree but no types.
import type * as TS from "typescript";
import { isJump, type Jump } from "../ast/jumps.js";
import {
  hasModifier,
  isAssignmentTarget,
  isComma,
  isReference,
  isVar,
  isWithin,
  suspensionOf,
  walk,
  withoutParentheses,
} from "../ast/nodes.js";
import { errors, NESTING_LIMIT, type Problem, replacing, withFixes } from "../diagnostics.js";
import { SORT, WITH } from "../keywords/built-in.js";
import { type BuiltInKeyword, PAIR } from "../keywords/keyword.js";
import { ts } from "../typescript.js";
import { type BlockStage, type Chain, type Form, hasBlock, type Junction, type Stage } from "./forms.js";
import { checkPipelineStart } from "./pipeline-starts.js";
import type { Tree } from "./tree.js";

const COMPARISONS = /^(?:[=!]==?|[<>]=?)$/;

function shapeOf({ topics, argument, lists, role }: BuiltInKeyword, word: string, isPiped: boolean): string {
  const block = role === "none" ? "" : topics === PAIR ? " { $a … $b }" : " { … }";
  const stage = `${word}${argument ? `${block && " "}(${argument})` : ""}${block}`;
  const list = ["", "list", "(xs, ys)"][lists];
  return isPiped ? `${list} |> ${stage}` : `${stage} ${list}`.trim();
}

/** A block that is left out where it is needed, or is given where none is taken. */
function checkPresence(tree: Tree, { keyword, word, block, pipe }: Stage): Problem | undefined {
  const name = tree.textOf(word);
  const isUsers = keyword.origin === "user";
  const shape = isUsers
    ? `list |> ${name}${keyword.endsWith === "list" ? "" : " { … }"}`
    : shapeOf(keyword, name, true);
  if (block)
    return (isUsers ? keyword.endsWith === "list" : keyword.role === "none")
      ? errors.onlyInPipeline(word, name, shape)
      : undefined;
  const needsBlock = isUsers ? keyword.endsWith === "block" : keyword.role !== "none" && !keyword.omitted;
  return pipe && needsBlock ? errors.missingBlock(word, name, [shape]) : undefined;
}

/** The block of `sort` is a function that compares `$a` with `$b`. */
function* checkComparison(tree: Tree, { word, block: { node, arrow, isAsync } }: BlockStage): Iterable<Problem> {
  const { scopes } = tree;
  const usesPair = ["$a", "$b"].some((name) => scopes.countBetween(name, node.pos, node.end) > 0);
  const isStray = (use: TS.Identifier): boolean => {
    const binding = scopes.resolve(use);
    return isReference(use) && (!binding || (!binding.isTopic && !usesPair && !isWithin(binding.node, node)));
  };
  const isKey = arrow
    ? node.parameters.length === 1 && !node.parameters[0].dotDotDotToken
    : scopes.between("_", node.pos, node.end).some(isStray);
  if (isKey) yield withFixes(errors.keyAsComparison(word), replacing(word, "sortBy"));
  if (isAsync) yield errors.suspensionInComparison(arrow!, "await");
  for (const one of tree.suspensionsIn(node)) yield errors.suspensionInComparison(tree.span(one), suspensionOf(one)!);
}

function* checkList(tree: Tree, list: TS.Expression | undefined): Iterable<Problem> {
  const inner = list && withoutParentheses(list);
  if (!inner || !isComma(inner)) return;
  const array = `[${tree.textOf(inner)}]`;
  const span = tree.span(inner.parent);
  yield withFixes(errors.commaList(span, array.length <= 60 ? array : "[ … ]"), replacing(span, array));
}

function* checkBlock(tree: Tree, { keyword, word, block }: BlockStage): Iterable<Problem> {
  const name = tree.textOf(word);
  const { parameters } = block.node;
  const last = block.statements.at(-1);
  const statementCount = block.statements.length + (block.value ? 1 : 0);
  if (block.arrow && !block.isFunctionBody && statementCount !== 1) yield errors.arrowWithMore(block.arrow);
  if (keyword.origin === "user") return;
  const most = keyword === WITH ? 1 : 2;
  if (parameters.length > most) yield errors.tooManyParameters(tree.span(parameters[most]), name, most);
  if (block.value || keyword.role === "ignored" || keyword.role === "topic") return;
  if (block.isFunctionBody) {
    if (block.returns.length > 0 || (last && ts.isThrowStatement(last))) return;
    yield errors.blockWithoutValue(block.arrow!, name, "Add a 'return', or put an object in parentheses.");
  } else if (last) {
    const advice = ts.isBlock(last) ? "Put an object in parentheses." : "End it with an expression.";
    if (!ts.isReturnStatement(last)) yield errors.blockWithoutValue(tree.span(last), name, advice);
  } else if (keyword.topics === PAIR) {
    yield errors.blockWithoutValue(block.open, name, "Write one from '$a' and '$b', as in '{ $a + $b }'.");
  }
}

function* checkChain(tree: Tree, chain: Chain): Iterable<Problem> {
  const lists = tree.listsOf(chain);
  for (const stage of chain.stages) {
    const { keyword, args, word } = stage;
    const presence = checkPresence(tree, stage);
    if (presence) yield presence;
    else if (hasBlock(stage)) yield* checkBlock(tree, stage);
    if (hasBlock(stage) && keyword === SORT) yield* checkComparison(tree, stage);
    if (keyword.origin === "user" || presence) continue;
    const isLast = stage === chain.stages.at(-1);
    const hasArguments =
      args.length === (keyword.argument ? 1 : 0) &&
      !args.some((one) => ts.isSpreadElement(one) || ts.isOmittedExpression(one));
    const hasPair = isLast && lists.length === 2 && !isComma(lists[0]);
    if (!hasArguments || (keyword.lists === 2 && (chain.list || !isLast) && !hasPair)) {
      yield errors.argumentCount(word, tree.textOf(word), shapeOf(keyword, tree.textOf(word), chain.isPipeline));
      return;
    }
  }
  for (const list of lists) yield* checkList(tree, list);
  if (chain.isPipeline) yield* checkPipelineStart(tree, chain);
}

function* checkJunction(tree: Tree, junction: Junction): Iterable<Problem> {
  yield* checkList(tree, junction.list);
  const comparison = tree.comparisonOf(junction);
  if (ts.isBinaryExpression(comparison)) {
    const operator = ts.tokenToString(comparison.operatorToken.kind)!;
    const isLeft = withoutParentheses(comparison.left) === junction.node;
    const isTwice = !isLeft && tree.formOf(comparison.left)?.kind === "junction";
    if (!isTwice && (COMPARISONS.test(operator) || (isLeft && operator === "in"))) return;
  }
  yield errors.misplacedJunction({ start: junction.word.start, end: junction.of.end }, junction.name);
}

function* checkForm(tree: Tree, form: Form): Iterable<Problem> {
  if (isAssignmentTarget(form.node)) yield errors.notAssignable(tree.span(form.node));
  if (form.kind === "chain") yield* checkChain(tree, form);
  else if (form.kind === "junction") yield* checkJunction(tree, form);
  else if (form.kind !== "range") yield* checkList(tree, form.list);
}

/** Whether `return`, `break` and `continue` may leave this `with`. */
export function letsJumpsOut(withNode: TS.Node): boolean {
  let node = withNode;
  while (ts.isParenthesizedExpression(node.parent)) node = node.parent;
  const { parent } = node;
  if (ts.isExpressionStatement(parent) || ts.isReturnStatement(parent)) return true;
  return ts.isVariableDeclaration(parent) && ts.isVariableStatement(parent.parent.parent);
}

function checkJump(tree: Tree, jump: Jump): Problem | undefined {
  const word = ts.isReturnStatement(jump) ? "return" : ts.isBreakStatement(jump) ? "break" : "continue";
  const { start } = tree.span(jump);
  const span = { start, end: start + word.length };
  for (const stage of tree.targetOf(jump).leaves) {
    if (stage.keyword !== WITH || stage.block.isAsync) return errors.jumpOutOfBlock(span, word);
    if (!letsJumpsOut(stage.block.node.parent.parent)) return errors.jumpOutOfWith(span, word);
  }
  return undefined;
}

function checkVar(tree: Tree, list: TS.VariableDeclarationList): Problem | undefined {
  const owner = tree.ownerOf(list, ({ keyword, block }) => keyword !== WITH || block.isAsync);
  if (tree.blockOf(owner)?.isAsync !== false) return undefined;
  const { start } = tree.span(list);
  const span = { start, end: start + "var".length };
  return withFixes(errors.varInBlock(span), replacing(span, "let"));
}

function checkSuspension(tree: Tree, node: TS.Node, operator: string): Problem | undefined {
  const owner = tree.ownerOf(node);
  const isInParameter = ts.isFunctionLike(owner) && node.end <= owner.parameters.end;
  const isAllowed =
    operator === "await"
      ? ts.isSourceFile(owner) || hasModifier(owner, ts.SyntaxKind.AsyncKeyword)
      : !tree.stages.has(owner) && !!(owner as TS.FunctionLikeDeclaration).asteriskToken;
  return isAllowed && !isInParameter ? undefined : errors.misplacedSuspension(tree.span(node), operator);
}

function checkInside(tree: Tree, outermost: TS.Node, problems: Problem[]): void {
  const text = tree.textOf(outermost);
  // Each check below is about one of these words, or about nesting.
  if (text.length <= NESTING_LIMIT && !/\b(?:await|yield|return|break|continue|var)\b/.test(text)) return;
  const open: TS.Node[] = [];
  walk(outermost, (node) => {
    const form = tree.forms.get(node);
    if (form && form.kind !== "range" && form.kind !== "async") {
      while (open.length > 0 && !isWithin(node, open[open.length - 1])) open.pop();
      if (open.push(node) > NESTING_LIMIT) {
        const { start } = tree.span(node);
        problems.push(errors.tooDeep({ start, end: start + 1 }));
        return false;
      }
    }
    const suspension = suspensionOf(node);
    let problem: Problem | undefined;
    if (suspension) problem = checkSuspension(tree, node, suspension);
    else if (isJump(node)) problem = checkJump(tree, node);
    else if (ts.isVariableDeclarationList(node) && isVar(node)) problem = checkVar(tree, node);
    if (problem) problems.push(problem);
    return true;
  });
}

export function validate(tree: Tree): Problem[] {
  const problems: Problem[] = [];
  for (const form of tree.forms.values()) problems.push(...checkForm(tree, form));
  for (const outermost of tree.outermostForms()) checkInside(tree, outermost, problems);
  return problems;
}
