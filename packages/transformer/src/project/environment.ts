import type * as TS from "typescript";
import type { Environment, ModuleHost } from "../compiler/environment.js";
import type { Options } from "../options.js";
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

function moduleHost(ts: TypeScript, { host, compilerOptions }: Surroundings): ModuleHost | undefined {
  if (!host) return undefined;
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

export function createEnvironment(ts: TypeScript, options: Options, surroundings: Surroundings): Environment {
  const { declarators, problems } = loadDeclarators(options.declarators ?? [], surroundings.directory);
  return { ts, options, moduleHost: moduleHost(ts, surroundings), declarators, problems };
}
