// Loads the modules that the `declarators` option lists. Every host reads files synchronously, so they are required.
import { readFileSync, statSync } from "node:fs";
import { createRequire, Module } from "node:module";
import { isAbsolute, resolve } from "node:path";
import { types } from "node:util";
import { type Declarator, faultOf, type LoadedDeclarator } from "../declarator.js";
import { errors, type Problem } from "../diagnostics.js";
import type { Inputs } from "./inputs.js";

const modules = new Map<string, { readonly mtimeMs: number; readonly exported: unknown }>();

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

/** Node never loads an ES module twice, so its new text is compiled under another name in the same folder. */
function reloadModule(path: string, mtimeMs: number): unknown {
  const name = `${path}.${mtimeMs}.mjs`;
  const module = new Module(name) as Module & { _compile(text: string, name: string, format: string): void };
  module._compile(readFileSync(path, "utf8"), name, "module");
  return module.exports;
}

/** Loads a module again if it has been edited. */
function currentExports(path: string): unknown {
  const [{ mtimeMs }, known, require] = [statSync(path), modules.get(path), createRequire(path)];
  if (known?.mtimeMs === mtimeMs) return known.exported;
  if (known) delete require.cache[path];
  const isStuck = types.isModuleNamespaceObject(known?.exported) && /\.m?js$/.test(path) && !process.versions.bun;
  const exported: unknown = isStuck ? reloadModule(path, mtimeMs) : require(path);
  modules.set(path, { mtimeMs, exported });
  return exported;
}

function load(specifier: string, origin: Origin, inputs: Inputs | undefined): LoadedDeclarator {
  const path = find(specifier, origin, inputs);
  inputs?.note(path, true);
  const exported = currentExports(path) as { default?: unknown };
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
