// The only changes that are made to the compiler's loops: type syntax, which cannot change what they do.
import type * as TS from "typescript";
import { isAssignment } from "../../ast/nodes.js";
import type { Code, Span } from "../../text/code.js";
import { ts } from "../../typescript.js";
import { Edits } from "../../text/edits.js";
import { type Draft, keyOf, semicolonBefore, spanIn } from "../draft.js";

/** Whether `node as T` can stand in the place of `node` without parentheses. */
function standsAlone(node: TS.Node): boolean {
  const { parent } = node;
  if (ts.isCallExpression(parent) || ts.isNewExpression(parent)) return parent.expression !== node;
  if (isAssignment(parent)) return (parent as TS.BinaryExpression).right === node;
  const holders = [
    ts.isVariableDeclaration,
    ts.isReturnStatement,
    ts.isParenthesizedExpression,
    ts.isArrayLiteralExpression,
    ts.isPropertyAssignment,
    ts.isShorthandPropertyAssignment,
    ts.isTemplateSpan,
    ts.isJsxExpression,
    ts.isAsExpression,
  ];
  return holders.some((is) => is(parent));
}

export class Annotations {
  private readonly edits = new Edits();
  private readonly done = new Set<string>();

  /** Tells whether the span is still free. Two changes to one place would each be made without knowing of the other. */
  private claim(span: Span): boolean {
    return !this.done.has(keyOf(span)) && !!this.done.add(keyOf(span));
  }

  private surround(node: TS.Node, before: string, after: string): void {
    if (!this.claim(spanIn(node))) return;
    const key = ts.isShorthandPropertyAssignment(node.parent) && node.parent.name === node ? `${node.getText()}: ` : "";
    this.edits.wrap(spanIn(node), [before.startsWith("(") ? semicolonBefore(node) : key, before], after);
  }

  replace(span: Span, code: Code): void {
    if (this.claim(span)) this.edits.replace(span, code);
  }

  insert(offset: number, code: Code): void {
    this.replace({ start: offset, end: offset }, code);
  }

  declare(node: TS.VariableDeclaration | TS.ParameterDeclaration | TS.PropertyDeclaration, type: string): void {
    const isBare = ts.isArrowFunction(node.parent) && node.parent.getText().replace(/^async\s*/, "")[0] !== "(";
    if (isBare) return this.surround(node, "(", `: ${type})`);
    this.insert(((node as TS.PropertyDeclaration).questionToken ?? node.name).end, `: ${type}`);
  }

  assertPresent(node: TS.Expression): void {
    const isTight = ts.isLeftHandSideExpression(node) && !(ts.isNewExpression(node) && !node.arguments);
    if (!ts.isNonNullExpression(node)) this.surround(node, isTight ? "" : "(", isTight ? "!" : ")!");
  }

  cast(node: TS.Expression, type: string): void {
    // Parentheses would end the chain, and with it the skipping of what follows.
    if (ts.isOptionalChain(node) && ts.isOptionalChain(node.parent) && node.parent.expression === node) return;
    const isTight = ts.isLeftHandSideExpression(node) || ts.isPrefixUnaryExpression(node) || ts.isAsExpression(node);
    const [inner, outer] = [isTight ? 0 : 1, standsAlone(node) ? 0 : 1];
    this.surround(node, "(".repeat(inner + outer), `${")".repeat(inner)} as ${type}${")".repeat(outer)}`);
  }

  /** Gives nothing if there are no changes. */
  applyTo(draft: Draft): Draft | undefined {
    return this.done.size > 0 ? draft.edited(this.edits) : undefined;
  }
}
