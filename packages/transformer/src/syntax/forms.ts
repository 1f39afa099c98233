import type * as TS from "typescript";
import type { Keyword, Topic } from "../keywords/keyword.js";
import type { Span } from "../text/code.js";
import { ts } from "../typescript.js";
import { runsInside, walk } from "../ast/nodes.js";
import type { StageDraft } from "./reader.js";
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

/** `KEYWORD (args) BLOCK` */
export interface Stage {
  readonly keyword: Keyword;
  readonly word: Span;
  /** The arguments' parentheses, if they were written. */
  readonly parentheses: Span | undefined;
  readonly args: readonly TS.Expression[];
  readonly block: Block;
}

/** A keyword, the list-giving keywords that follow it, and the last one's LIST. */
export interface Chain {
  readonly kind: "chain";
  readonly node: TS.CallExpression;
  readonly stages: readonly Stage[];
  readonly list: TS.Expression | undefined;
}

/** The stages that run as one loop, head first, and the lists that the last one is given. */
export interface FusedChain {
  readonly stages: readonly Stage[];
  readonly lists: readonly TS.Expression[];
}

export interface Membership {
  readonly kind: "membership";
  readonly node: TS.BinaryExpression;
  /** `in!` or `not in!` */
  readonly operator: Span;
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

export type Form = Chain | Membership | Junction | Range;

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
  const { keyword, arrow, style, open, close } = draft;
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
    style,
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

function stageOf(call: TS.CallExpression, draft: StageDraft, index: number, skeleton: Skeleton): Stage | undefined {
  const args = call.arguments[2 * index];
  const block = blockFunction(call, index);
  if (!block || !ts.isArrayLiteralExpression(args)) return undefined;
  const { keyword, word } = draft;
  return { keyword, word, parentheses: draft.args, args: args.elements, block: blockOf(block, draft, skeleton) };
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
        negated: draft.negated,
        list: first,
      });
    } else if (draft.kind === "chain") {
      const stages = draft.stages.map((stage, index) => stageOf(node, stage, index, skeleton));
      if (!stages.every((stage) => stage !== undefined)) continue;
      forms.set(node, { kind: "chain", node, stages, list: node.arguments[2 * stages.length] });
    }
  }
  return forms;
}
