// Keeps the reading of each file of a project, for as long as its text and the keywords that it imports stay the same.
import type * as TS from "typescript";
import type { Environment } from "../../compiler/environment.js";
import { isSource } from "../../compiler/file-names.js";
import { SugarFile } from "../../compiler/sugar-file.js";
import type { Problem } from "../../diagnostics.js";
import { readOptions } from "../../options.js";
import { entryOf } from "../../project/configs.js";
import { createEnvironment } from "../../project/environment.js";
import { Inputs } from "../../project/inputs.js";
import type { TypeScript } from "../../typescript.js";
import { InputWatches } from "../input-watches.js";
import { Document } from "./core/document.js";
import type { Texts } from "./core/workspace.js";
import { leadAfter } from "./snapshots.js";

interface Entry {
  readonly document: Document | undefined;
  /** The versions of the file and of those that it depends on. */
  readonly versions: ReadonlyMap<string, string>;
  /** What the program knows this reading by. */
  readonly version: string;
  /** Set if a keyword's module was not found: any change to the project may have added it. */
  readonly onlyDuring: string | undefined;
}

/** What holds until the project next changes. */
interface Current {
  readonly during: string;
  readonly compilerOptions: TS.CompilerOptions;
  readonly environment: Environment;
  readonly problems: readonly Problem[];
}

/** Projects share parsed files by name and version, so no two readings may have the same version. */
let readings = 0;

export class Documents implements Texts {
  /** Called when a file is read as something other than before. */
  onChange: (fileName: string) => void = () => {};
  private readonly entries = new Map<string, Entry>();
  private readonly project: TS.server.Project;
  private readonly ownVersionOf: (fileName: string) => string;
  private readonly isGlobal: boolean;
  /** What every reading depends on: the compiler's options and the declarators. */
  private settings: readonly unknown[] = [];
  private current: Current | undefined;
  /** The declarators' modules, which tsserver does not watch. */
  private readonly watches = new InputWatches((path) => this.ts.sys.watchFile!(path, () => this.checkAgain(), 500));

  constructor(
    private readonly ts: TypeScript,
    { project, config }: TS.server.PluginCreateInfo,
  ) {
    this.project = project;
    this.ownVersionOf = project.getScriptVersion.bind(project);
    this.isGlobal = (config as { global?: boolean }).global === true;
  }

  get(fileName: string): Document | undefined {
    return this.entry(fileName)?.document;
  }

  versionOf(fileName: string): string {
    return this.entry(fileName)?.version ?? this.ownVersionOf(fileName);
  }

  readDraft(fileName: string, text: string): SugarFile | undefined {
    return SugarFile.read(text, fileName, this.now().environment);
  }

  /** Has the program hold a draft in place of its file while `work` runs. */
  supposing<T>(draft: SugarFile, work: (document: Document) => T): T {
    const { fileName } = draft;
    const actual = this.entry(fileName)!;
    const document = new Document(draft, leadAfter(this.textOf(fileName)!));
    const hold = (entry: Entry): void => {
      this.hold(fileName, entry);
      this.markAsDirty();
    };
    hold({ document, versions: actual.versions, version: `draft-${++readings}`, onlyDuring: undefined });
    try {
      return work(document);
    } finally {
      hold(actual);
    }
  }

  /** The declarators that could not be loaded. */
  get problems(): readonly Problem[] {
    return this.now().problems;
  }

  *all(): Iterable<Document> {
    for (const { document } of this.entries.values()) if (document) yield document;
  }

  private markAsDirty(): void {
    (this.project as TS.server.Project & { markAsDirty(): void }).markAsDirty();
  }

  private checkAgain(): void {
    if (this.project.isClosed()) return this.watches.follow();
    this.markAsDirty();
    this.project.refreshDiagnostics();
  }

  private entry(fileName: string): Entry | undefined {
    if (!isSource(fileName)) return undefined;
    this.now();
    const known = this.entries.get(this.project.projectService.toCanonicalFileName(fileName));
    return known && this.isCurrent(known) ? known : this.hold(fileName, this.read(fileName));
  }

  private hold(fileName: string, entry: Entry): Entry {
    this.entries.set(this.project.projectService.toCanonicalFileName(fileName), entry);
    this.onChange(fileName);
    return entry;
  }

  private isCurrent({ versions, onlyDuring }: Entry): boolean {
    if (onlyDuring !== undefined && onlyDuring !== this.project.getProjectVersion()) return false;
    for (const [fileName, version] of versions) if (this.ownVersionOf(fileName) !== version) return false;
    return true;
  }

  private read(fileName: string): Entry {
    const document = this.documentOf(fileName);
    const names = [fileName, ...(document?.file.dependencies ?? [])];
    const versions = new Map(names.map((name) => [name, this.ownVersionOf(name)]));
    const own = versions.get(fileName)!;
    const isUnresolved = document?.file.keywordSpecifiers.some(
      (specifier) => this.now().environment.moduleHost!.resolve(specifier, fileName) === undefined,
    );
    return {
      document,
      versions,
      version: document ? `${own}-sugar-${++readings}` : own,
      onlyDuring: isUnresolved ? this.project.getProjectVersion() : undefined,
    };
  }

  private documentOf(fileName: string): Document | undefined {
    // A plugin stays loaded after its entry is taken out of the config.
    const isEnabled = this.isGlobal || entryOf(this.project.getCompilerOptions()) !== undefined;
    const text = isEnabled ? this.textOf(fileName) : undefined;
    try {
      const file = text === undefined ? undefined : this.readDraft(fileName, text);
      return file && new Document(file, leadAfter(file.text));
    } catch (error) {
      // This runs while the program is built, where an exception would take down the whole project.
      this.project.projectService.logger.info(`sugarloop could not read ${fileName}: ${(error as Error).stack}`);
      return undefined;
    }
  }

  /** Asking for a file's version makes tsserver load and watch it. */
  textOf(fileName: string): string | undefined {
    if (this.ownVersionOf(fileName) === undefined) return undefined;
    const snapshot = this.project.projectService.getScriptInfo(fileName)?.getSnapshot();
    return snapshot?.getText(0, snapshot.getLength());
  }

  private now(): Current {
    const { project } = this;
    const [during, compilerOptions] = [project.getProjectVersion(), project.getCompilerOptions()];
    if (this.current?.during === during && this.current.compilerOptions === compilerOptions) return this.current;
    // A declarator that cannot be loaded is reported in the config, so that files without it are still served.
    const { problems = [], ...environment } = this.environmentFor(compilerOptions);
    const settings = [compilerOptions, ...[...environment.declarators.values()].map((one) => one.declarator)];
    if (settings.length !== this.settings.length || settings.some((one, index) => one !== this.settings[index]))
      this.entries.clear();
    this.settings = settings;
    return (this.current = { during, compilerOptions, environment, problems });
  }

  private environmentFor(compilerOptions: TS.CompilerOptions): Environment {
    const { ts, project } = this;
    const host: TS.ModuleResolutionHost = {
      fileExists: (name) => project.projectService.getScriptInfo(name)?.isScriptOpen() || project.fileExists(name),
      readFile: (name) => (name.endsWith(".json") ? project.readFile(name) : this.textOf(name)),
      realpath: project.realpath,
      getCurrentDirectory: () => project.getCurrentDirectory(),
    };
    const { options } = readOptions(entryOf(compilerOptions) ?? {});
    const [directory, inputs] = [project.getCurrentDirectory(), new Inputs()];
    // With no host, it looks at nothing but the declarators.
    createEnvironment(ts, options, { directory, host: undefined, compilerOptions, inputs });
    this.watches.follow(inputs);
    return createEnvironment(ts, options, { directory, host, compilerOptions });
  }
}
