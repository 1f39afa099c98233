import { relative } from "node:path";
import { stripVTControlCharacters } from "node:util";
import type * as TS from "typescript";
import type { Problem } from "../diagnostics.js";
import type { FileProblem } from "../project/file-problem.js";
import { ownTypeScript } from "../project/own-typescript.js";

/** A problem as `tsc --pretty` prints it, without the colours. */
function describe({ code, message, fileName, ...place }: FileProblem): string {
  const ts = ownTypeScript();
  // Editors give a byte-order mark no column.
  const mark = place.text.startsWith("\ufeff") ? 1 : 0;
  const [text, start, end] = [place.text.slice(mark), Math.max(0, place.start - mark), place.end - mark];
  const file = ts.createSourceMapSource(relative(process.cwd(), fileName), text) as TS.SourceFile;
  const diagnostic = { category: ts.DiagnosticCategory.Error, code, messageText: message, file, start };
  const host = { getCanonicalFileName: (name: string) => name, getCurrentDirectory: () => "", getNewLine: () => "\n" };
  const length = Math.max(0, Math.min(Math.max(end, start + 1), text.length) - start);
  return stripVTControlCharacters(ts.formatDiagnosticsWithColorAndContext([{ ...diagnostic, length }], host)).trimEnd();
}

/** An error in the user's files. Its message shows each problem under its own line, and our stack is left out. */
export function errorOf(problems: readonly FileProblem[]): SyntaxError {
  const message = problems.map(describe).join("\n\n");
  return Object.assign(new SyntaxError(message), { stack: `SyntaxError: ${message}` });
}

/** The same for problems that all lie in one file. */
export function framedError(problems: readonly Problem[], fileName: string, text: string): SyntaxError {
  return errorOf(problems.map((problem) => ({ ...problem, fileName, text })));
}
