import type { Problem } from "../diagnostics.js";
import type { Span } from "../text/code.js";

/** A name that a block has without declaring it, and which of the block's arguments it is. */
export interface Topic {
  readonly name: string;
  readonly index: number;
}

export const NO_TOPICS: readonly Topic[] = [];
export const ITEM: readonly Topic[] = [{ name: "_", index: 0 }];
export const PAIR: readonly Topic[] = [
  { name: "$a", index: 0 },
  { name: "$b", index: 1 },
];

/** What a keyword does with its block's value. The view checks the value accordingly. */
export type BlockRole =
  | "test"
  | "narrowing test"
  | "negated test"
  | "number"
  | "list"
  | "value"
  /** Items are told apart or ordered by the value. */
  | "key"
  | "accumulator"
  /** The value is the topic as the block's statements left it. */
  | "topic"
  | "ignored"
  /** The keyword takes no block, and so stands only in a pipeline. */
  | "none";

interface Common {
  readonly name: string;
  readonly topics: readonly Topic[];
  /** It is a generator: it gives an array, or hands its items to the next keyword of a chain. */
  readonly givesList: boolean;
  /** A chain that is its LIST reaches it one item at a time, rather than as an array. */
  readonly streamsList: boolean;
}

export interface BuiltInKeyword extends Common {
  readonly origin: "built-in";
  /** The runtime function that it is. */
  readonly implementation: string;
  readonly role: BlockRole;
  readonly argument?: string;
  readonly lists: 0 | 1 | 2;
  /** What a block that a pipeline leaves out does: pass every item, or give the item. Without this, it needs one. */
  readonly omitted?: "passes" | "item";
  /** Its argument is a number of items. */
  readonly counts?: boolean;
  /** Its block stays a function, so it cannot await or yield. */
  readonly keepsBlock?: boolean;
  /** Programs may be older than the keyword, so `<` after it stays TypeScript wherever the file declares its name. */
  readonly yieldsToNames?: boolean;
  /** It gives one item for each that it is given, so its result can be made at full size. */
  readonly keepsLength?: boolean;
  readonly changesList?: boolean;
  /** It reads all of its list before it gives an item. */
  readonly gathers?: boolean;
  /** It gives the items that pass its test, and those that fail it. */
  readonly splits?: boolean;
  /** Its block's values are the keys of a `Map`. */
  readonly givesMap?: boolean;
  /** The type of its result, if that does not depend on the items. It spares the checker some inference. */
  readonly fixedType?: "Boolean" | "Number" | "Undefined";
}

/** A script that ends in a user's function, as JavaScript that needs nothing from its module, or the reason why it cannot be had so. */
export type Script = { readonly text: string } | { readonly obstacle: string };

export interface UserKeyword extends Common {
  readonly origin: "user";
  /** What its last parameter is, as far as its declaration tells. After a list there is no block. */
  readonly endsWith: "block" | "list" | "unknown";
  script(): Script;
  /** Loading its module may have effects, which must still happen once every use is inlined. */
  readonly moduleHasEffects?: boolean;
  /** Why a block cannot be given to it here. */
  readonly misuse?: (word: Span) => Problem;
}

export type Keyword = BuiltInKeyword | UserKeyword;

export function isTest({ role }: BuiltInKeyword): boolean {
  return role === "test" || role === "narrowing test" || role === "negated test";
}
