// A chain as a list of links, head first, whatever order and parentheses it was written with.
import type * as TS from "typescript";
import type { BuiltInKeyword } from "../keywords/keyword.js";
import type { BlockStage, Chain, Stage } from "../syntax/forms.js";
import type { Span } from "../text/code.js";
import type { Writer } from "./writer.js";

/** A stage's LIST: the rest of its chain, the user's own expression, or in half-typed text nothing. */
export interface Input {
  readonly span: Span | undefined;
  readonly node: TS.Expression | undefined;
}

export interface Link {
  readonly chain: Chain;
  readonly stage: Stage;
  /** The stage with its LIST. */
  readonly span: Span;
  readonly input: Input;
}

export type BlockLink = Link & { readonly stage: BlockStage };

export function hasOwnBlock(link: Link): link is BlockLink {
  return !!link.stage.block;
}

export function builtInOf({ stage: { keyword } }: Link): BuiltInKeyword | undefined {
  return keyword.origin === "built-in" ? keyword : undefined;
}

/** Whether a link is handed the items of the next one at a time, in code that the checker can follow. */
export function isFedBy(link: Link, next: Stage | undefined): boolean {
  return !!builtInOf(link)?.streamsList && next?.keyword.origin === "built-in";
}

/** Whether the blocks of a link and of the next run by turns, so that each sees what the other assigns. */
export function takesTurns(link: Link, next: Link): boolean {
  return isFedBy(link, next.stage) && !builtInOf(link)!.keepsBlock && !builtInOf(next)!.gathers;
}

/** Takes away the parentheses of each chain that it joins on. */
export function linksOf(writer: Writer, chain: Chain): Link[] {
  const { stages, list, node } = chain;
  const { start } = writer.span(node);
  const spanOf = ({ pipe, word, end }: Stage): Span => (pipe ? { start, end } : { start: word.start, end: node.end });
  const links = stages.map((stage, index): Link => {
    const next = stages.at(index + 1);
    const span = next ? spanOf(next) : list && writer.span(list);
    return { chain, stage, span: spanOf(stage), input: { span, node: next ? undefined : list } };
  });
  const inner = list && writer.tree.chainIn(list);
  const last = links[links.length - 1];
  if (!inner || writer.faulty.has(inner.node) || !isFedBy(last, inner.stages[0])) return links;
  writer.dropParentheses(list);
  writer.fused.add(inner.node);
  const input = { span: writer.span(inner.node), node: undefined };
  return [...links.slice(0, -1), { ...last, input }, ...linksOf(writer, inner)];
}
