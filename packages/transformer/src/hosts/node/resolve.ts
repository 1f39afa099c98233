// Where a specifier leads when Node's own answer would be wrong, or when Node has none. Node alone reads `imports` and
// `exports`, with its own conditions, and these rules start from the file that it names.
import { isBuiltin } from "node:module";
import { isAbsolute, join } from "node:path";
import { pathToFileURL } from "node:url";
import { isInPackage } from "../../project/paths.js";
import { isTypeScript, pathOf } from "./files.js";
import { sources } from "./lazy.js";

const OWN_RUNTIME = join(__dirname, "../../../../runtime/dist/cjs/index.js");

/** A package.json has the last word on these. */
const REFUSALS = ["ERR_PACKAGE_IMPORT_NOT_DEFINED", "ERR_PACKAGE_PATH_NOT_EXPORTED", "ERR_INVALID_PACKAGE_TARGET"];

const isPath = (specifier: string): boolean => /^\.\.?(?:[\\/]|$)/.test(specifier) || isAbsolute(specifier);

/** A rule gives the path of a file, or nothing to leave the answer to Node. */
export type Rule = (specifier: string, parent: string | undefined, isRequire: boolean) => string | undefined;

/** In TypeScript, "./x.js" means x.ts even if an old x.js lies beside it, and `paths` win over packages. */
export const beforeNode: Rule = (specifier, parent, isRequire) => {
  if (!isTypeScript(parent) || isBuiltin(specifier)) return undefined;
  if (!isPath(specifier) && !sources().isMapped(specifier, parent)) return undefined;
  const source = sources().sourceOf(specifier, parent, isRequire);
  if (!source) return undefined;
  return (isPath(specifier) ? isTypeScript(source) : !isInPackage(source)) ? source : undefined;
};

/** The same holds for an x.js that Node has `found` through a package.json. */
export function insteadOf(found: string | undefined): Rule {
  return (specifier, parent, isRequire) =>
    !isPath(specifier) && found && isAbsolute(found) && !isTypeScript(found) && !isInPackage(found)
      ? beforeNode(found, parent, isRequire)
      : undefined;
}

interface Failure {
  readonly code?: string;
  readonly message?: string;
  readonly url?: string;
}

/** The missing file that a package.json led Node to. */
function targetOf({ url, message = "" }: Failure): string | undefined {
  const named = /^Cannot find module '(.*?)'(?: imported from |$)/m.exec(message)?.[1];
  return pathOf(url) ?? (named && isAbsolute(named) ? named : undefined);
}

/** For what Node cannot find: a missing extension, a folder, or the JavaScript name of a source file. */
export function afterNode(error: unknown): Rule {
  return (specifier, parent, isRequire) => {
    // Compiled code asks for the runtime even where sugarloop is not installed, as under npx.
    if (specifier === "sugarloop/runtime" && isTypeScript(parent)) return OWN_RUNTIME;
    if (!parent || isInPackage(parent)) return undefined;
    const target = isPath(specifier) ? specifier : targetOf(error as Failure);
    if (!isTypeScript(parent)) {
      const source = target && !isInPackage(target) ? sources().sourceOf(target, parent, isRequire) : undefined;
      return isTypeScript(source) ? source : undefined;
    }
    const { sourceOf, sourceOfOutput, typedSourceOf } = sources();
    if (isPath(specifier)) return sourceOf(specifier, parent, isRequire);
    // Where a target is missing, TypeScript would go on to the next condition, which is other code.
    const isSettled = target !== undefined || REFUSALS.includes((error as Failure).code ?? "");
    const source = target && (sourceOf(target, parent, isRequire) ?? sourceOfOutput(target, parent));
    const guess = (): string | undefined => (isSettled ? undefined : sourceOf(specifier, parent, isRequire));
    return source ?? guess() ?? typedSourceOf(specifier, parent, isRequire);
  };
}

/** Applies a rule to an `import`, whose specifiers are URLs and may have a query. */
export function urlBy(rule: Rule, specifier: string, parentUrl: string | undefined): string | undefined {
  const parent = pathOf(parentUrl);
  if (!parent) return undefined;
  const url = isPath(specifier) || specifier.startsWith("file:") ? new URL(specifier, parentUrl) : undefined;
  const path = rule(pathOf(url?.href) ?? specifier, parent, false);
  return path && pathToFileURL(path).href + (url ? url.search + url.hash : "");
}
