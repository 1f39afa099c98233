// Makes a program from another at little cost, by sharing its files and all that it has looked up.
import type * as TS from "typescript";
import { HELPERS } from "../../project/helpers-path.js";
import type { Compiler, CompilerHost, Program, SourceFile } from "./internals.js";

export const HELPERS_FILE = HELPERS.replace(/\.js$/, ".d.ts");

const UNRESOLVED = { resolvedModule: undefined };

export interface Substitution {
  readonly options: TS.CompilerOptions;
  /** With `grow`, the files that only the substitutes import are added. With `keep`, the program has just the same files. */
  readonly files: "grow" | "keep";
  /** Gives a file's stand-in. `parse` reads a text as the file itself was read. */
  substitute(file: SourceFile, parse: (text: string) => SourceFile): SourceFile;
}

function parseLike(
  ts: Compiler,
  { fileName, impliedNodeFormat, moduleName, renamedDependencies }: SourceFile,
  text: string,
  settings: TS.CreateSourceFileOptions | TS.ScriptTarget,
  { noCheck }: TS.CompilerOptions,
): SourceFile {
  const all: TS.CreateSourceFileOptions = typeof settings === "object" ? settings : { languageVersion: settings };
  // Only the checker reads documentation.
  const skipsDocumentation = noCheck && all.jsDocParsingMode === ts.JSDocParsingMode.ParseForTypeErrors;
  const jsDocParsingMode = skipsDocumentation ? ts.JSDocParsingMode.ParseNone : all.jsDocParsingMode;
  const file = ts.createSourceFile(fileName, text, { ...all, impliedNodeFormat, jsDocParsingMode });
  return Object.assign(file as SourceFile, { moduleName, renamedDependencies });
}

/** A substitute may have lost the only import of a file, so all are named. The roots stay first, to keep the order. */
function ownFileNames(program: Program): string[] {
  const isOwn = (file: SourceFile): boolean =>
    !file.isDeclarationFile && !program.isSourceFileFromExternalLibrary(file);
  const own = program.getSourceFiles().filter(isOwn);
  return [...new Set([...program.getRootFileNames(), ...own.map(({ fileName }) => fileName)])];
}

/** The program again, with some files substituted. */
export function substituted(
  ts: Compiler,
  base: Program,
  host: TS.CompilerHost,
  { options, files, substitute }: Substitution,
): Program {
  const mayGrow = files === "grow";
  const cache = base.getModuleResolutionCache();
  const helpers = { resolvedFileName: HELPERS_FILE, extension: ts.Extension.Dts, isExternalLibraryImport: true };
  const overrides: Partial<CompilerHost> = {
    getSourceFile: (fileName, settings, ...rest) => {
      const file = base.getSourceFile(fileName);
      if (!file) return mayGrow ? host.getSourceFile(fileName, settings, ...rest) : undefined;
      return (
        file.redirectInfo?.unredirected ?? substitute(file, (text) => parseLike(ts, file, text, settings, options))
      );
    },
    resolveModuleNameLiterals: (literals, from, reference, settings, file) =>
      literals.map((literal) => {
        if (literal.text === HELPERS) return { resolvedModule: helpers };
        const mode = ts.getModeForUsageLocation(file, literal, reference?.commandLine.options ?? settings);
        const known = base.getResolvedModule(file, literal.text, mode);
        if (known || !mayGrow) return known ?? UNRESOLVED;
        return ts.resolveModuleName(literal.text, from, settings, host, cache, reference, mode);
      }),
    resolveLibrary: (_name, _from, _options, libFileName) =>
      base.resolvedLibReferences?.get(libFileName)?.resolution ?? UNRESOLVED,
    getParsedCommandLine: (fileName) =>
      base.forEachResolvedProjectReference(({ sourceFile, commandLine }) =>
        sourceFile.fileName === fileName ? commandLine : undefined,
      ) ?? host.getParsedCommandLine?.(fileName),
    getModuleResolutionCache: () => cache,
    // A watching host keeps state in these for one program at a time, so they are left to the first.
    resolveTypeReferenceDirectiveReferences: undefined,
    getSourceFileByPath: undefined,
  };
  return (ts.originalCreateProgram ?? ts.createProgram)({
    rootNames: mayGrow ? base.getRootFileNames() : ownFileNames(base),
    options,
    projectReferences: base.getProjectReferences(),
    configFileParsingDiagnostics: base.getConfigFileParsingDiagnostics(),
    host: Object.assign(Object.create(host) as CompilerHost, overrides),
  }) as Program;
}
