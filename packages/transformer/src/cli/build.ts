import { existsSync, statSync } from "node:fs";
import { dirname } from "node:path";
import { buildNatively } from "../hosts/native/main.js";
import { runClassicCompiler } from "./classic.js";
import { findCompiler, objectionTo } from "./compiler.js";
import { CommandError } from "../hosts/command-error.js";

const HELP = `Usage: sugarloop build [tsc's flags]

Checks and compiles a project as tsc does, with the TypeScript that the project has installed: 5.9, 6, or 7.1 and up.
It needs neither ts-patch nor an entry in tsconfig.json.

  sugarloop build               The nearest tsconfig.json
  sugarloop build -p PATH       Another config, or a folder that has one
  sugarloop build -b [PATH...]  Projects and those that they refer to
  sugarloop build --noEmit      Only check
  sugarloop build --watch       Build again after each change
  sugarloop build --version     The version of the TypeScript that is used
  sugarloop build --all         All of tsc's flags
`;

/** In a workspace, the project that is named may have another TypeScript than the current folder. */
function projectFolder(args: readonly string[]): string {
  const flag = args.findIndex((arg) => /^--?(?:p|project)$/i.test(arg));
  const path = flag < 0 ? undefined : args[flag + 1];
  if (path === undefined || !existsSync(path)) return ".";
  return statSync(path).isDirectory() ? path : dirname(path);
}

export async function run(args: readonly string[]): Promise<number> {
  if (args[0] === "--help" || args[0] === "-h") {
    process.stdout.write(HELP);
    return 0;
  }
  const compiler = findCompiler(projectFolder(args));
  const objection = objectionTo(compiler);
  if (objection) throw new CommandError(objection);
  return compiler.major >= 7 ? buildNatively(compiler.directory, args) : runClassicCompiler(compiler, args);
}
