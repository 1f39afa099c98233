// Comments are full of "all of" and "with {@link …}", which the quick test for sugar cannot tell from code. This host has
// TypeScript's parse of each file already, and can leave most comments out before any file is read a second time.
import type * as TS from "typescript";
import { isRewritable, mayHaveSugar } from "../../syntax/quick-test.js";
import type { Compiler, SourceFile } from "./internals.js";

/** The text without the comments before top-level statements and their members. No form's opening holds one of those. */
function withoutLeadingComments(ts: Compiler, file: SourceFile): string {
  const nodes = file.statements.flatMap((statement): TS.Node[] =>
    ts.isClassDeclaration(statement) || ts.isInterfaceDeclaration(statement)
      ? [statement, ...statement.members]
      : [statement],
  );
  const ends = [...nodes.map(({ pos }) => pos), file.text.length];
  const starts = [0, ...nodes.map((node) => node.getStart(file))];
  return starts.map((start, index) => file.text.slice(start, ends[index])).join("\n");
}

/** Whether a file is sure to have none of the built-in forms, and no keyword. */
export function isPlain(ts: Compiler, file: SourceFile): boolean {
  const { fileName, text, parseDiagnostics } = file;
  if (!isRewritable(fileName) || !mayHaveSugar(text)) return true;
  // After a syntax error, the parse may be wrong about what is a comment.
  if (parseDiagnostics.length > 0 || text.includes("@keyword")) return false;
  return !mayHaveSugar(withoutLeadingComments(ts, file));
}
