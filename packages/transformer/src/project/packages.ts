// Finds installed packages, and among them a project's TypeScript, which need not be the one that sugarloop depends on.
import { existsSync, readFileSync, realpathSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, resolve } from "node:path";
import { upFrom } from "./paths.js";

export interface Package {
  /** What a project installs it as, which for an alias is not its `name`. */
  readonly specifier: string;
  readonly directory: string;
  readonly name: string;
  readonly version: string;
  readonly major: number;
  readonly minor: number;
}

/** Where Node would look for a package's manifest, from the nearest place on. */
function placesOf(specifier: string, from: string): string[] {
  return upFrom(resolve(from), `node_modules/${specifier}/package.json`);
}

function manifestOf(specifier: string, from: string): string | undefined {
  try {
    return createRequire(resolve(from, "package.json")).resolve(`${specifier}/package.json`);
  } catch (error) {
    const isHidden = (error as NodeJS.ErrnoException).code === "ERR_PACKAGE_PATH_NOT_EXPORTED";
    const path = isHidden ? placesOf(specifier, from).find(existsSync) : undefined;
    return path && realpathSync(path);
  }
}

export function findPackage(specifier: string, from: string): Package | undefined {
  const manifest = manifestOf(specifier, from);
  if (!manifest) return undefined;
  const { name, version } = JSON.parse(readFileSync(manifest, "utf8")) as { name: string; version: string };
  const [major, minor] = version.split(".").map(Number);
  return { specifier, directory: dirname(manifest), name, version, major, minor };
}

/** The package behind `import "typescript"`. A project that builds with 7 may keep 6 behind a forwarding package. */
export function findTypeScript(from: string): Package | undefined {
  const found = findPackage("typescript", from);
  return (found?.name === "@typescript/typescript6" && findPackage("@typescript/old", found.directory)) || found;
}

export function ownCompiler(): Package {
  return findTypeScript(__dirname)!;
}

/** The TypeScript that builds a project. One that keeps 6 for its tools installs 7 under an alias. */
export function findCompiler(from: string): Package {
  const [aliased, plain] = [findPackage("@typescript/native", from), findTypeScript(from)];
  const distanceTo = ({ specifier }: Package): number => placesOf(specifier, from).findIndex(existsSync);
  if (aliased && plain && plain.major >= 7 && distanceTo(plain) < distanceTo(aliased)) return plain;
  return aliased ?? plain ?? ownCompiler();
}
