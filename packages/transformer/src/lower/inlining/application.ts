// One use of a keyword, as the inliner is given it.
import type { Suspension } from "../../ast/nodes.js";
import type { Context } from "../context.js";
import type { Value } from "../value.js";
import type { Source } from "./streams.js";

/** What stands in for a keyword's block. */
export interface PastedBlock {
  readonly suspensions: ReadonlySet<Suspension>;
  uses(index: number): boolean;
  /** The name that the user gave an argument, if a loop's variable can have it. */
  nameOf(index: number): string | undefined;
  /** With `sharesScope`, the code goes into a loop body of the keyword's own, so its declarations need no braces. */
  apply(args: readonly Value[], context: Context, sharesScope: boolean): Value;
  /** For a keyword that passes its block on. */
  toFunction?(context: Context): Value;
  /** Its value is always `true`, and it does nothing else. */
  readonly passesAll?: boolean;
  /** It reads its item once, before it does anything else. */
  readonly readsOnce?: boolean;
}

export interface Application {
  /** One for each parameter before the block. Each can be read any number of times while the form runs. */
  readonly inputs: readonly (Value | Source)[];
  readonly block: PastedBlock;
  readonly keepsLength?: boolean;
  /** How to reach a global from where the keyword is used. */
  readonly global: (name: string) => Value;
  readonly isAsync: () => boolean;
}
