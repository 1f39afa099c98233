// Decides how each sugared file of a program is lowered.
import { dirname } from "node:path";
import type { LowerOptions } from "../../compiler/sugar-file.js";
import { ownTypeScript } from "../../project/own-typescript.js";
import { absolute } from "../../project/paths.js";
import { suffixForScript } from "../scripts.js";
import type { Program, Session } from "./api.js";
import { askChecker } from "./checker.js";
import type { Project } from "./projects.js";
import type { Lowered, Sugared } from "./sugared.js";

function isScript(program: Program, fileName: string): boolean {
  const hasCode = !/\.(?:json|d\.(?:[cm]?ts|[^./]+\.ts))$/.test(fileName);
  return hasCode && !program.getSourceFile(fileName)?.externalModuleIndicator;
}

function isCommonJs(program: Program, fileName: string): boolean {
  const ts = ownTypeScript();
  const { module = ts.ModuleKind.ESNext } = program.getCompilerOptions();
  const followsNode = ts.ModuleKind.Node16 <= module && module <= ts.ModuleKind.NodeNext;
  return (followsNode ? program.getSourceFileMetadata(fileName)?.impliedNodeFormat : module) === ts.ModuleKind.CommonJS;
}

/** Asks the compiler all that lowering needs, and gives the rest of the work. `program` is over the views. */
export function prepareLowering(
  session: Session,
  program: Program,
  project: Project,
  files: readonly Sugared[],
): () => Map<string, Lowered> {
  const { noLib, noResolve, rootDir } = project.options;
  const root = rootDir ?? absolute(dirname(project.configPath ?? "."));
  let hasSeveralScripts: boolean | undefined;

  const scriptSuffix = (fileName: string): string | undefined => {
    hasSeveralScripts ??= program.getSourceFileNames().some((other) => other !== fileName && isScript(program, other));
    return hasSeveralScripts ? suffixForScript(root, fileName) : undefined;
  };
  // Without the library's types the helpers would give nonsense.
  const typed = noLib || noResolve ? [] : files.filter((file) => file.problems.length === 0);
  const factsOf = new Map(askChecker(session, program, typed).map((facts, index) => [typed[index], facts]));
  const optionsOf = (sugared: Sugared): LowerOptions => {
    const [{ fileName }, facts] = [sugared, factsOf.get(sugared)];
    // Fetching the compiler's tree of a file costs it as much as emitting the file.
    if (sugared.isModule || !isScript(program, fileName)) return { facts };
    // An import would turn a script into a module, which is strict code.
    return { facts, scriptSuffix: scriptSuffix(fileName), usesRequire: isCommonJs(program, fileName) };
  };
  const options = files.map(optionsOf);
  return () => new Map(files.map((file, index) => [file.fileName, file.lower(options[index])]));
}
