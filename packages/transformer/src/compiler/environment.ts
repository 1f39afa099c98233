// What a host tells the compiler about the project that a file is in.
import type { LoadedDeclarator } from "../declarator.js";
import type { Problem } from "../diagnostics.js";
import type { ModuleHost } from "../extensions/keywords/modules.js";
import type { Options } from "../options.js";
import type { TypeScript } from "../typescript.js";

export type { ModuleHost };

/** The compiler remembers the keyword modules that it reads through one, so a host makes a new one after any edit. */
export interface Environment {
  readonly ts: TypeScript;
  readonly options: Options;
  /** Without one, no imported keyword is looked up. */
  readonly moduleHost?: ModuleHost;
  /** Gives the path behind any links under node_modules. Without it, every file there counts as installed. */
  readonly unlinked?: (fileName: string) => string;
  /** By their keywords. */
  readonly declarators: ReadonlyMap<string, LoadedDeclarator>;
  /** Declarators that could not be loaded. Every file reports these, unless the host takes them out to show elsewhere. */
  readonly problems?: Problem[];
}
