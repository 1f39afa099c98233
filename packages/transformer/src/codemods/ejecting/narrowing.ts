// Compares the type of each variable and property in a draft with the type that it had among the sugar.
import type * as TS from "typescript";
import { isAccess, isAssignmentTarget, isIncrement, isTransparent, isWithin, walk } from "../../ast/nodes.js";
import { ts } from "../../typescript.js";
import { fingerprint } from "../declarations.js";
import { spanIn } from "../draft.js";
import { isNarrowable } from "../original.js";
import type { Mending } from "./results.js";

/** A reference that the checker no longer narrows as it did. */
export interface Mismatch {
  readonly node: TS.Expression;
  /** The same expression in the view. */
  readonly was: TS.Expression;
  /** Where the user wrote it. */
  readonly offset: number;
}

export function rootOf(node: TS.Expression): TS.Expression {
  while (isAccess(node) || isTransparent(node)) node = node.expression;
  return node;
}

function isOnlyWritten(node: TS.Node): boolean {
  const { parent } = node;
  const isUpdated =
    isIncrement(parent) || (ts.isBinaryExpression(parent) && /.=$/.test(parent.operatorToken.getText()));
  return ts.isDeleteExpression(parent) || (isAssignmentTarget(node) && !isUpdated);
}

/** The references whose types differ, without those that only inherit a difference from another. Functions far from the `faults` are left out. */
export function mismatchesIn({ file, draft, checker, original }: Mending, faults: readonly TS.Node[]): Mismatch[] {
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
      differing.push({ node: node as TS.Expression, was, offset: source.start });
  });
  const roots = differing.filter(({ node }) => {
    const declaration = checker.getSymbolAtLocation(rootOf(node))?.valueDeclaration;
    const holder =
      declaration && ts.findAncestor(declaration, (one) => !ts.isBindingElement(one) && !ts.isBindingName(one));
    const isInferred = holder?.getSourceFile() === file && ts.isVariableDeclaration(holder) && !holder.type;
    const sources = [node, ...(isInferred && holder.initializer ? [holder.initializer] : [])];
    return !differing.some((other) => other.node !== node && sources.some((one) => isWithin(other.node, one)));
  });
  return roots.length > 0 ? roots : differing;
}

/** Gives a variable that the lowering declared for a block's item the type that the item had. */
export function typeItems({ checker, draft, original, types, annotations }: Mending, mismatches: Mismatch[]): void {
  for (const { node, was } of mismatches) {
    const [variable, own] = [annotations.untypedVariable(node), original.checker.getSymbolAtLocation(was)];
    if (!own || !variable) continue;
    const [type, wanted] = [checker.getTypeAtLocation(variable.name), original.checker.getTypeOfSymbol(own)];
    const [isAny, { initializer }] = [!!(type.flags & ts.TypeFlags.Any), variable];
    const isDeclared = !!own.valueDeclaration && ts.isParameter(own.valueDeclaration) && !!own.valueDeclaration.type;
    const isWritten = !(variable.parent.flags & ts.NodeFlags.Const) && !!initializer && !ts.isIdentifier(initializer);
    // A function that a block gives may have had its parameters' types from the place that the form stood in.
    const isWanting = draft.isGenerated(variable.getStart())
      ? !!initializer && (isAny || isDeclared || isWritten)
      : ts.isParameter(variable) && isAny;
    if (isWanting && fingerprint(checker, type) !== fingerprint(original.checker, wanted))
      annotations.declare(variable, types.former(was, wanted));
  }
}

/** Says with `!` or `as` what the checker knew. */
export function restoreTypes({ checker, original, types, annotations }: Mending, mismatches: Mismatch[]): void {
  for (const { node, was } of mismatches) {
    const present = fingerprint(checker, checker.getTypeAtLocation(node).getNonNullableType());
    if (present === fingerprint(original.checker, original.checker.getTypeAtLocation(was)))
      annotations.assertPresent(node);
    else annotations.cast(node, types.former(was));
  }
}
