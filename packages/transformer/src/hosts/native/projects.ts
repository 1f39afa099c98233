// Finds the projects that a command asks for, as tsc would.
import { configOfProject, configOfReference, isFile, kindAt } from "../../project/config-paths.js";
import { upFrom } from "../../project/paths.js";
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

export function upstreamOf({ projectReferences = [] }: Project): string[] {
  return projectReferences.map(({ path }) => configOfReference(path));
}

/** A parsed config lacks the syntax errors of its own file, which only a project that is opened on it has. */
function errorsOf(api: API, configPath: string, { errors }: ParsedCommandLine): readonly Diagnostic[] {
  const { error } = api.readConfigFile(configPath);
  if (!error) return errors;
  const snapshot = api.createSnapshot({ openProjects: [configPath] });
  const all = snapshot.getProjects().flatMap(({ program }) => program.getConfigFileParsingDiagnostics());
  snapshot.dispose();
  return all.length > 0 ? all : [error, ...errors];
}

function load(api: API, configPath: string, command: Command): Project {
  const config = api.parseConfigFile(configPath);
  const options = { ...config.options, ...command.options };
  refuseUnsupported(options, configPath);
  return { ...config, options, configPath, errors: errorsOf(api, configPath, config) };
}

function failure(code: number, text: string): Plan {
  return { projects: [], errors: [fileless(code, text)] };
}

function planOne(api: API, command: Command): Plan {
  const { options, paths } = command;
  const only = (path: string): Plan => ({ projects: [load(api, path, command)], errors: [] });
  const atFolder = (folder: string): Plan =>
    failure(5081, `Cannot find a tsconfig.json file at the current directory: ${configOfReference(folder)}.`);
  if (typeof options.project === "string") {
    const { project } = options;
    if (paths.length > 0) return failure(5042, "Option 'project' cannot be mixed with source files on a command line.");
    if (kindAt(project) === "nothing") return failure(5058, `The specified path does not exist: '${project}'.`);
    return isFile(configOfProject(project)) ? only(configOfProject(project)) : atFolder(project);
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
      visit(configOfReference(reference.path), [...trail, path], mayCircle || !!reference.circular);
    projects.push(project);
  };
  for (const path of command.paths.length > 0 ? command.paths : ["."]) visit(configOfReference(path), [], false);
  return { projects, errors };
}

export function plan(api: API, command: Command): Plan {
  return command.build ? planSolution(api, command) : planOne(api, command);
}
