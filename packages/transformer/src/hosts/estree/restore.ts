// Turns the parse of a stand-in into a tree of the user's own text.
import type { Block, Chain, Junction, Membership, Stage, Tree } from "../../compiler/forms.js";
import type { Span } from "../../text/code.js";
import { type Node, nodeAt, nodesOf, replaceChildren, spanOf } from "./nodes.js";
import { type StandIn, tokenAfter, writtenStages } from "./stand-in.js";

export interface StageParts {
  readonly stage: Stage;
  readonly args: Node[];
  /** The arrow that names the block's parameters, which then is all that the block holds. */
  readonly arrow: Node | undefined;
  readonly statements: Node[];
  /** A `return` statement that holds the block's value. */
  readonly value: Node | undefined;
}

/** How a host represents each form. The parts that it is given are finished. */
export interface Shapes {
  /** `stages` are in the order of the text. */
  chain(span: Span, chain: Chain, stages: StageParts[], list: Node | undefined): Node;
  /** `comparison` is an `in` expression with the LIST on its right. */
  membership(comparison: Node, membership: Membership): Node;
  junction(span: Span, junction: Junction, list: Node): Node;
  range(span: Span, lo: Node, hi: Node): Node;
  asyncList(span: Span, list: Node): Node;
  parentheses(span: Span, inner: Node): Node;
}

function arrowOf({ text }: Tree, block: Block, holder: Node, content: Node | undefined): Node {
  const { params, returnType } = holder;
  const inner = (block.value ? content?.argument : content?.expression) as Node | undefined;
  const body = block.isFunctionBody
    ? (holder.body as Node)
    : (inner ?? nodeAt(spanOf(content!), "BlockStatement", { body: [content] }));
  const span = {
    start: tokenAfter(text, block.open.end),
    end: block.isFunctionBody ? body.range[1] : (block.value?.end ?? content!.range[1]),
  };
  const fields = { id: null, params, returnType, body, async: block.isAsync, generator: false };
  return nodeAt(span, "ArrowFunctionExpression", { ...fields, expression: body.type !== "BlockStatement" });
}

function partsOf(tree: Tree, stage: Stage, array: Node, negation: Node): StageParts {
  const { block } = stage;
  const bare = { stage, args: array.elements as Node[], arrow: undefined, statements: [], value: undefined };
  if (!block) return bare;
  const holder = negation.argument as Node;
  const statements = ((holder.body as Node).body as Node[]).filter(({ type }) => type !== "EmptyStatement");
  if (block.arrow) return { ...bare, arrow: arrowOf(tree, block, holder, statements[0]) };
  const value = block.value && statements.pop();
  return { ...bare, statements, value };
}

/** Changes `program` in place. Its comments and tokens are left to the host. */
export function restore(program: Node, tree: Tree, { map, markers }: StandIn, shapes: Shapes): void {
  const replacements = new Map<Node, Node>();
  const markerOf = (node: Node): ReturnType<typeof markers.get> =>
    node.type === "CallExpression" ? markers.get((node.callee as Node).name as string) : undefined;

  function shapeOf(node: Node): Node {
    const right = node.type === "BinaryExpression" ? (node.right as Node) : undefined;
    const membership = right && markerOf(right);
    if (membership?.kind === "membership")
      return shapes.membership(Object.assign(node, { right: (right!.arguments as Node[])[0] }), membership);
    const marker = markerOf(node);
    const [span, parts] = [spanOf(node), node.arguments as Node[]];
    switch (marker?.kind) {
      case "chain": {
        const list = marker.isPipeline ? parts.shift() : parts[2 * marker.stages.length];
        const stages = writtenStages(marker).map((stage, index) =>
          partsOf(tree, stage, parts[2 * index], parts[2 * index + 1]),
        );
        return shapes.chain(span, marker, stages, list);
      }
      case "junction":
        return shapes.junction(span, marker, parts[0]);
      case "range":
        return shapes.range(span, parts[0], parts[1]);
      case "async":
        return shapes.asyncList(span, parts[0]);
      case "parentheses":
        return shapes.parentheses(span, parts[0]);
      default:
        return node;
    }
  }

  for (const node of nodesOf(program).reverse()) {
    const { start, end } = map.toSourceSpan(spanOf(node));
    node.range = [start, end];
    replaceChildren(node, (child) => replacements.get(child) ?? child);
    replacements.set(node, shapeOf(node));
  }
}
