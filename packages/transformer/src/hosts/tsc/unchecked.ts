// Emitting asks the checker about every `a.b`: is it a const enum's member, and does it keep an import alive? To answer,
// an unchecked program would work out most of its types. Names alone rule out nearly all of those questions.
import type * as TS from "typescript";
import type { Compiler, Program } from "./internals.js";

const SIGN_OF_CONST_ENUM = /\bconst\s*(?:enum\b|\/[*/])/;

function constEnumMemberNames(ts: Compiler, program: Program): Set<string> {
  const names = new Set<string>();
  const pending: TS.Node[] = program
    .getSourceFiles()
    .filter((file) => !program.isSourceFileDefaultLibrary(file) && SIGN_OF_CONST_ENUM.test(file.text));
  const push = (child: TS.Node): void => void pending.push(child);
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (!ts.isEnumMember(node)) ts.forEachChild(node, push);
    else {
      const name = ts.isComputedPropertyName(node.name) ? node.name.expression : node.name;
      if (ts.isIdentifier(name) || ts.isLiteralExpression(name)) names.add(name.text);
    }
  }
  return names;
}

/** The names that imports declare, in the files that are emitted and in their namespaces. */
function importedNames(ts: Compiler, program: Program): Set<string> {
  const names = new Set<string>();
  const visit = (node: TS.Node): void => {
    if (ts.isImportEqualsDeclaration(node) || ts.isImportSpecifier(node) || ts.isNamespaceImport(node))
      return void names.add(node.name.text);
    if (ts.isImportClause(node) && node.name) names.add(node.name.text);
    const isImport = ts.isImportDeclaration(node) || ts.isImportClause(node) || ts.isNamedImports(node);
    if (isImport || ts.isModuleDeclaration(node) || ts.isModuleBlock(node)) ts.forEachChild(node, visit);
  };
  for (const file of program.getSourceFiles()) if (!file.isDeclarationFile) file.statements.forEach(visit);
  return names;
}

export function avoidChecking(ts: Compiler, program: Program): void {
  const resolver = program.getTypeChecker().getEmitResolver(undefined, undefined, true);
  const { getConstantValue, markLinkedReferences } = resolver;
  const [members, imported] = [constEnumMemberNames(ts, program), importedNames(ts, program)];

  const mayBeConstant = (node: TS.Node): boolean => {
    if (ts.isPropertyAccessExpression(node)) return members.has(node.name.text);
    if (!ts.isElementAccessExpression(node)) return true;
    return ts.isStringLiteralLike(node.argumentExpression) && members.has(node.argumentExpression.text);
  };
  const mayUseImport = (node: TS.Node): boolean => {
    const name = ts.isPropertyAccessExpression(node) ? node.expression : node;
    return ts.isIdentifier(name) ? imported.has(name.text) : name === node;
  };

  resolver.getConstantValue = (node) => (mayBeConstant(ts.getOriginalNode(node)) ? getConstantValue(node) : undefined);
  resolver.markLinkedReferences = (node) => void (mayUseImport(node) && markLinkedReferences(node));
}
