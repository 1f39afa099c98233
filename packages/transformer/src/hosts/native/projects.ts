// Finds the projects that a command asks for, as tsc would.
import { existsSync, statSync } from "node:fs";
import { dirname, resolve } from "node:path";
import type { API, Diagnostic, ParsedCommandLine } from "./api.js";
import { type Command, fileless, refuseUnsupported } from "./command.js";

export interface Project extends ParsedCommandLine {
  /** Missing when the files are named on the command line. */
  readonly configPath: string | undefined;
}

export interface Plan {
  /** Each comes after those that it refers to. */
  readonly projects: readonly Project[];
  /** With any of these, nothing is built. */
  readonly errors: readonly Diagnostic[];
}

/** A path as the compiler writes it. */
export function absolute(...parts: string[]): string {
  return resolve(...parts).replaceAll("\\", "/");
}

function isFile(path: string): boolean {
  return existsSync(path) && statSync(path).isFile();
}

/** The paths that `name` would have in a folder and in each above it. */
export function upFrom(folder: string, name: string): string[] {
  return [absolute(folder, name), ...(dirname(folder) === folder ? [] : upFrom(dirname(folder), name))];
}

function configOf(reference: string): string {
  return reference.endsWith(".json") ? absolute(reference) : absolute(reference, "tsconfig.json");
}

export function upstreamOf({ projectReferences = [] }: Project): string[] {
  return projectReferences.map(({ path }) => configOf(path));
}

function load(api: API, configPath: string, command: Command): Project {
  const config = api.parseConfigFile(configPath);
  const options = { ...config.options, ...command.options };
  refuseUnsupported(options, configPath);
  return { ...config, options, configPath };
}

function failure(code: number, text: string): Plan {
  return { projects: [], errors: [fileless(code, text)] };
}

function planOne(api: API, command: Command): Plan {
  const { options, paths } = command;
  const only = (path: string): Plan => ({ projects: [load(api, path, command)], errors: [] });
  const atFolder = (folder: string): Plan =>
    failure(5081, `Cannot find a tsconfig.json file at the current directory: ${configOf(folder)}.`);
  if (typeof options.project === "string") {
    const { project } = options;
    if (paths.length > 0) return failure(5042, "Option 'project' cannot be mixed with source files on a command line.");
    if (!existsSync(project)) return failure(5058, `The specified path does not exist: '${project}'.`);
    if (isFile(project)) return only(project);
    return isFile(configOf(project)) ? only(configOf(project)) : atFolder(project);
  }
  const nearest = upFrom(process.cwd(), "tsconfig.json").find(isFile);
  if (paths.length === 0) return nearest ? only(nearest) : atFolder(".");
  if (nearest && !options.ignoreConfig)
    return failure(
      5112,
      "tsconfig.json is present but will not be loaded if files are specified on commandline. Use '--ignoreConfig' to skip this error.",
    );
  return { projects: [{ configPath: undefined, fileNames: paths, options, errors: [] }], errors: [] };
}

function planSolution(api: API, command: Command): Plan {
  const projects: Project[] = [];
  const errors: Diagnostic[] = [];
  const seen = new Set<string>();
  const visit = (path: string, trail: readonly string[], mayCircle: boolean): void => {
    if (trail.includes(path) && !mayCircle)
      errors.push(
        fileless(6202, `Project references may not form a circular graph. Cycle detected: ${trail.join("\n")}`),
      );
    if (seen.has(path)) return;
    seen.add(path);
    if (!isFile(path)) return void errors.push(fileless(6053, `File '${path}' not found.`));
    const project = load(api, path, command);
    for (const reference of project.projectReferences ?? [])
      visit(configOf(reference.path), [...trail, path], mayCircle || !!reference.circular);
    projects.push(project);
  };
  for (const path of command.paths.length > 0 ? command.paths : ["."]) visit(configOf(path), [], false);
  return { projects, errors };
}

export function plan(api: API, command: Command): Plan {
  return command.build ? planSolution(api, command) : planOne(api, command);
}
