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

/** One parameter, from its decorators to its default. */
export interface Parameter extends Piece {
  /** A name or a pattern, without the `...` or the `?`. */
  readonly name: Piece;
  readonly type: Piece | undefined;
  readonly default: Piece | undefined;
  readonly isRest: boolean;
  /** It has a `?`. */
  readonly isOptional: boolean;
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
  /** What stood before the keyword, such as `export`, `static async` or decorators. Once asked for, it is yours to place. */
  readonly modifiers: Piece;
  /** The left operand of an infix keyword. It is pasted in parentheses where it needs them. */
  readonly left: Piece;
  /** The next token, or the one `ahead` of that. There is none past the brackets that the reader is in. */
  peek(ahead?: number): Token | undefined;
  /** The next token, which must be `expected` if that is given. */
  take(expected?: string): Token;
  /** One expression, up to a comma or to where it cannot go on. */
  expression(): Piece;
  /** What `in` would take as its right operand. It is pasted in parentheses where it needs them. */
  operand(): Piece;
  /** One type. */
  type(): Piece;
  /** One statement, with its `;`. */
  statement(): Piece;
  /** The parameters in `( … )`. */
  parameters(): Parameter[];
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
  /** A "member" is of a class or of an object literal. An "infix" word stands between two operands, and binds as `in` does. */
  readonly position: "statement" | "expression" | "member" | "infix";
  /** Gives statements or members, or for an expression or an operator any statements and then the value. It may be called more than once a use. */
  expand(reader: Reader): Code;
}

const WORD = /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u;

const POSITIONS: readonly unknown[] = ["statement", "expression", "member", "infix"];

/** Words that already mean something in a position, where no use could be told from that meaning. */
const TAKEN: Partial<Record<Declarator["position"], RegExp>> = {
  member: /^(?:get|set|public|private|protected|static|override|abstract|declare|readonly|accessor|async)$/,
  infix: /^(?:in|instanceof|as|satisfies|of|extends|implements|not|else|while|catch|finally)$/,
};

/** What is wrong with a value that should be a declarator, if anything. */
export function faultOf(value: unknown): string | undefined {
  const { keyword, position, expand } = Object(value) as Partial<Declarator>;
  if (typeof keyword !== "string" || !WORD.test(keyword)) return `'keyword' must be one word, got ${String(keyword)}`;
  if (!POSITIONS.includes(position)) {
    return `'position' must be "statement", "expression", "member" or "infix", got ${String(position)}`;
  }
  if (TAKEN[position!]?.test(keyword)) return `'${keyword}' has a meaning in the position "${position}" already`;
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
