// What a check of some statements needs of TypeScript beyond its published types. 5.9 and 6 have all of it.
import type * as TS from "typescript";
import type { TypeScript } from "../../../typescript.js";

type Token = TS.CancellationToken;

interface Checker extends TS.TypeChecker {
  getDiagnostics(file: TS.SourceFile, token: Token): TS.Diagnostic[];
  getSuggestionDiagnostics(file: TS.SourceFile, token: Token): TS.DiagnosticWithLocation[];
}

interface Compiler {
  createTypeChecker(program: TS.Program): Checker;
  computeSuggestionDiagnostics(file: TS.SourceFile, program: object, token: Token): TS.DiagnosticWithLocation[];
}

interface BoundFile extends TS.SourceFile {
  readonly locals: ReadonlyMap<string, { isReferenced?: number }>;
  readonly bindDiagnostics: readonly TS.Diagnostic[];
  readonly imports: readonly TS.StringLiteralLike[];
  readonly moduleAugmentations: readonly unknown[];
}

export interface Checked {
  readonly checker: TS.TypeChecker;
  readonly errors: readonly TS.Diagnostic[];
  readonly suggestions: readonly TS.DiagnosticWithLocation[];
}

/** The top-level names that the checker has seen in use, with their meanings. */
export function usedNames(file: TS.SourceFile): Map<string, number> {
  const { locals } = file as BoundFile;
  return new Map([...locals].flatMap(([name, { isReferenced }]) => (isReferenced ? [[name, isReferenced]] : [])));
}

/** Whether a file's exports can reach the file itself: through a cycle of imports, or through what is global. */
export function seesOwnExports(ts: TypeScript, program: TS.Program, fileName: string): boolean {
  const [checker, file] = [program.getTypeChecker(), program.getSourceFile(fileName)];
  const others = program.getSourceFiles() as readonly BoundFile[];
  const isGlobal = (other: BoundFile): boolean => !ts.isExternalModule(other) || other.moduleAugmentations.length > 0;
  const visible = new Set([file as BoundFile, ...others.filter(isGlobal)]);
  for (const { imports } of visible)
    for (const specifier of imports) {
      const target = checker.getSymbolAtLocation(specifier)?.declarations?.find(ts.isSourceFile);
      if (target === file) return true;
      if (target) visible.add(target as BoundFile);
    }
  return false;
}

/**
 * Checks a file as if it had only these statements to check, and gives more than is about them. The checker is a new
 * one, as the program's own must not take the file for checked. `used` stands for the uses in the other statements.
 */
export function checkSome(
  ts: TypeScript,
  program: TS.Program,
  file: TS.SourceFile,
  some: readonly TS.Statement[],
  used: ReadonlyMap<string, number>,
  token: Token,
): Checked {
  const { createTypeChecker, computeSuggestionDiagnostics } = ts as unknown as Compiler;
  const { locals, bindDiagnostics, statements } = file as BoundFile;
  const checker = createTypeChecker(program);
  for (const [name, symbol] of locals)
    if (used.has(name)) symbol.isReferenced = (symbol.isReferenced ?? 0) | used.get(name)!;
  // The check starts by reading the statements. Whatever reads them after that needs them all.
  const restore = (): unknown => Object.defineProperty(file, "statements", { value: statements, writable: true });
  Object.defineProperty(file, "statements", { get: () => (restore(), some) });
  let errors: readonly TS.Diagnostic[];
  try {
    errors = ts.sortAndDeduplicateDiagnostics([...bindDiagnostics, ...checker.getDiagnostics(file, token)]);
  } finally {
    restore();
  }
  const withChecker = {
    ...program,
    getTypeChecker: () => checker,
    getSemanticDiagnostics: () => errors,
    getSuggestionDiagnostics: () => checker.getSuggestionDiagnostics(file, token),
  };
  const withSome = Object.create(file, {
    forEachChild: { value: (visit: (node: TS.Node) => void) => some.forEach(visit) },
  });
  return { checker, errors, suggestions: computeSuggestionDiagnostics(withSome, withChecker, token) };
}
