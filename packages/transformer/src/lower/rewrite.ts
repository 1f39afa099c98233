// Rewrites a node in place: its text is kept, and only the parts that need it are replaced.
import type * as TS from "typescript";
import { childrenOf, holdsStatements, isLiteral, isShorthand, spanOf } from "../ast/nodes.js";
import { braced, type Code, leadingText, NEWLINE, type Span } from "../text/code.js";
import { ts } from "../typescript.js";
import { capture, type Context } from "./context.js";
import { arrowBody, isArrowBody, isOneBareLine, lowerBody, oneLineBlock } from "./javascript/bodies.js";
import { lowerExpression } from "./javascript/expressions.js";
import { emitStatement, lowerCommented, startWithComments } from "./javascript/statements.js";
import { atLeast, item, levelAt, levelOf, type Value } from "./value.js";

/** Code to put in place of nodes, which may lie at any depth. */
export type Replacements = ReadonlyMap<TS.Node, Code>;

const WORD_CHARACTER = /[\w$\u0080-\uffff]/;
const NOTHING: Replacements = new Map();

export function span(node: TS.Node, context: Context): Span {
  return spanOf(node, context.unit.file);
}

/** The code of `value` as it must be written where `node` stood. */
export function inPlaceOf(node: TS.Node, value: Value, context: Context): Code {
  const code = value.node === node ? value.code : context.unit.standingFor(node, atLeast(levelAt(node), value));
  const { text } = context.unit.file;
  const touchesBefore = WORD_CHARACTER.test(text[span(node, context).start - 1] ?? "");
  const touchesAfter = WORD_CHARACTER.test(text[node.end] ?? "");
  return touchesBefore || touchesAfter ? [touchesBefore ? " " : "", code, touchesAfter ? " " : ""] : code;
}

/** The value of an expression that keeps its own text. */
export function rewritten(node: TS.Expression, context: Context, replacements?: Replacements): Value {
  const constant =
    isLiteral(node) ||
    node.kind === ts.SyntaxKind.ThisKeyword ||
    (ts.isIdentifier(node) && context.unit.isConstant(node));
  return { code: rewrite(node, context, replacements), level: levelOf(node), constant, node };
}

/** The node's code. Expressions in it that are not among the replacements get no room for statements. */
export function rewrite(node: TS.Node, context: Context, replacements: Replacements = NOTHING): Code {
  const { unit } = context;
  if (replacements.size === 0 && !unit.isTouched(node)) return unit.copy(span(node, context));
  let onTheWay: Set<TS.Node> | undefined;
  for (const replaced of replacements.keys()) {
    for (let outer = replaced.parent; outer !== node && !onTheWay?.has(outer); outer = outer.parent)
      (onTheWay ??= new Set()).add(outer);
  }

  const visit = (parent: TS.Node, around: Context): Code => {
    const names = ts.isFunctionLike(parent) ? around.names.forFunction() : around.names;
    const inner = { unit, names, out: around.out, room: false };
    const isList = holdsStatements(parent);
    const children = childrenOf(parent);
    const whole = ts.isSourceFile(parent) ? { start: headOfFile(inner), end: parent.text.length } : span(parent, inner);
    if (unit.reflows && ts.isBlock(parent)) {
      return braced(
        capture(inner, (body) => parent.statements.forEach((statement) => emitStatement(statement, body))).statements,
      );
    }
    if (children.length === 0) return unit.copy(whole);
    if (replacements.size === 0 && ts.isBlock(parent) && isOneBareLine(whole, inner))
      return oneLineBlock(parent, inner);
    const parts: Code[] = [];
    let copied = whole.start;
    children.forEach((child, index) => {
      if (!replacements.has(child) && !onTheWay?.has(child) && !unit.isTouched(child)) return;
      let { start } = span(child, inner);
      const isOwn = !replacements.has(child) && !onTheWay?.has(child);
      if (isOwn && ts.isStatement(child) && (isList || !ts.isBlock(child))) start = startWithComments(child, inner);
      else if (isOwn && isArrowBody(child)) start = child.pos;
      // The text before a child is copied last, as the child may take an annotation out of it.
      const before = { start: copied, end: start };
      unit.comments.reserve(before);
      let code = replacements.get(child);
      if (onTheWay?.has(child)) code ??= visit(child, inner);
      else if (isList && ts.isStatement(child)) code ??= inList(child, start, children[index - 1], inner);
      else code ??= rewriteChild(child, inner);
      parts.push(unit.copy(before), code);
      copied = child.end;
    });
    parts.push(unit.copy({ start: copied, end: whole.end }));
    return parts;
  };
  return visit(node, context);
}

function rewriteChild(child: TS.Node, context: Context): Code {
  if (ts.isStatement(child) && !ts.isBlock(child)) return lowerBody(child, context);
  if (isArrowBody(child)) return arrowBody(child as TS.Expression, context);
  if (!ts.isExpression(child) || ts.isJsxAttributes(child) || ts.isJsxExpression(child)) return rewrite(child, context);
  const value = lowerExpression(child, context);
  const isRenamed = isShorthand(child) && value.node !== child;
  return isRenamed ? [`${(child as TS.Identifier).text}: `, item(value)] : inPlaceOf(child, value, context);
}

/** Where an import can be added: after the shebang, the file's own comments and its directives. */
export function headOfFile(context: Context): number {
  const isDirective = (node: TS.Node): boolean => ts.isExpressionStatement(node) && ts.isStringLiteral(node.expression);
  const first = context.unit.file.statements.find((statement) => !isDirective(statement));
  return first ? startWithComments(first, context) : 0;
}

/** A statement of a list, as one or more statements. Its text starts at `start`, with its documentation if it has any. */
function inList(statement: TS.Statement, start: number, previous: TS.Node | undefined, context: Context): Code {
  const { unit } = context;
  const own = span(statement, context);
  const { statements, value: last } = lowerCommented(statement, start, context);
  const code = [statements, statements.length === 0 || last === "" ? "" : NEWLINE, last];
  const isOpen = previous && unit.file.text[previous.end - 1] !== ";";
  const guard = isOpen && /^[([`+\-/<]/.test(leadingText(code, unit.source)) ? ";" : "";
  return { indented: [guard, code], margin: unit.marginAt(own.start) };
}
