// Where a `case` test has statements, the tests run first, in order, and the `switch` is given the winner's number.
//
//   switch (n) { case sum {} xs: … }    let chosen = 0; for (…) … if (n === total) chosen = 1; switch (chosen) { case 1: … }
import type * as TS from "typescript";
import { contains, namesDeclaredBy } from "../../ast/nodes.js";
import type { Code } from "../../text/code.js";
import { ts } from "../../typescript.js";
import { type Context, emit, emitBraced, place } from "../context.js";
import { lowerExpression } from "./expressions.js";
import { keep, lowerApart, replacementsFor } from "./operands.js";
import { rewrite } from "../rewrite.js";
import { withLeadingOperands } from "./statements.js";
import { binary } from "../value.js";

export function lowerSwitch(node: TS.SwitchStatement, context: Context): Code {
  const { clauses } = node.caseBlock;
  const tests = clauses.filter(ts.isCaseClause).map((clause) => clause.expression);
  const declared = new Set(clauses.flatMap((clause) => namesDeclaredBy(clause.statements)));
  const isDeclaredInside = (part: TS.Node): boolean => ts.isIdentifier(part) && declared.has(part.text);
  if (!tests.some((test) => context.unit.hoists(test)) || tests.some((test) => contains(test, isDeclaredInside))) {
    return withLeadingOperands(node, [node.expression], context);
  }
  const value = lowerExpression(node.expression, context);
  const lowered = tests.map((test) => lowerApart(test, context));
  if (lowered.every(({ statements }) => statements.length === 0)) {
    const values = [value, ...lowered.map((test) => test.value)];
    return rewrite(node, context, replacementsFor([node.expression, ...tests], values, context));
  }
  const subject = keep(context, value, node.expression, { start: node.expression.end, end: node.end });
  const chosen = context.names.fresh("chosen");
  emit(context, `let ${chosen} = 0;`);
  const replacements = new Map<TS.Node, Code>([[node.expression, chosen]]);
  lowered.forEach((test, index) => {
    const compare = (inner: Context): void =>
      emit(inner, "if (", binary(subject, "===", place(inner, test)).code, `) ${chosen} = ${index + 1};`);
    if (index === 0) compare(context);
    else emitBraced(context, `if (${chosen} === 0) `, compare);
    replacements.set(tests[index], `${/\s/.test(context.unit.file.text[tests[index].pos]) ? "" : " "}${index + 1}`);
  });
  return rewrite(node, context, replacements);
}
