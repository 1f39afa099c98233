import { relative } from "node:path";

/** A path as a command prints it. */
export function shownPath(path: string): string {
  return relative(".", path).replaceAll("\\", "/");
}
