import type * as TS from "typescript";
import { Modules, NO_MODULES } from "../keywords/modules.js";
import type { Options } from "../options.js";
import type { Environment } from "../sugar-file.js";
import type { TypeScript } from "../typescript.js";

/** Where a host's files are. */
export interface Surroundings {
  /** The folder that paths in the options start from. */
  readonly directory: string;
  /** Without one, no imported keyword is looked up. */
  readonly host: TS.ModuleResolutionHost | undefined;
  /** Without a project's options, modules are resolved as a bundler does. */
  readonly compilerOptions?: TS.CompilerOptions;
}

function modulesOn(ts: TypeScript, { host, compilerOptions }: Surroundings): Modules {
  if (!host) return new Modules(NO_MODULES);
  const settings = compilerOptions ?? {
    module: ts.ModuleKind.Preserve,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
  };
  return new Modules({
    readFile: (fileName) => host.readFile(fileName),
    resolve: (specifier, fromFile) => {
      const mode = ts.getImpliedNodeFormatForFile(fromFile, undefined, host, settings);
      return ts.resolveModuleName(specifier, fromFile, settings, host, undefined, undefined, mode).resolvedModule
        ?.resolvedFileName;
    },
  });
}

/** It remembers the keyword modules that it reads, so a host makes a new one after any edit. That is cheap. */
export function createEnvironment(ts: TypeScript, options: Options, surroundings: Surroundings): Environment {
  return { ts, options, modules: modulesOn(ts, surroundings) };
}
