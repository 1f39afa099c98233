// Finds the file that TypeScript means by a specifier.
import ts from "typescript";
import { configs } from "./configs.js";

/** Declarations cannot run, so they are hidden, and the JavaScript beside them is found. */
const HOST: ts.ModuleResolutionHost = {
  ...ts.sys,
  fileExists: (path) => !/\.d\.(?:[cm]?ts|[^./\\]+\.ts)$/.test(path) && ts.sys.fileExists(path),
};

/** The loader finds files as a bundler does, whatever the project's `moduleResolution`. */
export function resolutionOptions(project: ts.CompilerOptions | undefined): ts.CompilerOptions {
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

export function sourceOf(specifier: string, parent: string, isRequire: boolean): string | undefined {
  const options = resolutionOptions(configs.forFile(parent).compilerOptions);
  const mode = isRequire ? ts.ModuleKind.CommonJS : ts.ModuleKind.ESNext;
  return ts.resolveModuleName(specifier, parent, options, HOST, undefined, undefined, mode).resolvedModule
    ?.resolvedFileName;
}

/** Whether the project's `paths` have a pattern for the specifier. */
export function isMapped(specifier: string, parent: string): boolean {
  return Object.keys(configs.forFile(parent).compilerOptions?.paths ?? {}).some((pattern) => {
    const [head, tail] = pattern.split("*");
    return tail === undefined ? specifier === head : specifier.startsWith(head) && specifier.endsWith(tail);
  });
}
