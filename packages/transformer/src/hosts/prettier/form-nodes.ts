// The nodes that stand for forms in Prettier's tree. Its own printer walks every node and knows no new types, so each
// borrows a type that it has no rules for, and says what it is in `sugar`.
import type { Block, Chain, Stage, Tree } from "../../compiler/forms.js";
import { WITH } from "../../keywords/built-in.js";
import type { Span } from "../../text/code.js";
import { type Node, nodeAt } from "../estree/nodes.js";
import type { Shapes, StageParts } from "../estree/restore.js";

export type Sugar =
  | { readonly kind: "chain"; readonly chain: Chain }
  | { readonly kind: "stage"; readonly stage: Stage }
  | { readonly kind: "block"; readonly block: Block }
  | { readonly kind: "junction"; readonly word: string }
  | { readonly kind: "arguments" | "range" | "parentheses" };

export interface PrintedNode extends Node {
  sugar?: Sugar;
  comments?: Comment[];
  /** On a comparison that is printed on one line with its right side: how its operator is written. */
  spelling?: string;
  keepsParentheses?: boolean;
  /** Its text is left as it is. */
  isVerbatim?: boolean;
  /** On a string or a piece of a template whose text is meant to change: by another plugin, or as embedded code. */
  isRewritten?: boolean;
  /** On the statement that holds a block's value. */
  isValue?: boolean;
}

export interface Comment extends Node {
  leading?: boolean;
  trailing?: boolean;
  printed?: boolean;
}

export const CHILD_KEYS: Record<Sugar["kind"], string[]> = {
  chain: ["stages", "list"],
  stage: ["args", "block"],
  arguments: ["items"],
  block: ["items"],
  junction: ["list"],
  range: ["lo", "hi"],
  parentheses: ["inner"],
};

const PLAIN = "ArgumentPlaceholder";
/** As a last argument or an arrow's body, it starts on the line of what it is in, as a function does. */
const HUGGED = "ModuleExpression";

export function isWith(node: PrintedNode | undefined): boolean {
  return node?.sugar?.kind === "chain" && node.sugar.chain.stages[0].keyword === WITH;
}

function sugarAt(span: Span, sugar: Sugar, children: object, type = PLAIN): PrintedNode {
  return nodeAt(span, type, { sugar, ...children });
}

/** After `return`, an object needs no parentheses and the operands of `&&` line up. Elsewhere a statement is better. */
function valueOf(statement: Node, isAlone: boolean): PrintedNode {
  const { argument: expression, ...rest } = statement;
  const isReturned = isAlone && /^(?:Object|Logical|Binary)Expression$/.test((expression as Node).type);
  return {
    ...(isReturned ? statement : { ...(rest as Node), type: "ExpressionStatement", expression }),
    isValue: true,
  };
}

function stageOf({ stage, args, arrow, statements, value }: StageParts): PrintedNode {
  const { word, parentheses, block } = stage;
  const items = arrow ? [arrow] : [...statements, ...(value ? [valueOf(value, statements.length === 0)] : [])];
  return sugarAt(
    { start: word.start, end: block.close.end },
    { kind: "stage", stage },
    {
      args: parentheses && sugarAt(parentheses, { kind: "arguments" }, { items: args }),
      block: sugarAt({ start: block.open.start, end: block.close.end }, { kind: "block", block }, { items }),
    },
  );
}

export function shapesFor(tree: Tree): Shapes {
  return {
    chain(span, chain, stages, list) {
      const [{ block }] = chain.stages;
      const isHugged = stages.length === 1 && (block.isFunctionBody || block.statements.length > 0);
      return sugarAt(span, { kind: "chain", chain }, { stages: stages.map(stageOf), list }, isHugged ? HUGGED : PLAIN);
    },
    membership: (comparison, { negated }) => ({ ...comparison, spelling: negated ? "not in!" : "in!" }),
    junction: (span, { word }, list) => sugarAt(span, { kind: "junction", word: tree.textOf(word) }, { list }),
    range: (span, lo, hi) => sugarAt(span, { kind: "range" }, { lo, hi }),
    parentheses: (span, inner) => sugarAt(span, { kind: "parentheses" }, { inner }),
  };
}
