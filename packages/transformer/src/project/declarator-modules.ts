// Loads the modules that the `declarators` option lists. Every host reads files synchronously, so they are required.
import { statSync } from "node:fs";
import { createRequire } from "node:module";
import { isAbsolute, resolve } from "node:path";
import { type Declarator, faultOf, type LoadedDeclarator } from "../declarator.js";
import { errors, type Problem } from "../diagnostics.js";
import type { Inputs } from "./inputs.js";

const loadedAt = new Map<string, number>();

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

function load(specifier: string, origin: Origin, inputs: Inputs | undefined): LoadedDeclarator {
  const path = find(specifier, origin, inputs);
  inputs?.note(path, true);
  const require = createRequire(path);
  // This loads an edited CommonJS module again. Node cannot do that for an ES module.
  const { mtimeMs } = statSync(path);
  if (loadedAt.has(path) && loadedAt.get(path) !== mtimeMs) delete require.cache[path];
  loadedAt.set(path, mtimeMs);
  const exported = require(path) as { default?: unknown };
  const declarator = exported?.default ?? exported;
  if (faultOf(declarator)) throw new Error("its default export was not made by defineDeclarator");
  return { declarator: declarator as Declarator, module: specifier, path };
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
