import type * as TS from "typescript";
import type { Code, Span } from "../../text/code.js";
import type { Judges } from "../methods/agreement.js";

/** What sites are found with. */
export interface Analysis extends Judges {
  /** Chains are written as `map {…} grep {…} xs`, and not as pipelines. */
  readonly keywordFirst: boolean;
}

/** Takes parts of the user's text into a replacement, with whatever is rewritten inside them. */
export interface Parts {
  take(part: TS.Node | Span): Code;
  rename(name: TS.Identifier, text: string): void;
  /** Whether a rewritten site inside the node has a block, whose `_` would hide an outer one. */
  hasBlockIn(node: TS.Node): boolean;
}

/** A place that can be sugar. Its nodes and spans are those of the text that the checker reads. */
export interface Site {
  /** The expression that it is, or the last of the operands that it joins. */
  readonly node: TS.Expression;
  readonly span: Span;
  /** The offset that reports point at. */
  readonly at: number;
  readonly kind: "chain" | "membership";
  readonly isPipeline?: boolean;
  /** It gives an array, which another form would take one item at a time. */
  readonly givesList: boolean;
  /** It needs a loop, and so room for statements. */
  readonly loops: boolean;
  /** The expression that becomes its LIST. */
  readonly list?: TS.Expression;
  /** The calls and comparisons that it replaces. */
  readonly replaces: readonly TS.Node[];
  write(parts: Parts): Code;
}

/** A place that looks like a site, and the reason why it is none. */
export interface Skip {
  readonly span: Span;
  readonly at: number;
  readonly reason: string;
}
