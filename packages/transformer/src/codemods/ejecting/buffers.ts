// Types the arrays in which a sort, a reversal or a chunk holds its items. Left to evolve, `"a" | "b"` would widen.
//
//   const items = []; … items.push(user.role);    const items: Role[] = [];
import type * as TS from "typescript";
import { isAccess, walk, withoutParentheses } from "../../ast/nodes.js";
import { ts } from "../../typescript.js";
import type { Typed } from "../declarations.js";
import type { Annotations } from "./annotations.js";
import type { TypeWriter } from "./type-text.js";

/** A literal that is written out is meant to widen. */
function hasDeclaredType(item: TS.Expression): boolean {
  const inner = withoutParentheses(item);
  return (
    ts.isAsExpression(inner) ||
    ts.isNonNullExpression(inner) ||
    ts.isIdentifier(inner) ||
    isAccess(inner) ||
    ts.isCallExpression(inner)
  );
}

export function typeBuffers(typed: Typed, types: TypeWriter, annotations: Annotations): void {
  const { file, draft, checker } = typed;
  walk(file, (node) => {
    if (!ts.isCallExpression(node) || !ts.isPropertyAccessExpression(node.expression)) return;
    const { expression: list, name } = node.expression;
    const [item] = node.arguments;
    if (name.text !== "push" || !draft.isGenerated(name.end - 1) || !item || !hasDeclaredType(item)) return;
    const variable = checker.getSymbolAtLocation(list)?.valueDeclaration;
    if (variable?.getSourceFile() !== file || !ts.isVariableDeclaration(variable) || variable.type) return;
    if (!draft.isGenerated(variable.getStart()) || variable.initializer?.getText() !== "[]") return;
    const type = checker.getTypeAtLocation(item);
    const widens = !checker.isTypeAssignableTo(checker.getBaseTypeOfLiteralType(type), type);
    const text = widens && types.write(typed, type, variable);
    if (text) annotations.declare(variable, /^[\w.]+$/.test(text) ? `${text}[]` : `(${text})[]`);
  });
}
