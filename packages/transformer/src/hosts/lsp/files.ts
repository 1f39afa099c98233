// The files of the projects in use, each with its reading. A file that has been read has had the imports that its
// types depend on read too, so one file can be checked long before the rest of a large project is known.
import { existsSync } from "node:fs";
import { dirname } from "node:path";
import type * as TS from "typescript";
import { FileChangeType } from "vscode-languageserver-protocol";
import type { Environment, ModuleHost } from "../../compiler/environment.js";
import { isInstalled, isSource } from "../../compiler/file-names.js";
import { SugarFile } from "../../compiler/sugar-file.js";
import type { Problem } from "../../diagnostics.js";
import { type ProjectConfig, ProjectConfigs } from "../../project/configs.js";
import { environmentFor } from "../../project/environment.js";
import { Inputs } from "../../project/inputs.js";
import { asBundler, createModuleHost } from "../../project/modules.js";
import { absolute, isInPackage, unlinked, upFrom } from "../../project/paths.js";
import type { TypeScript } from "../../typescript.js";
import type { Document } from "../editor/core/document.js";
import type { Texts } from "../editor/core/workspace.js";
import { Reading } from "./reading.js";
import type { Watcher } from "./watcher.js";

interface Entry {
  readonly reading: Reading;
  readonly config: ProjectConfig;
  /** Set if a keyword's module was not found. Any new file may be that one. */
  readonly isWaiting: boolean;
  /** The files that it imports and that only a question about its own text needs. */
  readonly putOff: string[];
}

/** A declarator that cannot be loaded is reported in the config, so that files without it are still served. */
interface SetUp {
  readonly environment: Environment;
  readonly problems: readonly Problem[];
}

interface DiskEvent {
  readonly path: string;
  readonly type: FileChangeType;
}

const CODE = /\.[cm]?[jt]sx?$/;
const JSON_OR_PACKAGE = /\.json$|\/node_modules(?:\/[^.]|$)/;
const MANIFEST = /\/(?:package|tsconfig)\.json$/;

/** Whether a file may declare something that others see without importing it. */
function mayBeGlobal(text: string): boolean {
  return !/^(?:import|export)[\s{*]/m.test(text) || /\bdeclare\s+(?:global|module)\b|\bas\s+namespace\b/.test(text);
}

export class Files implements Texts {
  /** The texts of the editor's buffers. */
  readonly buffers = new Map<string, string>();
  /** The files whose reading has changed. Whoever passes them on clears this. */
  readonly changed = new Set<string>();
  /** The projects that have a buffer, or that one of those refers to. */
  readonly projects = new Map<string, ProjectConfig>();
  private readonly entries = new Map<string, Entry>();
  private readonly unread = new Map<string, ProjectConfig>();
  private readonly wanted = new Set<string>();
  private readonly configs: ProjectConfigs;
  private readonly environments = new Map<string | undefined, SetUp>();
  private readonly resolutions = new Map<string | undefined, TS.ModuleResolutionCache>();
  /** The configs and declarators, on which every reading depends. */
  private settings = new Inputs();
  private readonly host: TS.ModuleResolutionHost;

  constructor(
    private readonly ts: TypeScript,
    private readonly watcher: Watcher,
    private readonly log: (message: string) => void,
  ) {
    this.configs = new ProjectConfigs(ts);
    const fileExists = (name: string): boolean => this.buffers.has(name) || ts.sys.fileExists(name);
    this.host = { ...ts.sys, fileExists, readFile: (name) => this.buffers.get(name) ?? ts.sys.readFile(name) };
  }

  readingOf(fileName: string): Reading | undefined {
    if (isSource(fileName) && !this.entries.has(fileName)) this.read([fileName]);
    return this.entries.get(fileName)?.reading;
  }

  get(fileName: string): Document | undefined {
    return this.readingOf(fileName)?.document();
  }

  textOf(fileName: string): string | undefined {
    return this.entries.get(fileName)?.reading.text ?? this.host.readFile(fileName);
  }

  readDraft(fileName: string, text: string): SugarFile | undefined {
    const config = this.entries.get(fileName)?.config;
    return config && SugarFile.read(text, fileName, this.setUp(config).environment);
  }

  /** Of the files that were recalled from the disk, one stands for the rest. */
  *all(): Iterable<Document> {
    const readings = [...this.entries.values()].map(({ reading }) => reading);
    readings.find(({ isRecalled }) => isRecalled)?.document();
    for (const { knownDocument } of readings) if (knownDocument) yield knownDocument;
  }

  /** For a server that holds nothing yet. */
  markAllChanged(): void {
    for (const fileName of this.buffers.keys()) this.changed.add(fileName);
    for (const [fileName, { reading }] of this.entries) if (reading.view !== undefined) this.changed.add(fileName);
  }

  /** The declarators of a project that could not be loaded. */
  problemsOf(config: ProjectConfig): readonly Problem[] {
    return this.setUp(config).problems;
  }

  /** With no text, the buffer is closed. */
  setBuffer(fileName: string, text: string | undefined): void {
    const isNew = !this.buffers.has(fileName);
    if (text === undefined) this.buffers.delete(fileName);
    else this.buffers.set(fileName, text);
    this.changed.add(fileName);
    this.readAgain([fileName]);
    if (isNew) this.enter(fileName);
  }

  /** Has `readWanted` read all that an answer about the inside of a file depends on. */
  want(fileName: string): void {
    this.readOne(fileName);
    for (const path of this.entries.get(fileName)?.putOff.splice(0) ?? []) this.wanted.add(path);
  }

  get hasUnread(): boolean {
    return this.unread.size > 0;
  }

  /** As `want`, for up to `limit` of the files that no buffer needs. */
  wantRest(limit: number): void {
    for (const path of [...this.unread.keys()].slice(0, limit)) this.wanted.add(path);
  }

  /** Reads up to `limit` files, and says whether more are wanted. */
  readWanted(limit: number): boolean {
    for (const fileName of this.wanted) {
      if (limit-- === 0) return true;
      this.wanted.delete(fileName);
      this.readOne(fileName);
    }
    return false;
  }

  /** Takes in that paths came, went or changed, and gives the events that bear on a program. */
  noteDisk(paths: readonly string[]): DiskEvent[] {
    const events = this.eventsOf(paths);
    const touched = events.map(({ path }) => path);
    const isNewSettings = touched.some((path) => this.isSetting(path));
    const isNewList = isNewSettings || events.some(({ type }) => type !== FileChangeType.Changed);
    if (isNewList) {
      for (const map of [this.projects, this.unread, this.resolutions, this.environments]) map.clear();
      this.configs.forget();
    }
    if (isNewSettings) this.settings = new Inputs();
    this.readAgain(isNewSettings ? [...this.entries.keys()] : touched, isNewSettings);
    if (isNewList) for (const fileName of this.buffers.keys()) this.enter(fileName);
    // A file that imports a new one may have been read already.
    this.read(touched.filter(isSource));
    return events;
  }

  private isSetting(path: string): boolean {
    return this.settings.files.has(path) || this.settings.missing.has(path) || MANIFEST.test(path);
  }

  private eventsOf(paths: readonly string[]): DiskEvent[] {
    const gone = new Set(paths.filter((path) => !existsSync(path)));
    const isLost = (path: string): boolean => gone.has(path) || (dirname(path) !== path && isLost(dirname(path)));
    const known = gone.size > 0 ? [...this.entries.keys(), ...this.unread.keys(), ...this.settings.files] : [];
    const listed = [this.settings.files, ...[...this.projects.values()].map(({ fileNames }) => fileNames)];
    const typesOf = (path: string): FileChangeType[] => {
      if (isLost(path)) return [FileChangeType.Deleted];
      // A file that no config listed may be new, or one that the server reached through an import.
      return listed.some((names) => names.has(path))
        ? [FileChangeType.Changed]
        : [FileChangeType.Created, FileChangeType.Changed];
    };
    return [...new Set([...paths, ...known.filter(isLost)])]
      .filter((path) => CODE.test(path) || JSON_OR_PACKAGE.test(path) || this.isSetting(path))
      .flatMap((path) => typesOf(path).map((type) => ({ path, type })));
  }

  /** Lists the project of a buffer, and reads the files that can bear on its types without being imported. */
  private enter(fileName: string): void {
    if (!CODE.test(fileName) || absolute(fileName) !== fileName) return;
    const owner = this.configs.forFile(fileName);
    this.note(owner.inputs);
    if (owner.path === undefined || isInPackage(fileName)) return;
    for (const config of this.configs.withReferences(owner.path)) {
      if (this.projects.has(config.path!)) continue;
      this.projects.set(config.path!, config);
      this.list(config);
      this.watcher.watchFolder(absolute(config.directory, "node_modules"));
      // An import of another project names its output, so it does not lead to the source that the server reads.
      const isNeeded = (name: string): boolean => config.path !== owner.path || mayBeGlobal(this.textOf(name) ?? "");
      this.read([...config.fileNames].filter(isNeeded));
    }
    // A search for references goes on into the projects of a solution above.
    for (const path of upFrom(owner.directory, "tsconfig.json").filter(this.ts.sys.fileExists)) {
      const solution = this.configs.withReferences(path);
      if (solution.some((config) => config.path === owner.path)) solution.forEach((config) => this.list(config));
    }
  }

  private list(config: ProjectConfig): void {
    this.note(config.inputs);
    this.watcher.watchTree(config.directory);
    for (const name of config.fileNames)
      if (!this.entries.has(name) && !this.unread.has(name)) this.unread.set(name, config);
  }

  private note(inputs: Inputs): void {
    this.settings.add(inputs);
    for (const path of inputs.files) this.watcher.watchFolder(dirname(path));
  }

  /** Reads those of the files whose text has changed, and the files that take keywords from them. */
  private readAgain(fileNames: readonly string[], isForced = false): void {
    const isStale = (name: string): boolean =>
      isForced || this.entries.get(name)?.reading.text !== this.host.readFile(name);
    const stale = new Set(fileNames.filter((name) => (CODE.test(name) && isStale(name)) || isInstalled(`${name}/`)));
    if (stale.size === 0) return;
    this.environments.clear();
    const hasNew = [...stale].some((name) => !this.entries.has(name));
    const users = [...this.entries]
      .filter(
        ([, { reading, isWaiting }]) =>
          (hasNew && isWaiting) || reading.knownDocument?.file.dependencies.some((one) => stale.has(one)),
      )
      .map(([name]) => name);
    const known = [...stale, ...users].filter((name) => this.entries.delete(name));
    for (const name of known) this.changed.add(name);
    this.read(known);
  }

  private read(fileNames: readonly string[]): void {
    for (const fileName of fileNames) this.wanted.add(fileName);
    this.readWanted(Infinity);
  }

  private readOne(fileName: string): void {
    const listing = this.unread.get(fileName);
    this.unread.delete(fileName);
    if (this.entries.has(fileName) || !CODE.test(fileName) || absolute(fileName) !== fileName) return;
    const text = isInPackage(fileName) ? undefined : this.host.readFile(fileName);
    if (text === undefined) return;
    const config = listing ?? this.configs.forFile(fileName);
    const { environment } = this.setUp(config);
    const reading = new Reading(
      fileName,
      text,
      environment,
      this.buffers.has(fileName) ? undefined : config.path,
      this.log,
    );
    const isMissing = (specifier: string): boolean => !environment.moduleHost!.resolve(specifier, fileName);
    const isWaiting = !!reading.knownDocument?.file.keywordSpecifiers.some(isMissing);
    if (reading.view !== undefined) this.changed.add(fileName);
    this.watcher.watchFolder(dirname(fileName));
    this.entries.set(fileName, { reading, config, isWaiting, putOff: this.wantImports(fileName, reading, config) });
  }

  /** Gives those that can wait. */
  private wantImports(fileName: string, reading: Reading, config: ProjectConfig): string[] {
    const { specifiers, references } = reading.imports;
    for (const reference of references) this.wanted.add(absolute(dirname(fileName), reference));
    const modules = this.modulesOf(config);
    const putOff: string[] = [];
    let belowSurface: ReadonlySet<string> | undefined;
    for (const specifier of specifiers) {
      const found = modules.resolve(specifier, fileName);
      if (!found) continue;
      const path = unlinked(found);
      // A file that no config lists may declare globals, and can be found only through its importers.
      if (this.unread.has(path) && (belowSurface ??= reading.belowSurface()).has(specifier)) putOff.push(path);
      else this.wanted.add(path);
    }
    return putOff;
  }

  private modulesOf({ path, directory, compilerOptions }: ProjectConfig): ModuleHost {
    const { ts, resolutions } = this;
    const options = compilerOptions ?? asBundler(ts);
    if (!resolutions.has(path))
      resolutions.set(
        path,
        ts.createModuleResolutionCache(directory, (name) => name, options),
      );
    return createModuleHost(ts, this.host, options, resolutions.get(path));
  }

  private setUp(config: ProjectConfig): SetUp {
    if (!this.environments.has(config.path)) {
      const inputs = new Inputs();
      const { problems = [], ...environment } = environmentFor(this.ts, config, { host: this.host, inputs });
      // So far these are the configs and the declarators. The keywords' modules that follow are no settings.
      this.note(inputs);
      this.environments.set(config.path, { environment, problems });
    }
    return this.environments.get(config.path)!;
  }
}
