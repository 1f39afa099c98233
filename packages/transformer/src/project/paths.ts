import { dirname, resolve } from "node:path";

/** A path as TypeScript writes it. */
export function absolute(...parts: string[]): string {
  return resolve(...parts).replaceAll("\\", "/");
}

/** The paths that `name` would have in a folder and in each above it. */
export function upFrom(folder: string, name: string): string[] {
  return [absolute(folder, name), ...(dirname(folder) === folder ? [] : upFrom(dirname(folder), name))];
}
