// Finds the TypeScript that a project has installed, which need not be the one that sugarloop depends on.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, resolve } from "node:path";

export interface Package {
  readonly directory: string;
  readonly name: string;
  readonly version: string;
  readonly major: number;
  readonly minor: number;
}

export function findPackage(specifier: string, from: string): Package | undefined {
  let manifest: string;
  try {
    manifest = createRequire(join(resolve(from), "package.json")).resolve(`${specifier}/package.json`);
  } catch {
    return undefined;
  }
  const { name, version } = JSON.parse(readFileSync(manifest, "utf8")) as { name: string; version: string };
  const [major, minor] = version.split(".").map(Number);
  return { directory: dirname(manifest), name, version, major, minor };
}

/** A project without a TypeScript of its own gets ours. */
export function findCompiler(from: string): Package {
  // A project that keeps TypeScript 6 for its tools installs 7 under this alias, and 6 behind a forwarding package.
  const found =
    findPackage("@typescript/native", from) ?? findPackage("typescript", from) ?? findPackage("typescript", __dirname)!;
  return (found.name === "@typescript/typescript6" && findPackage("@typescript/old", found.directory)) || found;
}

/** Why sugarloop cannot build with a compiler, if it cannot. */
export function objectionTo({ version, major, minor }: Package): string | undefined {
  if (major === 7 && minor === 0)
    return `TypeScript ${version} has no stable API to build with. Upgrade it: npm install -D typescript@7.1`;
  if (major < 5 || (major === 5 && minor < 9))
    return `TypeScript ${version} is too old: sugarloop needs 5.9 or later. Upgrade it: npm install -D typescript@latest`;
  return undefined;
}
