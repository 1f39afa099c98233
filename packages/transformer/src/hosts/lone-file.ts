// Compiling one file at a time with no checker, which is what bundlers and the Node loader do.
import { resolve } from "node:path";
import ts from "typescript";
import type { Environment } from "../compiler/environment.js";
import type { SugarFile } from "../compiler/sugar-file.js";
import type { Options } from "../options.js";
import type { ProjectConfig } from "../project/configs.js";
import { createEnvironment } from "../project/environment.js";
import type { Generated } from "../text/source-map.js";
import { framedError } from "./framed-error.js";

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
  const { path, problems, compilerOptions } = config;
  if (path && problems.length > 0) throw entryError(config, path);
  const directory = directoryOf(config);
  return createEnvironment(ts, { ...config.options, ...overrides }, { directory, host: ts.sys, compilerOptions });
}

/** The config's own file, then those that it extends. */
export function filesOf({ path, compilerOptions }: ProjectConfig): string[] {
  const extended = (compilerOptions?.configFile as ts.TsConfigSourceFile | undefined)?.extendedSourceFiles ?? [];
  return path ? [path, ...extended] : [];
}

function entryError(config: ProjectConfig, path: string): SyntaxError {
  const textOf = (file: string): string => ts.sys.readFile(file) ?? "";
  const file = filesOf(config).find((one) => /"plugins"[^]*"sugarloop"/.test(textOf(one))) ?? path;
  const text = textOf(file);
  const entry = text.lastIndexOf("{", text.indexOf('"sugarloop"', text.indexOf('"plugins"')));
  const placed = config.problems.map((problem) => {
    const key = JSON.stringify(problem.key);
    const start = Math.max(0, text.indexOf(key, entry));
    return { ...problem, start, end: start + key.length };
  });
  return framedError(placed, file, text);
}

/** The file as plain TypeScript. Throws its errors. */
export function lowerOrThrow(file: SugarFile): Generated {
  const { text, map } = file.lower();
  if (file.problems.length > 0) throw framedError(file.problems, file.fileName, file.text);
  return { source: file.text, text, map };
}
