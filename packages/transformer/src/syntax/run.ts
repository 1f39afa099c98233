import type { Problem } from "../diagnostics.js";
import type { Keyword } from "../keywords/keyword.js";
import type { Span } from "../text/code.js";
import type { Oracle } from "./oracle.js";
import type { Token } from "./tokens.js";

/** The head of an arrow that names a block's parameters. */
export interface ArrowHead {
  readonly async: Token | undefined;
  /** One word, or a parenthesised list. */
  readonly parameters: Token;
  readonly arrow: Token;
  /** The index of the body's first token. */
  readonly body: number;
}

/** A keyword with its arguments and its block, as tokens. Its LIST, if any, starts at `next`. */
export interface StageTokens {
  readonly keyword: Keyword;
  readonly word: Token;
  readonly args: Token | undefined;
  readonly style: "brace" | "angle" | "none";
  readonly open: Span;
  /** Empty when the block is not closed, or there is none. */
  readonly close: Span;
  readonly content: readonly Token[];
  readonly next: number;
  readonly problem?: Problem;
  /** The `|>` before it, in a pipeline. */
  readonly pipe?: Token;
}

/** Sibling tokens, with what has been worked out about them. */
export class Run {
  private knownStages: Map<number, StageTokens | undefined> | undefined;
  private knownFormEnds: Map<number, number> | undefined;
  private knownPipes: boolean | undefined;
  private inner: Map<string, Run> | undefined;

  constructor(
    readonly source: string,
    readonly oracle: Oracle,
    readonly tokens: readonly Token[],
    /** The topics of the blocks around these tokens. */
    readonly topics: ReadonlySet<string>,
    /** A declarator is reading these tokens, so any word may stand before an operand. */
    readonly isInUse = false,
  ) {}

  get hasPipes(): boolean {
    return (this.knownPipes ??= this.tokens.some((token) => token.text === "|>"));
  }

  // Most runs hold no form, and need neither map.
  get stages(): Map<number, StageTokens | undefined> {
    return (this.knownStages ??= new Map());
  }

  get formEnds(): Map<number, number> {
    return (this.knownFormEnds ??= new Map());
  }

  /** Other tokens in the same blocks, and in one more that has `added` as its topics. */
  nested(tokens: readonly Token[], added: readonly string[] = []): Run {
    return new Run(this.source, this.oracle, tokens, this.within(added).topics, this.isInUse);
  }

  /** The same tokens, as they read inside a block with these topics. */
  within(added: readonly string[]): Run {
    if (added.every((name) => this.topics.has(name))) return this;
    const key = added.join();
    const run =
      (this.inner ??= new Map()).get(key) ??
      new Run(this.source, this.oracle, this.tokens, new Set([...this.topics, ...added]), this.isInUse);
    this.inner.set(key, run);
    return run;
  }

  /** The same tokens for a declarator to read. The skeleton will not hold them, so their oracle only guesses. */
  inUse(): Run {
    return this.isInUse ? this : new Run(this.source, this.oracle.guessing(), this.tokens, this.topics, true);
  }

  isDeclared(name: string, where: Token): boolean {
    return this.topics.has(name) || this.oracle.isDeclared(name, where);
  }

  /** The source text of the tokens `from` up to but not including `to`. */
  slice(from: number, to: number): string {
    return to > from ? this.source.slice(this.tokens[from].start, this.tokens[to - 1].end) : "";
  }
}
