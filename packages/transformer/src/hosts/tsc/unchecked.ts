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

export function avoidChecking(ts: Compiler, program: Program): void {
  const checker = program.getTypeChecker();
  const resolver = checker.getEmitResolver(undefined, undefined, true);
  const { getConstantValue, markLinkedReferences } = resolver;
  const names = constEnumMemberNames(ts, program);

  const mayBeConstant = (node: TS.Node): boolean => {
    if (ts.isPropertyAccessExpression(node)) return names.has(node.name.text);
    if (!ts.isElementAccessExpression(node)) return true;
    return ts.isStringLiteralLike(node.argumentExpression) && names.has(node.argumentExpression.text);
  };
  const isAlias = (node: TS.Expression): boolean =>
    ts.isIdentifier(node) && ((checker.getSymbolAtLocation(node)?.flags ?? 0) & ts.SymbolFlags.Alias) !== 0;

  resolver.getConstantValue = (node) => (mayBeConstant(ts.getOriginalNode(node)) ? getConstantValue(node) : undefined);
  resolver.markLinkedReferences = (node) => {
    if (!ts.isPropertyAccessExpression(node) || isAlias(node.expression)) markLinkedReferences(node);
  };
}
