// A file's output depends on the types and keywords of other files. That is safe only where the host compiles the file
// again after they change: an index loop over what has become a Set would quietly find nothing.
import { createHash } from "node:crypto";
import type * as TS from "typescript";
import type { Compiler, Program, SourceFile } from "./internals.js";

/** Whether these are the options that `transpileModule` makes. */
export function transpilesOnly({ noResolve, allowNonTsExtensions }: TS.CompilerOptions): boolean {
  return !!noResolve && !!allowNonTsExtensions;
}

/** Whether a tool such as ts-jest or ts-loader asks for each file's output, and keeps it by rules of its own. */
export function isCachedByTool(program: Program, file: SourceFile): boolean {
  // `transpileModule` sets this option, and so does ts-loader in all of its modes.
  return !!file.scriptSnapshot || !!program.getCompilerOptions().suppressOutputPathCheck;
}

/** Whether `tsc -b` could call the project up to date after a change to types that it uses: it looks one level up. */
export function usesIndirectReference(ts: Compiler, program: Program): boolean {
  if (!program.getCompilerOptions().tscBuild) return false;
  const direct = new Set(program.getResolvedProjectReferences());
  const ignoresCase = !ts.sys.useCaseSensitiveFileNames;
  return !!program.forEachResolvedProjectReference((reference) => {
    const { commandLine } = reference;
    const isUsed = (fileName: string): boolean =>
      [fileName, ...ts.getOutputFileNames(commandLine, fileName, ignoresCase)].some((one) =>
        program.getSourceFile(one),
      );
    return (!direct.has(reference) && commandLine.fileNames.some(isUsed)) || undefined;
  });
}

/** A builder emits a file again only if its version has changed, so the version must cover all of the `inputs`. */
export function versionOf({ version, scriptSnapshot }: SourceFile, inputs: () => string): string | undefined {
  // A language service compares the version with its host's, and would never reuse a program.
  if (version === undefined || scriptSnapshot) return version;
  return `${version}-${createHash("sha256").update(inputs()).digest("hex").slice(0, 16)}`;
}
