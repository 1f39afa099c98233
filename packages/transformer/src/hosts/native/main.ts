// tsc's command line on TypeScript 7, whose native compiler loads no plugins but can be driven from outside.
import { spawnSync } from "node:child_process";
import type { Package } from "../../project/packages.js";
import { CommandError } from "../command-error.js";
import { loadNative, type Native, withSession } from "./api.js";
import { Builder, Status } from "./builder.js";
import { type Command, compilesNothing, readCommand } from "./command.js";
import { printDiagnostics } from "./printer.js";
import { plan } from "./projects.js";
import { failureOf, isTested, tryOut } from "./versions.js";

/** Gives the exit code. */
export async function buildNatively(compiler: Package, args: readonly string[]): Promise<number> {
  let hasStarted = false;
  try {
    const native = await loadNative(compiler.directory);
    const result = withSession(native, (session): number | Command => {
      const command = readCommand(session.api, args);
      hasStarted = true;
      if (command.errors.length > 0) {
        printDiagnostics(session, { pretty: false }, command.errors);
        return Status.OutputsSkipped;
      }
      if (compilesNothing(command)) return runOwnCommand(native, args);
      if (!isTested(compiler)) tryOut(session);
      const planned = plan(session.api, command);
      // A watcher with no project to watch would wait for ever.
      if (command.options.watch && planned.projects.length > 0) return command;
      return new Builder(command).build(session, planned).status;
    });
    if (typeof result === "number") return result;
    (await import("./watch.js")).watch(native, result);
    return Status.Success;
  } catch (error) {
    throw error instanceof CommandError || (hasStarted && isTested(compiler)) ? error : failureOf(compiler, error);
  }
}

function runOwnCommand({ bin }: Native, args: readonly string[]): number {
  return spawnSync(process.execPath, [bin, ...args], { stdio: "inherit" }).status ?? Status.OutputsSkipped;
}
