import { dirname } from "node:path";
import { CommandError } from "../hosts/command-error.js";
import { configOfProject, configOfReference, isFile, kindAt } from "../project/config-paths.js";
import { findCompiler, type Package } from "../project/packages.js";
import { objectionTo } from "./compiler.js";

/* eslint-disable @typescript-eslint/no-require-imports -- each host is slow to load, and a build needs only one */
const native = (): typeof import("../hosts/native/main.js") => require("../hosts/native/main.js");
const classic = (): typeof import("../hosts/tsc/command-line.js") => require("../hosts/tsc/command-line.js");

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

/** The configs that the command line names. */
function namedConfigs(args: readonly string[]): string[] {
  if (/^--?(?:b|build)$/i.test(args[0] ?? ""))
    return args
      .filter((arg) => !arg.startsWith("-"))
      .map(configOfReference)
      .filter(isFile);
  const flag = args.findIndex((arg) => /^--?(?:p|project)$/i.test(arg));
  const path = flag < 0 ? undefined : args[flag + 1];
  return path === undefined || kindAt(path) === "nothing" ? [] : [configOfProject(path)];
}

/** In a workspace, a project that is named may have another TypeScript than the current folder. */
function compilerFor(args: readonly string[]): Package {
  const compilers = namedConfigs(args).map((path) => findCompiler(dirname(path)));
  const versions = [...new Set(compilers.map(({ version }) => version))];
  if (versions.length === 1) return compilers[0];
  const compiler = findCompiler(".");
  if (versions.length > 1)
    process.stderr.write(
      `sugarloop: warning: the projects have TypeScript ${versions.join(" and ")}, and all are built with ${compiler.version}. Name one at a time to use its own.\n`,
    );
  return compiler;
}

export async function run(args: readonly string[]): Promise<number> {
  if (args[0] === "--help" || args[0] === "-h") {
    process.stdout.write(HELP);
    return 0;
  }
  const compiler = compilerFor(args);
  const objection = objectionTo(compiler);
  if (objection) throw new CommandError(objection);
  return compiler.major >= 7 ? native().buildNatively(compiler, args) : classic().runCommandLine(compiler, args);
}
