// Loads the modules that the `declarators` option lists. Every host reads files synchronously, so they are required.
import { statSync } from "node:fs";
import { createRequire } from "node:module";
import { isAbsolute, resolve, sep } from "node:path";
import { isInstalled } from "../compiler/file-names.js";
import { type Declarator, faultOf, type LoadedDeclarator } from "../declarator.js";
import { errors, type Problem } from "../diagnostics.js";
import type { Inputs } from "./inputs.js";
import { graphOf, type ModuleGraph } from "./module-graph.js";
import { reload } from "./module-reloads.js";
import { ownTypeScript } from "./own-typescript.js";

interface Loaded extends ModuleGraph {
  /** That of its files when they were loaded. */
  readonly state: string;
  readonly outcome: { readonly exported: unknown } | { readonly error: unknown };
}

const modules = new Map<string, Loaded>();
/** The state of each file when Node first loaded it, which is what Node would give again. */
const firstStates = new Map<string, string>();

/** Where the paths in the option start from. */
export interface Origin {
  /** The project's own folder, which `${configDir}` stands for. */
  readonly directory: string;
  /** The folder of the config that wrote the option. It is tried first. */
  readonly entryDirectory: string;
}

function find(written: string, { directory, entryDirectory }: Origin, inputs: Inputs | undefined): string {
  const specifier = written.replace(/^\$\{configDir\}/, () => resolve(directory));
  let failure: unknown;
  for (const folder of new Set([entryDirectory, directory])) {
    try {
      return createRequire(resolve(folder, "tsconfig.json")).resolve(specifier);
    } catch (error) {
      failure ??= error;
      const isPath = specifier.startsWith(".") || isAbsolute(specifier);
      inputs?.note(resolve(folder, isPath ? "" : "node_modules", specifier), false);
    }
  }
  throw failure;
}

function stateOf(path: string): string {
  const stats = statSync(path, { throwIfNoEntry: false });
  return `${path} ${stats?.mtimeMs} ${stats?.size}`;
}

const stateOfAll = ({ files }: ModuleGraph): string => [...files].map(stateOf).join();

function loadAfresh(path: string, known: Loaded | undefined): Loaded {
  const before = graphOf(path);
  // Taken first, so that an edit made meanwhile is seen next time.
  const states = new Map([...before.files].map((file) => [file, stateOf(file)]));
  const isStale = !!known || [...states].some(([file, state]) => (firstStates.get(file) ?? state) !== state);
  const own = [...before.files].filter((file) => file === path || !isInstalled(file.replaceAll(sep, "/")));
  let outcome: Loaded["outcome"];
  try {
    outcome = { exported: isStale ? reload(ownTypeScript(), path, own) : createRequire(path)(path) };
  } catch (error) {
    outcome = { error };
  }
  const graph = graphOf(path);
  for (const file of graph.files) {
    if (!states.has(file)) states.set(file, stateOf(file));
    if (!firstStates.has(file)) firstStates.set(file, states.get(file)!);
  }
  return { ...graph, state: [...graph.files].map((file) => states.get(file)).join(), outcome };
}

/** Loads a module again if it has been edited, or any that it loads. */
function current(path: string): Loaded {
  const known = modules.get(path);
  // An import that was missing may have been installed.
  if (known && known.state === stateOfAll("error" in known.outcome ? graphOf(path) : known)) return known;
  modules.set(path, loadAfresh(path, known));
  return modules.get(path)!;
}

function load(specifier: string, origin: Origin, inputs: Inputs | undefined): LoadedDeclarator {
  const path = find(specifier, origin, inputs);
  const { files, missing, outcome } = current(path);
  for (const file of files) inputs?.note(file, true);
  if ("error" in outcome) {
    for (const file of missing) inputs?.note(file, false);
    throw outcome.error;
  }
  const exported = outcome.exported as { default?: unknown };
  const declarator = exported?.default ?? exported;
  if (faultOf(declarator)) throw new Error("its default export was not made by defineDeclarator");
  return { declarator: declarator as Declarator, module: specifier, path, files: [...files] };
}

export function loadDeclarators(
  specifiers: readonly string[],
  origin: Origin,
  inputs?: Inputs,
): { declarators: Map<string, LoadedDeclarator>; problems: Problem[] } {
  const declarators = new Map<string, LoadedDeclarator>();
  const problems: Problem[] = [];
  for (const specifier of specifiers) {
    try {
      const loaded = load(specifier, origin, inputs);
      const rival = declarators.get(loaded.declarator.keyword);
      if (rival && rival.path !== loaded.path)
        throw new Error(`'${rival.module}' has the keyword '${loaded.declarator.keyword}' already`);
      declarators.set(loaded.declarator.keyword, loaded);
    } catch (error) {
      const reason = (error instanceof Error ? error.message : String(error)).split("\n")[0].replace(/\.$/, "");
      problems.push(errors.declaratorNotLoaded({ start: 0, end: 0 }, specifier, reason));
    }
  }
  return { declarators, problems };
}
