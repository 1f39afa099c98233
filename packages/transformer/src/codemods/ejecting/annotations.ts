// The only changes that are made to the compiler's loops: type syntax, which cannot change what they do.
import type * as TS from "typescript";
import { isAssignmentTarget, isShorthand } from "../../ast/nodes.js";
import { Scopes } from "../../ast/scopes.js";
import type { Code, Span } from "../../text/code.js";
import { Edits } from "../../text/edits.js";
import { ts } from "../../typescript.js";
import { type Draft, keyOf, semicolonBefore, spanIn } from "../draft.js";
import { Level, levelOf, levelWantedAt } from "../plain/levels.js";

type Variable = TS.VariableDeclaration | TS.ParameterDeclaration;

/** A type that could not be written is `undefined`, and changes nothing. */
export class Annotations {
  private readonly edits = new Edits();
  private readonly done = new Set<string>();
  private scopes: Scopes | undefined;

  constructor(private readonly draft: Draft) {}

  /** The declaration that a name refers to, if that has no type yet. */
  untypedVariable(name: TS.Node): Variable | undefined {
    const node = ts.isIdentifier(name) && (this.scopes ??= new Scopes(name.getSourceFile())).resolve(name)?.node;
    const isVariable = node && (ts.isVariableDeclaration(node) || ts.isParameter(node));
    return isVariable && !node.type && ts.isIdentifier(node.name) ? node : undefined;
  }

  /** Tells whether the span is still free. Two changes to one place would each be made without knowing of the other. */
  private claim(span: Span): boolean {
    return !this.done.has(keyOf(span)) && !!this.done.add(keyOf(span));
  }

  private surround(node: TS.Node, before: string, after: string): void {
    const lead = isShorthand(node) ? `${node.getText()}: ` : before.startsWith("(") ? semicolonBefore(node) : "";
    if (this.claim(spanIn(node))) this.edits.wrap(spanIn(node), [lead, before], after);
  }

  replace(span: Span, code: Code): void {
    if (this.claim(span)) this.edits.replace(span, code);
  }

  insert(offset: number, code: Code): void {
    this.replace({ start: offset, end: offset }, code);
  }

  declare(node: Variable | TS.PropertyDeclaration | undefined, type: string | undefined): void {
    if (!node || !type) return;
    const isBare = ts.isArrowFunction(node.parent) && node.parent.getText().replace(/^async\s*/, "")[0] !== "(";
    if (isBare) this.surround(node, "(", `: ${type})`);
    else this.insert(((node as TS.PropertyDeclaration).questionToken ?? node.name).end, `: ${type}`);
  }

  assertPresent(node: TS.Expression): void {
    const isTight = levelOf(node) >= Level.Member || ts.isOptionalChain(node);
    if (!ts.isNonNullExpression(node)) this.surround(node, isTight ? "" : "(", isTight ? "!" : ")!");
  }

  cast(node: TS.Expression, type: string | undefined): void {
    // Parentheses would end the chain, and with it the skipping of what follows.
    const isLink = ts.isOptionalChain(node) && ts.isOptionalChain(node.parent) && node.parent.expression === node;
    if (!type || isLink) return;
    const inner = Number(levelOf(node) < Level.Unary && !ts.isAsExpression(node));
    const outer = Number(levelWantedAt(node) > Level.Loose || isAssignmentTarget(node));
    this.surround(node, "(".repeat(inner + outer), `${")".repeat(inner)} as ${type}${")".repeat(outer)}`);
  }

  /** Gives nothing if there are no changes. */
  apply(): Draft | undefined {
    return this.done.size > 0 ? this.draft.edited(this.edits) : undefined;
  }
}
