// The members of TypeScript's objects that this host needs and that its declarations leave out.
import type * as TS from "typescript";
import type { TypeScript } from "../../typescript.js";

export interface SourceFile extends TS.SourceFile {
  /** Set by hosts that build more than once. */
  version?: string;
  path: TS.Path;
  resolvedPath: TS.Path;
  /** Set on a language service's files. */
  scriptSnapshot?: unknown;
  /** Set on a second copy of a package's file, which stands in for the first. */
  redirectInfo?: { unredirected: SourceFile };
  renamedDependencies?: ReadonlyMap<string, string>;
}

/** Which outputs to write. `undefined` is all of them, and `true` and anything above `Declarations` leave JavaScript out. */
export enum Only {
  JavaScript,
  Declarations,
}

export type Emit = (
  target?: TS.SourceFile,
  writeFile?: TS.WriteFileCallback,
  token?: TS.CancellationToken,
  only?: Only | boolean,
  transformers?: TS.CustomTransformers,
  forceDeclarations?: boolean,
  skipBuildInfo?: boolean,
) => TS.EmitResult;

/** What TypeScript's own transforms ask the checker. */
export interface EmitResolver {
  getConstantValue(node: TS.Node): string | number | undefined;
  markLinkedReferences(node: TS.Node): void;
}

export interface Checker extends TS.TypeChecker {
  getEmitResolver(file: undefined, token: undefined, skipsDiagnostics: true): EmitResolver;
}

export interface Program extends TS.Program {
  emit: Emit;
  writeFile: TS.WriteFileCallback;
  resolvedLibReferences?: ReadonlyMap<string, { resolution: TS.ResolvedModuleWithFailedLookupLocations }>;
  /** Set by a builder. */
  getBuildInfo?(): object;
  getSourceFiles(): readonly SourceFile[];
  getSourceFile(fileName: string): SourceFile | undefined;
  getTypeChecker(): Checker;
  getCommonSourceDirectory(): string;
  getEmitModuleFormatOfFile(file: TS.SourceFile): TS.ModuleKind;
  getModuleResolutionCache(): TS.ModuleResolutionCache | undefined;
  getResolvedModule(
    file: TS.SourceFile,
    name: string,
    mode: TS.ResolutionMode,
  ): TS.ResolvedModuleWithFailedLookupLocations | undefined;
  /** Visits the references of references too, and stops at the first answer. */
  forEachResolvedProjectReference<T>(visit: (reference: TS.ResolvedProjectReference) => T | undefined): T | undefined;
}

export interface CompilerHost extends TS.CompilerHost {
  resolveLibrary?(
    name: string,
    from: string,
    options: TS.CompilerOptions,
    libFileName: string,
  ): TS.ResolvedModuleWithFailedLookupLocations;
}

export type Compiler = TypeScript & {
  /** ts-patch's name for a `createProgram` that runs no plugins. */
  originalCreateProgram?: TypeScript["createProgram"];
  handleNoEmitOptions(
    program: TS.Program,
    ...rest: [TS.SourceFile | undefined, TS.WriteFileCallback | undefined, TS.CancellationToken | undefined]
  ): TS.EmitResult | undefined;
};
