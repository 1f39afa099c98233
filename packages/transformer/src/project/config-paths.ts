// Turns what a command line or a reference names into the path of a config.
import { statSync } from "node:fs";
import { absolute } from "./paths.js";

/** Links are followed, and what cannot be reached is not there. */
export function kindAt(path: string): "file" | "folder" | "nothing" {
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    return !stats ? "nothing" : stats.isDirectory() ? "folder" : "file";
  } catch {
    return "nothing";
  }
}

export function isFile(path: string): boolean {
  return kindAt(path) === "file";
}

/** As `--project` reads it: a folder, or a file of any name. */
export function configOfProject(path: string): string {
  return kindAt(path) === "folder" ? absolute(path, "tsconfig.json") : absolute(path);
}

/** As `references` and `--build` read it. */
export function configOfReference(path: string): string {
  return path.endsWith(".json") ? absolute(path) : absolute(path, "tsconfig.json");
}
