// Finds the project that a file belongs to, for hosts that no tsconfig.json loads.
import { existsSync, statSync } from "node:fs";
import { dirname } from "node:path";
import { isInstalled } from "../compiler/file-names.js";
import type { TypeScript } from "../typescript.js";
import { rememberedConfig, rememberedReach } from "./cache/configs.js";
import { entryOf, noConfig, nodesAt, placeOf, type ProjectConfig, readConfig } from "./config-file.js";
import { isFile } from "./config-paths.js";
import type { FileProblem } from "./file-problem.js";
import { Inputs } from "./inputs.js";
import { reachedFrom } from "./modules.js";
import { ownTypeScript } from "./own-typescript.js";
import { absolute, isInPackage, unlinked, upFrom } from "./paths.js";

export { entryOf, type ProjectConfig };

function hasEntry({ compilerOptions = {} }: ProjectConfig): boolean {
  return entryOf(compilerOptions) !== undefined;
}

/** The start of a search, which is the same for all files of a folder. */
interface Nearby {
  /** Where a config could be, from the folder up. */
  readonly above: readonly string[];
  readonly nearest: ProjectConfig;
  /** The nearest config, and those that it refers to. */
  readonly near: ProjectConfig[];
  readonly inputs: Inputs;
}

/** The coarsest times that a file system keeps, in milliseconds. */
const GRAIN = 2000;

/** A file cannot come to a path without a change to one of the folders on it. */
function mayHaveArrived(fileName: string, since: number): boolean {
  const folders = upFrom(dirname(fileName), ".").filter(existsSync);
  return folders.some((folder) => (statSync(folder, { throwIfNoEntry: false })?.ctimeMs ?? since) > since - GRAIN);
}

/** Reads each tsconfig.json once. A host that outlives an edit calls `forget`, or asks through `freshFor`. */
export class ProjectConfigs {
  private readonly configs = new Map<string, ProjectConfig>();
  private readonly folders = new Map<string, Nearby>();
  private readonly owners = new Map<string, ProjectConfig>();
  private readonly reached = new Map<ProjectConfig, ReadonlySet<string>>();
  /** The paths of the projects that have been given a file. */
  private readonly inUse = new Set<string>();
  private readonly passedOver: string[] = [];
  /** When the first of the `configs` was read. */
  private listedAt = Date.now();

  /** Without a host's TypeScript, configs come from the cache on the disk, and our own loads only if it is needed. */
  constructor(private readonly host?: TypeScript) {}

  get ts(): TypeScript {
    return this.host ?? ownTypeScript();
  }

  at(configPath: string): ProjectConfig {
    const path = absolute(configPath);
    if (!this.configs.has(path))
      this.configs.set(path, this.host ? readConfig(this.host, path) : rememberedConfig(path));
    return this.configs.get(path)!;
  }

  /** A project and all that it refers to, however indirectly, in the order in which `tsc -b` builds them. */
  withReferences(configPath: string, seen = new Set<string>()): ProjectConfig[] {
    const config = this.at(configPath);
    if (seen.has(config.path!)) return [];
    seen.add(config.path!);
    return [...config.references.flatMap((path) => this.withReferences(path, seen)), config];
  }

  /**
   * The project that tsc would give a file to, or else the nearest. The search starts at `root` if one is given. The
   * answer's `inputs` and `errors` cover the search too.
   */
  forFile(fileName: string, root?: string): ProjectConfig {
    const key = `${absolute(fileName)}\0${root ?? ""}`;
    if (!this.owners.has(key)) this.owners.set(key, this.search(absolute(fileName), root));
    return this.owners.get(key)!;
  }

  /** `forFile` for a host that is told of no change: it looks at the disk to see that the answer still holds. */
  freshFor(fileName: string, root?: string): ProjectConfig {
    const known = this.forFile(fileName, root);
    const { texts, missing } = known.inputs;
    const isListed =
      known.path === undefined || isInPackage(fileName) || known.fileNames.has(unlinked(absolute(fileName)));
    const holds =
      (isListed || !mayHaveArrived(unlinked(absolute(fileName)), this.listedAt)) &&
      [...texts].every(([path, text]) => this.ts.sys.readFile(path) === text) &&
      ![...missing].some(existsSync);
    if (holds && isListed) return known;
    // A file that no config lists belongs to the project that imports it.
    if (holds) this.forgetImports();
    else this.forget();
    return this.forFile(fileName, root);
  }

  /** Is told of files that a host has not asked about. Their projects are found only if a later search needs them. */
  passOver(fileNames: readonly string[]): void {
    for (const fileName of fileNames) this.passedOver.push(fileName);
  }

  /** For when a config has changed, or a file has come or gone. */
  forget(): void {
    this.configs.clear();
    this.listedAt = Date.now();
    this.forgetImports();
  }

  /** For when a source file has changed. */
  forgetImports(): void {
    this.folders.clear();
    this.owners.clear();
    this.reached.clear();
  }

  private isFile(path: string): boolean {
    return this.host ? this.host.sys.fileExists(path) : isFile(path);
  }

  private consult(path: string, inputs: Inputs): ProjectConfig[] {
    const configs = this.withReferences(path);
    for (const config of configs) inputs.add(config.inputs);
    return configs;
  }

  private nearby(folder: string, root: string | undefined): Nearby {
    const key = `${folder}\0${root ?? ""}`;
    if (!this.folders.has(key)) {
      const [inputs, above] = [new Inputs(), upFrom(folder, "tsconfig.json")];
      const path = root ?? above.find((one) => inputs.note(one, this.isFile(one)));
      const [nearest, near] = path === undefined ? [noConfig(folder), []] : [this.at(path), this.consult(path, inputs)];
      this.folders.set(key, { above, nearest, near, inputs });
    }
    return this.folders.get(key)!;
  }

  private search(given: string, root: string | undefined): ProjectConfig {
    const fileName = unlinked(given);
    const { above, nearest, near, inputs: nearInputs } = this.nearby(dirname(fileName), root);
    let inputs = nearInputs;
    // A package's config may extend one that is not published with it.
    if (isInstalled(fileName)) return { ...nearest, errors: [], inputs };

    let owner = near.find(({ fileNames }) => fileNames.has(fileName));
    if (!owner) {
      for (const earlier of this.passedOver.splice(0)) this.forFile(earlier);
      (inputs = new Inputs()).add(nearInputs);
      // A project further off can compile the file only if it has the entry.
      const working = upFrom(process.cwd(), "tsconfig.json").find((path) => this.isFile(path)) ?? [];
      const others = (root ? [] : above.concat(working, [...this.inUse])).filter((path) => this.isFile(path));
      const far = [...new Set(others.flatMap((path) => this.consult(path, inputs)))].filter(
        (config) => hasEntry(config) && !near.includes(config),
      );
      const imports = (config: ProjectConfig): boolean => this.filesOf(config).has(fileName);
      // Following imports reads a whole project, which is of no use where there is no choice.
      if (near.length > 1 || far.length > 0)
        owner = near.find(imports) ?? far.find(({ fileNames }) => fileNames.has(fileName)) ?? far.find(imports);
    }
    if (owner) this.inUse.add(owner.path!);
    // If no project has the file, a broken one may be the one that was meant to.
    const errors = [...new Set(owner ? [nearest, owner] : near)].flatMap((config) => this.errorsOf(config, near));
    return { ...(owner ?? nearest), errors, inputs };
  }

  private filesOf(config: ProjectConfig): ReadonlySet<string> {
    const { fileNames, compilerOptions = {} } = config;
    if (!this.reached.has(config))
      this.reached.set(
        config,
        this.host ? reachedFrom(this.host, fileNames, compilerOptions) : rememberedReach(config),
      );
    return this.reached.get(config)!;
  }

  /** A config that is not there is reported at the reference to it. */
  private errorsOf({ path, compilerOptions, errors }: ProjectConfig, all: ProjectConfig[]): readonly FileProblem[] {
    const referrer = compilerOptions ? undefined : all.find(({ references }) => references.includes(path!));
    if (!referrer) return errors;
    const file = this.ts.readJsonConfigFile(referrer.path!, this.ts.sys.readFile);
    const node = nodesAt(this.ts, file, "references", "path").at(referrer.references.indexOf(path!));
    return errors.map((error) => ({ ...error, ...placeOf(file, node) }));
  }
}
