import type * as TS from "typescript";
import { runsInside, spanOf, walk } from "../ast/nodes.js";
import type { Keyword, Topic } from "../keywords/keyword.js";
import type { Span } from "../text/code.js";
import { ts } from "../typescript.js";
import { slotOf, type StageDraft } from "./drafts.js";
import { blockFunction, type Skeleton } from "./skeleton.js";

export interface Block {
  /** The function that holds the block in the skeleton. */
  readonly node: TS.FunctionExpression;
  readonly style: "brace" | "angle";
  readonly open: Span;
  readonly close: Span;
  /** Empty when an arrow names the parameters. */
  readonly topics: readonly Topic[];
  /** The `=>` of such an arrow. */
  readonly arrow: Span | undefined;
  /** The arrow is `async`, so the block is a real function. */
  readonly isAsync: boolean;
  /** The arrow has braces, so `return` gives the block's value. */
  readonly isFunctionBody: boolean;
  /** What runs before `value`. A `return` is among them only if there is no `value`. */
  readonly statements: readonly TS.Statement[];
  readonly value: TS.Expression | undefined;
  /** The statement that holds `value`. */
  readonly last: TS.Statement | undefined;
  readonly returns: readonly TS.ReturnStatement[];
}

/** `KEYWORD (args) BLOCK`, which in a pipeline comes after a `|>`. */
export interface Stage {
  /** That of its chain. */
  readonly node: TS.CallExpression;
  readonly keyword: Keyword;
  readonly word: Span;
  /** The arguments' parentheses, if they were written. */
  readonly parentheses: Span | undefined;
  readonly args: readonly TS.Expression[];
  /** Only a pipeline may leave it out. */
  readonly block: Block | undefined;
  readonly pipe: Span | undefined;
  readonly end: number;
}

export type BlockStage = Stage & { readonly block: Block };

export function hasBlock(stage: Stage): stage is BlockStage {
  return stage.block !== undefined;
}

/** A keyword, the list-giving keywords that feed it, and the last one's LIST. */
export interface Chain {
  readonly kind: "chain";
  readonly node: TS.CallExpression;
  /** From the one that gives the result to the one that takes the list. A pipeline is written the other way round. */
  readonly stages: readonly Stage[];
  readonly list: TS.Expression | undefined;
  readonly isPipeline: boolean;
}

/** The stages that run as one loop, head first, and the lists that the last one is given. */
export interface FusedChain {
  readonly stages: readonly Stage[];
  readonly lists: readonly TS.Expression[];
}

export interface Membership {
  readonly kind: "membership";
  readonly node: TS.BinaryExpression;
  /** `in!` or `not in!`, with whatever stands before the `!`. */
  readonly operator: Span;
  /** The `)` of `x in (!xs)`. */
  readonly closer: Span | undefined;
  readonly negated: boolean;
  readonly list: TS.Expression | undefined;
}

/** `any of LIST`. The comparison that it stands in is the parent of its node, parentheses aside. */
export interface Junction {
  readonly kind: "junction";
  readonly node: TS.CallExpression;
  readonly name: string;
  readonly word: Span;
  readonly of: Span;
  readonly list: TS.Expression | undefined;
}

export interface Range {
  readonly kind: "range";
  readonly node: TS.CallExpression;
  readonly dots: Span;
  readonly lo: TS.Expression;
  readonly hi: TS.Expression;
}

/** `await* LIST` */
export interface AsyncList {
  readonly kind: "async";
  readonly node: TS.AwaitExpression;
  readonly operator: Span;
  readonly list: TS.Expression;
}

export type Form = Chain | Membership | Junction | Range | AsyncList;

/** The `return` statements that leave `body`, those in a `with` among them. */
function returnsOf(body: TS.Block, skeleton: Skeleton): TS.ReturnStatement[] {
  const returns: TS.ReturnStatement[] = [];
  walk(body, (node) => {
    if (ts.isReturnStatement(node)) returns.push(node);
    const inner = skeleton.blocks.get(node.parent);
    return node === body || (inner ? inner.body !== "function" : !runsInside(node, node.parent));
  });
  return returns;
}

function blockOf(node: TS.FunctionExpression, draft: StageDraft, skeleton: Skeleton): Block {
  const { keyword, arrow, open, close } = draft;
  const statements = node.body.statements.filter((statement) => !ts.isEmptyStatement(statement));
  const isFunctionBody = draft.body === "function";
  const usesValue = keyword.origin === "user" || (keyword.role !== "ignored" && keyword.role !== "topic");
  let returns = isFunctionBody ? returnsOf(node.body, skeleton) : [];
  let last = statements.at(-1);
  let value: TS.Expression | undefined;
  if (last && ts.isExpressionStatement(last) && !isFunctionBody && (usesValue || draft.body === "expression")) {
    const { expression } = last;
    value =
      draft.body === "expression" && ts.isParenthesizedExpression(expression) ? expression.expression : expression;
  } else if (returns.length === 1 && returns[0] === last) value = returns[0].expression;
  if (value) {
    statements.pop();
    returns = [];
  } else last = undefined;
  return {
    node,
    style: draft.style === "angle" ? "angle" : "brace",
    open,
    close,
    topics: arrow ? [] : keyword.topics,
    arrow: arrow?.arrow,
    isAsync: !!arrow?.async,
    isFunctionBody,
    statements,
    value,
    last,
    returns,
  };
}

function stageOf(call: TS.CallExpression, draft: StageDraft, slot: number, skeleton: Skeleton): Stage | undefined {
  const args = call.arguments[slot];
  const node = blockFunction(call, slot);
  if (!args || !ts.isArrayLiteralExpression(args) || (!node && draft.style !== "none")) return undefined;
  const { word, pipe, close } = draft;
  // Without a block, the list may be another parameter than the one that is known to take an iterable.
  const isDoubtful = !node && draft.keyword.origin === "user" && draft.keyword.endsWith !== "list";
  const keyword = isDoubtful ? { ...draft.keyword, streamsList: false } : draft.keyword;
  const block = node && blockOf(node, draft, skeleton);
  return { node: call, keyword, word, parentheses: draft.args, args: args.elements, block, pipe, end: close.end };
}

/** The forms of a skeleton by their nodes, in source order. Calls that a syntax error has mangled are left out. */
export function formsOf(skeleton: Skeleton): Map<TS.Node, Form> {
  const forms = new Map<TS.Node, Form>();
  for (const [node, draft] of skeleton.calls) {
    const [first, second] = node.arguments as readonly (TS.Expression | undefined)[];
    if (draft.kind === "range") {
      if (first && second) forms.set(node, { kind: "range", node, dots: draft.dots, lo: first, hi: second });
    } else if (draft.kind === "junction") {
      forms.set(node, { kind: "junction", node, name: draft.word.text, word: draft.word, of: draft.of, list: first });
    } else if (draft.kind === "membership") {
      const { parent } = node;
      if (!ts.isBinaryExpression(parent) || parent.right !== node) continue;
      forms.set(parent, {
        kind: "membership",
        node: parent,
        operator: draft.operator,
        closer: draft.closer,
        negated: draft.negated,
        list: first,
      });
    } else if (draft.kind === "async") {
      const { parent } = node;
      if (first && ts.isAwaitExpression(parent))
        forms.set(parent, { kind: "async", node: parent, operator: draft.operator, list: first });
    } else if (draft.kind === "chain") {
      const stages = draft.stages.map((stage, index) => stageOf(node, stage, slotOf(draft, index), skeleton));
      if (!stages.every((stage) => stage !== undefined)) continue;
      const isPipeline = !!stages[0].pipe;
      const list = node.arguments[isPipeline ? 0 : 2 * stages.length];
      // A pipeline without a list has a stand-in that takes no room.
      const written = list && list.end > spanOf(list, skeleton.file).start ? list : undefined;
      forms.set(node, {
        kind: "chain",
        node,
        stages: isPipeline ? stages.reverse() : stages,
        list: written,
        isPipeline,
      });
    }
  }
  return forms;
}
