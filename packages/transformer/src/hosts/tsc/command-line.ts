// Runs the command line of TypeScript 5.9 or 6 on sugar, so that every flag and message is tsc's.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { compileFunction } from "node:vm";
import type * as TS from "typescript";
import { entryOf } from "../../project/configs.js";
import type { Package } from "../../project/packages.js";
import { CommandError } from "../command-error.js";
import { warnOfTransformers } from "../other-transformers.js";
import type { Compiler } from "./internals.js";
import { transformProgram } from "./program.js";

/** Functions of the compiler that the command line offers no way to swap. */
interface Internals {
  createProgram(options: TS.CreateProgramOptions): TS.Program;
  getSupportedExtensions(options?: TS.CompilerOptions, extra?: readonly TS.FileExtensionInfo[]): unknown;
  changeExtension(path: string, extension: string): string;
}

/** Each is given a function and gives its stand-in, when that is first called. */
export type Hooks = { readonly [Name in keyof Internals]?: (own: Internals[Name], ts: Compiler) => Internals[Name] };

type CommandLineCompiler = Compiler & {
  executeCommandLine(system: TS.System, onProgram: () => void, args: readonly string[]): void;
  sys: { setBlocking?(): void };
};

/** Loads a private copy of the compiler. */
function loadWithHooks({ directory, version }: Package, hooks: Hooks): CommandLineCompiler {
  const path = join(directory, "lib/typescript.js");
  let text = readFileSync(path, "utf8");
  for (const name of Object.keys(hooks)) {
    const declaration = new RegExp(String.raw`^\s*function ${name}\(`, "m");
    if (!declaration.test(text))
      throw new CommandError(`${path} is not TypeScript ${version} as it was published. Install it again.`);
    const standIn = `function ${name}(...args) { return hooked("${name}", own_${name})(...args); }`;
    text = text.replace(declaration, `${standIn} function own_${name}(`);
  }
  const module = { exports: {} as CommandLineCompiler };
  const made: Record<string, unknown> = {};
  const hooked = (name: keyof Internals, own: never): unknown => (made[name] ??= hooks[name]!(own, module.exports));
  const scope = { module, require: createRequire(path), __filename: path, __dirname: dirname(path), hooked };
  compileFunction(text, Object.keys(scope), { filename: path })(...Object.values(scope));
  return module.exports;
}

/**
 * Gives a code only when watching. Otherwise the compiler ends the process. The `hooks` of another language go round
 * sugarloop's, and see only the programs that the command line asks for.
 */
export function runCommandLine(compiler: Package, args: readonly string[], hooks: Hooks = {}): number {
  const createProgram: Hooks["createProgram"] = (create, ts) => {
    let isTransforming = false;
    function withSugar(settings: TS.CreateProgramOptions): TS.Program {
      const program = create(settings);
      const entry = entryOf(settings.options) ?? {};
      // After `ts-patch install` the compiler runs the config's transformers itself.
      if (!ts.originalCreateProgram) warnOfTransformers(settings.options);
      else if ("transform" in entry) return program;
      isTransforming = true;
      try {
        return transformProgram(ts, program, settings.host, { transform: "sugarloop", ...entry });
      } finally {
        isTransforming = false;
      }
    }
    const outermost = hooks.createProgram?.(withSugar, ts) ?? withSugar;
    // The command line passes one object. `transpileModule`, which prepares a keyword's body, passes a list and more.
    return (...args) => (isTransforming || Array.isArray(args[0]) ? create(...args) : outermost(args[0]));
  };
  const ts = loadWithHooks(compiler, { ...hooks, createProgram });
  ts.sys.setBlocking?.();
  ts.executeCommandLine(ts.sys, () => undefined, args);
  return 0;
}
