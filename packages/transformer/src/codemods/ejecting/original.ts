// What the checker says about the file while it still has its sugar, looked up by the user's own spans.
import type * as TS from "typescript";
import { isAccess, isReference, walk } from "../../ast/nodes.js";
import type { Chain } from "../../compiler/forms.js";
import type { Span } from "../../text/code.js";
import { ts } from "../../typescript.js";
import type { Typed } from "../declarations.js";
import { keyOf, spanIn } from "../draft.js";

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
  /** What may be the view of a form, by the end of its source, the outermost first. */
  private readonly values = new Map<number, { start: number; node: TS.Node }[]>();

  constructor(
    readonly typed: Typed,
    prefix: string,
  ) {
    const { file, draft } = typed;
    this.checker = typed.checker;
    walk(file, (node) => {
      const isValue = ts.isCallExpression(node) || (ts.isIdentifier(node) && node.text.startsWith(`${prefix}w`));
      if (!isValue && !isNarrowable(node)) return;
      const span = spanIn(node);
      const { start, end } = draft.toSource(span);
      if (isValue) this.values.set(end, [...(this.values.get(end) ?? []), { start, node }]);
      else if (!draft.isGenerated(span.start) && !draft.isGenerated(span.end - 1))
        this.references.set(keyOf({ start, end }), node as TS.Expression);
    });
  }

  referenceAt(span: Span): TS.Expression | undefined {
    return this.references.get(keyOf(span));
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
