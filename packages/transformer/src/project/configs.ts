// Finds the plugin's entry for hosts that tsconfig.json does not load.
import { dirname, resolve } from "node:path";
import type * as TS from "typescript";
import { type OptionProblem, type Options, readOptions } from "../options.js";
import type { TypeScript } from "../typescript.js";

export interface ProjectConfig {
  /** Missing if there is no tsconfig.json. */
  readonly path: string | undefined;
  readonly directory: string;
  readonly compilerOptions: TS.CompilerOptions | undefined;
  readonly options: Options;
  readonly problems: readonly OptionProblem[];
}

/** The sugarloop entry among a project's plugins. */
export function entryOf(compilerOptions: TS.CompilerOptions): object | undefined {
  const entries = Array.isArray(compilerOptions.plugins)
    ? (compilerOptions.plugins as { name?: string; transform?: string }[])
    : [];
  return entries.find((entry) => entry?.transform === "sugarloop" || entry?.name === "sugarloop");
}

/** Reads each tsconfig.json once. A host that watches makes a new one when a config changes. */
export class ProjectConfigs {
  private readonly parsed = new Map<string, TS.ParsedCommandLine | undefined>();

  constructor(private readonly ts: TypeScript) {}

  private parse(path: string): TS.ParsedCommandLine | undefined {
    const host = { ...this.ts.sys, onUnRecoverableConfigFileDiagnostic: () => undefined };
    if (!this.parsed.has(path)) this.parsed.set(path, this.ts.getParsedCommandLineOfConfigFile(path, undefined, host));
    return this.parsed.get(path);
  }

  /** The config that a file belongs to: the nearest one, or the project that it refers to and that lists the file. */
  forFile(fileName: string): ProjectConfig {
    const { ts } = this;
    const absolute = resolve(fileName).replaceAll("\\", "/");
    const nearest = ts.findConfigFile(dirname(absolute), ts.sys.fileExists);
    if (!nearest)
      return { path: undefined, directory: dirname(absolute), compilerOptions: undefined, options: {}, problems: [] };
    const candidates = [nearest, ...(this.parse(nearest)?.projectReferences ?? []).map(ts.resolveProjectReferencePath)];
    return this.at(candidates.find((path) => this.parse(path)?.fileNames.includes(absolute)) ?? nearest);
  }

  at(path: string): ProjectConfig {
    const compilerOptions = this.parse(path)?.options;
    return {
      path,
      directory: dirname(path),
      compilerOptions,
      ...readOptions((compilerOptions && entryOf(compilerOptions)) ?? {}),
    };
  }
}
