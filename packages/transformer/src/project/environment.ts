import type * as TS from "typescript";
import type { Environment } from "../compiler/environment.js";
import type { Options } from "../options.js";
import type { TypeScript } from "../typescript.js";
import { type ProjectConfig, readConfig } from "./config-file.js";
import { loadDeclarators, type Origin } from "./declarator-modules.js";
import type { Inputs } from "./inputs.js";
import { createModuleHost } from "./modules.js";
import { unlinked } from "./paths.js";

/** Where a host's files are. */
export interface Surroundings {
  /** The project's folder. */
  readonly directory: string;
  /** The folder of the config that wrote the options. By default it is found through `compilerOptions`. */
  readonly entryDirectory?: string;
  /** Without one, no imported keyword is looked up. */
  readonly host: TS.ModuleResolutionHost | undefined;
  /** Without a project's options, modules are resolved as a bundler does. */
  readonly compilerOptions?: TS.CompilerOptions;
  /** Gains each file that is read or looked for through the environment. */
  readonly inputs?: Inputs;
}

const entryDirectories = new WeakMap<TS.CompilerOptions, string>();

/** Parsed options do not say which config wrote them, so the config is read again. */
function entryDirectoryOf(ts: TypeScript, options: TS.CompilerOptions | undefined): string | undefined {
  if (typeof options?.configFilePath !== "string") return undefined;
  if (!entryDirectories.has(options))
    entryDirectories.set(options, readConfig(ts, options.configFilePath, false).entryDirectory);
  return entryDirectories.get(options);
}

export function createEnvironment(ts: TypeScript, options: Options, surroundings: Surroundings): Environment {
  const { directory, compilerOptions, inputs } = surroundings;
  const host = surroundings.host && (inputs?.recording(surroundings.host) ?? surroundings.host);
  const entryDirectory = surroundings.entryDirectory ?? (options.declarators && entryDirectoryOf(ts, compilerOptions));
  const origin = { directory, entryDirectory: entryDirectory ?? directory };
  const { declarators, problems } = loadDeclarators(options.declarators ?? [], origin, inputs);
  return {
    ts,
    options,
    moduleHost: host && createModuleHost(ts, host, compilerOptions),
    unlinked,
    declarators,
    problems,
  };
}

/** What a host changes in a project's environment. */
export interface Changes extends Partial<Pick<Surroundings, "host" | "compilerOptions" | "inputs">> {
  /** These win over the entry's. Their paths start from the project's folder, or with no project from the working one. */
  readonly overrides?: Options;
}

function originOf(config: ProjectConfig, overrides: Options | undefined): Origin {
  const directory = config.path ? config.directory : process.cwd();
  return { directory, entryDirectory: overrides?.declarators ? directory : config.entryDirectory };
}

/** The declarators that `environmentFor` would give. They need no TypeScript. */
export function declaratorsFor(
  config: ProjectConfig,
  overrides?: Options,
  inputs?: Inputs,
): ReturnType<typeof loadDeclarators> {
  const specifiers = overrides?.declarators ?? config.options.declarators ?? [];
  return loadDeclarators(specifiers, originOf(config, overrides), inputs);
}

/** The environment of a project's files on the disk. The caller reports the config's `errors`. */
export function environmentFor(ts: TypeScript, config: ProjectConfig, changes: Changes = {}): Environment {
  const { overrides, host = ts.sys, compilerOptions = config.compilerOptions, inputs } = changes;
  inputs?.add(config.inputs);
  const surroundings = { ...originOf(config, overrides), host, compilerOptions, inputs };
  return createEnvironment(ts, { ...config.options, ...overrides }, surroundings);
}
