// A `for…of` over a range counts:
//
//   for (const i of 0..xs.length - 1) go(i);    const end = xs.length - 1; for (let i = 0; i <= end; i++) go(i);
import type * as TS from "typescript";
import { isUsing, isVar } from "../../ast/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import { braced, type Code, NEWLINE } from "../../text/code.js";
import { ts } from "../../typescript.js";
import type { Context } from "../context.js";
import type { FileUnit } from "../file-unit.js";
import { lowerBody } from "../javascript/bodies.js";
import { lowerExpression } from "../javascript/expressions.js";
import { rewrite } from "../rewrite.js";
import { binary, item, primary, variable } from "../value.js";
import { type Bounds, evaluateInputs, rangeSource } from "./inputs.js";

/** The loop's own variable, if the head of a counting loop can declare it just as well. */
function ownCounter({ initializer, expression }: TS.ForOfStatement, { scopes }: Tree): TS.Identifier | undefined {
  const [declaration] =
    ts.isVariableDeclarationList(initializer) && !isVar(initializer) ? initializer.declarations : [];
  const name = declaration && ts.isIdentifier(declaration.name) ? declaration.name : undefined;
  const isFree = name && scopes.countBetween(name.text, expression.pos, expression.end) === 0;
  return isFree && scopes.writesTo(scopes.resolve(name)!).length === 0 ? name : undefined;
}

/** Gives nothing for a loop that needs the range as an iterable. */
export function lowerCountingLoop(
  node: TS.ForOfStatement,
  unit: FileUnit,
  context: Context,
  labels: Code,
): Code | undefined {
  const { initializer, expression, statement } = node;
  const isDeclared = ts.isVariableDeclarationList(initializer);
  if (node.awaitModifier || (isDeclared && isUsing(initializer))) return undefined;
  const across = unit.tree.span(node);
  const usage = { across, isKept: true, isHeld: true, pastesUsers: false };
  const { inputs } = evaluateInputs({ stages: [], lists: [expression] }, unit, usage, context);
  const { lo, hi } = rangeSource(inputs[0] as Bounds, unit, unit.tree.span(expression));
  const own = ownCounter(node, unit.tree);
  const n = own ? primary(unit.copy(unit.tree.span(own))) : variable(context.names.fresh("n"));
  const head = [labels, "for (let ", n.code, " = ", item(lo), "; ", binary(n, "<=", hi).code, "; ", n.code, "++) "];
  const body = lowerBody(statement, context);
  if (own) return [head, body];
  const assignment = [
    isDeclared ? rewrite(initializer, context) : lowerExpression(initializer, { ...context, room: false }).code,
    " = ",
    n.code,
  ];
  return [head, braced([NEWLINE, isDeclared ? assignment : ["(", assignment, ")"], ";", NEWLINE, body])];
}
