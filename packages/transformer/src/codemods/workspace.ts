// One tsconfig.json's files as the checker sees them, with any of them replaced by a draft.
import * as morph from "ts-morph";
import type * as TS from "typescript";
import type { View } from "../compiler/checked-view.js";
import type { Environment } from "../compiler/environment.js";
import { isRewritable, isSource } from "../compiler/file-names.js";
import { SugarFile } from "../compiler/sugar-file.js";
import type { Problem } from "../diagnostics.js";
import { shownPath } from "../hosts/shown-path.js";
import { compilerErrorsIn } from "../project/config-details.js";
import { entryOf, type ProjectConfig } from "../project/configs.js";
import { environmentFor } from "../project/environment.js";
import { findTypeScript } from "../project/packages.js";
import { Lines } from "../text/lines.js";
import { HELPERS } from "../project/helpers-path.js";
import { ts, type TypeScript } from "../typescript.js";
import { Draft } from "./draft.js";
import { StoredFile } from "../project/stored-file.js";

/** The codemods bring their own compiler, so they work whichever one the project has. */
export const COMPILER = morph.ts as unknown as TypeScript;

/** Where ts-morph serves its compiler's lib files from, out of memory. */
const LIB_FOLDER = "/node_modules/typescript/lib";

/** These come of reading a referenced project's sources, where tsc reads its declarations. */
const OUTSIDE_PROJECT = [6059, 6307];

/** Stops the whole command before anything is written. */
export class ProjectError extends Error {}

export interface Source {
  readonly fileName: string;
  readonly stored: StoredFile;
  readonly sugar: SugarFile | undefined;
  readonly view: View | undefined;
  /** What the checker reads: the view, or the file's own text. */
  readonly checked: Draft;
}

function messageOf({ messageText }: TS.Diagnostic): string {
  return ts.flattenDiagnosticMessageText(messageText, "\n");
}

/** A file's errors at their places in the text that was checked, or with a `view` in that view's source. */
export function errorsIn(program: TS.Program, file: TS.SourceFile, view?: View): Problem[] {
  const { declaration, composite } = program.getCompilerOptions();
  const stages = [
    () => program.getSyntacticDiagnostics(file),
    () => program.getSemanticDiagnostics(file),
    () => (declaration || composite ? program.getDeclarationDiagnostics(file) : []),
  ];
  for (const stage of stages) {
    const errors = stage().flatMap((diagnostic: TS.Diagnostic): Problem[] => {
      const { code, category, start = 0, length = 0 } = diagnostic;
      const [span, message] = [{ start, end: start + length }, messageOf(diagnostic)];
      const report = view ? view.report(span, code, message) : span;
      const isError = category === ts.DiagnosticCategory.Error && !OUTSIDE_PROJECT.includes(code);
      return report && isError ? [{ code, message, ...report }] : [];
    });
    if (errors.length > 0) return errors.sort((a, b) => a.start - b.start);
  }
  return [];
}

/** A codemod checks with the project's options, so it must understand them all. */
export function requireSound({ path, errors }: ProjectConfig): void {
  const others = compilerErrorsIn(ts, path!).map((diagnostic) => {
    const { file, start = 0 } = diagnostic;
    return { fileName: file?.fileName ?? path!, text: file?.text ?? "", start, message: messageOf(diagnostic) };
  });
  const error = errors.at(0) ?? others.at(0);
  if (!error) return;
  const { line, column } = new Lines(error.text).positionOf(error.start);
  throw new ProjectError(`${shownPath(error.fileName)}:${line + 1}:${column + 1}: ${error.message}`);
}

/** TypeScript 6 changed what some options mean when they are left out, and the project may be on 5. */
function defaultsOf({ directory }: ProjectConfig): TS.CompilerOptions {
  const isOld = (findTypeScript(directory)?.major ?? 6) < 6;
  return isOld ? { strict: false, types: ["*"], noUncheckedSideEffectImports: false } : {};
}

export class Workspace {
  readonly environment: Environment;
  private readonly options: TS.CompilerOptions;
  private readonly sources = new Map<string, Source>();
  private readonly parsed = new Map<string, TS.SourceFile | undefined>();
  private readonly libraries = new morph.Project().getModuleResolutionHost();
  private original: TS.Program | undefined;

  /** `unlisted` files are checked as if the config listed them too. */
  constructor(
    readonly config: ProjectConfig,
    private readonly unlisted: readonly string[] = [],
  ) {
    this.options = { ...defaultsOf(config), ...config.compilerOptions, noCheck: false };
    this.environment = environmentFor(ts, config);
    const [unloaded] = this.environment.problems ?? [];
    if (unloaded) throw new ProjectError(`${shownPath(config.path!)}: ${unloaded.message}`);
  }

  get hasEntry(): boolean {
    return entryOf(this.options) !== undefined;
  }

  /** The project as it is on disk. */
  get program(): TS.Program {
    return (this.original ??= this.programWith(new Map()));
  }

  /** The files that it lists or imports, apart from declarations and installed packages. */
  ownSources(): Source[] {
    const { program } = this;
    return program
      .getSourceFiles()
      .filter((file) => isRewritable(file.fileName) && !program.isSourceFileFromExternalLibrary(file))
      .map(({ fileName }) => this.sourceAt(fileName));
  }

  fileOf({ fileName }: Source): TS.SourceFile {
    return this.program.getSourceFile(fileName)!;
  }

  errorsOf(source: Source): Problem[] {
    const { sugar, view } = source;
    return sugar?.problems.length ? sugar.problems : errorsIn(this.program, this.fileOf(source), view);
  }

  private sourceAt(fileName: string): Source {
    if (!this.sources.has(fileName)) {
      const stored = new StoredFile(fileName);
      const sugar = SugarFile.read(stored.text, fileName, this.environment);
      const view = sugar?.view(HELPERS);
      const own = new Draft(stored.text);
      this.sources.set(fileName, { fileName, stored, sugar, view, checked: view ? own.followedBy(view) : own });
    }
    return this.sources.get(fileName)!;
  }

  private textOf(fileName: string): string | undefined {
    if (fileName.startsWith(LIB_FOLDER)) return this.libraries.readFile(fileName);
    if (!isSource(fileName) || !ts.sys.fileExists(fileName)) return ts.sys.readFile(fileName);
    return this.sourceAt(fileName).checked.text;
  }

  /**
   * A program of ts-morph's own `Project` would not do: it tells no ES module from CommonJS, so under `nodenext` it
   * resolves and judges files differently from tsc. References are followed to their sources, which need no build.
   */
  programWith(texts: ReadonlyMap<string, string>): TS.Program {
    const { options } = this;
    const rootNames = [...this.config.fileNames, ...this.unlisted];
    const host: TS.CompilerHost = {
      ...ts.createCompilerHost(options),
      jsDocParsingMode: ts.JSDocParsingMode.ParseForTypeErrors,
      getDefaultLibLocation: () => LIB_FOLDER,
      getDefaultLibFileName: () => `${LIB_FOLDER}/${ts.getDefaultLibFileName(options)}`,
      getSourceFile: (fileName, settings) => {
        const parse = (text: string | undefined): TS.SourceFile | undefined =>
          text === undefined ? undefined : ts.createSourceFile(fileName, text, settings, true);
        if (texts.has(fileName)) return parse(texts.get(fileName));
        if (!this.parsed.has(fileName)) this.parsed.set(fileName, parse(this.textOf(fileName)));
        return this.parsed.get(fileName);
      },
    };
    return ts.createProgram({ rootNames, options, host, oldProgram: this.original });
  }
}
