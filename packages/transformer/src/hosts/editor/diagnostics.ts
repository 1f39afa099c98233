import type * as TS from "typescript";
import { errors, type Fix, type Problem } from "../../diagnostics.js";
import { readOptions } from "../../options.js";
import { entryOf } from "../../project/configs.js";
import { checkOrder, inConfig } from "../tsc/config.js";
import type { Document } from "./core/document.js";
import type { Editor, Methods } from "./feature.js";
import { HELPERS_FILE, Names } from "./core/names.js";
import { onceEach, reportOf } from "./core/findings.js";
import { whileTyping } from "./core/half-typed.js";
import { spanOf, textSpanOf } from "./core/projection.js";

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

/** The checker's findings in a file, once each. */
function checked(editor: Editor, fileName: string, found: readonly TS.Diagnostic[]): Finding[] {
  const findings = findingsOf(editor, found) as Finding[];
  if (!editor.documents.get(fileName)) return findings;
  return onceEach(findings, ({ shown }) => [shown, editor.ts.flattenDiagnosticMessageText(shown.messageText, "")]);
}

/** Gives what is left of `later` once the errors of half-typed text are merged, with `earlier` ones among them. */
function tidied(
  editor: Editor,
  fileName: string,
  later: readonly Finding[],
  earlier: readonly Finding[] = [],
): Finding[] {
  const all = [...earlier, ...later].map((finding, index) => ({ finding, isLater: index >= earlier.length }));
  const left = whileTyping(editor, fileName, all, {
    problemOf: ({ finding: { shown } }) => ({
      ...spanOf({ start: shown.start ?? 0, length: shown.length ?? 0 }),
      code: shown.code,
      message: editor.ts.flattenDiagnosticMessageText(shown.messageText, "\n"),
    }),
    changed: ({ finding: { shown }, isLater }, problem) => ({
      finding: fromProblem(editor, shown.file, problem, problem.code === shown.code ? shown.category : undefined),
      isLater,
    }),
  });
  return left.filter(({ isLater }) => isLater).map(({ finding }) => finding);
}

function ofSyntax(editor: Editor, fileName: string): Finding[] {
  const problems = editor.documents.get(fileName)?.file.problems ?? [];
  if (problems.length === 0) return checked(editor, fileName, editor.service.getSyntacticDiagnostics(fileName));
  const file = editor.service.getProgram()!.getSourceFile(fileName)!;
  return problems.map((problem) => fromProblem(editor, file, problem));
}

function syntactic(editor: Editor, fileName: string): Finding[] {
  return tidied(editor, fileName, ofSyntax(editor, fileName));
}

function semantic(editor: Editor, fileName: string): Finding[] {
  const { ts, service, documents, checks } = editor;
  const document = documents.get(fileName);
  const check = document && checks.of(document);
  const file = service.getProgram()?.getSourceFile(fileName);
  const found = checked(editor, fileName, check?.errors ?? service.getSemanticDiagnostics(fileName));
  const warned = check?.warnings.map((warning) => fromProblem(editor, file!, warning, ts.DiagnosticCategory.Warning));
  return tidied(editor, fileName, [...found, ...(warned ?? [])], ofSyntax(editor, fileName));
}

function suggested(editor: Editor, fileName: string): Finding[] {
  const document = editor.documents.get(fileName);
  const found = document ? editor.checks.of(document).suggestions : editor.service.getSuggestionDiagnostics(fileName);
  return checked(editor, fileName, found);
}

export function allFindings(editor: Editor, { fileName }: Document): Finding[] {
  return [syntactic, semantic, suggested].flatMap((find) => find(editor, fileName));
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
      getSyntacticDiagnostics: (fileName) => shown(syntactic(editor, fileName)),
      getSemanticDiagnostics: (fileName) => shown(semantic(editor, fileName)),
      getSuggestionDiagnostics: (fileName) => shown(suggested(editor, fileName)),
      getRegionSemanticDiagnostics(fileName, ranges) {
        // This is only an early look at a long file, and the full check follows it.
        if (editor.documents.get(fileName)) return undefined;
        const region = service.getRegionSemanticDiagnostics(fileName, ranges);
        return region && { ...region, diagnostics: shown(findingsOf(editor, region.diagnostics)) };
      },
      getCompilerOptionsDiagnostics: () => [...service.getCompilerOptionsDiagnostics(), ...configErrors(editor)],
    },
  };
}
