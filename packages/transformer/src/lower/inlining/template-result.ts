// The variable that a keyword's function gives back, and the places where a search settles it:
//
//   let found = false; for (…) { if (…) { found = true; break; } } return found;
import type * as TS from "typescript";
import { isTargetOf } from "../../ast/jumps.js";
import { isConstDeclaration, isLiteral, isLoop, isNot, soleDeclarationIn } from "../../ast/nodes.js";
import type { Binding, Scopes } from "../../ast/scopes.js";
import { ts } from "../../typescript.js";

export interface TemplateResult {
  readonly binding: Binding;
  readonly declaration: TS.VariableDeclaration;
  /** The function gives `!` before it. */
  readonly isNegated: boolean;
  /** Each assignment to it with the `break` after it, if nothing else but the last `return` uses it. */
  readonly exits: ReadonlyMap<TS.Node, TS.BreakStatement> | undefined;
}

/** The `x` of `x = …;`. */
export function assignedBy(statement: TS.Node): TS.Expression | undefined {
  const node = ts.isExpressionStatement(statement) ? statement.expression : undefined;
  return node && ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.EqualsToken
    ? node.left
    : undefined;
}

/** The plain `break` out of `loop` that follows the assignment to `use`. A `finally` could see, or cancel, either. */
function breakAfter(use: TS.Identifier, loop: TS.Node): TS.BreakStatement | undefined {
  const statement = use.parent.parent;
  if (assignedBy(statement) !== use || !ts.isBlock(statement.parent) || ts.findAncestor(use, ts.isTryStatement))
    return undefined;
  const { statements } = statement.parent;
  const next = statements.at(statements.indexOf(statement as TS.Statement) + 1);
  const isBreak = next && ts.isBreakStatement(next) && !next.label;
  return isBreak && ts.findAncestor(next, (outer) => isTargetOf(next, outer)) === loop ? next : undefined;
}

/** For a function without closures, whose only `return` is its last statement. */
export function resultOf({ statements }: TS.Block, scopes: Scopes): TemplateResult | undefined {
  const { expression } = statements.at(-1) as TS.ReturnStatement;
  const isNegated = !!expression && isNot(expression);
  const name = isNegated ? expression.operand : expression;
  const binding = name && ts.isIdentifier(name) ? scopes.resolve(name) : undefined;
  const declaration = statements.map(soleDeclarationIn).find((one) => one && one === binding?.node);
  if (!binding || !declaration || !ts.isIdentifier(declaration.name)) return undefined;
  if (isConstDeclaration(declaration) && scopes.writesTo(binding).length > 0) return undefined;
  const loop = statements[statements.length - 2];
  const others = scopes.referencesTo(binding).filter((use) => use !== name);
  const breaks = others.map((use) => breakAfter(use, loop));
  const isSearch =
    isLoop(loop) && breaks.every(Boolean) && (!declaration.initializer || isLiteral(declaration.initializer));
  const exits = isSearch ? new Map(others.map((use, index) => [use.parent.parent, breaks[index]!])) : undefined;
  return { binding, declaration, isNegated, exits };
}
