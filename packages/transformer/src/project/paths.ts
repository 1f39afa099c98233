import { existsSync, realpathSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { isInstalled } from "../compiler/file-names.js";

/** A path as TypeScript writes it. */
export function absolute(...parts: string[]): string {
  return resolve(...parts).replaceAll("\\", "/");
}

/** The paths that `name` would have in a folder and in each above it. */
export function upFrom(folder: string, name: string): string[] {
  return [absolute(folder, name), ...(dirname(folder) === folder ? [] : upFrom(dirname(folder), name))];
}

/** The path behind any links under node_modules. Other paths stay as they are, and cost no look at the disk. */
export function unlinked(path: string): string {
  return isInstalled(path) && existsSync(path) ? absolute(realpathSync(path)) : path;
}

/** Whether a file really lies under node_modules, and is not just reached through a link there. */
export function isInPackage(path: string): boolean {
  return isInstalled(unlinked(path));
}
