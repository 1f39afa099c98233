import { parseArgs, type ParseArgsConfig } from "node:util";
import { UsageError } from "../hosts/command-error.js";

export const HELP_FLAG = { help: { type: "boolean", short: "h" } } as const;

export function parseFlags<Config extends ParseArgsConfig>(
  command: string,
  config: Config,
): ReturnType<typeof parseArgs<Config>> {
  try {
    return parseArgs(config);
  } catch (error) {
    // Node's first sentence names the mistake, and the rest is about its parser.
    throw new UsageError(`${(error as Error).message.replace(/\.(?:\s[^]*)?$/, "")}.`, command);
  }
}
