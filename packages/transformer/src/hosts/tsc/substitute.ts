import type * as TS from "typescript";
import type { Compiler, Program, SourceFile } from "./internals.js";

/** Gives a file's stand-in. `parse` reads a text with the options that the file itself would be read with. */
export type Substitute = (file: SourceFile, parse: (text: string) => SourceFile) => SourceFile;

/**
 * The program again, with some files substituted. The others, and all resolutions, are shared with `base`.
 * With `mayGrow`, the substitutes' own imports are added.
 */
export function substituted(
  ts: Compiler,
  base: Program,
  host: TS.CompilerHost,
  options: TS.CompilerOptions,
  mayGrow: boolean,
  substitute: Substitute,
): Program {
  const getSourceFile: TS.CompilerHost["getSourceFile"] = (fileName, settings, ...rest) => {
    const file = base.getSourceFile(fileName) as SourceFile | undefined;
    if (!file) return mayGrow ? host.getSourceFile(fileName, settings, ...rest) : undefined;
    // The whole options object is passed on: it says whether the file is CommonJS.
    return (
      file.redirectInfo?.unredirected ??
      substitute(file, (text) => ts.createSourceFile(fileName, text, settings) as SourceFile)
    );
  };
  const resolve: TS.CompilerHost["resolveModuleNameLiterals"] = (literals, from, reference, settings, file) =>
    literals.map((literal) => {
      const mode = ts.getModeForUsageLocation(file, literal, reference?.commandLine.options ?? settings);
      const known = base.getResolvedModule(file, literal.text, mode);
      if (known || !mayGrow) return known ?? { resolvedModule: undefined };
      const cache = host.getModuleResolutionCache?.();
      return ts.resolveModuleName(literal.text, from, settings, host, cache, reference, mode);
    });
  // A watching host's resolvers keep state for one program at a time, so they are left to the first.
  const stateless = {
    resolveTypeReferenceDirectiveReferences: undefined,
    resolveLibrary: undefined,
    getSourceFileByPath: undefined,
  };
  return (ts.originalCreateProgram ?? ts.createProgram)({
    rootNames: base.getRootFileNames(),
    options,
    projectReferences: base.getProjectReferences(),
    configFileParsingDiagnostics: base.getConfigFileParsingDiagnostics(),
    host: Object.assign(Object.create(host) as TS.CompilerHost, stateless, {
      getSourceFile,
      resolveModuleNameLiterals: resolve,
    }),
  }) as Program;
}
