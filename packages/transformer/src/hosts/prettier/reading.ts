// Reads the text that Prettier hands over, and places errors in it.
import { resolve } from "node:path";
import type { ParserOptions } from "prettier";
import ts from "typescript";
import { isSource } from "../../compiler/file-names.js";
import type { Tree } from "../../compiler/forms.js";
import { SugarFile } from "../../compiler/sugar-file.js";
import type { Span } from "../../text/code.js";
import { Lines } from "../../text/lines.js";
import { FileReader } from "../estree/read-file.js";

export const reader = new FileReader(ts);

/** Prettier shows the text at `loc`. */
export function errorAt(text: string, { start, end }: Span, message: string): SyntaxError {
  const lines = new Lines(text);
  const [from, to] = [start, end].map((offset) => {
    const { line, column } = lines.positionOf(offset);
    return { line: line + 1, column: column + 1 };
  });
  return Object.assign(new SyntaxError(`${message} (${from.line}:${from.column})`), { loc: { start: from, end: to } });
}

/** Text without a TypeScript file's name, as from standard input or a Vue file, may or may not hold JSX. */
export function fileNamesOf({ filepath = "" }: ParserOptions): string[] {
  if (/\.(?:[cm]?[jt]s|[jt]sx)$/.test(filepath)) return [resolve(filepath)].filter(isSource);
  return [".ts", ".tsx"].map((extension) => resolve(`${filepath || "text"}${extension}`));
}

/** Of two readings, that of sugar without errors is right, and else that of a plain file. */
export function readText(text: string, options: ParserOptions): SugarFile | undefined {
  const files: (SugarFile | undefined)[] = [];
  for (const fileName of fileNamesOf(options)) {
    const file = reader.read(text, fileName);
    if (file?.problems.length === 0) return file;
    files.push(file);
  }
  return files.includes(undefined) ? undefined : files[0];
}

export function treeOf(text: string, fileName: string): Tree {
  return SugarFile.treeOf(text, fileName, reader.environmentOf(fileName));
}
