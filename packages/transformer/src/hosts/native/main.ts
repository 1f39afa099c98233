// tsc's command line on TypeScript 7, whose native compiler loads no plugins but can be driven from outside.
import { spawnSync } from "node:child_process";
import { CommandError } from "../command-error.js";
import { loadNative, withSession } from "./api.js";
import { Builder, Status } from "./builder.js";
import { type Command, compilesNothing, readCommand } from "./command.js";
import { printDiagnostics } from "./printer.js";
import { plan } from "./projects.js";

/** `directory` is the compiler's package. Gives the exit code. */
export async function buildNatively(directory: string, args: readonly string[]): Promise<number> {
  const native = await loadNative(directory).catch((error: Error) => {
    throw new CommandError(`The TypeScript in ${directory} does not load. Install it again. ${error.message}`);
  });
  const result = withSession(native, (session): number | Command => {
    const command = readCommand(session.api, args);
    if (command.errors.length > 0) {
      printDiagnostics(session, { pretty: false }, command.errors);
      return Status.OutputsSkipped;
    }
    if (compilesNothing(command))
      return spawnSync(process.execPath, [native.bin, ...args], { stdio: "inherit" }).status ?? Status.OutputsSkipped;
    const planned = plan(session.api, command);
    // A watcher with no project to watch would wait for ever.
    if (command.options.watch && planned.projects.length > 0) return command;
    return new Builder(command).build(session, planned).status;
  });
  if (typeof result === "number") return result;
  (await import("./watch.js")).watch(native, result);
  return Status.Success;
}
