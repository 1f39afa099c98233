// Compares the type of each variable and property in a draft with the type that it had among the sugar.
import type * as TS from "typescript";
import { isAccess, isAssignment, isAssignmentTarget, isIncrement, isTransparent, walk } from "../../ast/nodes.js";
import { ts } from "../../typescript.js";
import { fingerprint, type Typed } from "../declarations.js";
import { spanIn } from "../draft.js";
import type { Annotations } from "./annotations.js";
import { isNarrowable } from "../original.js";
import type { Surroundings } from "./results.js";
import type { LostNarrowing } from "./in-place.js";

export interface Mismatch extends LostNarrowing {
  readonly node: TS.Expression;
  /** The same expression in the view. */
  readonly was: TS.Expression;
}

function rootOf(node: TS.Expression): TS.Expression {
  while (isAccess(node) || isTransparent(node)) node = node.expression;
  return node;
}

function isOnlyWritten(node: TS.Node): boolean {
  const { parent } = node;
  const isUpdated =
    isIncrement(parent) || (isAssignment(parent) && parent.operatorToken.kind !== ts.SyntaxKind.EqualsToken);
  return ts.isDeleteExpression(parent) || (isAssignmentTarget(node) && !isUpdated);
}

/** The references whose types differ, without those that only inherit a difference from another. Functions far from the `faults` are left out. */
export function mismatchesIn(
  { file, draft, checker }: Typed,
  { original }: Surroundings,
  faults: readonly TS.Node[],
): Mismatch[] {
  const differing: Mismatch[] = [];
  walk(file, (node) => {
    if (ts.isTypeNode(node) || ts.isImportDeclaration(node) || ts.isExportDeclaration(node)) return false;
    if (ts.isFunctionLike(node) && !faults.some((one) => one.pos < node.end && node.pos < one.end)) return false;
    const source = isNarrowable(node) && !isOnlyWritten(node) ? draft.toSource(spanIn(node)) : undefined;
    const was = source && original.referenceAt(source);
    // `xs.some` may stand for the span of `xs`, and each part of `xs[i]` for that of a topic.
    const isPart = !!was && ts.isElementAccessExpression(node.parent) && draft.isGenerated(node.parent.end - 1);
    if ((isPart || ts.isPropertyAccessExpression(node)) && draft.isGenerated(node.end - 1)) return;
    if (!was || was.kind !== node.kind || ts.isAsExpression(node.parent)) return;
    const isAsserted = ts.isNonNullExpression(node.parent) && draft.isGenerated(node.end);
    const type = checker.getTypeAtLocation(isAsserted ? node.parent : node);
    const wanted = original.checker.getTypeAtLocation(was);
    const prints = [wanted, ...(isAsserted ? [wanted.getNonNullableType()] : [])];
    if (prints.every((one) => fingerprint(original.checker, one) !== fingerprint(checker, type)))
      differing.push({ node: node as TS.Expression, was, name: rootOf(was).getText(), offset: source.start });
  });
  const isIn = (outer: TS.Node, { node }: Mismatch): boolean =>
    node !== outer && node.pos >= outer.pos && node.end <= outer.end;
  const roots = differing.filter(({ node }) => {
    const declaration = checker.getSymbolAtLocation(rootOf(node))?.valueDeclaration;
    const variable = declaration?.getSourceFile() === file ? ts.walkUpBindingElementsAndPatterns : undefined;
    const holder = variable && ts.isBindingElement(declaration!) ? variable(declaration) : variable && declaration;
    const origin = holder && ts.isVariableDeclaration(holder) && !holder.type ? holder.initializer : undefined;
    return !differing.some((other) => isIn(node, other) || (origin && (other.node === origin || isIn(origin, other))));
  });
  return roots.length > 0 ? roots : differing;
}

/** Gives a variable that the lowering declared for a block's item the type that the item had. */
export function typeItems(
  typed: Typed,
  { original, types }: Surroundings,
  mismatches: readonly Mismatch[],
  annotations: Annotations,
): void {
  const { checker, draft, file } = typed;
  for (const { node, was } of mismatches) {
    const symbol = ts.isIdentifier(node) ? checker.getSymbolAtLocation(node) : undefined;
    const [variable, own] = [symbol?.valueDeclaration, original.checker.getSymbolAtLocation(was)];
    if (
      !own ||
      !variable ||
      variable.getSourceFile() !== file ||
      !(ts.isVariableDeclaration(variable) || ts.isParameter(variable))
    )
      continue;
    const isOurs = !!variable.initializer && draft.isGenerated(variable.name.getStart());
    // A function that a block gives may have had its parameters' types from the place that the form stood in.
    const isBereft =
      ts.isParameter(variable) &&
      !!(checker.getTypeOfSymbol(symbol!).flags & ts.TypeFlags.Any) &&
      !draft.isGenerated(variable.getStart());
    if (variable.type || !(isOurs || isBereft)) continue;
    const [type, wanted] = [checker.getTypeOfSymbol(symbol!), original.checker.getTypeOfSymbol(own)];
    const parameter = own.valueDeclaration;
    const isDeclared = !!parameter && ts.isParameter(parameter) && !!parameter.type;
    const isWritten =
      !(variable.parent.flags & ts.NodeFlags.Const) && !!variable.initializer && !ts.isIdentifier(variable.initializer);
    const text = (type.flags & ts.TypeFlags.Any || isDeclared || isWritten) && types.write(original.typed, wanted, was);
    if (text && fingerprint(checker, type) !== fingerprint(original.checker, wanted))
      annotations.declare(variable, text);
  }
}

/** Says with `!` or `as` what the checker knew. */
export function restoreTypes(
  { checker }: Typed,
  { original, types }: Surroundings,
  mismatches: readonly Mismatch[],
  annotations: Annotations,
): void {
  for (const { node, was } of mismatches) {
    const wanted = original.checker.getTypeAtLocation(was);
    const present = fingerprint(checker, checker.getTypeAtLocation(node).getNonNullableType());
    if (present === fingerprint(original.checker, wanted)) annotations.assertPresent(node);
    else {
      const text = types.write(original.typed, wanted, was);
      if (text) annotations.cast(node, text);
    }
  }
}
