// The parts of Babel 7 and 8 that the plugin touches, as Babel is no dependency.

export interface ParserOptions {
  readonly sourceType?: string;
  readonly plugins?: readonly (string | readonly [string, object])[];
}

export interface BabelOptions {
  readonly filename?: string;
  readonly cwd?: string;
  readonly caller?: { readonly name?: string };
  readonly parserOpts?: ParserOptions;
}

interface ProgramNode {
  /** Unlike a mark outside the tree, this outlives Babel's cloning of it. */
  extra?: { readonly sugarloop?: boolean };
}

interface Tree {
  readonly program: ProgramNode;
}

interface Binding {
  readonly kind: string;
  readonly identifier: { readonly start?: number; readonly end?: number };
}

export interface Program {
  readonly node: ProgramNode;
  readonly scope: { readonly bindings: Record<string, Binding>; rename(from: string, to: string): void };
}

export interface BabelPlugin {
  readonly name: string;
  manipulateOptions(options: BabelOptions, parserOptions: ParserOptions): void;
  parserOverride(
    text: string,
    options: ParserOptions,
    parse: (text: string, options: ParserOptions) => Tree,
  ): Tree | undefined;
  readonly visitor: { Program(path: Program, state: { file: { code: string; opts: BabelOptions } }): void };
}
