// Finds the file that TypeScript means by a specifier.
import { dirname, join } from "node:path";
import type { ModuleHost } from "../../compiler/environment.js";
import { isDeclaration, isInstalled } from "../../compiler/file-names.js";
import { stateOfProject } from "../../project/cache/compilations.js";
import type { Memo } from "../../project/cache/memo.js";
import { isFile } from "../../project/config-paths.js";
import { asBundler } from "../../project/modules.js";
import { ownTypeScript } from "../../project/own-typescript.js";
import { absolute } from "../../project/paths.js";
import { CONDITIONS, configs, memoOf, projectOf } from "./configs.js";
import { isTypeScript } from "./files.js";
import { formatOf } from "./format.js";

type Disk = Memo<unknown>["disk"];

interface Request {
  readonly specifier: string;
  readonly parent: string;
  readonly isRequire: boolean;
  /** "types" and the project's `customConditions` count beside Node's conditions. */
  readonly isTyped?: boolean;
  /** Declarations cannot run, so as a rule they are hidden, and the JavaScript beside them is found. */
  readonly seesDeclarations?: boolean;
}

function find({ specifier, parent, isRequire, isTyped, seesDeclarations }: Request, disk: Disk): string | undefined {
  const ts = ownTypeScript();
  const fileExists = (path: string): boolean => (seesDeclarations || !isDeclaration(path)) && disk.fileExists(path);
  const project = asBundler(ts, configs.forFile(parent).compilerOptions);
  const options = isTyped
    ? { ...project, customConditions: [...CONDITIONS, ...(project.customConditions ?? [])] }
    : // This option, which is internal, also takes "types" out of the conditions.
      { ...project, customConditions: CONDITIONS, noDtsResolution: true };
  const mode = isRequire ? ts.ModuleKind.CommonJS : ts.ModuleKind.ESNext;
  const host = { ...ts.sys, ...disk, fileExists };
  return ts.resolveModuleName(specifier, parent, options, host, undefined, undefined, mode).resolvedModule
    ?.resolvedFileName;
}

/** The files of one folder and one project share their answers. */
function remembered(request: Request): string | undefined {
  const { specifier, parent, isRequire, isTyped = false } = request;
  const state = stateOfProject(configs.forFile(parent));
  const memo = memoOf<{ path?: string }>(`module ${isRequire} ${isTyped} ${state} ${specifier}`, join(parent, "../*"));
  return (memo.recall() ?? memo.keep({ path: find(request, memo.disk) })).path;
}

/** "./x.js", "./x.ts" or "./x", or the same in full, with no other dot in the name. */
const SIMPLE_PATH = /^((?:\.{0,2}|[a-z]:)[\\/](?:.*[\\/])?[^./\\]+)(?:\.[jt]s)?$/i;

/** The first file that TypeScript would try for most imports, if it is there. */
function firstGuess(specifier: string, parent: string): string | undefined {
  const stem = SIMPLE_PATH.exec(specifier)?.[1];
  const path = stem && absolute(dirname(parent), `${stem}.ts`);
  if (!path || isInstalled(path) || configs.forFile(parent).compilerOptions?.moduleSuffixes) return undefined;
  const isAlias = !specifier.startsWith(".") && isMapped(specifier, parent);
  return !isAlias && isFile(path) ? path : undefined;
}

/** Goes by Node's conditions alone. */
export function sourceOf(specifier: string, parent: string, isRequire: boolean): string | undefined {
  return firstGuess(specifier, parent) ?? remembered({ specifier, parent, isRequire });
}

/** What only "types" or the project's `customConditions` lead to, such as the source of a package that is not built. */
export function typedSourceOf(specifier: string, parent: string, isRequire: boolean): string | undefined {
  const typed = remembered({ specifier, parent, isRequire, isTyped: true });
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
export function keywordModules(memo: Memo<unknown>): ModuleHost {
  const { disk } = memo;
  return {
    readFile: disk.readFile,
    resolve(specifier, parent) {
      const project = projectOf(parent, memo).compilerOptions ?? {};
      const isRequire = formatOf(parent, disk.readFile(parent) ?? "", project, () => true, memo) === "commonjs";
      const source = find({ specifier, parent, isRequire }, disk);
      if (isTypeScript(source)) return source;
      const typed = find({ specifier, parent, isRequire, isTyped: true, seesDeclarations: true }, disk);
      return !source || (typed && isDeclaration(typed)) ? typed : source;
    },
  };
}

/** Whether the project's `paths` have a pattern for the specifier. */
export function isMapped(specifier: string, parent: string): boolean {
  return Object.keys(configs.forFile(parent).compilerOptions?.paths ?? {}).some((pattern) => {
    const [head, tail] = pattern.split("*");
    return tail === undefined ? specifier === head : specifier.startsWith(head) && specifier.endsWith(tail);
  });
}
