// Finds a program's files with sugar.
import { dirname } from "node:path";
import type * as TS from "typescript";
import type { Environment, ModuleHost } from "../../compiler/environment.js";
import { isRewritable } from "../../compiler/file-names.js";
import type { BuildView } from "../../compiler/packed-view.js";
import { SugarFile } from "../../compiler/sugar-file.js";
import type { Problem } from "../../diagnostics.js";
import type { Options } from "../../options.js";
import { noConfig } from "../../project/config-file.js";
import { ProjectConfigs } from "../../project/configs.js";
import { createEnvironment, environmentFor } from "../../project/environment.js";
import { HELPERS } from "../../project/helpers-path.js";
import type { Rendered } from "../../text/render.js";
import { archiveFor, archiveView, type BuildArchive, recall } from "./archived.js";
import type { Compiler, Program, SourceFile } from "./internals.js";
import { transpilesOnly } from "./rebuilds.js";

/** A file as plain TypeScript. */
export interface Lowered extends Pick<Rendered, "text" | "map"> {
  /** Everything but the file's own text that it was made from. */
  readonly inputs: string;
  /** The errors that only lowering finds. */
  readonly problems: readonly Problem[];
  /** Its parse, once a program has asked for it. */
  parsed?: SourceFile;
}

/** One file with sugar. It outlives a program while its text stays the same. */
export interface Sugared {
  /** A file that was recalled from an earlier build is read only when this is called. */
  file(): SugarFile;
  /** Changes when something in other files changes its output. */
  fingerprint(): string;
  /** The errors that reading finds. */
  readonly problems: readonly Problem[];
  readonly view: BuildView;
  /** TypeScript's own parse of the user's text. */
  readonly original: SourceFile;
  /** The parse of the view, once a program has asked for it. */
  viewFile?: SourceFile;
  lowered?: Lowered;
  /** Saves a lowered text for later builds. */
  keep?(lowered: Lowered): void;
}

/** A watching host hands over the same source file for as long as its text is the same. */
const remembered = new WeakMap<TS.SourceFile, { readonly key: string; readonly sugared: Sugared | undefined }>();

const configs = new WeakMap<Compiler, ProjectConfigs>();

/** `transpileModule` hides the disk and drops options such as `paths`, but imported keywords must still be found. */
function environmentOnDisk(ts: Compiler, options: Options, configPath: string | undefined): Environment {
  if (!configs.has(ts)) configs.set(ts, new ProjectConfigs(ts));
  const config = configPath === undefined ? noConfig(".") : configs.get(ts)!.at(configPath);
  return environmentFor(ts, { ...config, options });
}

function environmentOf(ts: Compiler, program: Program, host: TS.CompilerHost, options: Options): Environment {
  const compilerOptions = program.getCompilerOptions();
  const configPath = compilerOptions.configFilePath as string | undefined;
  if (transpilesOnly(compilerOptions)) return environmentOnDisk(ts, options, configPath);
  const directory = configPath === undefined ? program.getCurrentDirectory() : dirname(configPath);
  const environment = createEnvironment(ts, options, { directory, host, compilerOptions });
  const onDisk = environment.moduleHost!;
  const inProgram: ModuleHost = {
    // A referenced project is read through its declarations, as `tsc -b` rebuilds its users only when those change.
    resolve: (specifier, fromFile) => {
      const fileName = onDisk.resolve(specifier, fromFile);
      return fileName && (program.getSourceFile(fileName)?.fileName ?? fileName);
    },
    readFile: (fileName) => program.getSourceFile(fileName)?.text ?? onDisk.readFile(fileName),
  };
  return { ...environment, moduleHost: inProgram };
}

/** A file `standsAlone` if no other can change what is made of it. */
function readFile(
  original: SourceFile,
  environment: Environment,
  archive: BuildArchive | undefined,
): { sugared: Sugared | undefined; standsAlone: boolean } {
  const recalled = archive && recall(archive, original, environment);
  if (recalled) return { sugared: recalled, standsAlone: true };
  const file = SugarFile.read(original.text, original.fileName, environment);
  if (!file) return { sugared: undefined, standsAlone: environment.declarators.size === 0 };
  const [problems, view] = [[...file.problems], file.view(HELPERS)];
  const standsAlone = file.dependencies.length === 0 && file.keywordSpecifiers.length === 0;
  const keep = archive && standsAlone && problems.length === 0 ? archiveView(archive, original, view) : undefined;
  const sugared = { original, file: () => file, fingerprint: () => file.fingerprint(), problems, view, keep };
  return { sugared, standsAlone };
}

export class SugaredFiles {
  readonly all: readonly Sugared[];
  /** Declarators that could not be loaded. Every file has these among its own problems, and so refuses to run. */
  readonly sharedProblems: readonly Problem[];
  private readonly byName: ReadonlyMap<string, Sugared>;

  constructor(ts: Compiler, program: Program, host: TS.CompilerHost, options: Options) {
    const environment = environmentOf(ts, program, host, options);
    this.sharedProblems = environment.problems ?? [];
    const key = JSON.stringify([options, [...environment.declarators.keys()], this.sharedProblems]);
    const archive = archiveFor(program, environment);
    const read = (original: SourceFile): Sugared | undefined => {
      const known = remembered.get(original);
      if (known?.key === key) return known.sugared;
      const { sugared, standsAlone } = readFile(
        original,
        environment,
        isRewritable(original.fileName) ? archive : undefined,
      );
      if (standsAlone) remembered.set(original, { key, sugared });
      return sugared;
    };
    this.all = program.getSourceFiles().flatMap((file) => (file.redirectInfo ? [] : (read(file) ?? [])));
    this.byName = new Map(this.all.map((sugared) => [sugared.original.fileName, sugared]));
  }

  /** Takes any parse of the file: tools that hold on to the first program pass that one's. */
  of(file: TS.SourceFile | undefined): Sugared | undefined {
    return file && this.byName.get(file.fileName);
  }

  /** The file that the checker reads in this one's place. */
  checked<F extends TS.SourceFile | undefined>(file: F): F | SourceFile {
    return this.of(file)?.viewFile ?? file;
  }
}
