// A form's statements leave its value in a variable. Where that would only be returned or copied, it is not needed:
//
//   return any { _.ok } xs         for (…) { if (item.ok) { return true; } } return false;
//   const o = first { _.ok } xs    let o; for (…) { if (item.ok) { o = item; break; } }
import type * as TS from "typescript";
import { hasModifier, isConstDeclaration } from "../ast/nodes.js";
import { type Code, replace } from "../text/code.js";
import { ts } from "../typescript.js";
import { type Context, type Lowered, stored } from "./context.js";
import { span } from "./rewrite.js";
import type { Declared } from "./value.js";

/** Whether nothing comes after `end`, and no braces hold it. */
function endsWith(statements: Code, end: Code[]): boolean {
  let last: Code | undefined = statements;
  while (last !== end && typeof last === "object")
    last = Array.isArray(last) ? last.at(-1) : "at" in last ? last.code : undefined;
  return last === end;
}

/** An async generator awaits what it returns, and would do so before its loop has closed its list. */
export function awaitsResult(node: TS.Node): boolean {
  const owner = ts.findAncestor(node, ts.isFunctionLike) as TS.FunctionLikeDeclaration | undefined;
  return !!owner?.asteriskToken && hasModifier(owner, ts.SyntaxKind.AsyncKeyword);
}

/** For a value that is returned right after its statements: has those return it as soon as they know it. */
export function returnEarly({ statements, value: { early } }: Lowered): void {
  if (!early || !endsWith(statements, early.end)) return;
  for (const { place, value } of early.exits) replace(place, "return ", stored(value), ";");
  replace(early.code, stored(early.otherwise));
  early.undeclare();
}

/** Makes the variable that a declaration's own statements work in the declared one, and tells whether it could. */
export function standIn(declaration: TS.VariableDeclaration, other: Declared, context: Context): boolean {
  const { unit, names } = context;
  const { name, type } = declaration;
  if (!ts.isIdentifier(name) || names.isReserved(name.text) || !unit.mayStandIn?.(declaration, other)) return false;
  const head = unit.copy({ start: span(name, context).start, end: (type ?? name).end });
  replace(other.head, other.isConst && isConstDeclaration(declaration) ? "const " : "let ", head);
  names.release(other.name[0] as string);
  replace(other.name, name.text);
  return true;
}
