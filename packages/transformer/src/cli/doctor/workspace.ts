// What a project's files show of its tools. Nothing here runs any of them.
import { basename, dirname, relative } from "node:path";
import ts from "typescript";
import { isUnder, ProjectFiles } from "../../codemods/project-files.js";
import { isSource } from "../../compiler/file-names.js";
import { SugarFile } from "../../compiler/sugar-file.js";
import { noConfig } from "../../project/config-file.js";
import { isFile } from "../../project/config-paths.js";
import { type ProjectConfig, ProjectConfigs } from "../../project/configs.js";
import { absolute, upFrom } from "../../project/paths.js";
import { hasWholeEntry } from "../entry.js";

const DEPENDENCY_KEYS = ["dependencies", "devDependencies", "optionalDependencies"];

/** JSON with comments, as most tools allow. What cannot be read is empty. */
export function readJson(path: string): Record<string, unknown> {
  return Object(ts.parseConfigFileTextToJson(path, ts.sys.readFile(path) ?? "").config);
}

/** All the files under a project. */
export class Workspace {
  readonly paths: readonly string[];
  readonly configs: readonly ProjectConfig[];
  readonly packages: readonly Package[];
  private readonly projects = new ProjectConfigs(ts);
  private readonly sugared = new Map<string, boolean>();

  constructor(configPath: string) {
    this.configs = isFile(configPath) ? this.projects.withReferences(configPath) : [noConfig(dirname(configPath))];
    const files = new ProjectFiles(this.configs);
    this.paths = files.paths.filter((path) => !files.isGenerated(path));
    const folders = this.paths.filter((path) => basename(path) === "package.json").map((path) => dirname(path));
    this.packages = (folders.length > 0 ? folders : [dirname(configPath)]).map((folder) => new Package(folder, this));
  }

  hasSugar(path: string): boolean {
    if (!this.sugared.has(path)) {
      // Loading a declarator would run it, so its syntax is not seen.
      const environment = { ts, options: {}, declarators: new Map() };
      this.sugared.set(path, !!SugarFile.read(ts.sys.readFile(path) ?? "", path, environment));
    }
    return this.sugared.get(path)!;
  }

  hasWholeEntryFor(path: string): boolean {
    return hasWholeEntry(this.projects.forFile(path).compilerOptions ?? {});
  }
}

/** A folder with a package.json, and all below it. */
export class Package {
  readonly manifest: string;
  readonly json: Record<string, unknown>;
  readonly paths: readonly string[];
  readonly sources: readonly string[];

  constructor(
    readonly folder: string,
    readonly workspace: Workspace,
  ) {
    this.manifest = absolute(folder, "package.json");
    this.json = readJson(this.manifest);
    this.paths = workspace.paths.filter((path) => isUnder(folder, path));
    this.sources = this.paths.filter(isSource);
  }

  dependsOn(name: string): boolean {
    return DEPENDENCY_KEYS.some((key) => Object.hasOwn(Object(this.json[key]), name));
  }

  /** The commands in its scripts that start a program, each with the script's name. */
  commands(program: RegExp): { script: string; text: string }[] {
    const starts = new RegExp(String.raw`(?:^|[\s"'/])(?:${program.source})(?=$|[\s"'])`);
    return Object.entries(Object(this.json.scripts) as Record<string, unknown>).flatMap(([script, line]) =>
      String(line)
        .split(/&&|\|\|?|;/)
        .filter((text) => starts.test(text))
        .map((text) => ({ script, text })),
    );
  }

  /** The files that match, from the nearest folder that has any: its own, one above, or else those below. */
  configFiles(name: RegExp): string[] {
    const all = this.workspace.paths.filter((path) => name.test(basename(path)));
    const nearest = upFrom(this.folder, "").find((folder) => all.some((path) => dirname(path) === folder));
    return all.filter((path) => (nearest ? dirname(path) === nearest : isUnder(this.folder, path)));
  }

  /** The files with sugar. While there are none, any source may be the first. */
  exposed(): string[] {
    const sugared = this.sources.filter((path) => this.workspace.hasSugar(path));
    return sugared.length > 0 ? sugared : this.sources.filter((path) => !/\.config\.\w+$/.test(path));
  }

  /** Whether `ts-patch install` makes every tool that loads TypeScript read sugar. */
  get isPatched(): boolean {
    const installs = ({ folder }: Package): boolean => isUnder(folder, this.folder);
    const isInstalled = this.workspace.packages
      .filter(installs)
      .some((one) => one.commands(/ts-patch (?:install|i)/).length > 0);
    return isInstalled && this.hasEntry;
  }

  get hasEntry(): boolean {
    const [source] = this.exposed();
    return this.workspace.hasWholeEntryFor(source ?? absolute(this.folder, "src/main.ts"));
  }
}

/** A path from a config's folder, as its patterns match it. */
export function pathFrom(config: string, path: string): string {
  return relative(dirname(config), path).replaceAll("\\", "/");
}
