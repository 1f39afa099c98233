// What the reader asks about words that are not built in. It knows nothing of the modules that they come from.
import type { Problem } from "../diagnostics.js";
import type { Keyword, UserKeyword } from "../keywords/keyword.js";
import type { Code, Span } from "../text/code.js";
import type { LoadedDeclarator } from "../declarator.js";
import type { Run } from "./run.js";
import type { Skeleton } from "./skeleton.js";
import type { Token } from "./tokens.js";

/** An import or a re-export `with { type: "keyword" }`. */
export interface KeywordImport {
  readonly specifier: string;
  /** The specifier with its quotes. */
  readonly quoted: string;
  /** The text that says `type: "keyword"`, which no runtime may see. */
  readonly attribute: Span;
  readonly end: number;
  readonly keywords: readonly UserKeyword[];
}

/** Where a use stands. That of a member's declarator is in a class or in an object literal. */
export type Place = "statement" | "expression" | "infix" | "class" | "object";

/** A keyword with the text that its declarator read, and what that gave. */
export interface Use extends Span {
  /** The keyword, or the first token of its modifiers or of its left operand. */
  readonly first: Token;
  readonly word: Token;
  readonly by: LoadedDeclarator;
  readonly place: Place;
  readonly outcome: { readonly code: Code } | { readonly problem: Problem };
}

export interface UsersKeywords {
  /** Is given the file's tokens before any question is asked. */
  find(tokens: readonly Token[], comments: readonly Span[]): void;
  /** Names that may mean a user's keyword somewhere in the file. */
  readonly names: ReadonlySet<string>;
  /** Names imported without the attribute. Giving one a block is an error that shows the import to write. */
  readonly plainImports: ReadonlyMap<string, UserKeyword>;
  readonly imports: readonly KeywordImport[];
  readonly problems: readonly Problem[];
  /** What a name is taken to mean before the file has been parsed. */
  guess(name: string): Keyword;
  /** What the word means where it stands. The same keyword is always the same object. */
  at(word: Token, skeleton: Skeleton): Keyword | undefined;
}

export interface UsersDeclarators {
  readonly byKeyword: ReadonlyMap<string, LoadedDeclarator>;
  /**
   * The use that starts at `from` and has its keyword at `index`, supposing that the position is right. Nothing if the
   * declarator declines, or ignores the modifiers of a statement or an expression.
   */
  useAt(run: Run, from: number, index: number, place: Place): Use | undefined;
}
