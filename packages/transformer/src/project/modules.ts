// Finds modules as TypeScript does.
import { dirname } from "node:path";
import type * as TS from "typescript";
import type { ModuleHost } from "../compiler/environment.js";
import type { TypeScript } from "../typescript.js";
import { absolute, isInPackage, unlinked } from "./paths.js";

/** A project's options, changed so that modules are found as a bundler finds them, whatever its `moduleResolution`. */
export function asBundler(ts: TypeScript, project?: TS.CompilerOptions): TS.CompilerOptions {
  return {
    ...project,
    // Not copied with the rest, as it is not enumerable.
    configFile: project?.configFile,
    module: ts.ModuleKind.Preserve,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
    resolveJsonModule: true,
    traceResolution: false,
  };
}

export function createModuleHost(
  ts: TypeScript,
  host: TS.ModuleResolutionHost,
  settings = asBundler(ts),
  cache?: TS.ModuleResolutionCache,
): ModuleHost {
  return {
    readFile: (fileName) => host.readFile(fileName),
    resolve: (specifier, fromFile) => {
      const mode = ts.getImpliedNodeFormatForFile(fromFile, cache?.getPackageJsonInfoCache(), host, settings);
      return ts.resolveModuleName(specifier, fromFile, settings, host, cache, undefined, mode).resolvedModule
        ?.resolvedFileName;
    },
  };
}

/** The roots and all that they import, however indirectly, apart from installed packages. */
export function reachedFrom(
  ts: TypeScript,
  roots: Iterable<string>,
  options: TS.CompilerOptions,
  system = ts.sys,
): Set<string> {
  const cache = ts.createModuleResolutionCache(ts.sys.getCurrentDirectory(), (name) => name, options);
  const modules = createModuleHost(ts, system, options, cache);
  const reached = new Set(roots);
  for (const fileName of reached) {
    const { importedFiles, referencedFiles } = ts.preProcessFile(modules.readFile(fileName) ?? "");
    for (const reference of referencedFiles) reached.add(absolute(dirname(fileName), reference.fileName));
    for (const { fileName: specifier } of importedFiles) {
      const found = modules.resolve(specifier, fileName);
      if (found && !isInPackage(found)) reached.add(unlinked(found));
    }
  }
  return reached;
}
