import { relative } from "node:path";
import { stripVTControlCharacters } from "node:util";
import ts from "typescript";
import type { Problem } from "../diagnostics.js";

/** A problem as `tsc --pretty` prints it, without the colours. */
function describe({ code, message, start, end }: Problem, fileName: string, text: string): string {
  const file = ts.createSourceMapSource(relative(process.cwd(), fileName), text) as ts.SourceFile;
  const diagnostic = { category: ts.DiagnosticCategory.Error, code, messageText: message, file, start };
  const host = { getCanonicalFileName: (name: string) => name, getCurrentDirectory: () => "", getNewLine: () => "\n" };
  const length = Math.max(0, Math.min(Math.max(end, start + 1), text.length) - start);
  return stripVTControlCharacters(ts.formatDiagnosticsWithColorAndContext([{ ...diagnostic, length }], host)).trimEnd();
}

/** An error in the user's files. Its message shows each problem under its own line, and our stack is left out. */
export function framedError(problems: readonly Problem[], fileName: string, text: string): SyntaxError {
  // Editors give a byte-order mark no column.
  const mark = text.startsWith("\ufeff") ? 1 : 0;
  const placed = problems.map((one) => ({ ...one, start: Math.max(0, one.start - mark), end: one.end - mark }));
  const message = placed.map((problem) => describe(problem, fileName, text.slice(mark))).join("\n\n");
  return Object.assign(new SyntaxError(message), { stack: `SyntaxError: ${message}` });
}
