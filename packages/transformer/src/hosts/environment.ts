import type * as TS from "typescript";
import { type ModuleHost, Modules, NO_MODULES } from "../keywords/modules.js";
import type { Options } from "../options.js";
import type { Environment } from "../sugar-file.js";
import type { TypeScript } from "../typescript.js";
import { loadDeclarators } from "./declarator-modules.js";

/** Where a host's files are. */
export interface Surroundings {
  /** The folder that paths in the options start from. */
  readonly directory: string;
  /** Without one, no imported keyword is looked up. */
  readonly host: TS.ModuleResolutionHost | undefined;
  /** Without a project's options, modules are resolved as a bundler does. */
  readonly compilerOptions?: TS.CompilerOptions;
}

function moduleHost(ts: TypeScript, { host, compilerOptions }: Surroundings): ModuleHost {
  if (!host) return NO_MODULES;
  const settings = compilerOptions ?? {
    module: ts.ModuleKind.Preserve,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
  };
  return {
    readFile: (fileName) => host.readFile(fileName),
    resolve: (specifier, fromFile) => {
      const mode = ts.getImpliedNodeFormatForFile(fromFile, undefined, host, settings);
      return ts.resolveModuleName(specifier, fromFile, settings, host, undefined, undefined, mode).resolvedModule
        ?.resolvedFileName;
    },
  };
}

/** It remembers the keyword modules that it reads, so a host makes a new one after any edit. That is cheap. */
export function createEnvironment(ts: TypeScript, options: Options, surroundings: Surroundings): Environment {
  const { declarators, problems } = loadDeclarators(options.declarators ?? [], surroundings.directory);
  return { ts, options, modules: new Modules(moduleHost(ts, surroundings), declarators), problems };
}
