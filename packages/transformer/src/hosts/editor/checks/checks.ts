// A view costs the checker more than plain code does. So after a key, only the top-level statements that it can bear on
// are checked, with those that had something to report. The others were clean at the last whole check, and still are.
import type * as TS from "typescript";
import { hasModifier, parseErrorsOf } from "../../../ast/nodes.js";
import type { Problem } from "../../../diagnostics.js";
import { firstIndexWhere } from "../../../text/search.js";
import { type TypeScript, withTypeScript } from "../../../typescript.js";
import type { Document } from "../core/document.js";
import { isOfParser } from "../core/marks.js";
import { textSpanOf } from "../core/projection.js";
import { Baseline, type Statement } from "./baseline.js";
import { type Checked, checkSome, seesOwnExports, usedNames } from "./internals.js";

/** All that needs a checker. The warnings are at the source's offsets, and the rest at the service's. */
export interface Check extends Omit<Checked, "checker"> {
  readonly warnings: readonly Problem[];
}

/** A whole check of one file, and what it was made under. */
interface Whole {
  readonly isModule: boolean;
  readonly baseline: Baseline;
  readonly options: TS.CompilerOptions;
  readonly otherFiles: string;
  readonly used: ReadonlyMap<string, number>;
  /** Errors of syntax hide others, anywhere in the file. */
  readonly isBroken: boolean;
  readonly codes: readonly number[];
}

/** Past this share of the text, a whole check costs little more, and gives a newer baseline. */
const MOST_SHARE = 0.5;

/** Errors that are given at each place. Some others are given only at the first, and move on when that is mended. */
const AT_EACH_PLACE = new Set([
  2304, 2322, 2339, 2345, 2349, 2362, 2363, 2365, 2367, 2551, 2552, 2554, 2693, 6133, 7005, 7006,
]);

function statementsOf(ts: TypeScript, file: TS.SourceFile, { projection }: Document): Statement[] {
  return file.statements.map((node) => ({
    text: file.text.slice(Math.max(node.pos, projection.lead), node.end),
    isHoisted: ts.isFunctionDeclaration(node) || hasModifier(node, ts.SyntaxKind.DeclareKeyword),
  }));
}

function indexAt({ statements }: TS.SourceFile, offset: number): number {
  return firstIndexWhere(statements.length, (index) => statements[index].end > offset);
}

/** The statement that a span is in, and the next where it is between the two, as the place of a missing token is. */
function indexesOf(file: TS.SourceFile, { start = 0, length = 0 }: Partial<TS.TextSpan>): number[] {
  const [first, last] = [indexAt(file, length > 0 ? start : start - 1), indexAt(file, start + Math.max(0, length - 1))];
  return Array.from({ length: last - first + 1 }, (_, index) => first + index);
}

const serials = new WeakMap<TS.SourceFile, number>();
let lastSerial = 0;

/** Stands for the other files of a program, without keeping their trees alive. */
function othersIn(program: TS.Program, file: TS.SourceFile): string {
  const serialOf = (other: TS.SourceFile): number => serials.get(other) ?? serials.set(other, ++lastSerial).get(other)!;
  return program
    .getSourceFiles()
    .map((other) => (other === file ? 0 : serialOf(other)))
    .join();
}

function isBroken(file: TS.SourceFile, document: Document): boolean {
  return document.file.problems.length > 0 || parseErrorsOf(file).length > 0;
}

function warningsOf(
  { file: sugar, view, projection: { lead } }: Document,
  file: TS.SourceFile,
  checker: TS.TypeChecker,
): Problem[] {
  return sugar.warnings({ view, checker, file, lead });
}

export class Checks {
  private readonly wholes = new Map<string, Whole>();
  private readonly known = new WeakMap<TS.Program, Map<string, Check>>();

  constructor(
    private readonly ts: TypeScript,
    private readonly service: TS.LanguageService,
    private readonly host: TS.LanguageServiceHost,
  ) {}

  of(document: Document): Check {
    const { fileName } = document;
    const program = this.service.getProgram()!;
    const file = program.getSourceFile(fileName)!;
    const known = this.known.get(program) ?? this.known.set(program, new Map()).get(program)!;
    if (!known.has(fileName))
      known.set(fileName, this.ofSome(program, file, document) ?? this.ofAll(program, file, document));
    return known.get(fileName)!;
  }

  private ofAll(program: TS.Program, file: TS.SourceFile, document: Document): Check {
    const { ts, service } = this;
    const { fileName, projection, view } = document;
    const errors = service.getSemanticDiagnostics(fileName);
    const suggestions = service.getSuggestionDiagnostics(fileName);
    const warnings = warningsOf(document, file, program.getTypeChecker());
    const spans = [...errors, ...suggestions, ...warnings.map((warning) => projection.covering(textSpanOf(warning)))];
    const options = program.getCompilerOptions();
    const [used, isModule] = [usedNames(file), ts.isExternalModule(file)];
    const isWatched = this.watcherOf(fileName, !isModule || !!(options.declaration || options.composite));
    const marked = new Set(spans.flatMap((span) => indexesOf(file, span)));
    const texts = withTypeScript(ts, () => statementsOf(ts, file, document)).map(({ text }) => text);
    this.wholes.set(fileName, {
      baseline: new Baseline(texts, { fileName, prefix: view.prefix, marked, used, isWatched }),
      options,
      otherFiles: othersIn(program, file),
      used,
      isModule,
      isBroken: isBroken(file, document),
      codes: errors.map(({ code }) => code).filter((code) => !isOfParser(code) && !AT_EACH_PLACE.has(code)),
    });
    return { errors, suggestions, warnings };
  }

  /** It is made apart from any program, which it would else keep alive. */
  private watcherOf(fileName: string, isAlways: boolean): (isExported: boolean) => boolean {
    let comesBack: boolean | undefined;
    return (isExported) =>
      isAlways || (isExported && (comesBack ??= seesOwnExports(this.ts, this.service.getProgram()!, fileName)));
  }

  private holds(whole: Whole, program: TS.Program, file: TS.SourceFile, document: Document): boolean {
    return (
      whole.options === program.getCompilerOptions() &&
      whole.otherFiles === othersIn(program, file) &&
      whole.isModule === this.ts.isExternalModule(file) &&
      (!whole.isBroken || isBroken(file, document)) &&
      !document.projection.source.includes("@ts-nocheck")
    );
  }

  private ofSome(program: TS.Program, file: TS.SourceFile, document: Document): Check | undefined {
    const { ts } = this;
    const whole = this.wholes.get(document.fileName);
    if (!whole || !this.holds(whole, program, file, document)) return undefined;
    const indexes = withTypeScript(ts, () => whole.baseline.toCheck(statementsOf(ts, file, document)));
    const some = file.statements.filter((_, index) => indexes?.has(index));
    const { lead, text } = document.projection;
    const size = some.reduce((sum, { pos, end }) => sum + end - Math.max(pos, lead), 0);
    if (!indexes || size > text.length * MOST_SHARE) return undefined;

    const found = checkSome(ts, program, file, some, whole.used, this.token);
    const isAboutSome = (span: Partial<TS.TextSpan>): boolean =>
      indexesOf(file, span).some((index) => indexes.has(index));
    const errors = found.errors.filter(isAboutSome);
    const count = (codes: readonly number[], code: number): number => codes.filter((one) => one === code).length;
    const codes = errors.map(({ code }) => code);
    if (whole.codes.some((code) => count(codes, code) < count(whole.codes, code))) return undefined;
    // To ask for a type in another statement would check that one after all.
    const warnings = warningsOf(document, Object.create(file, { statements: { value: some } }), found.checker);
    return { errors, suggestions: found.suggestions.filter(isAboutSome), warnings };
  }

  private get token(): TS.CancellationToken {
    const isCancellationRequested = (): boolean => !!this.host.getCancellationToken?.().isCancellationRequested();
    const throwIfCancellationRequested = (): void => {
      if (isCancellationRequested()) throw new this.ts.OperationCanceledException();
    };
    return { isCancellationRequested, throwIfCancellationRequested };
  }
}
