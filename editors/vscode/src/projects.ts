// Which folders use sugarloop, and which copy of it serves them. Nothing here runs a project's code.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";

function textsAbove(folder: string, name: string): string[] {
  const further = dirname(folder) === folder ? [] : textsAbove(dirname(folder), name);
  try {
    return [readFileSync(join(folder, name), "utf8"), ...further];
  } catch {
    return further;
  }
}

function listsSugarloop(manifest: string): boolean {
  try {
    const { dependencies, devDependencies, peerDependencies } = JSON.parse(manifest.trim());
    return "sugarloop" in { ...dependencies, ...devDependencies, ...peerDependencies };
  } catch {
    return false;
  }
}

/** Being installed is not enough: in a monorepo, a package finds what its siblings depend on. */
export function dependsOnSugarloop(folder: string): boolean {
  return textsAbove(folder, "package.json").some(listsSugarloop);
}

/** For callers that have no parsed config. It does not follow `extends`. */
export function usesSugarloop(folder: string): boolean {
  const hasEntry = (config: string): boolean => /"(?:name|transform)"\s*:\s*"sugarloop"/.test(config);
  return dependsOnSugarloop(folder) || textsAbove(folder, "tsconfig.json").some(hasEntry);
}

/**
 * The path of an entry point. The project's own copy comes first, so that the editor reads the language that the build
 * does. `extension` is the folder that the extension is installed in.
 */
export function entryPoint(name: "sugarloop" | "sugarloop/api", folder: string, extension: string): string {
  try {
    return createRequire(join(folder, "tsconfig.json")).resolve(name);
  } catch {
    // A package can name itself.
    return createRequire(join(extension, "bundled/package.json")).resolve(name);
  }
}
