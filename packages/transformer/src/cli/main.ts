#!/usr/bin/env node
// The `sugarloop` command. Each subcommand is loaded only when it is the one asked for.
import { VERSION } from "../embedded.generated.js";
import { CommandError, UsageError } from "../hosts/command-error.js";

interface Command {
  /** Gives the exit code. */
  run(args: readonly string[]): number | Promise<number>;
}

const MODULES = new Map([
  ["build", "./build.js"],
  ["vue-tsc", "./vue-tsc.js"],
  ["run", "./run.js"],
  ["expand", "./expand.js"],
  ["init", "./init.js"],
  ["doctor", "./doctor.js"],
  ["lsp", "./lsp.js"],
  ["adopt", "./adopt.js"],
  ["eject", "../codemods/eject.js"],
]);

const HELP = `Usage: sugarloop COMMAND [arguments]

Commands:
  build [tsc's flags]   Check and compile a project with its own TypeScript
  vue-tsc [its flags]   Check a project that has .vue files
  run FILE [arguments]  Run a file in Node, without checking its types
  expand FILE           Print the plain TypeScript that a file's sugar becomes
  init                  Add sugarloop to tsconfig.json, or start a project
  doctor                List the tools that would meet sugar unprepared
  lsp                   Serve an editor, in front of TypeScript 7's language server
  adopt                 Rewrite a project's array methods as sugar
  eject                 Rewrite a project's sugar as plain TypeScript

Options:
  -h, --help            Print this text, or after a command that command's own
  -v, --version         Print sugarloop's version
`;

async function main([name, ...args]: readonly string[]): Promise<number> {
  if (name === undefined) {
    process.stderr.write(HELP);
    return 2;
  }
  if (name === "help" && args.length > 0) return main([args[0], "--help"]);
  if (["help", "--help", "-h", "--version", "-v"].includes(name)) {
    process.stdout.write(name.includes("v") ? `${VERSION}\n` : HELP);
    return 0;
  }
  const path = MODULES.get(name);
  if (!path) throw new UsageError(`There is no ${name.startsWith("-") ? "option" : "command"} '${name}'.`);
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- import() would scan each module for its exports
  return (require(path) as Command).run(args);
}

function explain(error: unknown): number {
  const isSystemError = error instanceof Error && "syscall" in error;
  if (!(error instanceof CommandError) && !isSystemError) throw error;
  process.stderr.write(`sugarloop: ${error.message}\n`);
  if (!(error instanceof UsageError)) return 1;
  process.stderr.write(`See 'sugarloop ${error.command ? `${error.command} ` : ""}--help'.\n`);
  return 2;
}

// A reader that has seen enough, such as `head`, is no failure, and the work must still finish.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
});

void main(process.argv.slice(2))
  .catch(explain)
  .then((status) => (process.exitCode = status));
