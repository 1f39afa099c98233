// What every cached compilation of a file has in its key.
import type { LoadedDeclarator } from "../../declarator.js";
import type { Options } from "../../options.js";
import type { ProjectConfig } from "../config-file.js";
import { declaratorsFor } from "../environment.js";
import type { Inputs } from "../inputs.js";
import { absolute, isInPackage, unlinked } from "../paths.js";
import { readText } from "../stored-file.js";
import { digest } from "./store.js";

const NO_OPTIONS = {};
const digests = new WeakMap<object, string>();

/** Differs between any two projects that could treat a file differently. The options hold our own entry too. */
export function stateOfProject({ compilerOptions = NO_OPTIONS, errors }: ProjectConfig): string {
  if (!digests.has(compilerOptions)) digests.set(compilerOptions, digest(JSON.stringify(compilerOptions)));
  return `${digests.get(compilerOptions)} ${errors.length}`;
}

export interface Circumstances {
  /** For the key of the file's result. */
  readonly key: unknown;
  /** Whether the config or a declarator has an error, which every file then reports. */
  readonly isBroken: boolean;
  readonly declarators: ReadonlyMap<string, LoadedDeclarator>;
}

/** Needs no TypeScript. The declarators are loaded at every run, so their keywords are never out of date. */
export function circumstancesOf(
  fileName: string,
  config: ProjectConfig,
  given?: Options,
  inputs?: Inputs,
): Circumstances {
  const overrides = isInPackage(fileName) ? { declarators: [] } : given;
  const { declarators, problems } = declaratorsFor(config, overrides, inputs);
  const key = [unlinked(fileName), stateOfProject(config), overrides, [...declarators.keys()], problems.length];
  return { key, isBroken: problems.length + config.errors.length > 0, declarators };
}

/**
 * A declarator is the user's own code. It can read any file, or the clock, so no list of inputs is sure to cover what it
 * writes, and it is run every time. `dependencies` are the file's, among which are the modules of its keywords.
 */
export function mayRunDeclarator(
  { declarators }: Circumstances,
  text: string,
  dependencies: readonly string[],
): boolean {
  if (declarators.size === 0) return false;
  const theirs = new Set([...declarators.values()].flatMap(({ files }) => files.map((path) => absolute(path))));
  const modules = dependencies.filter((path) => !theirs.has(path) && !path.endsWith(".json"));
  const texts = [text, ...modules.map((path) => readText(path) ?? "")];
  return [...declarators.keys()].some((keyword) => texts.some((one) => one.includes(keyword)));
}
