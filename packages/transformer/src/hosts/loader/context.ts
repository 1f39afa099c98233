import type { SourceMap } from "../../text/source-map.js";

/** What is used of webpack's loader context. Hosts that copy webpack lack some of it. */
export interface LoaderContext {
  readonly resourcePath: string;
  readonly rootContext: string;
  readonly _module?: { readonly type?: string; readonly __reserved?: string };
  readonly mode?: string;
  getOptions?(): unknown;
  getResolve?(options: object): (directory: string, specifier: string) => Promise<string | false>;
  emitError(error: Error): void;
  addDependency(path: string): void;
  addMissingDependency?(path: string): void;
  async(): (error: Error | null, code?: string, map?: SourceMap | string, meta?: unknown) => void;
}

export type Loader = (this: LoaderContext, text: string, map?: SourceMap | string, meta?: unknown) => void;
