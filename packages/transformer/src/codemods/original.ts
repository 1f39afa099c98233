// What the checker says about the file while it still has its sugar, looked up by the user's own spans.
import type * as TS from "typescript";
import { isAccess, isReference, walk, withoutParentheses } from "../ast/nodes.js";
import { append } from "../ast/scopes.js";
import type { Block, Chain, Tree } from "../compiler/forms.js";
import type { Span } from "../text/code.js";
import { ts } from "../typescript.js";
import type { Typed } from "./declarations.js";
import { keyOf, spanIn } from "./draft.js";
import { helperOf } from "./methods/effects.js";

/** A variable or a property that is read, which is all that the checker can narrow. */
export function isNarrowable(node: TS.Node): node is TS.Expression {
  if (isAccess(node) || node.kind === ts.SyntaxKind.ThisKeyword) return true;
  if (!ts.isIdentifier(node) || !isReference(node)) return false;
  const { parent } = node;
  const isTag = ts.isJsxOpeningLikeElement(parent) || ts.isJsxClosingElement(parent);
  return !isTag && !ts.isTypeNode(parent) && !ts.isQualifiedName(parent) && !ts.isExportAssignment(parent);
}

export class Original {
  readonly checker: TS.TypeChecker;
  private readonly references = new Map<string, TS.Expression>();
  /** The view's expressions by their kinds and the user's spans, and its arrows by where their source starts. */
  private readonly expressions = new Map<string, TS.Expression>();
  private readonly arrows = new Map<number, TS.ArrowFunction[]>();
  /** What may be the view of a form, by the end of its source, the outermost first. */
  private readonly values = new Map<number, { start: number; node: TS.Node }[]>();

  constructor(
    readonly typed: Typed,
    private readonly tree: Tree,
    prefix: string,
  ) {
    const { file, draft } = typed;
    this.checker = typed.checker;
    walk(file, (node) => {
      if (!ts.isExpression(node)) return;
      const span = spanIn(node);
      const { start, end } = draft.toSource(span);
      const kind = helperOf(node) === "awaited" ? ts.SyntaxKind.AwaitExpression : node.kind;
      const key = `${kind} ${keyOf({ start, end })}`;
      // The view repeats some of the user's expressions as text of its own.
      if (!this.expressions.has(key) || !draft.isGenerated(span.end - 1)) this.expressions.set(key, node);
      if (ts.isArrowFunction(node)) append(this.arrows, start, node);
      const isValue = ts.isCallExpression(node) || (ts.isIdentifier(node) && node.text.startsWith(`${prefix}w`));
      if (!isValue && !isNarrowable(node)) return;
      if (isValue) this.values.set(end, [...(this.values.get(end) ?? []), { start, node }]);
      else if (!draft.isGenerated(span.start) && !draft.isGenerated(span.end - 1))
        this.references.set(keyOf({ start, end }), node as TS.Expression);
    });
  }

  referenceAt(span: Span): TS.Expression | undefined {
    return this.references.get(keyOf(span));
  }

  /** What stands in the view for an expression of the tree. Of the forms, only a chain has something. */
  viewOf(outer: TS.Expression): TS.Expression | undefined {
    const node = withoutParentheses(outer);
    const form = this.tree.forms.get(node);
    if (form) return form.kind === "chain" ? (this.valueOf(form) as TS.Expression | undefined) : undefined;
    return this.expressions.get(`${node.kind} ${keyOf(this.tree.span(node))}`);
  }

  typeOf(node: TS.Expression): TS.Type | undefined {
    const seen = this.viewOf(node);
    return seen && this.checker.getTypeAtLocation(seen);
  }

  /** The outermost arrow that the view has made of a block. */
  functionOf({ open, close, arrow }: Block): TS.ArrowFunction | undefined {
    const isWhole = (one: TS.Node): boolean => this.typed.draft.toSource(spanIn(one)).end >= close.start;
    for (let start = open.start; start <= (arrow ?? open).start; start++) {
      const found = this.arrows.get(start)?.find(isWhole);
      if (found) return found;
    }
    return undefined;
  }

  itemTypeOf(block: Block, position: number): TS.Type | undefined {
    const parameter = this.functionOf(block)?.parameters.at(position);
    return parameter && this.checker.getTypeAtLocation(parameter.name);
  }

  /** The type of the items that a pipeline's last stage is given, if that has no block. */
  itemTypeOfBare(chain: Chain): TS.Type | undefined {
    const value = this.valueOf(chain);
    const isBare = value && ts.isCallExpression(value) && /^\$sugar_*\.bare\./.test(value.expression.getText());
    return isBare ? this.checker.getTypeAtLocation(value.arguments[0]).getNumberIndexType() : undefined;
  }

  /** The expression of the view that has a form's value. It may be inside helpers that stand for the same span. */
  valueOf({ node, stages: [{ word, block, pipe, end }] }: Chain): TS.Node | undefined {
    const calls = (one: TS.Node, callee: RegExp): boolean =>
      ts.isCallExpression(one) && callee.test(one.expression.getText());
    // A helper that takes a pipeline's list first starts before the stage's word.
    const isValue = ({ start, node: one }: { start: number; node: TS.Node }): boolean =>
      start < word.start
        ? !!pipe && calls(one, /^\$sugar_*\.(?:bare|piping\w*)\.\w+$/)
        : start <= (block?.open.start ?? end) && !calls(one, /^\$sugar_*\.(?!collected$)\w+$/);
    return this.values.get(node.end)?.find(isValue)?.node;
  }

  /** The argument of the call that asks about a LIST of `in!`, and the type of its members. */
  membersOf(list: Span): { list: TS.Type; member: TS.Type } | undefined {
    const isProbe = (one: TS.Node): boolean =>
      ts.isCallExpression(one) && /^\$sugar_*\.members$/.test(one.expression.getText());
    const probe = this.values.get(list.end)?.find(({ start, node }) => start === list.start && isProbe(node))?.node;
    const member = probe && this.checker.getTypeAtLocation(probe).getProperty("member");
    if (!member) return undefined;
    const type = this.checker.getTypeAtLocation((probe as TS.CallExpression).arguments[0]);
    return { list: type, member: this.checker.getTypeOfSymbol(member) };
  }
}
