// Decides how each sugared file of a program is lowered.
import { dirname } from "node:path";
import ts from "typescript";
import type { LoweredFile } from "../../compiler/sugar-file.js";
import { absolute } from "../../project/paths.js";
import { suffixForScript } from "../scripts.js";
import type { Program, Session } from "./api.js";
import { askChecker } from "./checker.js";
import type { Project } from "./projects.js";
import type { Sugared } from "./sources.js";

function isScript(program: Program, fileName: string): boolean {
  const hasCode = !/\.(?:json|d\.(?:[cm]?ts|[^./]+\.ts))$/.test(fileName);
  return hasCode && !program.getSourceFile(fileName)?.externalModuleIndicator;
}

function isCommonJs(program: Program, fileName: string): boolean {
  const { module = ts.ModuleKind.ESNext } = program.getCompilerOptions();
  const followsNode = ts.ModuleKind.Node16 <= module && module <= ts.ModuleKind.NodeNext;
  return (followsNode ? program.getSourceFileMetadata(fileName)?.impliedNodeFormat : module) === ts.ModuleKind.CommonJS;
}

/** `program` is over the views. */
export function lowerAll(
  session: Session,
  program: Program,
  project: Project,
  files: readonly Sugared[],
): Map<string, LoweredFile> {
  const { noLib, noResolve, rootDir } = project.options;
  const root = rootDir ?? absolute(dirname(project.configPath ?? "."));
  let hasSeveralScripts: boolean | undefined;

  const scriptSuffix = (fileName: string): string | undefined => {
    hasSeveralScripts ??= program.getSourceFileNames().some((other) => other !== fileName && isScript(program, other));
    return hasSeveralScripts ? suffixForScript(root, fileName) : undefined;
  };
  const lower = (sugared: Sugared): LoweredFile => {
    const { file } = sugared;
    // Without the library's types the helpers would give nonsense.
    const facts = noLib || noResolve || file.problems.length > 0 ? undefined : askChecker(session, program, sugared);
    if (!isScript(program, file.fileName)) return file.lower({ facts });
    // An import would turn a script into a module, which is strict code.
    return file.lower({
      facts,
      scriptSuffix: scriptSuffix(file.fileName),
      usesRequire: isCommonJs(program, file.fileName),
    });
  };
  return new Map(files.map((sugared) => [sugared.file.fileName, lower(sugared)]));
}
