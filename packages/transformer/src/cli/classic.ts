// Builds with TypeScript 5.9 or 6 by running its own command line, so that every flag and message is tsc's.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { compileFunction } from "node:vm";
import type * as TS from "typescript";
import { entryOf } from "../project/configs.js";
import type { Compiler } from "../hosts/tsc/internals.js";
import { transformProgram } from "../hosts/tsc/program.js";
import type { Package } from "../project/packages.js";
import { CommandError } from "../hosts/command-error.js";
import { warnOfTransformers } from "../hosts/other-transformers.js";

type CommandLineCompiler = Compiler & {
  executeCommandLine(system: TS.System, onProgram: () => void, args: readonly string[]): void;
  sys: { setBlocking?(): void };
};

type Arguments = [TS.CreateProgramOptions] | [string[], TS.CompilerOptions, TS.CompilerHost?];
type Hook = (create: (...args: Arguments) => TS.Program, args: Arguments) => TS.Program;

const DECLARATION = /^\s*function createProgram\(/m;

/** The command line offers no way to swap its program, so a private copy is loaded whose `createProgram` calls a hook. */
function loadWithHook({ directory, version }: Package, hook: Hook): CommandLineCompiler {
  const path = join(directory, "lib/typescript.js");
  const text = readFileSync(path, "utf8");
  if (!DECLARATION.test(text))
    throw new CommandError(`${path} is not TypeScript ${version} as it was published. Install it again.`);
  const hooked = text.replace(
    DECLARATION,
    "function createProgram(...args) { return hook(createPlainProgram, args); } function createPlainProgram(",
  );
  const module = { exports: {} };
  const scope = { module, require: createRequire(path), __filename: path, __dirname: dirname(path), hook };
  compileFunction(hooked, Object.keys(scope), { filename: path })(...Object.values(scope));
  return module.exports as CommandLineCompiler;
}

/** Gives a code only when watching. Otherwise the compiler ends the process. */
export function runClassicCompiler(compiler: Package, args: readonly string[]): number {
  let isTransforming = false;
  const ts = loadWithHook(compiler, (create, parameters) => {
    const program = create(...parameters);
    if (isTransforming) return program;
    const options = program.getCompilerOptions();
    const entry = entryOf(options) ?? {};
    // After `ts-patch install` the compiler runs the config's transformers itself.
    if (!ts.originalCreateProgram) warnOfTransformers(options);
    else if ("transform" in entry) return program;
    isTransforming = true;
    try {
      const host = Array.isArray(parameters[0]) ? parameters[2] : parameters[0].host;
      return transformProgram(ts, program, host, { transform: "sugarloop", ...entry });
    } finally {
      isTransforming = false;
    }
  });
  ts.sys.setBlocking?.();
  ts.executeCommandLine(ts.sys, () => undefined, args);
  return 0;
}
