import { SugarFile } from "./compiler/sugar-file.js";
import { type Options, readOptions } from "./options.js";
import { currentProjectOf, startCompiling } from "./project/compile-file.js";
import { noConfig, type ProjectConfig } from "./project/config-file.js";
import type { FileProblem } from "./project/file-problem.js";
import { isInPackage } from "./project/paths.js";
import { Lines } from "./text/lines.js";
import type { SourceMap } from "./text/source-map.js";

export { defineDeclarator } from "./declarator.js";
export type { Code, CodePart, Declarator, Parameter, Piece, Reader, Token } from "./declarator.js";
export type { SourceMap };

export interface TransformOptions extends Options {
  /** Its extension says whether the text may hold JSX, and imported keywords are looked for from its folder. */
  readonly fileName: string;
  /**
   * Takes `paths` and the sugarloop entry from the file's project. `true` finds that project, and a path names its
   * tsconfig.json, or one that refers to it. Options given here win over the entry's.
   */
  readonly tsconfig?: boolean | string;
}

export interface Diagnostic {
  /** 71001 and up for an error in the sugar, and TypeScript's own code for any other syntax error. */
  readonly code: number;
  readonly message: string;
  /** The file's own name, or the path of a broken config. */
  readonly fileName: string;
  /** Counts from 1. */
  readonly line: number;
  /** Counts from 1, in UTF-16 units. */
  readonly column: number;
  /** The offset in the text. */
  readonly start: number;
  readonly length: number;
}

export interface TransformResult {
  /** Plain TypeScript. If there are diagnostics, it only throws the first. */
  readonly code: string;
  readonly map: SourceMap;
  readonly diagnostics: readonly Diagnostic[];
  /** The absolute paths of the other files that the result depends on: configs, declarators and keywords' modules. */
  readonly dependencies: readonly string[];
  /** Files and folders that were looked for in vain. The result may change when one appears. */
  readonly missing: readonly string[];
}

function locate(problems: readonly FileProblem[]): Diagnostic[] {
  const lines = new Map<string, Lines>();
  return problems.map(({ code, message, start, end, fileName, text }) => {
    if (!lines.has(fileName)) lines.set(fileName, new Lines(text));
    const { line, column } = lines.get(fileName)!.positionOf(start);
    const byteOrderMark = line === 0 && text.startsWith("\ufeff") ? 1 : 0;
    return {
      code,
      message,
      fileName,
      line: line + 1,
      column: Math.max(1, column + 1 - byteOrderMark),
      start,
      length: end - start,
    };
  });
}

function projectOf(fileName: string, tsconfig: unknown = false): ProjectConfig {
  if (typeof tsconfig === "boolean") return tsconfig ? currentProjectOf(fileName) : noConfig(".");
  if (typeof tsconfig === "string" && tsconfig !== "") return currentProjectOf(fileName, tsconfig);
  throw new TypeError("transform: 'tsconfig' must be true, false or the path of a tsconfig.json.");
}

/** Compiles the sugar in one file to plain TypeScript, without a type checker. */
export function transform(text: string, { fileName, tsconfig, ...entry }: TransformOptions): TransformResult {
  if (typeof text !== "string") throw new TypeError("transform: the text must be a string. Decode the file first.");
  if (typeof fileName !== "string") throw new TypeError('transform: give a file name, as in { fileName: "main.ts" }.');
  const { options, problems } = readOptions(entry);
  if (problems.length > 0) throw new TypeError(`transform: ${problems[0].message}`);

  const settings = { config: projectOf(fileName, tsconfig), overrides: options };
  const { environment, finish } = startCompiling(text, fileName, settings);
  // With no project, the name may be made up, and one under node_modules asks for the text as it is.
  const isRead = environment && (tsconfig || !isInPackage(fileName));
  const compiled = finish(isRead ? SugarFile.read(text, fileName, environment) : undefined);
  return {
    code: compiled.code,
    get map() {
      return compiled.map;
    },
    diagnostics: locate(compiled.errors),
    dependencies: compiled.dependencies,
    missing: compiled.missing,
  };
}
