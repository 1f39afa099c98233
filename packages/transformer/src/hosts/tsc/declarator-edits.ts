// Has tsc build again after an edit to a declarator, whose modules are no part of the program.
import { randomUUID } from "node:crypto";
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import type * as TS from "typescript";
import type { Options } from "../../options.js";
import { createEnvironment } from "../../project/environment.js";
import { Inputs } from "../../project/inputs.js";
import { absolute } from "../../project/paths.js";
import { InputWatches } from "../input-watches.js";
import type { Compiler, Program } from "./internals.js";

/** What the hosts of `tsc --watch` and `tsc -b` have beside the declared members. */
interface WatchingHost extends TS.CompilerHost {
  watchAffectingFileLocation?(path: string, onChange: () => void): TS.FileWatcher;
  onInvalidatedResolution?(): void;
  getCurrentProgram?(): TS.Program | undefined;
}

interface PackageCache {
  setPackageJsonInfo(path: string, info: { packageDirectory: string; directoryExists: boolean }): void;
}

/** `tsc -b` judges a project before it loads any plugin, so one with declarators must never be taken as up to date. */
function keepPending(program: Program): void {
  let { getBuildInfo } = program;
  // The version costs a full build, but it is all that counts when nothing is checked.
  const mark = program.getCompilerOptions().noCheck ? { version: "pending" } : { checkPending: true };
  Object.defineProperty(program, "getBuildInfo", {
    get: () => getBuildInfo && ((): object => ({ ...getBuildInfo!(), ...mark })),
    set: (given: () => object) => (getBuildInfo = given),
  });
}

function watchesOfProgram(host: WatchingHost): InputWatches {
  return new InputWatches((path) =>
    host.watchAffectingFileLocation!(path, () => {
      const program = host.getCurrentProgram!();
      // A program whose roots are not the config's is made anew.
      if (program) program.getRootFileNames = () => [];
      host.onInvalidatedResolution!();
    }),
  );
}

let bell: string | undefined;

/** `tsc -b --watch` takes no more files to watch, but for each package.json that was looked for. So one is made up. */
function hangBell(host: TS.CompilerHost): void {
  const path = (bell ??= absolute(tmpdir(), `sugarloop-${randomUUID()}`, "package.json"));
  const packages = host.getModuleResolutionCache?.()?.getPackageJsonInfoCache() as PackageCache | undefined;
  packages?.setPackageJsonInfo(path, { packageDirectory: dirname(path), directoryExists: false });
}

function ringBell(): void {
  const folder = join(bell!, "..");
  if (mkdirSync(folder, { recursive: true }))
    process.once("exit", () => rmSync(folder, { recursive: true, force: true }));
  writeFileSync(bell!, "{}");
}

/** By host, and then by config. */
const watches = new WeakMap<TS.CompilerHost, Map<unknown, InputWatches>>();

/** `program` is the one that the builder will be given. */
export function followDeclarators(ts: Compiler, program: Program, host: WatchingHost, options: Options): void {
  const compilerOptions = program.getCompilerOptions();
  const { configFilePath, tscBuild, watch } = compilerOptions;
  if (options.declarators?.length) keepPending(program);
  const watchesSolution = !!tscBuild && !!watch;
  if (watchesSolution) hangBell(host);
  else if (!host.watchAffectingFileLocation || !host.onInvalidatedResolution) return;

  const inputs = new Inputs();
  const directory = typeof configFilePath === "string" ? dirname(configFilePath) : program.getCurrentDirectory();
  createEnvironment(ts, options, { directory, host: undefined, compilerOptions, inputs });
  const byConfig = watches.get(host) ?? new Map<unknown, InputWatches>();
  const known =
    byConfig.get(configFilePath) ??
    (watchesSolution ? new InputWatches((path) => ts.sys.watchFile!(path, ringBell, 250)) : watchesOfProgram(host));
  watches.set(host, byConfig.set(configFilePath, known));
  known.follow(inputs);
}
