// The nodes that stand for forms in Prettier's tree. Its own printer walks every node and knows no new types, so each
// borrows a type that it has no rules for, and says what it is in `sugar`.
import type { Block, Chain, Stage, Tree } from "../../compiler/forms.js";
import { WITH } from "../../keywords/built-in.js";
import type { Span } from "../../text/code.js";
import { childrenOf, type Node, nodeAt } from "../estree/nodes.js";
import type { Shapes, StageParts } from "../estree/restore.js";

export type Sugar =
  | { readonly kind: "chain" | "pipeline"; readonly chain: Chain }
  | { readonly kind: "stage"; readonly stage: Stage }
  | { readonly kind: "block"; readonly block: Block }
  | { readonly kind: "junction"; readonly word: string }
  | { readonly kind: "arguments" | "async" | "range" | "parentheses" };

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
  /** On a pipeline whose result goes on to further stages, with which it is laid out. */
  isContinued?: boolean;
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
  pipeline: ["list", "stages"],
  stage: ["args", "block"],
  arguments: ["items"],
  block: ["items"],
  junction: ["list"],
  async: ["list"],
  range: ["lo", "hi"],
  parentheses: ["inner"],
};

const PLAIN = "ArgumentPlaceholder";
/** As a last argument or an arrow's body, it starts on the line of what it is in, as a function does. */
const HUGGED = "ModuleExpression";

export function isWith(node: PrintedNode | undefined): boolean {
  return node?.sugar?.kind === "chain" && node.sugar.chain.stages[0].keyword === WITH;
}

export function isHugged({ type }: PrintedNode): boolean {
  return type === HUGGED;
}

export function holdsStatements({ block }: Stage): boolean {
  return !!block && (block.isFunctionBody || block.statements.length > 0);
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
  const { pipe, word, parentheses, block, end } = stage;
  const items = arrow ? [arrow] : [...statements, ...(value ? [valueOf(value, statements.length === 0)] : [])];
  return sugarAt(
    { start: (pipe ?? word).start, end },
    { kind: "stage", stage },
    {
      args: parentheses && sugarAt(parentheses, { kind: "arguments" }, { items: args }),
      block: block && sugarAt({ start: block.open.start, end }, { kind: "block", block }, { items }),
    },
  );
}

/** The pipeline that is `node`, or whose result `node` is a member of, if it has no parentheses and starts there. */
export function pipelineAt(start: number, node: Node): PrintedNode | undefined {
  let inner: PrintedNode | undefined = node;
  while (inner?.range[0] === start && !inner.sugar) inner = childrenOf(inner).find(({ range }) => range[0] === start);
  return inner?.range[0] === start && inner.sugar?.kind === "pipeline" ? inner : undefined;
}

export function shapesFor(tree: Tree): Shapes {
  return {
    chain(span, chain, stages, list) {
      const kind = chain.isPipeline ? "pipeline" : "chain";
      const earlier = chain.isPipeline ? pipelineAt(span.start, list!) : undefined;
      if (earlier) earlier.isContinued = true;
      const hugs = !earlier && stages.length === 1 && holdsStatements(chain.stages[0]);
      return sugarAt(span, { kind, chain }, { stages: stages.map(stageOf), list }, hugs ? HUGGED : PLAIN);
    },
    membership(comparison, { negated, operator, closer, list }) {
      // A comment before the `)` of `x in (!xs)` stays in parentheses, which go around the LIST.
      const hasComment = closer && tree.text.slice(list!.end, closer.start).includes("/");
      const right = hasComment
        ? sugarAt({ start: operator.end, end: closer.end }, { kind: "parentheses" }, { inner: comparison.right })
        : comparison.right;
      return { ...comparison, right, spelling: negated ? "not in!" : "in!" };
    },
    junction: (span, { word }, list) => sugarAt(span, { kind: "junction", word: tree.textOf(word) }, { list }),
    range: (span, lo, hi) => sugarAt(span, { kind: "range" }, { lo, hi }),
    asyncList: (span, list) => sugarAt(span, { kind: "async" }, { list }),
    parentheses: (span, inner) => sugarAt(span, { kind: "parentheses" }, { inner }),
  };
}
