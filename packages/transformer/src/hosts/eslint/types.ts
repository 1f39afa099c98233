// Gives each node of the user's text the TypeScript node that stands for it in the view, which is what has a type.
import type { Tree } from "../../compiler/forms.js";
import type { SpanMap } from "../../text/span-map.js";
import { childrenOf, type Node, nodesOf } from "../estree/nodes.js";
import type { Parsed } from "./toolchain.js";

/** A node of the view, and where it ends in the source. */
interface Candidate {
  readonly node: Node;
  readonly end: number;
  /** How many of its two ends are the user's own text. */
  readonly copiedEnds: number;
}

/** The view's nodes by where they start in the source, the outer ones first. */
function indexOf(view: Node, map: SpanMap, tree: Tree): Map<number, Candidate[]> {
  // The view of a chain may start at its first block, and that of a user's keyword ends at its block.
  const [starts, ends] = [new Map<number, number>(), new Map<number, number>()];
  for (const { node, stages, isPipeline } of tree.chains()) {
    const [{ word, block, keyword }] = stages;
    if (isPipeline || !block) continue;
    starts.set(block.open.start, word.start);
    if (keyword.origin === "user") ends.set(block.close.end, node.end);
  }
  const index = new Map<number, Candidate[]>();
  for (const node of nodesOf(view)) {
    const [from, to] = node.range;
    const [start, end] = [map.toSource(from), map.toSourceEnd(to)];
    const key = starts.get(start) ?? start;
    const copiedEnds = Number(map.segmentAt(from).exact) + Number(map.segmentAt(to - 1).exact);
    if (!index.has(key)) index.set(key, []);
    index.get(key)!.push({ node, end: ends.get(end) ?? end, copiedEnds });
  }
  return index;
}

function counterpartOf({ type, range: [, end] }: Node, candidates: readonly Candidate[]): Node | undefined {
  const fitting = candidates.filter((one) => one.end === end);
  if (type.startsWith("Sugar")) return fitting.find(({ node }) => /Expression$|^Identifier$/.test(node.type))?.node;
  // Generated text goes around the user's, so the innermost is the one.
  const best = (among: readonly Candidate[], wanted: string): Node | undefined =>
    among
      .filter(({ node }) => node.type === wanted)
      .sort((a, b) => a.copiedEnds - b.copiedEnds)
      .at(-1)?.node;
  const suspension = /^(?:Await|Yield)Expression$/.test(type) ? best(fitting, "CallExpression") : undefined;
  return best(fitting, type) ?? suspension ?? best(candidates, type);
}

/** The services of the view, made to answer for the nodes of `ast`. */
export function linkTypes(ast: Node, view: Parsed, map: SpanMap, tree: Tree): Parsed["services"] {
  const { esTreeNodeToTSNodeMap: toCompiler, tsNodeToESTreeNodeMap: fromCompiler } = view.services;
  const index = indexOf(view.ast, map, tree);
  const originals = new Map<Node | undefined, Node>([[view.ast, ast]]);
  toCompiler.set(ast, toCompiler.get(view.ast)!);
  for (const parent of nodesOf(ast)) {
    for (const node of childrenOf(parent)) {
      const counterpart = counterpartOf(node, index.get(node.range[0]) ?? []);
      if (counterpart) originals.set(counterpart, node);
      toCompiler.set(node, toCompiler.get(counterpart ?? parent)!);
    }
  }
  return {
    ...view.services,
    tsNodeToESTreeNodeMap: {
      get: (node) => originals.get(fromCompiler.get(node)) ?? fromCompiler.get(node),
      has: (node) => fromCompiler.has(node),
    },
  };
}
