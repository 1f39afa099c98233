// The nodes that stand for forms in ESLint's tree. Rules pass over types that they do not know, and visit what is inside.
import { DO, WITH } from "../../keywords/built-in.js";
import type { Stage } from "../../syntax/forms.js";
import { suspensionOf, type Tree } from "../../syntax/tree.js";
import type { Span } from "../../text/code.js";
import { type Node, nodeAt, spanOf } from "../estree/nodes.js";
import type { Shapes, StageParts } from "../estree/restore.js";

export const VISITOR_KEYS = {
  SugarChain: ["stages", "lists"],
  SugarStage: ["keyword", "arguments", "block", "suspension"],
  SugarItem: [],
  SugarValue: ["argument"],
  SugarMembership: ["left", "list"],
  SugarJunction: ["list"],
  SugarRange: ["lo", "hi"],
  SugarStatement: ["expression"],
};

/** Declares a block's topics for the scope analysis. Rules never see it. */
export interface Topics {
  readonly block: Node;
  readonly declaration: Node;
}

/** Every node that the user did not write starts at its block's opener, and findings there are dropped. */
export class LintShapes implements Shapes {
  readonly topics: Topics[] = [];

  constructor(private readonly tree: Tree) {}

  chain: Shapes["chain"] = (span, chain, stages, list) => {
    const lists = this.tree.listsOf(chain).length === 2 ? list!.expressions : list ? [list] : [];
    return nodeAt(span, "SugarChain", { stages: stages.map((parts) => this.stage(parts)), lists });
  };

  membership: Shapes["membership"] = (comparison, { negated }) =>
    nodeAt(spanOf(comparison), "SugarMembership", { left: comparison.left, list: comparison.right, negated });

  junction: Shapes["junction"] = (span, { name }, list) => nodeAt(span, "SugarJunction", { name, list });

  range: Shapes["range"] = (span, lo, hi) => nodeAt(span, "SugarRange", { lo, hi });

  parentheses: Shapes["parentheses"] = (_, inner) => inner;

  private stage(parts: StageParts): Node {
    const { stage, args, arrow } = parts;
    const { word, keyword, block } = stage;
    const name = this.tree.textOf(word);
    const whole = { start: block.open.start, end: block.close.end };
    const item = (): Node => nodeAt(block.open, "SugarItem");
    // A user's keyword refers to its function.
    const reference = keyword.origin === "user" ? nodeAt(word, "Identifier", { name, decorators: [] }) : null;
    // Rules take an arrow for a function, but an `await` in this one is that of the function around it.
    const suspension = arrow && this.awaits(stage) ? nodeAt(whole, "AwaitExpression", { argument: item() }) : null;
    const body = arrow ?? this.body(parts, whole);
    // As a loop, the block may run never or often, which decides what is unreachable and what is assigned in vain.
    const isLoop = !arrow && keyword !== WITH && keyword !== DO;
    return nodeAt({ start: word.start, end: whole.end }, "SugarStage", {
      name,
      keyword: reference,
      arguments: args,
      block: isLoop ? nodeAt(whole, "WhileStatement", { test: item(), body }) : body,
      suspension,
    });
  }

  private awaits({ block }: Stage): boolean {
    return this.tree.suspensionsIn(block.node).some((node) => suspensionOf(node) === "await");
  }

  private body({ stage, statements, value }: StageParts, whole: Span): Node {
    const { topics, open } = stage.block;
    const last = value ? [nodeAt(spanOf(value), "SugarValue", { argument: value.argument })] : [];
    const block = nodeAt(whole, "BlockStatement", { body: [...statements, ...last] });
    const declarations = topics.map(({ name }) =>
      nodeAt(open, "VariableDeclarator", { id: nodeAt(open, "Identifier", { name, decorators: [] }), init: null }),
    );
    this.topics.push({ block, declaration: nodeAt(open, "VariableDeclaration", { kind: "let", declarations }) });
    return block;
  }
}

/** A `with` statement runs for its effects, and leaves no value unused. */
export function markWithStatement(node: Node): void {
  const expression = node.type === "ExpressionStatement" ? (node.expression as Node) : undefined;
  if (expression?.type === "SugarChain" && (expression.stages as Node[])[0].name === WITH.name)
    node.type = "SugarStatement";
}
