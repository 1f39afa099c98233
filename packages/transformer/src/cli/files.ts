import { statSync } from "node:fs";
import { CommandError } from "../hosts/command-error.js";
import type { StoredFile } from "../project/stored-file.js";
import { Lines } from "../text/lines.js";

export function requireFile(path: string): void {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats) throw new CommandError(`There is no file '${path}'.`);
  if (stats.isDirectory()) throw new CommandError(`'${path}' is a folder. Name a file in it.`);
}

export function encodingComplaint({ path, text, misreading }: StoredFile): string | undefined {
  if (!misreading) return undefined;
  const { line, column } = new Lines(text).positionOf(misreading.start);
  return `${path}:${line + 1}:${column + 1}: ${misreading.message}`;
}
