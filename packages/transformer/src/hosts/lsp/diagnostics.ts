import type * as TS from "typescript";
import {
  type Diagnostic,
  type DiagnosticRelatedInformation,
  DiagnosticSeverity,
  type FullDocumentDiagnosticReport,
} from "vscode-languageserver-protocol";
import { parseErrorsOf } from "../../ast/nodes.js";
import type { Fix, Problem } from "../../diagnostics.js";
import { placeOf, type ProjectConfig, stringInPlugins } from "../../project/config-file.js";
import type { TypeScript } from "../../typescript.js";
import type { Document } from "../editor/core/document.js";
import { onceEach, reportOf } from "../editor/core/findings.js";
import { whileTyping } from "../editor/core/half-typed.js";
import { INTERNAL_PATH, Names } from "../editor/core/names.js";
import { spanOf, textSpanOf } from "../editor/core/projection.js";
import type { Workspace } from "../editor/core/workspace.js";
import type { Context } from "./feature.js";
import { fileNameOf, Ruler, rulersOf } from "./positions.js";

/** A diagnostic as the user sees it, and what a quick fix needs to know of it. */
export interface Finding {
  readonly shown: Diagnostic;
  readonly fixes?: readonly Fix[];
  /** As TypeScript itself reported it. */
  readonly origin?: Diagnostic;
}

function fromProblem(ruler: Ruler, problem: Problem, severity: DiagnosticSeverity = DiagnosticSeverity.Error): Finding {
  const { code, message, fixes } = problem;
  return { shown: { range: ruler.rangeOf(textSpanOf(problem)), severity, code, source: "sugarloop", message }, fixes };
}

function movedRelated(
  { documents }: Workspace,
  related: DiagnosticRelatedInformation,
): DiagnosticRelatedInformation | [] {
  const { uri, range } = related.location;
  const fileName = fileNameOf(uri);
  if (INTERNAL_PATH.test(fileName)) return [];
  const document = documents.get(fileName);
  if (!document) return related;
  if (document.leaks(related.message)) return [];
  const { source, view } = rulersOf(document);
  return { ...related, location: { uri, range: source.rangeOf(document.projection.nearestSpan(view.spanOf(range))) } };
}

/** The protocol does not tell a syntax error from others, so the view is parsed here too. */
function isOfSyntax(workspace: Workspace, document: Document, { start }: TS.TextSpan, code: number): boolean {
  return parseErrorsOf(workspace.syntaxOf(document)!).some((one) => one.start === start && one.code === code);
}

function moved(workspace: Workspace, fileName: string, origin: Diagnostic): Finding | [] {
  const [code, message] = [Number(origin.code), origin.message as string];
  const shown = {
    ...origin,
    message: new Names(workspace.documents, fileName).shown(message),
    relatedInformation: origin.relatedInformation?.flatMap((related) => movedRelated(workspace, related)),
  };
  const document = workspace.documents.get(fileName);
  if (!document) return { shown, origin };
  const { source, view } = rulersOf(document);
  const span = view.spanOf(origin.range);
  const report = reportOf(workspace, document, span, code, message);
  if (!report || (document.file.problems.length > 0 && isOfSyntax(workspace, document, span, code))) return [];
  if ("code" in report) return fromProblem(source, report);
  return { shown: { ...shown, range: source.rangeOf(textSpanOf(report)) }, origin };
}

export async function checkersErrors(context: Pick<Context, "ask">, uri: string): Promise<Diagnostic[]> {
  const report = await context.ask<FullDocumentDiagnosticReport>("textDocument/diagnostic", { textDocument: { uri } });
  return report?.items ?? [];
}

function allIn(workspace: Workspace, uri: string, checked: readonly Diagnostic[]): Finding[] {
  const fileName = fileNameOf(uri);
  const found = checked.flatMap((diagnostic) => moved(workspace, fileName, diagnostic));
  const document = workspace.documents.get(fileName);
  if (!document) return found;
  const { source } = rulersOf(document);
  return [
    ...document.file.problems.map((problem) => fromProblem(source, problem)),
    ...onceEach(found, ({ shown }) => [source.spanOf(shown.range), shown.message as string]),
    ...document.file.warnings().map((warning) => fromProblem(source, warning, DiagnosticSeverity.Warning)),
  ];
}

/** Our errors in a file, and those of the checker's that are about the user's text. */
export function findingsOf(workspace: Workspace, uri: string, checked: readonly Diagnostic[]): Finding[] {
  const fileName = fileNameOf(uri);
  const all = allIn(workspace, uri, checked);
  const isHint = ({ shown }: Finding): boolean => (shown.severity ?? 0) > DiagnosticSeverity.Warning;
  const ruler = new Ruler(workspace.documents.textOf(fileName) ?? "");
  const marked = whileTyping(
    workspace,
    fileName,
    all.filter((finding) => !isHint(finding)),
    {
      problemOf: ({ shown }) => ({
        ...spanOf(ruler.spanOf(shown.range)),
        code: Number(shown.code),
        message: shown.message as string,
      }),
      changed: ({ shown }, problem) =>
        fromProblem(ruler, problem, problem.code === shown.code ? shown.severity : undefined),
    },
  );
  return [...marked, ...all.filter(isHint)];
}

/** The mistakes in a project's entry, by the configs that they are in. The others are TypeScript's to report. */
export function entryErrors(
  ts: TypeScript,
  config: ProjectConfig,
  unloaded: readonly Problem[],
): [string, Diagnostic][] {
  const mistakes = config.errors.filter(({ code }) => config.problems.some((problem) => problem.code === code));
  const placed = unloaded.map((problem) => {
    const file = ts.readJsonConfigFile(config.path!, ts.sys.readFile);
    return { ...problem, ...placeOf(file, stringInPlugins(ts, file, "declarators")) };
  });
  return [...mistakes, ...placed].map((one) => [one.fileName, fromProblem(new Ruler(one.text), one).shown]);
}
