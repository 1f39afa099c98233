// What the reader writes down: the edits that turn each form into a call that TypeScript can parse.
import type { Edit } from "../diagnostics.js";
import type { Span } from "../text/code.js";
import type { ArrowHead, StageTokens } from "./run.js";
import type { Token } from "./tokens.js";

export const MARKER = "$$";

export interface StageDraft extends Pick<
  StageTokens,
  "keyword" | "word" | "args" | "style" | "open" | "close" | "pipe"
> {
  readonly arrow: ArrowHead | undefined;
  /** How the skeleton holds the block: as statements, in added parentheses, or as the arrow's own braces. */
  readonly body: "statements" | "expression" | "function";
}

/** Its stages are in the order of the text. A pipeline's list is the call's first argument, and any other's the last. */
export interface ChainDraft {
  readonly kind: "chain";
  readonly stages: readonly StageDraft[];
}

/** What a marker call stands for. */
export type Draft =
  | ChainDraft
  | { readonly kind: "membership"; readonly operator: Span; readonly negated: boolean; readonly closer?: Span }
  | { readonly kind: "async"; readonly operator: Span }
  | { readonly kind: "junction"; readonly word: Token; readonly of: Token }
  | { readonly kind: "range"; readonly dots: Span }
  | { readonly kind: "use"; readonly word: Span };

export interface SkeletonEdit extends Edit {
  /** Set on the edit that starts a marker call. */
  readonly draft?: Draft;
}

/** Where a stage's array of arguments is among those of the marker call. Its block, or a `0`, comes next. */
export function slotOf({ stages }: ChainDraft, index: number): number {
  return 2 * index + (stages[0].pipe ? 1 : 0);
}
