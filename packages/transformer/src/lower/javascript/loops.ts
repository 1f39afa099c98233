// A loop's test and update run on every turn, so their statements go inside the loop.
//
//   while (any { _ } xs) go();    while (true) { for (…) … if (!found) break; go(); }
import type * as TS from "typescript";
import { contains, declaredBy, isUsing, isVar, namesDeclaredBy } from "../../ast/nodes.js";
import { braced, type Code, joined, NEWLINE } from "../../text/code.js";
import { ts } from "../../typescript.js";
import { capture, type Context, discard, emit, emitBraced, emittingTo, type Lowered, place, save } from "../context.js";
import { rewrite, span } from "../rewrite.js";
import { unless } from "../value.js";
import { lowerBody } from "./bodies.js";
import { lowerExpression } from "./expressions.js";
import { lowerApart, replacementsFor } from "./operands.js";
import { emitMoved, lowerDeclarations, missingSemicolon, withLeadingOperands } from "./statements.js";

function emitExitUnless(condition: Lowered, context: Context): void {
  emit(context, "if (", unless(place(context, condition)).code, ") break;");
}

/** Emits what `fill` does so that it runs on every turn but the first, which is where `continue` leads too. */
function emitAfterFirstTurn(outer: Context, inner: Context, fill: (later: Context) => void): void {
  const started = outer.names.fresh("started");
  emit(outer, `let ${started} = false;`);
  emitBraced(inner, `if (${started}) `, fill);
  emit(inner, `${started} = true;`);
}

/** The body keeps its own braces if it declares anything, which must not hide a name from the test. */
function emitBody({ statement }: TS.IterationStatement, context: Context): void {
  const isPlain = ts.isBlock(statement) && namesDeclaredBy(statement.statements).length === 0;
  emitMoved(isPlain ? statement.statements : [statement], span(statement, context), context);
}

function lowerWhile(node: TS.WhileStatement | TS.DoStatement, context: Context): Code {
  const condition = lowerApart(node.expression, context);
  if (condition.statements.length === 0) {
    return [
      rewrite(node, context, replacementsFor([node.expression], [condition.value], context)),
      missingSemicolon(node, context),
    ];
  }
  const body = capture(context, (inner) => {
    if (ts.isWhileStatement(node)) emitExitUnless(condition, inner);
    else emitAfterFirstTurn(context, inner, (later) => emitExitUnless(condition, later));
    emitBody(node, inner);
  });
  return ["while (true) ", braced(body.statements)];
}

/** Gives the first part of a `for` head. Declarations that statements stand between are emitted before the loop. */
function lowerInitializer(node: TS.ForInitializer, context: Context): { code: Code; isSplit: boolean } {
  if (!ts.isVariableDeclarationList(node)) {
    const value = lowerExpression(node, context);
    return {
      code: value.node === node && !context.unit.hoists(node) ? value.code : ["(", value.code, ")"],
      isSplit: false,
    };
  }
  const head = context.unit.copy({ start: span(node, context).start, end: span(node.declarations[0], context).start });
  const code = lowerDeclarations(node, head, context);
  const names = node.declarations.flatMap((declaration) => declaredBy(declaration.name));
  const isOwn = (part: TS.Node): boolean => ts.isIdentifier(part) && names.some(({ text }) => text === part.text);
  // Statements that come before the loop could not see a name that its head declares.
  const splits = (declaration: TS.VariableDeclaration, index: number): boolean =>
    context.unit.hoists(declaration) &&
    (index > 0 || (!!declaration.initializer && contains(declaration.initializer, isOwn)));
  if (!node.declarations.some(splits)) return { code, isSplit: false };
  emit(context, code, ";");
  if (isVar(node) || isUsing(node) || node.flags & ts.NodeFlags.Const) return { code: "", isSplit: true };
  // Each turn needs its own copy of a `let`, which only the head can give.
  const copies = names
    .map((name) => lowerExpression(name, context))
    .map((name) => [name.code, " = ", save(context, name, "initial").code]);
  return { code: ["let ", joined(copies, ", ")], isSplit: true };
}

function lowerFor(node: TS.ForStatement, outer: Context, labels: Code): Code {
  const context = emittingTo(outer, []);
  const initializer = node.initializer && lowerInitializer(node.initializer, context);
  const condition = node.condition && lowerApart(node.condition, context);
  const update = node.incrementor && lowerApart(node.incrementor, context);
  const movesUpdate = !!update && update.statements.length > 0;
  const movesCondition = !!condition && (movesUpdate || condition.statements.length > 0);
  const moved = capture(context, (inner) => {
    if (movesUpdate) emitAfterFirstTurn(context, inner, (later) => discard(later, place(later, update)));
    if (movesCondition) emitExitUnless(condition, inner);
    if (movesUpdate || movesCondition) emitBody(node, inner);
  }).statements;
  const head = [
    initializer?.code ?? "",
    condition && !movesCondition ? ["; ", condition.value.code] : ";",
    update && !movesUpdate ? ["; ", update.value.code] : ";",
  ];
  const body = moved.length > 0 ? braced(moved) : lowerBody(node.statement, context);
  const loop = [labels, "for (", head, ") ", body];
  if (initializer?.isSplit) return braced([context.out, NEWLINE, loop]);
  place(outer, { statements: context.out, value: undefined });
  return loop;
}

export function lowerLoop(node: TS.IterationStatement, context: Context, labels: Code): Code {
  const { unit } = context;
  if (ts.isWhileStatement(node) || ts.isDoStatement(node)) return [labels, lowerWhile(node, context)];
  if (ts.isForStatement(node)) {
    const headHoists = [node.initializer, node.condition, node.incrementor].some((part) => part && unit.hoists(part));
    if (headHoists) return lowerFor(node, context, labels);
  }
  const counting = ts.isForOfStatement(node) ? unit.loopOverRange?.(node, context, labels) : undefined;
  if (counting) return counting;
  const operands = ts.isForInStatement(node) || ts.isForOfStatement(node) ? [node.expression] : [];
  return [labels, withLeadingOperands(node, operands, context), missingSemicolon(node, context)];
}
