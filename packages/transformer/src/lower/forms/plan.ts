// Decides which stages of a chain are inlined and which stay calls.
import type * as TS from "typescript";
import { contains, suspensionOf } from "../../ast/nodes.js";
import { errors, type Problem } from "../../diagnostics.js";
import type { FusedChain, Stage } from "../../syntax/forms.js";
import type { Tree } from "../../syntax/tree.js";
import { ts } from "../../typescript.js";
import { builtInTemplate } from "../inlining/built-in-templates.js";
import { inlinable, templateOf } from "../inlining/user-templates.js";

/** Each keyword that yields in two places doubles the code after it. */
const MOST_DOUBLINGS = 5;

function doubles({ keyword }: Stage): boolean {
  return (
    keyword.origin === "built-in" && keyword.givesList && builtInTemplate(keyword.implementation).yields.length > 1
  );
}

/** Counts the stages that double, in the forms that the stage is in and in its own chain. */
function isCopiedTooOften(tree: Tree, stage: Stage): boolean {
  if (!doubles(stage)) return false;
  const around = new Set<Stage>();
  for (let node: TS.Node = stage.node; node; node = node.parent) {
    const form = tree.forms.get(node);
    if (form?.kind === "chain") for (const one of tree.fuse(form).stages.filter(doubles)) around.add(one);
  }
  return around.size > MOST_DOUBLINGS;
}

function suspensionsOf(tree: Tree, { block }: Stage): TS.Node[] {
  return block ? tree.suspensionsIn(block.node) : [];
}

function ownObstacle(tree: Tree, stage: Stage, hasList: boolean): string | undefined {
  const { keyword, args, block } = stage;
  if (keyword.origin === "built-in")
    return isCopiedTooOften(tree, stage) ? "its chain would be written too many times" : undefined;
  const verdict = inlinable(keyword);
  if (typeof verdict === "string") return verdict;
  const { template } = verdict;
  if (
    args.some(ts.isSpreadElement) ||
    template.hasBlock !== !!block ||
    args.length + (hasList ? 1 : 0) !== template.parameters.length
  ) {
    return "its arguments do not match its parameters one by one";
  }
  if (!block || template.blockCalls.length === 1) return undefined;
  // Copies of a block within copies of a block would grow without bound.
  const nests = contains(block.node.body, (node) => tree.stages.get(node)?.keyword.origin === "user");
  const isWorthCopying = !nests && template.blockCalls.length > 0 && tree.suspensionsIn(block.node).length > 0;
  return isWorthCopying ? undefined : "it does not call its block in exactly one place";
}

/** Whether a loop of the stage's own takes the items, so that the stage before it can be fused into that loop. */
export function canBeDriven({ keyword }: Stage): boolean {
  if (keyword.origin === "built-in" || !keyword.streamsList) return keyword.streamsList;
  const template = templateOf(keyword);
  return !!template?.soleLoopOver(template.parameters.at(-1));
}

/** For each stage, why it stays a call, or nothing if it is inlined. */
export function obstaclesOf(
  tree: Tree,
  { stages, lists }: FusedChain,
  isRatherCalled?: (stage: Stage) => boolean,
): (string | undefined)[] {
  // A call would have to be given all of an async list at once.
  const hasChoice =
    stages.some((stage) => isRatherCalled?.(stage)) &&
    stages.every((stage) => suspensionsOf(tree, stage).length === 0) &&
    lists.every((list) => tree.formOf(list)?.kind !== "async");
  let feedsCall: string | undefined;
  return stages.map((stage, index) => {
    const obstacle =
      hasChoice && isRatherCalled!(stage)
        ? "the host prefers a call"
        : (ownObstacle(tree, stage, index < stages.length - 1 || lists.length > 0) ?? feedsCall);
    const needsIterator = stage.keyword.streamsList && (obstacle !== undefined || !canBeDriven(stage));
    feedsCall = needsIterator ? `it hands its items to '${stage.keyword.name}' through an iterator` : undefined;
    return obstacle;
  });
}

/** A block that stays a function cannot suspend the code around it. */
export function checkSuspensions(tree: Tree): Problem[] {
  const problems = new Map<TS.Node, Problem>();
  for (const chain of tree.chains()) {
    if (tree.suspensionsIn(chain.node).length === 0) continue;
    const fused = tree.fuse(chain);
    obstaclesOf(tree, fused).forEach((obstacle, index) => {
      const stage = fused.stages[index];
      for (const node of obstacle === undefined ? [] : suspensionsOf(tree, stage)) {
        problems.set(
          node,
          errors.suspensionNeedsInlining(tree.span(node), suspensionOf(node)!, tree.textOf(stage.word), obstacle!),
        );
      }
    });
  }
  return [...problems.values()];
}
