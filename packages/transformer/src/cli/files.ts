import { statSync } from "node:fs";
import { CommandError } from "../hosts/command-error.js";

export function requireFile(path: string): void {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats) throw new CommandError(`There is no file '${path}'.`);
  if (stats.isDirectory()) throw new CommandError(`'${path}' is a folder. Name a file in it.`);
}
