// Mends errors that the compiler's loops have only because they were written for a machine that checks nothing.
import type * as TS from "typescript";
import type { Problem } from "../../diagnostics.js";
import { isAccess, isAssignment, isAssignmentTarget, nodesAt, walk, withoutParentheses } from "../../ast/nodes.js";
import type { Span } from "../../text/code.js";
import { ts } from "../../typescript.js";
import type { Drift, Typed } from "../declarations.js";
import { type Draft, spanIn } from "../draft.js";
import type { Mending } from "./results.js";

const MAYBE_MISSING = [2454, 2531, 2532, 2533, 2722, 18047, 18048, 18049];
const UNKNOWN = [2571, 18046];
const NOT_ORDERED = 2365;
const NEVER_EQUAL = [2367, 2839, 2845];
const NEVER_MATCHED = 2678;
const IDLE_COMMA = 2695;
const NOT_ASSIGNABLE = [2322, 2345, 2375, 2379, 2412, 2739, 2740, 2741, 2769, 4104];
const DISTANT_CAST = 2352;
const UNUSED = 6133;
const IMPLICIT_ANY = [7005, 7006, 7022, 7034];
const UNTYPED_YIELD = 7057;
const UNTYPED_THIS = 2683;
const ALWAYS_DEFINED = 2774;
const NO_SUCH_MEMBER = [2339, 7053];
const NOT_ITERABLE = 2488;
const UNUSED_DIRECTIVE = 2578;

const DIRECTIVE = /^\s*(?:\/\/+|\/\*+)\s*@ts-(?:expect-error|ignore)/;

/** The outermost node that an error underlines, or else the innermost around it. */
export function nodeAt(file: TS.SourceFile, { start, end }: Span): TS.Node {
  const around = nodesAt(file, start).filter((node) => node.end >= end);
  return around.findLast((node) => ts.isExpression(node) && node.end === end && node.getStart() === start) ?? around[0];
}

/** Under `noUncheckedIndexedAccess`, says that a loop's index is within its list. */
export function assertItems({ file, draft, checker, program, annotations }: Mending): void {
  if (!program.getCompilerOptions().noUncheckedIndexedAccess) return;
  walk(file, (node) => {
    if (!ts.isElementAccessExpression(node) || !draft.isGenerated(node.end - 1) || isAssignmentTarget(node)) return;
    const { parent } = node;
    const isHandled =
      ownOperatorOf(draft, parent) === "??" || ts.isNonNullExpression(parent) || ts.isAsExpression(parent);
    if (isHandled || !ts.isIdentifier(node.argumentExpression)) return;
    const item = checker.getTypeAtLocation(node.expression).getNumberIndexType();
    if (!item || item.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown)) return;
    if (checker.isTypeAssignableTo(item, item.getNonNullableType())) annotations.assertPresent(node);
    else annotations.cast(node, `(typeof ${node.expression.getText()})[number]`);
  });
}

function ownOperatorOf(draft: Draft, node: TS.Node): string {
  return ts.isBinaryExpression(node) && draft.isGenerated(node.operatorToken.end - 1)
    ? node.operatorToken.getText()
    : "";
}

/** Errors in comparisons that the lowering wrote, where the sugar compares values of any type. */
export function mendComparison({ file, draft, checker, annotations }: Mending, error: Problem): void {
  const [node, { code }] = [nodeAt(file, error) as TS.Expression, error];
  const isOrdered = /^[<>]/.test(ownOperatorOf(draft, node.parent ?? node));
  const operands = ts.isBinaryExpression(node) && ownOperatorOf(draft, node) ? [node.left, node.right] : [];
  if (isOrdered && MAYBE_MISSING.includes(code)) annotations.assertPresent(node);
  else if (isOrdered && UNKNOWN.includes(code)) annotations.cast(node, "number");
  else if (code === IDLE_COMMA && draft.isGenerated(error.start)) annotations.insert(error.start, "void ");
  else if (code === NEVER_MATCHED && ts.isCaseClause(node.parent) && draft.isGenerated(node.parent.getStart()))
    annotations.cast(node.parent.parent.parent.expression, "unknown");
  else if (code === NOT_ORDERED) {
    const others = operands.filter(
      (one) => !checker.isTypeAssignableTo(checker.getTypeAtLocation(one), checker.getNumberType()),
    );
    for (const one of others) annotations.cast(one, "number");
  } else if (NEVER_EQUAL.includes(code)) {
    const odd = operands.filter((one) => /^(?:NaN$|[[{])/.test(withoutParentheses(one).getText()));
    for (const one of odd.length > 0 ? odd : operands.slice(0, 1)) annotations.cast(one, "unknown");
  }
}

/** The value that an error about assignability is about. */
function valueAt(node: TS.Node): TS.Expression | undefined {
  const { parent } = node;
  if (ts.isReturnStatement(node)) return node.expression;
  if (isAssignment(parent) && parent.left === node) return parent.right;
  const { name, initializer } = parent as Partial<TS.VariableDeclaration>;
  if (name === node && !ts.isShorthandPropertyAssignment(parent)) return initializer;
  return ts.isExpression(node) ? node : undefined;
}

function mendAssignment(mending: Mending, node: TS.Node): void {
  const { checker, draft, types, annotations } = mending;
  const value = valueAt(node);
  if (!value || ts.isAsExpression(value) || ts.isSpreadElement(value)) return;
  const variable = value === node ? undefined : annotations.untypedVariable(node);
  if (!variable || !draft.isGenerated(variable.getStart())) {
    const wanted = checker.getContextualType(value);
    return annotations.cast(value, (wanted && types.write(mending, wanted, value)) ?? "never");
  }
  // A `let` of the lowering has the type of its first value only.
  const both = [variable.name, value].map((one) => {
    const text = types.write(mending, checker.getTypeAtLocation(one), one) ?? "any";
    return text.includes("=>") ? `(${text})` : text.replace(/^(?:true|false)$/, "boolean");
  });
  annotations.declare(variable, both.includes("any") ? "any" : both.join(" | "));
}

/** A block with a `yield` and no room for statements is put in `(function* () { … }).apply(this, arguments)`. */
function mendThis({ draft, original, types, annotations }: Mending, node: TS.Node): void {
  const isHandedOn = ts.isCallExpression(node.parent) && draft.isGenerated(node.parent.end - 1);
  const callee = isHandedOn ? node.parent.expression.getText() : "";
  // The function round it has no type for `this`, and the generator has no use for it.
  if (/^\(function\b/.test(callee) && !/\bthis\b/.test(callee)) return annotations.replace(spanIn(node), "undefined");
  const owner = ts.findAncestor(node, ts.isFunctionExpression);
  if (!owner || !draft.isGenerated(owner.getStart())) return;
  const was = original.referenceAt(draft.toSource(spanIn(node)));
  const text = was && types.former(was);
  annotations.insert(owner.parameters.pos, `this: ${text === "this" || !text ? "any" : text}`);
}

/** An error at the name of a variable that the lowering declared. */
function mendVariable({ annotations }: Mending, name: TS.Node, { code, message }: Problem): void {
  const statement = name.parent.parent.parent;
  if (code !== UNUSED && !ts.isForOfStatement(statement))
    annotations.declare(name.parent as TS.VariableDeclaration, message.includes("any[]") ? "any[]" : "any");
  // Nothing reads it, as when a form is a whole statement.
  else if (code === UNUSED && ts.isForOfStatement(statement)) annotations.insert(name.getStart(), "_");
  else if (ts.isVariableStatement(statement)) annotations.insert(statement.end, ` void ${name.getText()};`);
}

export function mendError(mending: Mending, error: Problem): void {
  const { file, draft, annotations } = mending;
  const [node, { code }] = [nodeAt(file, error), error];
  const { parent } = node;
  if (NOT_ASSIGNABLE.includes(code) && parent) mendAssignment(mending, node);
  else if (MAYBE_MISSING.includes(code) && ts.isExpression(node)) annotations.assertPresent(node);
  else if (code === DISTANT_CAST && ts.isAsExpression(node) && draft.isGenerated(node.end - 1))
    annotations.insert(node.expression.end, " as unknown");
  else if (code === UNTYPED_YIELD) annotations.cast(ts.findAncestor(node, ts.isYieldExpression)!, "unknown");
  else if (code === UNTYPED_THIS) mendThis(mending, node);
  if (!parent || !draft.isGenerated(error.end - 1)) return;
  const isName = (ts.isVariableDeclaration(parent) || ts.isParameter(parent)) && parent.name === node;
  if (isName && (code === UNUSED || IMPLICIT_ANY.includes(code))) mendVariable(mending, node, error);
  else if (code === ALWAYS_DEFINED) annotations.cast(node as TS.Expression, "unknown");
  else if (code === NOT_ITERABLE && ts.isExpression(node)) annotations.cast(node, "any");
  else if (NO_SUCH_MEMBER.includes(code)) {
    const owner = ts.isBindingElement(parent)
      ? ts.findAncestor(node, ts.isVariableDeclaration)?.initializer
      : ts.findAncestor(node, isAccess)?.expression;
    if (owner) annotations.cast(owner, "any");
  }
}

/** Where a comment would be text. */
function isInText(node: TS.Node): boolean {
  return ts.isTemplateLiteralToken(node) || ts.isStringLiteral(node) || ts.isJsxText(node) || ts.isJsxChild(node);
}

/** The directive that is in force on the last of these lines. */
function directiveOver(lines: readonly string[]): string | undefined {
  const above = lines.slice(0, -1).findLast((line) => DIRECTIVE.test(line) || !/^\s*(?:\/\/|$)/.test(line)) ?? "";
  return DIRECTIVE.test(above) ? (/\/\/.*|\/\*.*?\*\//y.exec(above.trim())?.[0] ?? "// @ts-ignore") : undefined;
}

/** A directive covers the one line after it, and a form's line has become many. */
export function moveDirective({ draft, file, tree, annotations }: Mending, error: Problem): void {
  const start = draft.text.lastIndexOf("\n", error.start - 1) + 1;
  const margin = /^[ \t]*/.exec(draft.text.slice(start, error.start))![0];
  if (error.code === UNUSED_DIRECTIVE) {
    const end = error.end + /^(?:\r?\n)?/.exec(draft.text.slice(error.end, error.end + 2))![0].length;
    const isWholeLine = start + margin.length === error.start && end > error.end;
    return annotations.replace({ start: isWholeLine ? start : error.start, end }, "");
  }
  const directive = directiveOver(tree.text.slice(0, draft.toSource(error).start).split(/\r\n?|[\n\u2028\u2029]/));
  if (directive && !isInText(nodeAt(file, { start, end: start + 1 })))
    annotations.insert(start, [margin, directive, /\r?\n/.exec(tree.text)?.[0] ?? "\n"]);
}

/** Writes out the type that a declaration had. */
export function declareType({ original: { checker }, types, annotations }: Mending, { before, after }: Drift): void {
  if (ts.isFunctionLike(before)) {
    const signature = checker.getSignatureFromDeclaration(before)!;
    const predicate = checker.getTypePredicateOfSignature(signature);
    const at = (before as TS.FunctionDeclaration).body ?? before;
    const text = types.former(at, predicate?.type ?? signature.getReturnType());
    const closer = after.getChildren().findLast(({ kind }) => kind === ts.SyntaxKind.CloseParenToken)!;
    if (text) annotations.insert(closer.end, `: ${predicate ? `${predicate.parameterName} is ` : ""}${text}`);
  } else if (ts.isExportAssignment(after)) {
    const { expression } = before as TS.ExportAssignment;
    if (!ts.isAsExpression(after.expression)) annotations.cast(after.expression, types.former(expression));
  } else if (
    ![ts.isForOfStatement, ts.isForInStatement].some((is) => is(after.parent.parent)) &&
    !ts.isBindingElement(after)
  )
    annotations.declare(after as TS.VariableDeclaration, types.former((before as TS.NamedDeclaration).name!));
}

/** The text of the type that was put in, if an error is about that type itself. */
export function rejectedType({ file, draft }: Typed, error: Problem): string | undefined {
  const type = nodesAt(file, error.start).findLast((node) => ts.isTypeNode(node) && !ts.isTypePredicateNode(node));
  return type && draft.isGenerated(type.getStart()) ? type.getText() : undefined;
}
