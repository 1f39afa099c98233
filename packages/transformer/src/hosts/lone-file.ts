// Compiling one file at a time with no checker, which is what bundlers and the Node loader do.
import { resolve } from "node:path";
import ts from "typescript";
import type { Environment } from "../compiler/environment.js";
import type { SugarFile } from "../compiler/sugar-file.js";
import type { Options } from "../options.js";
import type { ProjectConfig } from "../project/configs.js";
import { environmentFor } from "../project/environment.js";
import type { Generated } from "../text/source-map.js";
import { errorOf, framedError } from "./framed-error.js";

function directoryOf({ path, directory }: ProjectConfig): string {
  return path ? directory : process.cwd();
}

/** The project's own declarator modules, whether or not they load. */
export function declaratorFiles(config: ProjectConfig, overrides: Options): string[] {
  const specifiers = overrides.declarators ?? config.options.declarators ?? [];
  return specifiers.map((specifier) => resolve(directoryOf(config), specifier)).filter(ts.sys.fileExists);
}

/** Throws if the project's entry is wrong. `overrides` win over the entry's options. */
export function environmentOf(config: ProjectConfig, overrides: Options = {}): Environment {
  if (config.errors.length > 0) throw errorOf(config.errors);
  return environmentFor(ts, config, { overrides });
}

/** The config's own file, then those that it extends. */
export function filesOf({ path, compilerOptions }: ProjectConfig): string[] {
  const extended = (compilerOptions?.configFile as ts.TsConfigSourceFile | undefined)?.extendedSourceFiles ?? [];
  return path ? [path, ...extended] : [];
}

/** The file as plain TypeScript. Throws its errors. */
export function lowerOrThrow(file: SugarFile): Generated {
  const { text, map } = file.lower();
  if (file.problems.length > 0) throw framedError(file.problems, file.fileName, file.text);
  return { source: file.text, text, map };
}
