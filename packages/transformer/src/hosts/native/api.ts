// The part of `typescript/sync` that this host uses. It is declared here because sugarloop is compiled against
// TypeScript 6, and loads 7 from the user's project.
import { createRequire } from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type * as TS from "typescript";

export interface Position {
  readonly line: number;
  readonly character: number;
}

export interface Diagnostic {
  readonly fileName?: string;
  /** Offsets and characters count UTF-16 units, after any byte-order mark. */
  readonly pos: number;
  readonly end: number;
  readonly startPosition?: Position;
  readonly endPosition?: Position;
  readonly sourceLines?: readonly { readonly line: number; readonly text: string }[];
  readonly code: number;
  readonly category: number;
  readonly text: string;
  readonly messageChain?: readonly Diagnostic[];
  readonly relatedInformation?: readonly Diagnostic[];
}

/** The names and the enums' values are those of TypeScript 6. */
export type CompilerOptions = TS.CompilerOptions;

export interface ParsedCommandLine {
  readonly fileNames: readonly string[];
  readonly options: CompilerOptions;
  readonly projectReferences?: readonly TS.ProjectReference[];
  readonly raw?: Readonly<Record<string, unknown>>;
  readonly errors: readonly Diagnostic[];
}

/** A call that can also be sent with others, in one message. */
interface Batchable<Parameters extends unknown[], Result> {
  (...parameters: Parameters): Result;
  gen(...parameters: Parameters): Request<Result>;
}

export type Request<Result> = Generator<unknown, Result>;

export interface Node {
  readonly pos: number;
  readonly end: number;
  /** Only calls have these. */
  readonly arguments?: readonly Node[];
  readonly expression?: Node;
  forEachChild(visit: (child: Node) => void): void;
}

export interface SourceFile extends Node {
  readonly externalModuleIndicator?: unknown;
}

export interface Type {
  readonly value?: unknown;
  isUnionType(): boolean;
  isStringLiteralType(): boolean;
  readonly getTypes: Batchable<[], readonly Type[]>;
  readonly getSymbol: Batchable<[], { readonly flags: number } | undefined>;
}

export interface Checker {
  readonly getTypeAtLocation: Batchable<[Node], Type>;
  readonly getTypeOfPropertyOfType: Batchable<[Type, string], Type | undefined>;
  readonly getBaseConstraintOfType: Batchable<[Type], Type | undefined>;
}

export interface EmitOutput {
  readonly emitSkipped: boolean;
  readonly diagnostics: readonly Diagnostic[];
  readonly outputFiles: ReadonlyMap<string, { readonly text: string; readonly sourceFileName?: string }>;
}

/** `EmitOnly.OnlyDts` */
export const ONLY_DECLARATIONS = 2;

export interface Program {
  readonly id: string;
  getCompilerOptions(): CompilerOptions;
  getProject(): { readonly checker: Checker };
  getSourceFileNames(): readonly string[];
  readonly getSourceFile: Batchable<[fileName: string], SourceFile | undefined>;
  getSourceFileMetadata(fileName: string): { readonly impliedNodeFormat: TS.ModuleKind } | undefined;
  getConfigFileParsingDiagnostics(): readonly Diagnostic[];
  getSyntacticDiagnostics(): readonly Diagnostic[];
  getProgramDiagnostics(): readonly Diagnostic[];
  getGlobalDiagnostics(): readonly Diagnostic[];
  getSemanticDiagnostics(): readonly Diagnostic[];
  getDeclarationDiagnostics(): readonly Diagnostic[];
  emitToString(only?: typeof ONLY_DECLARATIONS): EmitOutput;
  getJavaScriptEmit(fileNames: readonly string[]): EmitOutput;
}

export interface ProgramSettings {
  readonly rootFiles: readonly string[];
  readonly compilerOptions: CompilerOptions;
  readonly options: Pick<ParsedCommandLine, "projectReferences">;
}

export interface SnapshotChanges {
  readonly createPrograms?: readonly ProgramSettings[];
  readonly reconfigurePrograms?: readonly (ProgramSettings & { readonly id: string })[];
  readonly openProjects?: readonly string[];
  readonly fileSystem?: { readonly kind: "layer"; readonly files: Readonly<Record<string, string>> };
  /** Without it, an update leaves the programs as they were. */
  readonly ensurePrograms?: true;
}

export interface Snapshot {
  getProjects(): readonly { readonly program: Program }[];
  update(changes: SnapshotChanges): Snapshot;
  dispose(): void;
}

export interface API {
  parseCommandLine(args: readonly string[]): ParsedCommandLine;
  parseConfigFile(path: string): ParsedCommandLine;
  /** Gives the first syntax error. */
  readConfigFile(path: string): { readonly error?: Diagnostic };
  getTsBuildInfoEmitOutputFilePath(options: CompilerOptions): string | undefined;
  createSnapshot(changes: SnapshotChanges): Snapshot;
  batch<Result>(...requests: Request<Result>[]): Result[];
  close(): void;
}

type Question = "fileExists" | "directoryExists" | "getAccessibleEntries" | "readFile" | "realpath" | "stat";

/** The compiler does a thing itself where it finds `useOS`, in place of a function or as its result. */
export type FileSystem = Readonly<Record<Question | "writeFile" | "removeFile", symbol | ((path: string) => symbol)>>;

interface Module {
  readonly API: new (options: { cwd: string; fs?: FileSystem }) => API;
  readonly SymbolFlags: { readonly Enum: number; readonly ObjectLiteral: number };
  flattenDiagnosticMessage(diagnostic: Diagnostic, newLine: string): string;
  formatDiagnostics(diagnostics: readonly Diagnostic[], host: API): string;
  formatDiagnosticsWithColorAndContext(diagnostics: readonly Diagnostic[], host: API): string;
  sortAndDeduplicateDiagnostics(diagnostics: readonly Diagnostic[]): Diagnostic[];
}

/** An installed TypeScript 7. */
export interface Native extends Module {
  readonly serverFS: { readonly useOS: symbol };
  readonly version: string;
  /** The script behind its `tsc` command. */
  readonly bin: string;
}

/** A running compiler. */
export interface Session {
  readonly native: Native;
  readonly api: API;
}

export async function loadNative(directory: string): Promise<Native> {
  const fromPackage = createRequire(join(directory, "package.json"));
  const { name, version, bin } = fromPackage("./package.json") as {
    name: string;
    version: string;
    bin: { tsc: string };
  };
  const load = (entry: string): Promise<unknown> => import(pathToFileURL(fromPackage.resolve(`${name}/${entry}`)).href);
  const [module, { serverFS }] = (await Promise.all([load("sync"), load("fs")])) as [Module, Pick<Native, "serverFS">];
  return { ...module, serverFS, version, bin: join(directory, bin.tsc) };
}

export function withSession<T>(native: Native, work: (session: Session) => T, fs?: FileSystem): T {
  const api = new native.API({ cwd: process.cwd(), fs });
  try {
    return work({ native, api });
  } finally {
    api.close();
  }
}

/** A call can take only so many arguments. */
const BATCH_SIZE = 2000;

export function inBatches<Result>(api: API, requests: readonly Request<Result>[]): Result[] {
  const results: Result[] = [];
  for (let start = 0; start < requests.length; start += BATCH_SIZE)
    results.push(...api.batch(...requests.slice(start, start + BATCH_SIZE)));
  return results;
}
