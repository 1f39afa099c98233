import type * as TS from "typescript";
import { errors, type Fix, type Problem } from "../../diagnostics.js";
import { readOptions } from "../../options.js";
import { entryOf } from "../../project/configs.js";
import { checkOrder, inConfig } from "../tsc/config.js";
import type { Document } from "./core/document.js";
import type { Editor, Methods } from "./feature.js";
import { HELPERS_FILE, Names } from "./core/names.js";
import { onceEach, reportOf } from "./core/findings.js";
import { textSpanOf } from "./core/projection.js";

/** A diagnostic as the user sees it, and what a quick fix needs to know of it. */
export interface Finding<D = TS.DiagnosticWithLocation> {
  readonly shown: D;
  readonly fixes?: readonly Fix[];
  /** Where TypeScript itself reported it. */
  readonly origin?: TS.TextSpan;
}

function fromProblem(
  { ts }: Editor,
  file: TS.SourceFile,
  problem: Problem,
  category = ts.DiagnosticCategory.Error,
): Finding {
  const { code, message, fixes } = problem;
  return { shown: { file, ...textSpanOf(problem), code, category, messageText: message }, fixes };
}

function moved<D extends TS.DiagnosticRelatedInformation>(editor: Editor, diagnostic: D): Finding<D> | undefined {
  const { file, start = 0, length = 0, code } = diagnostic;
  const message = editor.ts.flattenDiagnosticMessageText(diagnostic.messageText, "\n");
  const told = file ? new Names(editor.documents, file.fileName).shown(message) : message;
  const shown = told === message ? diagnostic : { ...diagnostic, messageText: told };
  const document = file && editor.documents.get(file.fileName);
  if (!document) return { shown };
  const report = reportOf(editor, document, { start, length }, code, message);
  if (!report) return undefined;
  if ("code" in report) return fromProblem(editor, file, report) as Finding<unknown> as Finding<D>;
  return { shown: { ...shown, ...textSpanOf(report) }, origin: { start, length } };
}

function findingsOf<D extends TS.Diagnostic>(editor: Editor, found: readonly D[]): Finding<D>[] {
  return found.flatMap((diagnostic) => {
    const finding = moved(editor, diagnostic);
    const related = finding?.shown.relatedInformation
      ?.filter(({ file }) => file?.fileName !== HELPERS_FILE)
      .flatMap((one) => moved(editor, one)?.shown ?? []);
    if (!related) return finding ?? [];
    return { ...finding, shown: { ...finding!.shown, relatedInformation: related.length > 0 ? related : undefined } };
  });
}

/** The checker's findings, once each. */
function checked(editor: Editor, found: readonly TS.Diagnostic[]): Finding[] {
  const findings = findingsOf(editor, found) as Finding[];
  return onceEach(findings, ({ shown }) => [shown, editor.ts.flattenDiagnosticMessageText(shown.messageText, "")]);
}

function warned(editor: Editor, { file: sugarFile, view, projection: { lead } }: Document): Finding[] {
  const program = editor.service.getProgram()!;
  const file = program.getSourceFile(sugarFile.fileName)!;
  return sugarFile
    .warnings({ view, checker: program.getTypeChecker(), file, lead })
    .map((warning) => fromProblem(editor, file, warning, editor.ts.DiagnosticCategory.Warning));
}

function syntactic(editor: Editor, document: Document): Finding[] {
  const { fileName, problems } = document.file;
  if (problems.length === 0) return checked(editor, editor.service.getSyntacticDiagnostics(fileName));
  const file = editor.service.getProgram()!.getSourceFile(fileName)!;
  return problems.map((problem) => fromProblem(editor, file, problem));
}

function semantic(editor: Editor, document: Document): Finding[] {
  return [...checked(editor, editor.service.getSemanticDiagnostics(document.fileName)), ...warned(editor, document)];
}

function suggested(editor: Editor, document: Document): Finding[] {
  return checked(editor, editor.service.getSuggestionDiagnostics(document.fileName));
}

export function allFindings(editor: Editor, document: Document): Finding[] {
  return [syntactic, semantic, suggested].flatMap((find) => find(editor, document));
}

function configErrors({ ts, service, documents }: Editor): TS.Diagnostic[] {
  const program = service.getProgram();
  const entry = program && entryOf(program.getCompilerOptions());
  if (!program || !entry) return [];
  const unloaded = documents.problems.map((problem) => ({ ...problem, key: "declarators" }));
  const problems = [...readOptions(entry).problems, ...unloaded];
  // An entry with only a name serves the editor of a project that something other than ts-patch builds.
  if ("transform" in entry) {
    if ("transformProgram" in entry && entry.transformProgram) problems.push(...checkOrder(program, entry as object));
    else problems.push({ ...errors.missingTransformProgram({ start: 0, end: 0 }), key: "sugarloop" });
  }
  return problems.map((problem) => inConfig(ts, program, problem, problem.key));
}

export function diagnostics(editor: Editor): Methods {
  const { service } = editor;
  const shown = <D>(findings: Finding<D>[]): D[] => findings.map((finding) => finding.shown);
  return {
    everywhere: {
      getSemanticDiagnostics: (fileName) => shown(findingsOf(editor, service.getSemanticDiagnostics(fileName))),
      getSuggestionDiagnostics: (fileName) => shown(findingsOf(editor, service.getSuggestionDiagnostics(fileName))),
      getRegionSemanticDiagnostics(fileName, ranges) {
        // This is only an early look at a long file, and the full check follows it.
        if (editor.documents.get(fileName)) return undefined;
        const region = service.getRegionSemanticDiagnostics(fileName, ranges);
        return region && { ...region, diagnostics: shown(findingsOf(editor, region.diagnostics)) };
      },
      getCompilerOptionsDiagnostics: () => [...service.getCompilerOptionsDiagnostics(), ...configErrors(editor)],
    },
    withSugar: {
      getSyntacticDiagnostics: (document) => shown(syntactic(editor, document)),
      getSemanticDiagnostics: (document) => shown(semantic(editor, document)),
      getSuggestionDiagnostics: (document) => shown(suggested(editor, document)),
    },
  };
}
