// Makes a program over views report at the user's own lines, columns and text.
import { posix } from "node:path";
import type * as TS from "typescript";
import type { Problem } from "../../diagnostics.js";
import type { Span } from "../../text/code.js";
import type { Compiler, Emit, Program, SourceFile } from "./internals.js";
import type { Lowering } from "./lowering.js";
import { transpilesOnly } from "./rebuilds.js";
import { HELPERS_FILE } from "./substitute.js";
import type { Sugared, SugaredFiles } from "./sugared.js";

/** A builder stores a diagnostic's file as a path. This ending leads back to the user's text and not to the view. */
const SOURCE_ENDING = "?source";

const RUNTIME_FOLDER = posix.join(HELPERS_FILE, "../../../../runtime/dist/");

function checksNoTypes(options: TS.CompilerOptions): boolean {
  return !!options.noCheck || !!options.listFilesOnly || transpilesOnly(options);
}

type Getter = (file?: TS.SourceFile, ...rest: unknown[]) => readonly TS.Diagnostic[];

/** Whether it is one of the declaration files that views are written against. */
function isOurs(file: TS.SourceFile | undefined): boolean {
  return !!file && (file.fileName === HELPERS_FILE || file.fileName.startsWith(RUNTIME_FOLDER));
}

export class Reporter {
  private readonly shown = new Map<Sugared, SourceFile>();

  constructor(
    private readonly ts: Compiler,
    private readonly files: SugaredFiles,
    private readonly lowering: Lowering,
  ) {}

  private sourceOf(sugared: Sugared): SourceFile {
    if (!this.shown.has(sugared)) {
      const resolvedPath = sugared.original.resolvedPath + SOURCE_ENDING;
      this.shown.set(sugared, Object.assign(Object.create(sugared.original) as SourceFile, { resolvedPath }));
    }
    return this.shown.get(sugared)!;
  }

  private placeOf(sugared: Sugared, { start, end }: Span): { file: SourceFile; start: number; length: number } {
    return { file: this.sourceOf(sugared), start, length: end - start };
  }

  fromProblems(sugared: Sugared, problems: readonly Problem[]): TS.DiagnosticWithLocation[] {
    return problems.map((problem) => ({
      ...this.placeOf(sugared, problem),
      category: this.ts.DiagnosticCategory.Error,
      code: problem.code,
      messageText: problem.message,
    }));
  }

  /** The file that a diagnostic is about, if it is placed in that file's lowered text. */
  private loweredAt({ file }: TS.DiagnosticRelatedInformation): Sugared | undefined {
    const sugared = this.files.of(file);
    return sugared && file !== sugared.viewFile && file!.text === sugared.lowered?.text ? sugared : undefined;
  }

  private moved(diagnostic: TS.Diagnostic): TS.Diagnostic[] {
    const { file, start = 0, length = 0, code, messageText } = diagnostic;
    const span = { start, end: start + length };
    const sugared = this.files.of(file);
    if (sugared && this.loweredAt(diagnostic))
      return [{ ...diagnostic, ...this.placeOf(sugared, sugared.lowered!.map.toSourceSpan(span)) }];
    if (!sugared || file !== sugared.viewFile) return [diagnostic];
    const report = sugared.view.report(span, code, this.ts.flattenDiagnosticMessageText(messageText, "\n"));
    if (!report) return [];
    return "code" in report
      ? this.fromProblems(sugared, [report])
      : [{ ...diagnostic, ...this.placeOf(sugared, report) }];
  }

  /** A related place is no error, so it is kept even where it is generated, as the declaration of `_` is. */
  private withRelatedMoved(diagnostic: TS.Diagnostic): TS.Diagnostic {
    if (!diagnostic.relatedInformation) return diagnostic;
    const isAboutView = !!this.files.of(diagnostic.file);
    const related = diagnostic.relatedInformation.flatMap((one) => {
      const { file, start = 0, length = 0 } = one;
      const sugared = this.files.of(file);
      if (!sugared || file !== sugared.viewFile) return isAboutView && isOurs(file) ? [] : one;
      const { map, prefix } = sugared.view;
      if (this.ts.flattenDiagnosticMessageText(one.messageText, "\n").includes(prefix)) return [];
      return { ...one, ...this.placeOf(sugared, map.toSourceSpan({ start, end: start + length })) };
    });
    return { ...diagnostic, relatedInformation: related.length > 0 ? related : undefined };
  }

  private map(diagnostics: readonly TS.Diagnostic[]): TS.Diagnostic[] {
    if (diagnostics.length === 0) return [];
    const moved = diagnostics.flatMap((one) => this.moved(one)).map((one) => this.withRelatedMoved(one));
    return [...this.ts.sortAndDeduplicateDiagnostics(moved)];
  }

  private attachGetters(program: Program): void {
    const { files, lowering } = this;
    const getters = program as unknown as Record<string, Getter>;
    const wrap = (name: string, own?: (sugared: Sugared, found: TS.Diagnostic[]) => TS.Diagnostic[]): void => {
      const getter = getters[name];
      const ofFile: Getter = (file, ...rest) => {
        if (isOurs(file)) return [];
        // Another transformer's questions about lowered text can leave errors in the checker.
        const found = this.map(getter(files.checked(file), ...rest).filter((one) => !this.loweredAt(one)));
        const sugared = files.of(file);
        return sugared && own ? own(sugared, found) : found;
      };
      getters[name] = (file, ...rest) =>
        file ? ofFile(file, ...rest) : program.getSourceFiles().flatMap((one) => ofFile(one, ...rest));
    };
    // tsc checks no types after a syntax error, so errors in the sugar go with the type errors whenever those are shown.
    let knownToStop: boolean | undefined;
    const { getSyntacticDiagnostics } = program;
    const stopsAtSyntax = (): boolean =>
      (knownToStop ??=
        checksNoTypes(program.getCompilerOptions()) ||
        files.all.some(({ view }) => view.isGarbled) ||
        this.map(getSyntacticDiagnostics()).length > 0);
    const problemsOf = (sugared: Sugared): TS.Diagnostic[] =>
      files.sharedProblems.length === 0 ? this.fromProblems(sugared, sugared.problems) : [];
    const ifSound = ({ view }: Sugared, found: TS.Diagnostic[]): TS.Diagnostic[] => (view.isGarbled ? [] : found);
    // Where lowering is likely to fail, it is tried early, for the sake of `noEmit` and `noEmitOnError`.
    const withLoweringProblems = (sugared: Sugared, found: TS.Diagnostic[]): TS.Diagnostic[] => [
      ...ifSound(sugared, found),
      ...(lowering.lacksModules(sugared) ? this.fromProblems(sugared, lowering.lower(sugared).problems) : []),
    ];

    wrap("getSyntacticDiagnostics", (sugared, found) => {
      if (sugared.problems.length === 0) return found;
      return stopsAtSyntax() ? problemsOf(sugared) : [];
    });
    wrap("getSemanticDiagnostics", (sugared, found) => [
      ...(sugared.problems.length === 0 || stopsAtSyntax() ? [] : problemsOf(sugared)),
      ...withLoweringProblems(sugared, found),
    ]);
    // Builders skip `getSemanticDiagnostics` for its two halves, which are internal. They keep the errors of the first
    // until the file changes, so those must not depend on another file's syntax.
    wrap("getBindAndCheckDiagnostics", (sugared, found) => [...problemsOf(sugared), ...ifSound(sugared, found)]);
    wrap("getProgramDiagnostics", withLoweringProblems);
    wrap("getDeclarationDiagnostics");
    wrap("getSuggestionDiagnostics");
    for (const name of ["getOptionsDiagnostics", "getGlobalDiagnostics"] as const) {
      const getter = program[name];
      program[name] = (token) => this.map(getter(token));
    }
  }

  /** ts-patch goes on to wrap `emit` and add other transformers' errors, so whatever is assigned to it is wrapped in turn. */
  private attachEmit(program: Program, first: Emit): void {
    const mapped =
      (emit: Emit): Emit =>
      (...parameters) => {
        const result = emit(...parameters);
        return { ...result, diagnostics: this.map(result.diagnostics) };
      };
    let current = mapped(first);
    Object.defineProperty(program, "emit", { get: () => current, set: (emit: Emit) => (current = mapped(emit)) });
  }

  attachTo(program: Program, emit: Emit): void {
    this.attachGetters(program);
    this.attachEmit(program, emit);
    const { getSourceFileByPath } = program;
    program.getSourceFileByPath = (path) => {
      if (!path?.endsWith(SOURCE_ENDING)) return getSourceFileByPath(path);
      const file = getSourceFileByPath(path.slice(0, -SOURCE_ENDING.length) as TS.Path);
      const sugared = this.files.of(file);
      return sugared ? this.sourceOf(sugared) : file;
    };
  }
}
