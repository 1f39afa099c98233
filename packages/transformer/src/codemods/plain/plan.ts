// A form as a plain expression, which stands where the form stood.
import type * as TS from "typescript";
import type { CheckedFacts } from "../../compiler/checked-view.js";
import type { Block, Tree } from "../../compiler/forms.js";
import type { Code, Span } from "../../text/code.js";
import type { Judges } from "../methods/agreement.js";
import type { Original } from "../original.js";
import type { Habits } from "./habits.js";
import type { Level } from "./levels.js";

/** What plans are made with. */
export interface Setting extends Judges {
  readonly tree: Tree;
  readonly original: Original;
  readonly facts: CheckedFacts;
  readonly habits: Habits;
}

export type TypeUse = "guard" | "argument";

/** Takes parts of the user's text into a replacement, with whatever is rewritten inside them. */
export interface Parts {
  take(part: TS.Node | Span): Code;
  /** In parentheses, if it binds less tightly than `level`. */
  operand(node: TS.Expression, level: Level): Code;
  replace(span: Span, code: Code): void;
  wrap(span: Span, before: Code, after: Code): void;
  /** A name for a parameter that hides nothing in `scope`: the first of `wanted` that is free, or one like it. */
  name(wanted: readonly string[], scope: TS.Node): string;
  /** The comments in a span that nothing else has taken. They may end a line. */
  comments(span: Span): Code;
  /** The name of a function that is added to the file. */
  helper(name: string): string;
  /** The text of a type, once the checker has found that the methods need a guard, or else a type argument. */
  typeText(use: TypeUse, type: TS.Type | undefined, at: TS.Expression): string | undefined;
}

export interface Plan {
  readonly level: Level;
  /** The blocks that become callbacks. */
  readonly blocks: readonly Block[];
  /** How many forms it replaces. */
  readonly size: number;
  write(parts: Parts): Code;
}
