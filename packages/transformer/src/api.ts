import type { Problem } from "./diagnostics.js";
import { createEnvironment } from "./project/environment.js";
import { type Options, readOptions } from "./options.js";
import { SugarFile } from "./compiler/sugar-file.js";
import { Lines } from "./text/lines.js";
import { createSourceMap, type SourceMap } from "./text/source-map.js";
import { SpanMap } from "./text/span-map.js";
import type { TypeScript } from "./typescript.js";

export { defineDeclarator } from "./declarator.js";
export type { Code, CodePart, Declarator, Piece, Reader, Token } from "./declarator.js";
export type { SourceMap };

export interface TransformOptions extends Options {
  /** Its extension says whether the text may hold JSX, and imported keywords are looked for from its folder. */
  readonly fileName: string;
}

export interface Diagnostic {
  /** 71001 and up for an error in the sugar, and TypeScript's own code for any other syntax error. */
  readonly code: number;
  readonly message: string;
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
}

function locate(problems: readonly Problem[], text: string, fileName: string): Diagnostic[] {
  const lines = problems.length > 0 ? new Lines(text) : undefined;
  return problems.map(({ code, message, start, end }) => {
    const { line, column } = lines!.positionOf(start);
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

let ts: TypeScript | undefined;

/** Compiles the sugar in one file to plain TypeScript, without a type checker. */
export function transform(text: string, { fileName, ...entry }: TransformOptions): TransformResult {
  if (typeof text !== "string") throw new TypeError("transform: the text must be a string. Decode the file first.");
  if (typeof fileName !== "string") throw new TypeError('transform: give a file name, as in { fileName: "main.ts" }.');
  const { options, problems } = readOptions(entry);
  if (problems.length > 0) throw new TypeError(`transform: ${problems[0].message}`);

  // Loaded here, as a declarator imports this module inside a host that has a TypeScript of its own.
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  ts ??= require("typescript") as TypeScript;
  const file = SugarFile.read(
    text,
    fileName,
    createEnvironment(ts, options, { directory: process.cwd(), host: ts.sys }),
  );
  const whole = { start: 0, end: text.length };
  const output = file?.lower() ?? { text, map: new SpanMap([{ ...whole, source: whole, exact: true }]) };
  let map: SourceMap | undefined;
  return {
    code: output.text,
    // Made on first use: it costs more than ruling a plain file out, and most callers skip those.
    get map() {
      return (map ??= createSourceMap({ source: text, text: output.text, map: output.map }, fileName));
    },
    diagnostics: locate(file?.problems ?? [], text, fileName),
  };
}
