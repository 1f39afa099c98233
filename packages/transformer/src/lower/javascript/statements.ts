// A statement is preceded by the statements of the expressions that it starts with.
//
//   if (any { _ } xs) go();    let found = false; for (…) … if (found) go();
import type * as TS from "typescript";
import { isLoop } from "../../ast/nodes.js";
import { braced, type Code, joined, NEWLINE, type Span } from "../../text/code.js";
import { ts } from "../../typescript.js";
import { capture, type Context, emit, leading, type Lowered, place } from "../context.js";
import { awaitsResult, returnEarly, standIn } from "../results.js";
import { rewrite, span } from "../rewrite.js";
import { heritageOperands, lowerExpression } from "./expressions.js";
import { lowerLoop } from "./loops.js";
import { lowerApart, lowerOperands, replacementsFor } from "./operands.js";
import { lowerSwitch } from "./switches.js";

/** The `;` that a statement left to a line break, which may no longer follow it. */
export function missingSemicolon(node: TS.Statement, context: Context): string {
  if (context.unit.file.text[node.end - 1] === ";") return "";
  const isWrapper = (isLoop(node) && !ts.isDoStatement(node)) || ts.isLabeledStatement(node);
  const last = ts.isIfStatement(node)
    ? (node.elseStatement ?? node.thenStatement)
    : isWrapper
      ? node.statement
      : undefined;
  // A statement that was rewritten has been given its own.
  if (last) return context.unit.isTouched(last) ? "" : missingSemicolon(last, context);
  const Kind = ts.SyntaxKind;
  const endsInBrace = [
    Kind.Block,
    Kind.TryStatement,
    Kind.SwitchStatement,
    Kind.FunctionDeclaration,
    Kind.ClassDeclaration,
  ];
  const endsInBody = [Kind.InterfaceDeclaration, Kind.EnumDeclaration, Kind.ModuleDeclaration];
  return [...endsInBrace, ...endsInBody].includes(node.kind) ? "" : ";";
}

/** The statement with `operands`, which it evaluates before anything else, given room. */
export function withLeadingOperands(node: TS.Node, operands: readonly TS.Expression[], context: Context): Code {
  return rewrite(node, context, replacementsFor(operands, lowerOperands(operands, context), context));
}

/**
 * Emits the declarations that must come before some statements, and gives the rest, which may be an empty text. `head` is
 * `const ` or its like.
 */
export function lowerDeclarations(list: TS.VariableDeclarationList, head: Code, context: Context): Code {
  let pending: Code[] = [];
  for (const declaration of list.declarations) {
    const { initializer } = declaration;
    const { clock } = context.names;
    const lowered = initializer && lowerApart(initializer, context);
    if (lowered && lowered.statements.length > 0 && pending.length > 0) {
      emit(context, head, joined(pending, ", "), ";");
      pending = [];
    }
    const replacements = lowered && replacementsFor([initializer], [place(context, lowered)], context);
    const declared = lowered?.value.declared;
    if (declared && declared.time > clock && standIn(declaration, declared, context)) continue;
    const { comments } = context.unit;
    const hints = comments.hasHints ? comments.claim(declaration, span(declaration, context).start, false) : [];
    pending.push([hints.map((hint) => [NEWLINE, hint, NEWLINE]), rewrite(declaration, context, replacements)]);
  }
  return pending.length > 0 ? [head, joined(pending, ", ")] : "";
}

function lowerReturn(node: TS.ReturnStatement, operand: TS.Expression, context: Context): Code {
  const lowered = lowerApart(operand, context);
  if (!awaitsResult(node)) returnEarly(lowered);
  return rewrite(node, context, replacementsFor([operand], [place(context, lowered)], context));
}

function lowerHoisting(node: TS.Statement, context: Context, labels: Code): Code {
  if (ts.isExpressionStatement(node)) {
    const value = lowerExpression(node.expression, context);
    return value.constant ? "" : [value.node === node.expression ? value.code : leading(context, value), ";"];
  }
  if (ts.isVariableStatement(node)) {
    const list = node.declarationList;
    const head = context.unit.copy({
      start: span(node, context).start,
      end: span(list.declarations[0], context).start,
    });
    const rest = lowerDeclarations(list, head, context);
    return rest === "" ? "" : [rest, ";"];
  }
  if (ts.isReturnStatement(node) && node.expression)
    return [lowerReturn(node, node.expression, context), missingSemicolon(node, context)];
  if (ts.isLabeledStatement(node)) {
    let inner = node.statement;
    while (ts.isLabeledStatement(inner)) inner = inner.statement;
    if (!isLoop(inner)) return [rewrite(node, context), missingSemicolon(node, context)];
    // `continue` needs the label on the loop itself, after any statements that come before it.
    return lowerStatement(node.statement, context, [labels, lowerExpression(node.label, context).code, ": "]);
  }
  if (isLoop(node)) return lowerLoop(node, context, labels);
  if (ts.isSwitchStatement(node)) return lowerSwitch(node, context);
  if (ts.isClassDeclaration(node)) return withLeadingOperands(node, heritageOperands(node), context);
  const leads = ts.isIfStatement(node) || ts.isThrowStatement(node) || ts.isExportAssignment(node);
  return [withLeadingOperands(node, leads ? [node.expression] : [], context), missingSemicolon(node, context)];
}

/** Gives the statement, or an empty text if nothing is left of it, and emits those that must run before it. */
export function lowerStatement(node: TS.Statement, outer: Context, labels: Code = ""): Code {
  const context = outer.room ? outer : { unit: outer.unit, names: outer.names, out: outer.out, room: true };
  const { unit } = context;
  const special = unit.returns.get(node)?.(context) ?? unit.statement(node, context);
  if (special !== undefined) return special;
  // Even a comment that moves out of a loop must not come between it and its label.
  if (unit.hoists(node) || (ts.isLabeledStatement(node) && unit.isTouched(node)))
    return lowerHoisting(node, context, labels);
  return [labels, rewrite(node, context), missingSemicolon(node, context)];
}

export function emitStatement(node: TS.Statement, context: Context): void {
  const last = lowerStatement(node, context);
  if (last !== "") emit(context, last);
}

/** As `lowerStatement`, with the comments that belong to the statement, which start at `start`. */
export function lowerCommented(node: TS.Statement, start: number, context: Context): Lowered<Code> {
  const { comments } = context.unit;
  const own = span(node, context);
  const attached = { start, end: own.start };
  comments.reserve(attached);
  const { statements, value } = capture(context, (inner) => lowerStatement(node, inner));
  const [strays, comment] = [comments.strays(own), comments.leading(attached)];
  if (value !== "") return { statements: [...strays, ...statements], value: [comment, value] };
  // With nothing left of the statement, its hints are about all that it became.
  if (comments.hasHint(attached)) return { statements: strays, value: [comment, braced(statements)] };
  return { statements: [...strays, ...statements], value: "" };
}

export function startWithComments(node: TS.Node, context: Context): number {
  return context.unit.comments.startOf(node, span(node, context).start);
}

/** Emits statements away from where they were written, with the comments among them in `around`. */
export function emitMoved(statements: readonly TS.Statement[], around: Span, context: Context): void {
  const { unit, out } = context;
  let done = around.start;
  for (const statement of statements) {
    const start = startWithComments(statement, context);
    out.push(...unit.comments.strays({ start: done, end: start }));
    const { statements: before, value } = lowerCommented(statement, start, context);
    if (before.length > 0 || value !== "")
      out.push(unit.moved(statement, [before, value === "" ? "" : [NEWLINE, value]]));
    done = statement.end;
  }
  out.push(...unit.comments.strays({ start: done, end: around.end }));
}
