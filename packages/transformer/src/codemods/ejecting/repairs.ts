// Mends errors that the compiler's loops have only because they were written for a machine that checks nothing.
import type * as TS from "typescript";
import type { Problem } from "../../diagnostics.js";
import { isAccess, isAssignment, isAssignmentTarget, walk, withoutParentheses } from "../../ast/nodes.js";
import type { Span } from "../../text/code.js";
import { Lines } from "../../text/lines.js";
import { ts } from "../../typescript.js";
import type { Drift, Typed } from "../declarations.js";
import { type Draft, spanIn } from "../draft.js";
import type { Annotations } from "./annotations.js";
import type { Surroundings } from "./results.js";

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
  let found: TS.Node = file;
  walk(file, (node) => {
    if (node.pos > start || node.end < end) return false;
    found = node;
    return !ts.isExpression(node) || node.end !== end || node.getStart() !== start;
  });
  return found;
}

/** Under `noUncheckedIndexedAccess`, says that a loop's index is within its list. */
export function assertItems({ file, draft, checker, program }: Typed, annotations: Annotations): void {
  if (!program.getCompilerOptions().noUncheckedIndexedAccess) return;
  walk(file, (node) => {
    if (!ts.isElementAccessExpression(node) || !draft.isGenerated(node.end - 1) || isAssignmentTarget(node)) return;
    const { parent } = node;
    const isTested =
      ts.isBinaryExpression(parent) &&
      parent.operatorToken.getText() === "??" &&
      draft.isGenerated(parent.operatorToken.end - 1);
    const isRead = !isTested && !ts.isNonNullExpression(parent) && !ts.isAsExpression(parent);
    const item = isRead && checker.getTypeAtLocation(node.expression).getNumberIndexType();
    if (!item || item.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown) || !ts.isIdentifier(node.argumentExpression))
      return;
    if (checker.isTypeAssignableTo(item, item.getNonNullableType())) annotations.assertPresent(node);
    else annotations.cast(node, `(typeof ${node.expression.getText()})[number]`);
  });
}

function isOwnOperator({ draft }: Typed, node: TS.Node): node is TS.BinaryExpression {
  return ts.isBinaryExpression(node) && draft.isGenerated(node.operatorToken.getStart());
}

/** Errors in comparisons that the lowering wrote, where the sugar compares values of any type. */
export function mendComparison(typed: Typed, error: Problem, annotations: Annotations): void {
  const node = nodeAt(typed.file, error) as TS.Expression;
  const { code } = error;
  const isOrdered =
    isOwnOperator(typed, node.parent ?? node) &&
    /^[<>]/.test((node.parent as TS.BinaryExpression).operatorToken.getText());
  if (isOrdered && MAYBE_MISSING.includes(code)) annotations.assertPresent(node);
  else if (isOrdered && UNKNOWN.includes(code)) annotations.cast(node, "number");
  else if (code === IDLE_COMMA && typed.draft.isGenerated(error.start)) annotations.insert(error.start, "void ");
  else if (code === NEVER_MATCHED && ts.isCaseClause(node.parent) && typed.draft.isGenerated(node.parent.getStart()))
    annotations.cast(node.parent.parent.parent.expression, "unknown");
  if (!isOwnOperator(typed, node)) return;
  const operands = [node.left, node.right];
  if (code === NOT_ORDERED) {
    const { checker } = typed;
    const isNumber = (one: TS.Node): boolean =>
      checker.isTypeAssignableTo(checker.getTypeAtLocation(one), checker.getNumberType());
    for (const one of operands) if (!isNumber(one)) annotations.cast(one, "number");
  } else if (NEVER_EQUAL.includes(code)) {
    const odd = operands.filter((one) => /^(?:NaN$|[[{])/.test(withoutParentheses(one).getText()));
    for (const one of odd.length > 0 ? odd : [node.left]) annotations.cast(one, "unknown");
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

/** The `let` of the lowering that `node` names, if only its first value gives it a type. */
function untypedTemporary({ checker, draft, file }: Typed, node: TS.Node): TS.VariableDeclaration | undefined {
  const variable = checker.getSymbolAtLocation(node)?.valueDeclaration;
  if (!variable || variable.getSourceFile() !== file || !ts.isVariableDeclaration(variable)) return undefined;
  return !variable.type && draft.isGenerated(variable.getStart()) ? variable : undefined;
}

function mendAssignment(typed: Typed, { types }: Surroundings, node: TS.Node, annotations: Annotations): void {
  const { checker } = typed;
  const value = valueAt(node);
  if (!value || ts.isAsExpression(value) || ts.isSpreadElement(value)) return;
  const temporary = value === node ? undefined : untypedTemporary(typed, node);
  if (temporary) {
    const both = [temporary.name, value].map((one) => {
      const type = checker.getTypeAtLocation(one);
      const text = types.write(typed, type.flags & ts.TypeFlags.BooleanLiteral ? checker.getBooleanType() : type, one);
      return text?.includes("=>") ? `(${text})` : (text ?? "any");
    });
    return annotations.declare(temporary, both.includes("any") ? "any" : both.join(" | "));
  }
  const wanted = checker.getContextualType(value);
  annotations.cast(value, (wanted && types.write(typed, wanted, value)) ?? "never");
}

/** A variable of the lowering that nothing reads, as when a form is a whole statement. */
function mendUnused(variable: TS.VariableDeclaration, annotations: Annotations): void {
  const statement = variable.parent.parent;
  if (ts.isForOfStatement(statement)) annotations.insert(variable.getStart(), "_");
  else if (ts.isVariableStatement(statement)) annotations.insert(statement.end, ` void ${variable.name.getText()};`);
}

/** `(function* () { … }).apply(this, arguments)`, as the lowering writes it. */
function handsOnThis(draft: Draft, { expression, end }: TS.CallExpression): boolean {
  const callee = ts.isPropertyAccessExpression(expression) && withoutParentheses(expression.expression);
  return (
    !!callee && ts.isFunctionExpression(callee) && draft.isGenerated(callee.getStart()) && draft.isGenerated(end - 1)
  );
}

/** Where a block with a `yield` has no room for statements, it is put in a generator that is given the same `this`. */
function mendThis({ draft }: Typed, { original, types }: Surroundings, node: TS.Node, annotations: Annotations): void {
  const call = ts.isCallExpression(node.parent) && handsOnThis(draft, node.parent) ? node.parent : undefined;
  // The function round it has no type for `this`, and the generator has no use for it.
  if (call && !/\bthis\b/.test(call.expression.getText())) return annotations.replace(spanIn(node), "undefined");
  const owner = ts.findAncestor(node, ts.isFunctionExpression);
  if (!owner || !draft.isGenerated(owner.getStart())) return;
  const was = original.referenceAt(draft.toSource(spanIn(node)));
  const text = was && types.write(original.typed, original.checker.getTypeAtLocation(was), was);
  annotations.insert(owner.parameters.pos, `this: ${text === "this" || !text ? "any" : text}`);
}

/** The member is read by an access or by a pattern. */
function mendMember(node: TS.Node, annotations: Annotations): void {
  const owner = ts.isBindingElement(node.parent)
    ? ts.findAncestor(node, ts.isVariableDeclaration)?.initializer
    : ts.findAncestor(node, isAccess)?.expression;
  if (owner) annotations.cast(owner, "any");
}

export function mendError(typed: Typed, surroundings: Surroundings, error: Problem, annotations: Annotations): void {
  const node = nodeAt(typed.file, error);
  const { code } = error;
  const { parent } = node;
  if (!parent) return;
  const isGenerated = typed.draft.isGenerated(error.end - 1);
  const isOwnName = isGenerated && (parent as TS.NamedDeclaration).name === node;
  if (NOT_ASSIGNABLE.includes(code)) mendAssignment(typed, surroundings, node, annotations);
  else if (MAYBE_MISSING.includes(code) && ts.isExpression(node)) annotations.assertPresent(node);
  else if (code === DISTANT_CAST && ts.isAsExpression(node) && typed.draft.isGenerated(node.end - 1))
    annotations.insert(node.expression.end, " as unknown");
  else if (code === UNTYPED_YIELD) annotations.cast(ts.findAncestor(node, ts.isYieldExpression)!, "unknown");
  else if (code === UNTYPED_THIS) mendThis(typed, surroundings, node, annotations);
  else if (isGenerated && code === ALWAYS_DEFINED) annotations.cast(node as TS.Expression, "unknown");
  else if (isGenerated && NO_SUCH_MEMBER.includes(code)) mendMember(node, annotations);
  else if (isGenerated && code === NOT_ITERABLE && ts.isExpression(node)) annotations.cast(node, "any");
  else if (code === UNUSED && isOwnName && ts.isVariableDeclaration(parent)) mendUnused(parent, annotations);
  else if (IMPLICIT_ANY.includes(code) && isOwnName && (ts.isVariableDeclaration(parent) || ts.isParameter(parent))) {
    if (!ts.isForOfStatement(parent.parent.parent))
      annotations.declare(parent, error.message.includes("any[]") ? "any[]" : "any");
  }
}

/** Where a comment would be text. */
function isInText(node: TS.Node): boolean {
  return ts.isTemplateLiteralToken(node) || ts.isStringLiteral(node) || ts.isJsxText(node) || ts.isJsxChild(node);
}

/** A directive covers the one line after it, and a form's line has become many. */
export function moveDirectives(
  { draft, file }: Typed,
  source: string,
  errors: readonly Problem[],
  annotations: Annotations,
): void {
  const lineBreak = /\r?\n/.exec(source)?.[0] ?? "\n";
  const [places, lines] = [new Lines(source), source.split(/\r\n?|[\n\u2028\u2029]/)];
  for (const error of errors) {
    const start = draft.text.lastIndexOf("\n", error.start - 1) + 1;
    const margin = /^[ \t]*/.exec(draft.text.slice(start, error.start))![0];
    if (error.code === UNUSED_DIRECTIVE) {
      const end = error.end + (/^\r?\n/.exec(draft.text.slice(error.end, error.end + 2))?.[0].length ?? 0);
      annotations.replace(
        { start: start + margin.length === error.start && end > error.end ? start : error.start, end },
        "",
      );
      continue;
    }
    let line = places.positionOf(draft.toSource(error).start).line - 1;
    while (line >= 0 && !DIRECTIVE.test(lines[line]) && /^\s*(?:\/\/|$)/.test(lines[line])) line--;
    if (line >= 0 && DIRECTIVE.test(lines[line]) && !isInText(nodeAt(file, { start, end: start + 1 })))
      annotations.insert(start, [
        margin,
        /^\s*(?:\/\/.*|\/\*.*?\*\/)/.exec(lines[line])?.[0].trim() ?? "// @ts-ignore",
        lineBreak,
      ]);
  }
}

/** Writes out the type that a declaration had. */
export function declareType(
  { original, types }: Surroundings,
  { before, after }: Drift,
  annotations: Annotations,
): void {
  const { checker, typed } = original;
  if (ts.isFunctionLike(before)) {
    const signature = checker.getSignatureFromDeclaration(before)!;
    const predicate = checker.getTypePredicateOfSignature(signature);
    const text = types.write(
      typed,
      predicate?.type ?? signature.getReturnType(),
      (before as TS.FunctionDeclaration).body ?? before,
    );
    const closer = after.getChildren().findLast(({ kind }) => kind === ts.SyntaxKind.CloseParenToken)!;
    if (text) annotations.insert(closer.end, `: ${predicate ? `${predicate.parameterName} is ` : ""}${text}`);
    return;
  }
  const value = ts.isExportAssignment(before) ? before.expression : (before as TS.NamedDeclaration).name!;
  const text = types.write(typed, checker.getTypeAtLocation(value), value);
  if (!text) return;
  if (ts.isExportAssignment(after)) {
    if (!ts.isAsExpression(after.expression)) annotations.cast(after.expression, text);
  } else if (
    !ts.isBindingElement(after) &&
    !ts.isForOfStatement(after.parent.parent) &&
    !ts.isForInStatement(after.parent.parent)
  )
    annotations.declare(after as TS.VariableDeclaration, text);
}

/** The text of the type that was put in, if an error is about that type itself. */
export function rejectedType({ file, draft }: Typed, error: Problem): string | undefined {
  let type: TS.Node | undefined;
  for (let node = nodeAt(file, error); node.parent; node = node.parent)
    if (ts.isTypeNode(node) && !ts.isTypePredicateNode(node)) type = node;
  return type && draft.isGenerated(spanIn(type).start) ? type.getText() : undefined;
}
