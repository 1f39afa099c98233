// Bodies that need braces, or lines of their own, only once their sugar has become several statements.
//
//   () => sum {} xs    () => { let total = 0; for (…) … return total; }
import type * as TS from "typescript";
import { braced, type Code, NEWLINE, type Span } from "../../text/code.js";
import { ts } from "../../typescript.js";
import { capture, type Context, emit, emittingTo, leading, type Lowered } from "../context.js";
import { returnEarly } from "../results.js";
import { rewrite, span } from "../rewrite.js";
import { lowerExpression } from "./expressions.js";
import { lowerCommented, lowerStatement, startWithComments } from "./statements.js";

/** The body of an `if`, a loop or a label, in braces if it has become several statements. */
export function lowerBody(statement: TS.Statement, context: Context): Code {
  if (ts.isBlock(statement)) return rewrite(statement, context);
  const { statements, value: last } = lowerCommented(statement, startWithComments(statement, context), context);
  if (statements.length === 0) return last === "" ? "{}" : last;
  return braced([statements, last === "" ? "" : [NEWLINE, last]]);
}

/** The body with the space before it, which a brace does not keep. */
export function arrowBody(body: TS.Expression, context: Context): Code {
  const { unit } = context;
  const own = span(body, context);
  const { statements, value } = capture({ ...context, room: true }, (inner) => lowerExpression(body, inner));
  const space = unit.copy({ start: body.pos, end: own.start });
  if (statements.length === 0) return [space, value.node === body ? value.code : leading(context, value)];
  const comments = unit.comments.strays(own);
  returnEarly({ statements, value });
  emit(emittingTo(context, statements), "return ", value.code, ";");
  return [unit.file.text.slice(body.pos, own.start).trim() === "" ? " " : space, braced([comments, statements])];
}

export function isArrowBody(node: TS.Node): boolean {
  return ts.isArrowFunction(node.parent) && node.parent.body === node && !ts.isBlock(node);
}

/** Whether the text has neither a line break nor a comment. */
export function isOneBareLine({ start, end }: Span, { unit }: Context): boolean {
  return !/[\r\n\u2028\u2029]|\/\*/.test(unit.file.text.slice(start, end));
}

/** `{ a; b }` stays on its line, unless one of its statements becomes several. */
export function oneLineBlock(block: TS.Block, context: Context): Code {
  const { unit } = context;
  const { start, end } = span(block, context);
  const lower = (one: TS.Statement): Lowered<Code> => capture(context, (inner) => lowerStatement(one, inner));
  const lowered = block.statements.map((one) => (unit.isTouched(one) ? lower(one) : undefined));
  if (lowered.some((one) => one?.statements.length)) {
    const lines = block.statements
      .map((one, index) => lowered[index] ?? lower(one))
      .map(({ statements, value }) => [statements, value === "" ? "" : [NEWLINE, value]]);
    return { indented: braced(lines), margin: unit.marginAt(start) };
  }
  const parts = block.statements.map((one, index): Code => {
    const own = span(one, context);
    const code = lowered[index]?.value ?? unit.copy(own);
    return [unit.copy({ start: one.pos, end: own.start }), { indented: code, margin: unit.marginAt(start) }];
  });
  const [opener, closer] = [
    { start, end: block.statements.pos },
    { start: block.statements.end, end },
  ];
  return [unit.copy(opener), parts, unit.copy(closer)];
}
