// What authors of declarators see. All of it is a promise to them, so it stays small.

/** Text that was read from the user's file. Put into `code`, it keeps its place there. */
export interface Piece {
  readonly text: string;
}

/** Brackets are matched, so all of `(a, b)` is one token, of the kind `"("`. */
export interface Token extends Piece {
  readonly kind: "word" | "number" | "string" | "regex" | "template" | "jsx" | "operator" | "(" | "[" | "{";
  /** A line break stands before it. */
  readonly startsLine: boolean;
}

declare const isCode: unique symbol;

/** TypeScript made by `code`. */
export interface Code {
  readonly [isCode]: true;
}

/** A string is pasted as it is, and an array's parts one after the other. */
export type CodePart = Piece | Code | string | readonly CodePart[];

/** Reads on from a declarator's keyword. Each method that cannot find what it reads reports that to the user. */
export interface Reader {
  /** The keyword itself. */
  readonly keyword: Token;
  /** The next token, or the one `ahead` of that. There is none past the brackets that the reader is in. */
  peek(ahead?: number): Token | undefined;
  /** The next token, which must be `expected` if that is given. */
  take(expected?: string): Token;
  /** One expression, up to a comma or to where it cannot go on. */
  expression(): Piece;
  /** The parts of `(a, b, …)`. */
  list(): Piece[];
  /** A `{ … }` with its braces. */
  block(): Piece;
  /** Takes the next pair of brackets, and gives a reader for what is inside. It must be read to its end. */
  enter(): Reader;
  /** A variable name that nothing else in the file has. */
  fresh(base: string): string;
  /** Makes TypeScript from a template. */
  code(template: TemplateStringsArray, ...parts: readonly CodePart[]): Code;
  /** Leaves the keyword to TypeScript, as an ordinary name. */
  decline(): never;
  /** Reports an error in the user's text. */
  error(where: Piece, message: string): never;
}

export interface Declarator {
  readonly keyword: string;
  readonly position: "statement" | "expression";
  /** Gives statements, or for an expression any statements and then the value. It may be called more than once a use. */
  expand(reader: Reader): Code;
}

const WORD = /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u;

/** What is wrong with a value that should be a declarator, if anything. */
export function faultOf(value: unknown): string | undefined {
  const { keyword, position, expand } = Object(value) as Partial<Declarator>;
  if (typeof keyword !== "string" || !WORD.test(keyword)) return `'keyword' must be one word, got ${String(keyword)}`;
  if (position !== "statement" && position !== "expression") {
    return `'position' must be "statement" or "expression", got ${String(position)}`;
  }
  return typeof expand === "function" ? undefined : "'expand' must be a function";
}

/** Makes the default export of a module that the plugin's `declarators` option lists. */
export function defineDeclarator(declarator: Declarator): Declarator {
  const fault = faultOf(declarator);
  if (fault) throw new TypeError(`defineDeclarator: ${fault}.`);
  return declarator;
}

/** A declarator and the module that it came from, as the options name it. */
export interface LoadedDeclarator {
  readonly declarator: Declarator;
  readonly module: string;
  readonly path: string;
  /** `path`, and the files that the module loads. */
  readonly files: readonly string[];
}
