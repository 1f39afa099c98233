export interface Span {
  readonly start: number;
  readonly end: number;
}

export interface Fix {
  readonly title: string;
  readonly edits: readonly (Span & { readonly text: string })[];
}

export interface Problem extends Span {
  readonly code?: number;
  readonly message: string;
  readonly fixes?: readonly Fix[];
}

/** What the compiler's worker answers for one text. */
export interface Compilation {
  readonly source: string;
  readonly problems: readonly Problem[];
  /** The words of its sugar, which the editor's TypeScript grammar does not know. */
  readonly words: readonly Span[];
  /** Missing if the text has a syntax error. As with tsc, type errors do not stop the output. */
  readonly output?: { readonly typescript: string; readonly script: string };
}
