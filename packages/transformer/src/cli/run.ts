import { spawn } from "node:child_process";
import { once } from "node:events";
import { statSync } from "node:fs";
import { constants } from "node:os";
import { join, resolve } from "node:path";
import { isatty } from "node:tty";
import { pathToFileURL } from "node:url";
import { UsageError } from "../hosts/command-error.js";
import { StoredFile } from "../project/stored-file.js";
import { encodingComplaint, requireFile } from "./files.js";

const HELP = `Usage: sugarloop run FILE [arguments]

Runs a file and its imports in Node, without checking their types. Everything after FILE goes to the program, and its
exit code is the command's. To give Node flags of its own, use: node --import sugarloop/register FILE
`;

const REGISTER = pathToFileURL(join(__dirname, "../hosts/node/register.mjs")).href;

const SIGNALS: readonly NodeJS.Signals[] = ["SIGINT", "SIGQUIT", "SIGTERM", "SIGHUP", "SIGUSR2"];

/** A terminal sends its keys' signals to the child too, and many programs take a second one as an order to abort. */
function reachesChildAnyway(signal: NodeJS.Signals): boolean {
  return (signal === "SIGINT" || signal === "SIGQUIT") && [0, 1, 2].some(isatty);
}

export async function run([file, ...args]: readonly string[]): Promise<number> {
  if (file === "--help" || file === "-h") {
    process.stdout.write(HELP);
    return 0;
  }
  if (file === undefined) throw new UsageError("Name the file to run.", "run");
  if (file.startsWith("-")) throw new UsageError(`'run' has no option '${file}'. The file comes first.`, "run");
  requireFile(file);
  // Node and tsc take such a file too, and the stray bytes may lie in a comment.
  const complaint = statSync(file).isFile() && encodingComplaint(new StoredFile(file));
  if (complaint) process.stderr.write(`sugarloop: warning: ${complaint}\n`);

  const child = spawn(process.execPath, ["--import", REGISTER, resolve(file), ...args], { stdio: "inherit" });
  const forward = (signal: NodeJS.Signals): void => void (reachesChildAnyway(signal) || child.kill(signal));
  for (const signal of SIGNALS) process.on(signal, forward);
  const [code, fatal] = (await once(child, "exit")) as [number, null] | [null, NodeJS.Signals];
  for (const signal of SIGNALS) process.off(signal, forward);
  if (fatal === null) return code;
  // Dying the same way lets a shell see the signal. The code is for one that Node ignores.
  process.kill(process.pid, fatal);
  return 128 + constants.signals[fatal];
}
