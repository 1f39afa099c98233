// Where a specifier leads when Node's own answer would be wrong, or when Node has none.
import { isBuiltin } from "node:module";
import { isAbsolute, join } from "node:path";
import { pathToFileURL } from "node:url";
import { isTypeScript, pathOf } from "./files.js";
import { sources } from "./lazy.js";

const OWN_RUNTIME = join(__dirname, "../../../../runtime/dist/cjs/index.js");

const isPath = (specifier: string): boolean => /^\.\.?(?:[\\/]|$)/.test(specifier) || isAbsolute(specifier);
const isInstalled = (path: string): boolean => /[\\/]node_modules[\\/]/.test(path);

/** A rule gives the path of a file, or nothing to leave the answer to Node. */
export type Rule = (specifier: string, parent: string | undefined, isRequire: boolean) => string | undefined;

/** In TypeScript, "./x.js" means x.ts even if an old x.js lies beside it, and `paths` win over packages. */
export const beforeNode: Rule = (specifier, parent, isRequire) => {
  if (!isTypeScript(parent) || isBuiltin(specifier)) return undefined;
  if (!isPath(specifier) && !sources().isMapped(specifier, parent)) return undefined;
  const source = sources().sourceOf(specifier, parent, isRequire);
  if (!source) return undefined;
  return (isPath(specifier) ? isTypeScript(source) : !isInstalled(source)) ? source : undefined;
};

/** For what Node cannot find: a missing extension, a folder, or the JavaScript name of a source file. */
export const afterNode: Rule = (specifier, parent, isRequire) => {
  // Compiled code asks for the runtime even where sugarloop is not installed, as under npx.
  if (specifier === "sugarloop/runtime" && isTypeScript(parent)) return OWN_RUNTIME;
  if (!parent || isInstalled(parent)) return undefined;
  if (isTypeScript(parent)) return sources().sourceOf(specifier, parent, isRequire);
  const source = isPath(specifier) ? sources().sourceOf(specifier, parent, isRequire) : undefined;
  return isTypeScript(source) ? source : undefined;
};

/** Applies a rule to an `import`, whose specifiers are URLs and may have a query. */
export function urlBy(rule: Rule, specifier: string, parentUrl: string | undefined): string | undefined {
  const parent = pathOf(parentUrl);
  if (!parent) return undefined;
  const url = isPath(specifier) || specifier.startsWith("file:") ? new URL(specifier, parentUrl) : undefined;
  const path = rule(pathOf(url?.href) ?? specifier, parent, false);
  return path && pathToFileURL(path).href + (url ? url.search + url.hash : "");
}
