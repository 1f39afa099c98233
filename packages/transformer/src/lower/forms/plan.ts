// Decides which stages of a chain are inlined and which stay calls.
import type * as TS from "typescript";
import { contains, suspensionOf } from "../../ast/nodes.js";
import { errors, type Problem } from "../../diagnostics.js";
import type { Keyword } from "../../keywords/keyword.js";
import type { FusedChain, Stage } from "../../syntax/forms.js";
import type { Tree } from "../../syntax/tree.js";
import { ts } from "../../typescript.js";
import { inlinable, templateOf } from "../inlining/user-templates.js";

function ownObstacle(tree: Tree, { keyword, args, block }: Stage, hasList: boolean): string | undefined {
  if (keyword.origin === "built-in") return undefined;
  const verdict = inlinable(keyword);
  if (typeof verdict === "string") return verdict;
  const { template } = verdict;
  if (args.some(ts.isSpreadElement) || args.length + (hasList ? 1 : 0) !== template.parameters.length) {
    return "its arguments do not match its parameters one by one";
  }
  if (template.blockCalls.length === 1) return undefined;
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
  isRatherCalled?: (keyword: Keyword) => boolean,
): (string | undefined)[] {
  const hasChoice =
    stages.some(({ keyword }) => isRatherCalled?.(keyword)) &&
    stages.every(({ block }) => tree.suspensionsIn(block.node).length === 0);
  let feedsCall: string | undefined;
  return stages.map((stage, index) => {
    const obstacle =
      hasChoice && isRatherCalled!(stage.keyword)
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
    if (chain.stages.every(({ keyword }) => keyword.origin === "built-in")) continue;
    const fused = tree.fuse(chain);
    if (tree.suspensionsIn(chain.node).length === 0) continue;
    obstaclesOf(tree, fused).forEach((obstacle, index) => {
      const { block, word } = fused.stages[index];
      for (const node of obstacle === undefined ? [] : tree.suspensionsIn(block.node)) {
        problems.set(
          node,
          errors.suspensionNeedsInlining(tree.span(node), suspensionOf(node)!, tree.textOf(word), obstacle!),
        );
      }
    });
  }
  return [...problems.values()];
}
