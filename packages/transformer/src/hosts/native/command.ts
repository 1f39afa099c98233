// Reads tsc's command line. The compiler parses all of it but the flags of `--build`, which its API leaves out.
import { CommandError } from "../command-error.js";
import type { API, CompilerOptions, Diagnostic } from "./api.js";

export interface BuildFlags {
  verbose?: boolean;
  dry?: boolean;
  force?: boolean;
  clean?: boolean;
  stopBuildOnErrors?: boolean;
}

export interface Command {
  /** They override those of each config. One that was given as `null` is here as `undefined`. */
  readonly options: CompilerOptions;
  /** Source files, or with `build` projects. */
  readonly paths: readonly string[];
  /** Set by `--build`. */
  readonly build?: BuildFlags;
  readonly errors: readonly Diagnostic[];
}

const BUILD_FLAGS = new Map<string, keyof BuildFlags>([
  ["v", "verbose"],
  ["verbose", "verbose"],
  ["d", "dry"],
  ["dry", "dry"],
  ["f", "force"],
  ["force", "force"],
  ["clean", "clean"],
  ["stopbuildonerrors", "stopBuildOnErrors"],
]);

/** The compiler options that tsc accepts beside `--build`. */
const WITH_BUILD = `help watch preserveWatchOutput listFiles listEmittedFiles pretty quiet incremental declaration
  declarationMap emitDeclarationOnly sourceMap inlineSourceMap noCheck noEmit deduplicatePackages
  assumeChangesOnlyAffectDirectDependencies`.split(/\s+/);

/** Only tsc's own command line acts on these. */
const BEYOND_API = `explainFiles traceResolution diagnostics extendedDiagnostics generateTrace generateCpuProfile
  pprofDir locale singleThreaded checkers builders runExternalCode`.split(/\s+/);

export function refuseUnsupported(options: CompilerOptions, where: string): void {
  const name = BEYOND_API.find((one) => options[one]);
  if (name)
    throw new CommandError(
      `The option '${name}' cannot work on TypeScript 7, whose API does not offer it. Remove it from ${where}.`,
    );
}

function flagName(arg: string | undefined): string {
  return /^--?(.+)/.exec(arg ?? "")?.[1].toLowerCase() ?? "";
}

export function fileless(code: number, text: string): Diagnostic {
  return { pos: -1, end: -1, code, category: 1, text };
}

function parse(api: API, args: readonly string[]): Command {
  const { options, fileNames, raw = {}, errors } = api.parseCommandLine(args);
  const cleared = Object.keys(raw).filter((name) => raw[name] === null);
  refuseUnsupported(options, "the command line");
  return {
    options: { ...options, ...Object.fromEntries(cleared.map((name) => [name, undefined])) },
    paths: fileNames,
    errors,
  };
}

function parseBuild(api: API, args: string[]): Command {
  const build: BuildFlags = {};
  const rest: string[] = [];
  for (let arg = args.shift(); arg !== undefined; arg = args.shift()) {
    refuseUnsupported({ builders: flagName(arg) === "builders" }, "the command line");
    const flag = BUILD_FLAGS.get(flagName(arg));
    if (flag) build[flag] = /^(?:true|false)$/.test(args[0]) ? args.shift() === "true" : true;
    else rest.push(arg);
  }
  const command = parse(api, rest);
  const errors = Object.keys(command.options)
    .filter((name) => !WITH_BUILD.includes(name) && !BEYOND_API.includes(name))
    .map((name) => fileless(5094, `Compiler option '--${name}' may not be used with '--build'.`));
  if (command.options.watch && build.dry) errors.push(fileless(6370, "Options 'watch' and 'dry' cannot be combined."));
  return { ...command, build, errors: [...command.errors, ...errors] };
}

export function readCommand(api: API, args: readonly string[]): Command {
  if (["b", "build"].includes(flagName(args[0]))) return parseBuild(api, args.slice(1));
  const command = parse(api, args);
  if (command.options.watch && command.options.listFilesOnly)
    return { ...command, errors: [fileless(6370, "Options 'watch' and 'listFilesOnly' cannot be combined.")] };
  return command;
}

/** Whether it reads no source file, so that tsc itself can do it. */
export function compilesNothing({ options, build }: Command): boolean {
  return !!(options.help || options.all || options.version || options.init || options.showConfig || build?.clean);
}
