// Finds the project that a file belongs to, for hosts that no tsconfig.json loads.
import { existsSync } from "node:fs";
import { dirname } from "node:path";
import { isInstalled } from "../compiler/file-names.js";
import type { TypeScript } from "../typescript.js";
import { entryOf, noConfig, nodesAt, placeOf, type ProjectConfig, readConfig } from "./config-file.js";
import type { FileProblem } from "./file-problem.js";
import { Inputs } from "./inputs.js";
import { reachedFrom } from "./modules.js";
import { ownTypeScript } from "./own-typescript.js";
import { absolute, isInPackage, unlinked, upFrom } from "./paths.js";

export { entryOf, type ProjectConfig };

function hasEntry({ compilerOptions = {} }: ProjectConfig): boolean {
  return entryOf(compilerOptions) !== undefined;
}

/** Reads each tsconfig.json once. A host that outlives an edit calls `forget`, or asks through `freshFor`. */
export class ProjectConfigs {
  private readonly configs = new Map<string, ProjectConfig>();
  private readonly owners = new Map<string, ProjectConfig>();
  private readonly reached = new Map<ProjectConfig, ReadonlySet<string>>();
  /** The paths of the projects that have been given a file. */
  private readonly inUse = new Set<string>();

  constructor(readonly ts: TypeScript = ownTypeScript()) {}

  at(configPath: string): ProjectConfig {
    const path = absolute(configPath);
    if (!this.configs.has(path)) this.configs.set(path, readConfig(this.ts, path));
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
    // A file that no config lists may be newer than the lists.
    const holds =
      (known.path === undefined || isInPackage(fileName) || known.fileNames.has(unlinked(absolute(fileName)))) &&
      [...texts].every(([path, text]) => this.ts.sys.readFile(path) === text) &&
      ![...missing].some(existsSync);
    if (holds) return known;
    this.forget();
    return this.forFile(fileName, root);
  }

  /** For when a config has changed, or a file has come or gone. */
  forget(): void {
    this.configs.clear();
    this.forgetImports();
  }

  /** For when a source file has changed. */
  forgetImports(): void {
    this.owners.clear();
    this.reached.clear();
  }

  private search(given: string, root: string | undefined): ProjectConfig {
    const { sys } = this.ts;
    const fileName = unlinked(given);
    const inputs = new Inputs();
    const exists = (path: string): boolean => inputs.note(path, sys.fileExists(path));
    const consult = (path: string): ProjectConfig[] => {
      const configs = this.withReferences(path);
      for (const config of configs) inputs.add(config.inputs);
      return configs;
    };
    const above = upFrom(dirname(fileName), "tsconfig.json");
    const nearestPath = root ?? above.find(exists);
    const nearest = nearestPath === undefined ? noConfig(dirname(fileName)) : this.at(nearestPath);
    const near = nearestPath === undefined ? [] : consult(nearestPath);
    // A package's config may extend one that is not published with it.
    if (isInstalled(fileName)) return { ...nearest, errors: [], inputs };

    let owner = near.find(({ fileNames }) => fileNames.has(fileName));
    if (!owner) {
      // A project further off can compile the file only if it has the entry.
      const working = upFrom(process.cwd(), "tsconfig.json").find(sys.fileExists) ?? [];
      const others = root ? [] : above.concat(working, [...this.inUse]);
      const far = [...new Set(others.filter(sys.fileExists).flatMap(consult))].filter(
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
    if (!this.reached.has(config)) this.reached.set(config, reachedFrom(this.ts, fileNames, compilerOptions));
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
