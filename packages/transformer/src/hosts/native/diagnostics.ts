// Gathers a program's errors in tsc's order, at the user's own lines, columns and text.
import { posix } from "node:path";
import type { Problem } from "../../diagnostics.js";
import { HELPERS } from "../../project/helpers-path.js";
import type { Span } from "../../text/code.js";
import { Lines } from "../../text/lines.js";
import type { Diagnostic, Program, Session } from "./api.js";
import { fileless } from "./command.js";
import type { Project } from "./projects.js";
import type { Sources } from "./sources.js";

interface Text {
  readonly fileName: string;
  readonly text: string;
}

const RUNTIME_FOLDER = posix.join(HELPERS, "../../../../runtime/dist/");

/** Whether it is in one of the declaration files that views are written against. */
function isAboutHelpers({ fileName = "" }: Diagnostic): boolean {
  return fileName === HELPERS.replace(/\.js$/, ".d.ts") || fileName.startsWith(RUNTIME_FOLDER);
}

export class Reporter {
  private readonly lines = new Map<string, Lines>();

  constructor(
    private readonly session: Session,
    private readonly project: Project,
    private readonly sources: Sources,
  ) {}

  private placed(diagnostic: Diagnostic, { fileName, text }: Text, { start, end }: Span): Diagnostic {
    if (!this.lines.has(fileName)) this.lines.set(fileName, new Lines(text));
    const lines = this.lines.get(fileName)!;
    const [startPosition, endPosition] = [start, end]
      .map((offset) => lines.positionOf(offset))
      .map(({ line, column }) => ({ line, character: column }));
    const [first, last] = [startPosition.line, endPosition.line];
    // tsc leaves out the middle of a long span.
    const shown = [...new Set([first, first + 1, last - 1, last])].filter((line) => first <= line && line <= last);
    const sourceLines = shown.map((line) => ({ line, text: text.slice(lines.starts[line], lines.starts[line + 1]) }));
    return { ...diagnostic, fileName, pos: start, end, startPosition, endPosition, sourceLines };
  }

  private fromProblem(file: Text, problem: Problem): Diagnostic {
    return this.placed(fileless(problem.code, problem.message), file, problem);
  }

  private moved(diagnostic: Diagnostic): Diagnostic[] {
    const sugared = this.sources.sugared.get(diagnostic.fileName ?? "");
    if (!sugared) return isAboutHelpers(diagnostic) ? [] : [diagnostic];
    const message = this.session.native.flattenDiagnosticMessage(diagnostic, "\n");
    const report = sugared.view.report({ start: diagnostic.pos, end: diagnostic.end }, diagnostic.code, message);
    if (!report) return [];
    return ["code" in report ? this.fromProblem(sugared, report) : this.placed(diagnostic, sugared, report)];
  }

  /** A related place is no error, so it is kept even where it is generated, as the declaration of `_` is. */
  private withRelatedMoved(diagnostic: Diagnostic): Diagnostic {
    const isAboutView = this.sources.sugared.has(diagnostic.fileName ?? "");
    const relatedInformation = diagnostic.relatedInformation?.flatMap((related) => {
      const sugared = this.sources.sugared.get(related.fileName ?? "");
      if (!sugared) return isAboutView && isAboutHelpers(related) ? [] : related;
      const { map, prefix } = sugared.view;
      if (related.text.includes(prefix)) return [];
      return this.placed(related, sugared, map.toSourceSpan({ start: related.pos, end: related.end }));
    });
    return { ...diagnostic, relatedInformation };
  }

  map(diagnostics: readonly Diagnostic[]): Diagnostic[] {
    return diagnostics.flatMap((one) => this.moved(one)).map((one) => this.withRelatedMoved(one));
  }

  /** The errors in the sugar that need no checker. Lowering may add to them. */
  problems(): Diagnostic[] {
    return [...this.sources.sugared.values()].flatMap((file) =>
      file.problems.map((problem) => this.fromProblem(file, problem)),
    );
  }

  private ofSyntax(program: Program): Diagnostic[] {
    const isExplained = ({ fileName = "" }: Diagnostic): boolean =>
      !!this.sources.sugared.get(fileName)?.problems.length;
    return this.map(program.getSyntacticDiagnostics().filter((one) => !isExplained(one)));
  }

  /** The config's other errors are the compiler's to report. */
  private ofEntry(): Diagnostic[] {
    const { errors = [], problems = [] } = this.sources.config ?? {};
    return errors
      .filter(({ code }) => problems.some((problem) => problem.code === code))
      .map((error) => this.fromProblem(error, error));
  }

  /** Our program has the config's values but not its text, so places in that come from one opened on the config. */
  private ofOptions(program: Program): Diagnostic[] {
    const { configPath, options } = this.project;
    const globals = options.listFilesOnly ? [] : program.getGlobalDiagnostics();
    const found = this.map([...program.getProgramDiagnostics(), ...globals]);
    if (configPath === undefined || found.every(({ fileName }) => fileName)) return found;
    const snapshot = this.session.api.createSnapshot({ openProjects: [configPath] });
    const placed = snapshot.getProjects()[0].program.getProgramDiagnostics();
    snapshot.dispose();
    const isInConfig = ({ fileName = configPath }: Diagnostic): boolean => fileName === configPath;
    return found.map(
      (one) => (!one.fileName && placed.find((other) => isInConfig(other) && other.text === one.text)) || one,
    );
  }

  /** Each stage would be noise after errors in the one before it. A faulty form leaves the rest fit to be checked. */
  check(program: Program): Diagnostic[] {
    const { options, errors } = this.project;
    const problems = this.problems();
    let found = this.ofSyntax(program);
    const isGarbled = [...this.sources.sugared.values()].some(({ view }) => view.isGarbled);
    if (isGarbled) return [...errors, ...problems, ...found];
    if (found.length === 0) found = [...this.ofOptions(program), ...this.ofEntry()];
    if (found.length === 0 && !options.listFilesOnly) found = this.ofTypes(program);
    return [...errors, ...problems, ...found];
  }

  private ofTypes(program: Program): Diagnostic[] {
    const { noEmit, declaration, composite } = this.project.options;
    // Checking can find more global errors.
    const found = this.map([...program.getSemanticDiagnostics(), ...program.getGlobalDiagnostics()]);
    return found.length === 0 && noEmit && (declaration || composite)
      ? this.map(program.getDeclarationDiagnostics())
      : found;
  }
}
