// Makes a program over views report at the user's own lines, columns and text.
import type * as TS from "typescript";
import type { Problem } from "../../diagnostics.js";
import { reportOn } from "../../view/report.js";
import type { Compiler, Program, SourceFile } from "./internals.js";
import type { Project, Sugared } from "./sugared.js";

/** A builder stores a diagnostic's file as a path. This ending leads back to the user's text and not to the view. */
const SOURCE_ENDING = "?source";

/** The builders skip `getSemanticDiagnostics` for its two halves, which are internal. */
const CHECKING_GETTERS = [
  "getSemanticDiagnostics",
  "getBindAndCheckDiagnostics",
  "getProgramDiagnostics",
  "getDeclarationDiagnostics",
  "getSuggestionDiagnostics",
];

type Getter = (file?: TS.SourceFile, ...rest: unknown[]) => readonly TS.Diagnostic[];

export class Reporter {
  private readonly shown = new Map<Sugared, SourceFile>();

  constructor(
    private readonly ts: Compiler,
    private readonly project: Project,
  ) {}

  private sourceOf(sugared: Sugared): SourceFile {
    if (!this.shown.has(sugared)) {
      const resolvedPath = sugared.original.resolvedPath + SOURCE_ENDING;
      this.shown.set(sugared, Object.assign(Object.create(sugared.original) as SourceFile, { resolvedPath }));
    }
    return this.shown.get(sugared)!;
  }

  fromProblem(sugared: Sugared, { code, message, start, end }: Problem): TS.DiagnosticWithLocation {
    const category = this.ts.DiagnosticCategory.Error;
    return { file: this.sourceOf(sugared), start, length: end - start, category, code, messageText: message };
  }

  private moved<D extends TS.DiagnosticRelatedInformation>(diagnostic: D): D[] {
    const { file, start = 0, length = 0, code, messageText } = diagnostic;
    const sugared = this.project.sugaredOf(file);
    if (!sugared || file !== sugared.viewFile) return [diagnostic];
    const message = this.ts.flattenDiagnosticMessageText(messageText, "\n");
    const report = reportOn(sugared.view, { start, end: start + length }, code, message);
    if (!report) return [];
    if ("code" in report) return [this.fromProblem(sugared, report) as TS.Diagnostic as D];
    return [{ ...diagnostic, file: this.sourceOf(sugared), start: report.start, length: report.end - report.start }];
  }

  map(diagnostics: readonly TS.Diagnostic[]): TS.Diagnostic[] {
    const isOurs = ({ file }: TS.DiagnosticRelatedInformation): boolean =>
      /[\\/]view[\\/]helpers\.d\.ts$/.test(file?.fileName ?? "");
    return diagnostics
      .flatMap((diagnostic) => this.moved(diagnostic))
      .map((diagnostic) => {
        const related = diagnostic.relatedInformation?.filter((one) => !isOurs(one)).flatMap((one) => this.moved(one));
        return related ? { ...diagnostic, relatedInformation: related.length > 0 ? related : undefined } : diagnostic;
      });
  }

  attachTo(program: Program): void {
    const { project } = this;
    const getters = program as unknown as Record<string, Getter>;
    const own = (file: TS.SourceFile | undefined): TS.SourceFile | undefined =>
      project.sugaredOf(file)?.viewFile ?? file;
    for (const name of CHECKING_GETTERS) {
      const getter = getters[name];
      getters[name] = (file, ...rest) => this.map(getter(own(file), ...rest));
    }

    const { getSyntacticDiagnostics, getSourceFileByPath } = program;
    program.getSyntacticDiagnostics = (only, token) =>
      (only ? [only] : program.getSourceFiles()).flatMap((file) => {
        const sugared = project.sugaredOf(file);
        if (sugared?.file.problems.length)
          return sugared.file.problems.map((problem) => this.fromProblem(sugared, problem));
        return this.map(getSyntacticDiagnostics(own(file), token)) as TS.DiagnosticWithLocation[];
      });
    program.getSourceFileByPath = (path) => {
      if (!path?.endsWith(SOURCE_ENDING)) return getSourceFileByPath(path);
      const file = getSourceFileByPath(path.slice(0, -SOURCE_ENDING.length) as TS.Path);
      const sugared = project.sugaredOf(file);
      return sugared ? this.sourceOf(sugared) : file;
    };
  }
}
