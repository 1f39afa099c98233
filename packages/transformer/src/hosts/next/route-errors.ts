// The errors in a route's file that Next.js would not report.
import type * as TS from "typescript";
import { ownTypeScript } from "../../project/own-typescript.js";
import { Lines } from "../../text/lines.js";
import type { Generated } from "../../text/source-map.js";
import { shownPath } from "../shown-path.js";

/** A message at an offset in the compiled text. */
export interface Finding {
  readonly offset: number;
  readonly message: string;
}

/** Next takes the others, such as `dynamic`, `revalidate` and `generateStaticParams`, from the module as it runs. */
const READ_FROM_TEXT =
  /^(?:config|runtime|preferredRegion|maxDuration|instant|prefetch|ensureStatic|generateSitemaps|generateImageMetadata|(?:unstable|experimental)_\w+)$/;

function exportedNames(file: TS.SourceFile): TS.ModuleExportName[] {
  const ts = ownTypeScript();
  const isExported = ({ modifiers }: TS.VariableStatement | TS.FunctionDeclaration): boolean =>
    !!modifiers?.some(({ kind }) => kind === ts.SyntaxKind.ExportKeyword) &&
    !modifiers.some(({ kind }) => kind === ts.SyntaxKind.DefaultKeyword);
  return file.statements.flatMap((statement) => {
    if (ts.isVariableStatement(statement) && isExported(statement))
      return statement.declarationList.declarations.map(({ name }) => name).filter(ts.isIdentifier);
    if (ts.isFunctionDeclaration(statement) && isExported(statement)) return statement.name ?? [];
    const clause = ts.isExportDeclaration(statement) ? statement.exportClause : undefined;
    return clause && ts.isNamedExports(clause) ? clause.elements.map(({ name }) => name) : [];
  });
}

/** The exports that Next drops, without a word, if it cannot parse the file on the disk. */
export function settingsAtRisk(code: string, fileName: string): Finding[] {
  const ts = ownTypeScript();
  const file = ts.createSourceFile(fileName, code, ts.ScriptTarget.Latest);
  return exportedNames(file)
    .filter(({ text }) => READ_FROM_TEXT.test(text))
    .map((name) => ({
      offset: name.getStart(file),
      message:
        `Next.js reads '${name.text}' from this file's own text, and would ignore it because of the sugar here. ` +
        `Move the code with sugar to another file and import it, and leave '${name.text}' in this one.`,
    }));
}

/** The first error in a report of SWC's, which gives its place only as a picture: a numbered line with carets below. */
export function findingIn(report: string, code: string): Finding {
  const message = report.trim().split("\n")[0].replace(/^x /, "");
  const marked = /^ *(\d+) \| (.*)\n *: ( *)\^/m.exec(report);
  if (!marked) return { offset: code.trimEnd().length, message };
  const [, line, shown, margin] = marked;
  // Tabs are widened in the picture, so only what is not white space is counted.
  const before = shown.slice(0, margin.length).replace(/\s/g, "").length;
  const start = new Lines(code).offsetOf(Number(line) - 1, 0);
  return {
    offset: start + (new RegExp(`^(?:\\s*\\S){${before}}\\s*`).exec(code.slice(start))?.[0].length ?? 0),
    message,
  };
}

/** Shows each finding at the user's own line and column, with no stack of ours. */
export function errorAt(findings: readonly Finding[], fileName: string, text: string, generated?: Generated): Error {
  const lines = new Lines(text);
  const describe = ({ offset, message }: Finding): string => {
    const { line, column } = lines.positionOf(generated ? generated.map.toSource(offset) : offset);
    return `${shownPath(fileName)}:${line + 1}:${column + 1} - error: ${message}`;
  };
  const message = findings.map(describe).join("\n");
  return Object.assign(new SyntaxError(message), { stack: `SyntaxError: ${message}` });
}
