// The members of TypeScript's objects that this host needs and that its declarations leave out.
import type * as TS from "typescript";
import type { TypeScript } from "../../typescript.js";

export interface SourceFile extends TS.SourceFile {
  version?: string;
  path: TS.Path;
  resolvedPath: TS.Path;
  /** Set on a language service's files. */
  scriptSnapshot?: unknown;
  /** Set on a second copy of a package's file, which stands in for the first. */
  redirectInfo?: { unredirected: SourceFile };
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

export interface Program extends TS.Program {
  emit: Emit;
  writeFile: TS.WriteFileCallback;
  getCommonSourceDirectory(): string;
  getResolvedModule(
    file: TS.SourceFile,
    name: string,
    mode: TS.ResolutionMode,
  ): TS.ResolvedModuleWithFailedLookupLocations | undefined;
}

export type Compiler = TypeScript & {
  /** ts-patch's name for a `createProgram` that runs no plugins. */
  originalCreateProgram?: TypeScript["createProgram"];
  handleNoEmitOptions(
    program: TS.Program,
    ...rest: [TS.SourceFile | undefined, TS.WriteFileCallback | undefined, TS.CancellationToken | undefined]
  ): TS.EmitResult | undefined;
};
