// The nodes that stand for forms in ESLint's tree. Rules pass over types that they do not know, and visit what is inside.
import { suspensionOf } from "../../ast/nodes.js";
import type { Block, Tree } from "../../compiler/forms.js";
import { DO, WITH } from "../../keywords/built-in.js";
import type { Span } from "../../text/code.js";
import { ts } from "../../typescript.js";
import { type Node, nodeAt, spanOf } from "../estree/nodes.js";
import type { Shapes, StageParts } from "../estree/restore.js";

export const VISITOR_KEYS = {
  SugarChain: ["stages", "lists"],
  SugarPipeline: ["lists", "stages"],
  SugarStage: ["keyword", "arguments", "block", "suspension"],
  SugarItem: [],
  SugarValue: ["argument"],
  SugarMembership: ["left", "list"],
  SugarJunction: ["list"],
  SugarAsyncList: ["list"],
  SugarRange: ["lo", "hi"],
  SugarStatement: ["expression"],
};

/** Declares a block's topics for the scope analysis. Rules never see it. */
export interface Topics {
  readonly block: Node;
  readonly declaration: Node;
}

/** Every node that the user did not write is placed at its block's opener, and findings there are dropped. */
export class LintShapes implements Shapes {
  readonly topics: Topics[] = [];
  /** Where findings on a node go, if not to its range. */
  readonly places = new Map<Node, Span>();

  constructor(private readonly tree: Tree) {}

  chain: Shapes["chain"] = (span, chain, stages, list) => {
    const lists = this.tree.listsOf(chain).length === 2 ? list!.expressions : list ? [list] : [];
    const type = chain.isPipeline ? "SugarPipeline" : "SugarChain";
    return nodeAt(span, type, { stages: stages.map((parts) => this.stage(parts)), lists });
  };

  membership: Shapes["membership"] = (comparison, { negated }) =>
    nodeAt(spanOf(comparison), "SugarMembership", { left: comparison.left, list: comparison.right, negated });

  junction: Shapes["junction"] = (span, { name }, list) => nodeAt(span, "SugarJunction", { name, list });

  range: Shapes["range"] = (span, lo, hi) => nodeAt(span, "SugarRange", { lo, hi });

  /** To rules it is an `await`, so that its function counts as one that awaits. */
  asyncList: Shapes["asyncList"] = (span, list) =>
    nodeAt(span, "AwaitExpression", {
      argument: nodeAt({ ...span, start: span.start + "await".length }, "SugarAsyncList", { list }),
    });

  parentheses: Shapes["parentheses"] = (_, inner) => inner;

  private stage(parts: StageParts): Node {
    const { stage, args, arrow } = parts;
    const { word, keyword, block, end } = stage;
    const name = this.tree.textOf(word);
    // A user's keyword refers to its function.
    const reference = keyword.origin === "user" ? nodeAt(word, "Identifier", { name, decorators: [] }) : null;
    return nodeAt({ start: word.start, end }, "SugarStage", {
      name,
      keyword: reference,
      arguments: args,
      block: arrow ?? (block ? this.body(parts, block) : null),
      suspension: block?.arrow ? this.suspension(block) : null,
    });
  }

  /** Rules take an arrow for a function, but an `await` in a block's is that of the function around it. */
  private suspension(block: Block): Node | null {
    const node = this.tree.suspensionsIn(block.node).find((one) => suspensionOf(one) === "await");
    if (!node) return null;
    // It has the tokens of the real one, as rules expect to find the word.
    const { start } = this.tree.span((ts.isForOfStatement(node) && node.awaitModifier) || node);
    const copy = nodeAt({ start, end: node.end }, "AwaitExpression", { argument: nodeAt(block.open, "SugarItem") });
    this.places.set(copy, block.open);
    return copy;
  }

  private body({ stage, statements, value }: StageParts, { topics, open, close }: Block): Node {
    const whole = { start: open.start, end: close.end };
    const last = value ? [nodeAt(spanOf(value), "SugarValue", { argument: value.argument })] : [];
    const block = nodeAt(whole, "BlockStatement", { body: [...statements, ...last] });
    const declarations = topics.map(({ name }) =>
      nodeAt(open, "VariableDeclarator", { id: nodeAt(open, "Identifier", { name, decorators: [] }), init: null }),
    );
    this.topics.push({ block, declaration: nodeAt(open, "VariableDeclaration", { kind: "let", declarations }) });
    // As a loop, the block may run never or often, which decides what is unreachable and what is assigned in vain.
    const isLoop = stage.keyword !== WITH && stage.keyword !== DO;
    return isLoop ? nodeAt(whole, "WhileStatement", { test: nodeAt(open, "SugarItem"), body: block }) : block;
  }
}

/** A `with` statement runs for its effects, and leaves no value unused. */
export function markWithStatement(node: Node): void {
  const expression = node.type === "ExpressionStatement" ? (node.expression as Node) : undefined;
  if (expression?.type === "SugarChain" && (expression.stages as Node[])[0].name === WITH.name)
    node.type = "SugarStatement";
}
