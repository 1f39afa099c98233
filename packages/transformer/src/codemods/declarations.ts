// Finds the declarations whose inferred types a rewrite has changed.
import type * as TS from "typescript";
import { hasModifier, walk } from "../ast/nodes.js";
import { ts } from "../typescript.js";
import type { Draft } from "./draft.js";

/** A text in a program. */
export interface Typed {
  readonly draft: Draft;
  readonly file: TS.SourceFile;
  readonly program: TS.Program;
  readonly checker: TS.TypeChecker;
}

/** A declaration with another type than it had. */
export interface Drift {
  readonly before: TS.Declaration;
  readonly after: TS.Declaration;
  /** Where the user wrote its name. */
  readonly offset: number;
  /** Other files can see it. */
  readonly isExported: boolean;
}

const fingerprints = new WeakMap<TS.Type, string>();

/** Equal for the same type in two checkers, which order unions as they happen to meet their members. */
export function fingerprint(checker: TS.TypeChecker, type: TS.Type): string {
  if (!fingerprints.has(type)) {
    const parts = type.isUnion()
      ? type.types.map((one) => fingerprint(checker, one))
      : checker.typeToString(type, undefined, ts.TypeFormatFlags.NoTruncation).match(/[\w$]+|\S/g)!;
    fingerprints.set(type, parts.sort().join(" "));
  }
  return fingerprints.get(type)!;
}

function isInferred(node: TS.Node): node is TS.NamedDeclaration {
  if (ts.isFunctionDeclaration(node) || ts.isMethodDeclaration(node) || ts.isGetAccessor(node)) return !node.type;
  if (ts.isParameter(node)) return !node.type && !!node.initializer && ts.isIdentifier(node.name);
  if (ts.isVariableDeclaration(node)) return !node.type && ts.isIdentifier(node.name);
  if (ts.isBindingElement(node)) return ts.isIdentifier(node.name);
  return ts.isPropertyDeclaration(node) ? !node.type : ts.isExportAssignment(node);
}

function isLocal(node: TS.Node): boolean {
  if (ts.isParameter(node)) return isLocal(node.parent);
  const isScope = (outer: TS.Node): boolean => ts.isFunctionLike(outer) || ts.isBlock(outer);
  return !ts.isClassLike(node.parent) && !!ts.findAncestor(node.parent, isScope);
}

function isExported(node: TS.NamedDeclaration, file: TS.SourceFile): boolean {
  if (isLocal(node)) return false;
  const statement = ts.findAncestor(node, ts.isStatement)!;
  if (!ts.isExternalModule(file) || ts.isExportAssignment(statement)) return true;
  if (hasModifier(statement, ts.SyntaxKind.ExportKeyword)) return true;
  const name = ((statement as TS.DeclarationStatement).name ?? node.name)?.getText();
  const isExport = (one: TS.Statement): boolean => ts.isExportDeclaration(one) || ts.isExportAssignment(one);
  return file.statements.some(
    (one) =>
      isExport(one) &&
      one
        .getText()
        .split(/[^\w$]+/)
        .includes(name!),
  );
}

function typeOf(checker: TS.TypeChecker, node: TS.NamedDeclaration): TS.Type {
  if (ts.isExportAssignment(node)) return checker.getTypeAtLocation(node.expression);
  const symbol = node.name && checker.getSymbolAtLocation(node.name);
  return symbol ? checker.getTypeOfSymbol(symbol) : checker.getTypeAtLocation(node);
}

function declarationsOf({ file, draft }: Typed): Map<number, TS.NamedDeclaration> {
  const found = new Map<number, TS.NamedDeclaration>();
  walk(file, (node) => {
    const offset = isInferred(node) ? draft.copiedFrom((node.name ?? node).getStart()) : undefined;
    if (offset !== undefined) found.set(offset, node as TS.NamedDeclaration);
  });
  return found;
}

function isUntyped(checker: TS.TypeChecker, type: TS.Type): boolean {
  const inner = checker.isArrayType(type) ? checker.getTypeArguments(type as TS.TypeReference)[0] : type;
  return (inner.flags & ts.TypeFlags.Any) !== 0;
}

/** A local variable counts only if it has become `any`: what else matters about it shows as an error. */
export function driftBetween(original: Typed, rewritten: Typed): Drift[] {
  const known = declarationsOf(original);
  return [...declarationsOf(rewritten)].flatMap(([offset, after]): Drift[] => {
    const before = known.get(offset);
    if (!before || before.kind !== after.kind) return [];
    const type = typeOf(rewritten.checker, after);
    if (isLocal(after) && !isUntyped(rewritten.checker, type)) return [];
    const was = fingerprint(original.checker, typeOf(original.checker, before));
    if (was === fingerprint(rewritten.checker, type)) return [];
    return [{ before, after, offset, isExported: isExported(after, rewritten.file) }];
  });
}
