// Finds the file that TypeScript means by a specifier.
import { join } from "node:path";
import ts from "typescript";
import type { ModuleHost } from "../../compiler/environment.js";
import { isDeclaration } from "../../compiler/file-names.js";
import { asBundler } from "../../project/modules.js";
import { absolute } from "../../project/paths.js";
import { ownConditions } from "./conditions.js";
import { configs } from "./configs.js";
import { isTypeScript } from "./files.js";
import { formatOf } from "./format.js";

/** Declarations cannot run, so they are hidden, and the JavaScript beside them is found. */
const RUNNABLE: ts.ModuleResolutionHost = {
  ...ts.sys,
  fileExists: (path) => !isDeclaration(path) && ts.sys.fileExists(path),
};

const CONDITIONS = ownConditions();

function find(
  specifier: string,
  parent: string,
  isRequire: boolean,
  isTyped: boolean,
  host = RUNNABLE,
): string | undefined {
  const project = asBundler(ts, configs.forFile(parent).compilerOptions);
  const options = isTyped
    ? { ...project, customConditions: [...CONDITIONS, ...(project.customConditions ?? [])] }
    : // This option, which is internal, also takes "types" out of the conditions.
      { ...project, customConditions: CONDITIONS, noDtsResolution: true };
  const mode = isRequire ? ts.ModuleKind.CommonJS : ts.ModuleKind.ESNext;
  return ts.resolveModuleName(specifier, parent, options, host, undefined, undefined, mode).resolvedModule
    ?.resolvedFileName;
}

/** Goes by Node's conditions alone. */
export function sourceOf(specifier: string, parent: string, isRequire: boolean): string | undefined {
  return find(specifier, parent, isRequire, false);
}

/** What only "types" or the project's `customConditions` lead to, such as the source of a package that is not built. */
export function typedSourceOf(specifier: string, parent: string, isRequire: boolean): string | undefined {
  const typed = find(specifier, parent, isRequire, true);
  return typed === sourceOf(specifier, parent, isRequire) ? undefined : typed;
}

/** The file that a build would write `output` from. */
export function sourceOfOutput(output: string, parent: string): string | undefined {
  const by = (fileName: string): string | undefined => {
    const { directory, compilerOptions: { outDir, rootDir = directory } = {} } = configs.forFile(fileName);
    if (!outDir || !absolute(output).startsWith(`${outDir}/`)) return undefined;
    return sourceOf(join(rootDir, output.slice(outDir.length)), parent, false);
  };
  return by(parent) ?? by(output);
}

/** Finds a keyword in the source that will run. If that is JavaScript, its declarations hold the tags. */
export const keywordModules: ModuleHost = {
  readFile: (fileName) => ts.sys.readFile(fileName),
  resolve(specifier, parent) {
    const project = configs.forFile(parent).compilerOptions ?? {};
    const isRequire = formatOf(parent, ts.sys.readFile(parent) ?? "", project, () => true) === "commonjs";
    const source = sourceOf(specifier, parent, isRequire);
    if (isTypeScript(source)) return source;
    const typed = find(specifier, parent, isRequire, true, ts.sys);
    return !source || (typed && isDeclaration(typed)) ? typed : source;
  },
};

/** Whether the project's `paths` have a pattern for the specifier. */
export function isMapped(specifier: string, parent: string): boolean {
  return Object.keys(configs.forFile(parent).compilerOptions?.paths ?? {}).some((pattern) => {
    const [head, tail] = pattern.split("*");
    return tail === undefined ? specifier === head : specifier.startsWith(head) && specifier.endsWith(tail);
  });
}
