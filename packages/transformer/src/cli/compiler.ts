import type { Package } from "../project/packages.js";

/** Why sugarloop cannot build with a compiler, if it cannot. */
export function objectionTo({ version, major, minor }: Package): string | undefined {
  if (major === 7 && minor === 0)
    return `TypeScript ${version} has no stable API to build with. Upgrade it: npm install -D typescript@7.1`;
  if (major < 5 || (major === 5 && minor < 9))
    return `TypeScript ${version} is too old: sugarloop needs 5.9 or later. Upgrade it: npm install -D typescript@7.1`;
  return undefined;
}
