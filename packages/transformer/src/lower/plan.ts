// Decides which stages of a chain are inlined and which stay calls.
import type * as TS from "typescript";
import { errors, type Problem } from "../diagnostics.js";
import type { Keyword } from "../keywords/keyword.js";
import type { Chain, Stage } from "../syntax/forms.js";
import { contains } from "../syntax/nodes.js";
import { suspensionOf, type Tree } from "../syntax/tree.js";
import { ts } from "../typescript.js";

/** A chain's stages, head first, and the lists that the last one is given. */
export interface Pipeline {
  readonly stages: readonly Stage[];
  readonly lists: readonly TS.Expression[];
}

/** The list-giving chain that a LIST is, parentheses aside. */
export function chainIn(tree: Tree, list: TS.Expression): Chain | undefined {
  const form = tree.formOf(list);
  return form?.kind === "chain" && form.stages[0].keyword.givesList ? form : undefined;
}

/** The chain together with those that stand in parentheses as its LIST. */
export function pipelineOf(tree: Tree, chain: Chain): Pipeline {
  const lists = tree.listsOf(chain);
  const inner = lists.length === 1 ? chainIn(tree, lists[0]) : undefined;
  if (!inner) return { stages: chain.stages, lists };
  const rest = pipelineOf(tree, inner);
  return { stages: [...chain.stages, ...rest.stages], lists: rest.lists };
}

function ownObstacle(tree: Tree, { keyword, args, block }: Stage, hasList: boolean): string | undefined {
  if (keyword.origin === "built-in") return undefined;
  const template = keyword.template();
  if (typeof template === "string") return template;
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
  const template = keyword.template();
  return typeof template !== "string" && !!template.soleLoopOver(template.parameters.at(-1));
}

/** For each stage, why it stays a call, or nothing if it is inlined. */
export function obstaclesOf(
  tree: Tree,
  { stages, lists }: Pipeline,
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
    const pipeline = pipelineOf(tree, chain);
    if (tree.suspensionsIn(chain.node).length === 0) continue;
    obstaclesOf(tree, pipeline).forEach((obstacle, index) => {
      const { block, word } = pipeline.stages[index];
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
