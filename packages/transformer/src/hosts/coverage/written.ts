// What a file with sugar has in its own text, for telling a coverage report's entries from those of the forms' loops.
import type * as TS from "typescript";
import { isLogical, isTransparent, nodesAt, unwrapped } from "../../ast/nodes.js";
import { within } from "../../ast/scopes.js";
import type { Expansion, Tree } from "../../compiler/forms.js";
import type { Span } from "../../text/code.js";
import { ts } from "../../typescript.js";

function isChoice(node: TS.Node): node is TS.BinaryExpression {
  return ts.isBinaryExpression(node) && isLogical(node);
}

/** The `?:`, or the whole run of `&&`, `||` and `??`, that has the node as one of its branches. */
function choiceOf(node: TS.Node): TS.Node | undefined {
  const { parent } = node;
  if (ts.isConditionalExpression(parent))
    return parent.whenTrue === node || parent.whenFalse === node ? parent : undefined;
  if (!isChoice(parent) || parent.operatorToken === node) return undefined;
  if (isChoice(unwrapped(node as TS.Expression))) return undefined;
  let whole: TS.Node = parent;
  for (let outer = parent.parent; isChoice(outer) || isTransparent(outer); outer = outer.parent)
    if (isChoice(outer)) whole = outer;
  return whole;
}

/** Takes offsets in the user's text. The code that a form becomes is mapped to its start, its operator or its word. */
export class Written {
  private readonly anchors = new Set<number>();

  constructor(
    private readonly tree: Tree,
    private readonly expansion: Expansion | undefined,
  ) {
    for (const form of tree.forms.values()) {
      this.anchors.add(tree.span(form.node).start);
      if (form.kind === "membership") this.anchors.add(form.operator.start);
    }
  }

  /** An offset that no declarator copied lies in no form. */
  private inTree(offset: number): number {
    return this.expansion ? (this.expansion.map.toGenerated(offset) ?? -1) : offset;
  }

  /** From the innermost out. */
  private nodesAt(offset: number): TS.Node[] {
    return nodesAt(this.tree.file, this.inTree(offset));
  }

  isAnchor(offset: number): boolean {
    return this.anchors.has(this.inTree(offset));
  }

  /** The statement that holds a form, in the user's text. */
  statementAt(offset: number): Span {
    const { tree, expansion } = this;
    const isOutside = (node: TS.Node): boolean => ts.isStatement(node) && !ts.isBlock(node);
    const { start, end } = tree.span(this.nodesAt(offset).find(isOutside)!);
    return expansion ? { start: expansion.map.toSource(start), end: expansion.map.toSourceEnd(end) } : { start, end };
  }

  /** Whether the offset is in a statement that has a form, in which alone code is added. */
  isNearForm(offset: number): boolean {
    const nodes = this.nodesAt(offset);
    const statement = nodes.find(ts.isStatement);
    const holdsForm = !!statement && within(this.tree.outermostForms(), statement.pos, statement.end).length > 0;
    return holdsForm || nodes.some((node) => this.tree.forms.has(node));
  }

  /** An `if` that stands for the user's `&&`, `||` or `??` gives "logical". Any that the user has not written gives nothing. */
  ifAt(offset: number): "if" | "logical" | undefined {
    const [node] = this.nodesAt(offset);
    const { parent } = node;
    if (ts.isIfStatement(node)) return this.tree.span(node).start === this.inTree(offset) ? "if" : undefined;
    if (ts.isConditionalExpression(parent) && parent.questionToken === node) return "if";
    return isChoice(parent) && parent.operatorToken === node ? "logical" : undefined;
  }

  /** Given where the branches of one expression start, gives the index of the first for each that the user wrote. */
  branchesAmong(offsets: readonly number[]): number[] {
    const choices = new Map<TS.Node, Map<TS.Node, number>>();
    offsets.forEach((offset, index) => {
      for (const node of this.nodesAt(offset)) {
        const choice = node.parent && choiceOf(node);
        const branches = choice && (choices.get(choice) ?? choices.set(choice, new Map()).get(choice)!);
        if (branches && !branches.has(node)) branches.set(node, index);
      }
    });
    const [most] = [...choices.values()].sort((a, b) => b.size - a.size);
    return most?.size > 1 ? [...most.values()] : [];
  }
}
