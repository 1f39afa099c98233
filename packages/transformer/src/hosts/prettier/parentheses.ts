// Prettier drops the parentheses that TypeScript can do without. These are the ones that sugar may need.
import type * as TS from "typescript";
import { isAssignment, isComma, isNot, isPath, statementStartedBy, walk, withoutParentheses } from "../../ast/nodes.js";
import type { Chain, Form, Tree } from "../../compiler/forms.js";
import { BUILT_IN, WITH } from "../../keywords/built-in.js";
import type { Span } from "../../text/code.js";
import { ts } from "../../typescript.js";

function hasOperator(node: TS.Node, operator: TS.SyntaxKind): node is TS.BinaryExpression {
  return ts.isBinaryExpression(node) && node.operatorToken.kind === operator;
}

/** The LISTs of a form, or the ends of a range. */
function operandsOf(form: Form): TS.Expression[] {
  return form.kind === "range" ? [form.lo, form.hi] : form.list ? [form.list] : [];
}

/** Whether an operator, or something like one, applies to `node`. */
function isOperand(node: TS.Node): boolean {
  const { parent } = node;
  if (ts.isBinaryExpression(parent)) return !isAssignment(parent) && !isComma(parent);
  if (ts.isPrefixUnaryExpression(parent) || ts.isAwaitExpression(parent) || ts.isDecorator(parent)) return true;
  if (ts.isTypeOfExpression(parent) || ts.isVoidExpression(parent) || ts.isDeleteExpression(parent)) return true;
  if (ts.isNewExpression(parent) || ts.isTypeAssertionExpression(parent)) return parent.expression === node;
  return leadsParent(node);
}

/** Whether `node` is the first thing in an expression around it. */
function leadsParent(node: TS.Node): boolean {
  return node.parent.pos === node.pos && ts.isExpression(node.parent);
}

class Finder {
  readonly kept = new Set<TS.ParenthesizedExpression>();
  private readonly forms = new Map<TS.Node, Form>();
  /** The chain of each LIST and of each angle block's value, and the other forms by their operands. */
  private readonly owners = new Map<TS.Node, TS.Node>();

  constructor(private readonly tree: Tree) {
    for (const form of tree.forms.values()) {
      if (form.kind !== "membership") this.forms.set(form.node, form);
      for (const operand of operandsOf(form)) this.owners.set(operand, form.node);
      for (const { block } of form.kind === "chain" ? form.stages : [])
        if (block?.style === "angle" && block.value) this.owners.set(block.value, form.node);
    }
  }

  find(useEnds: ReadonlySet<number>): void {
    for (const form of this.tree.forms.values()) this.aroundForm(form);
    const comparisons: TS.Node[] = [];
    const angles: TS.Node[] = this.tree
      .chains()
      .filter(({ stages }) => stages.some(({ block }) => block?.style === "angle"))
      .map(({ node }) => node);
    walk(this.tree.file, (node) => {
      if (hasOperator(node, ts.SyntaxKind.GreaterThanToken)) comparisons.push(node);
      if (hasOperator(node, ts.SyntaxKind.InKeyword)) this.afterIn(node.right);
      if (ts.isIdentifier(node) && useEnds.has(node.end)) angles.push(node);
    });
    const closable = new Set(comparisons.map((node) => this.pathOf(node).at(-1)));
    walk(this.tree.file, (node) => {
      if (this.mayOpenBlock(node) && closable.has(this.pathOf(node).at(-1))) angles.push(node);
    });
    // Where an expression holds an angle, what parts it from another angle or from a `>` decides the reading.
    const expressions = new Set(angles.map((node) => this.pathOf(node).at(-1)));
    for (const node of [...angles, ...comparisons]) {
      const path = this.pathOf(node);
      if (expressions.has(path.pop())) for (const outer of path) this.keep(outer);
    }
  }

  private keep(node: TS.Node): void {
    if (ts.isParenthesizedExpression(node) && !ts.isParenthesizedExpression(node.expression)) this.kept.add(node);
    else if (ts.isParenthesizedExpression(node)) this.keep(node.expression);
  }

  /** `node` and the expressions around it that nothing but parentheses parts it from. */
  private pathOf(node: TS.Node): TS.Node[] {
    const path = [node];
    for (let inner = node; ; path.push(inner)) {
      const { parent } = inner;
      const isOpen =
        ts.isParenthesizedExpression(parent) ||
        ts.isBinaryExpression(parent) ||
        ts.isConditionalExpression(parent) ||
        ts.isYieldExpression(parent) ||
        (ts.isArrowFunction(parent) && parent.body === inner) ||
        isOperand(inner);
      const outer = this.owners.get(inner) ?? (isOpen ? parent : undefined);
      if (!outer) break;
      inner = outer;
    }
    while (path.length > 1 && ts.isParenthesizedExpression(path.at(-2)!) && ts.isParenthesizedExpression(path.at(-1)!))
      path.pop();
    return path;
  }

  /** `count < _.size(a)` is TypeScript's by its parentheses alone, unless this file declares both names. */
  private mayOpenBlock(node: TS.Node): boolean {
    if (!hasOperator(node, ts.SyntaxKind.LessThanToken) || !ts.isIdentifier(node.left)) return false;
    const { scopes } = this.tree;
    const { text, end } = node.left;
    const isDeclared = (name: string): boolean => !!scopes.declarationAt(name, end);
    const whole = BUILT_IN.has(text) ? this.pathOf(node).at(-1)! : node;
    return !!BUILT_IN.get(text)?.topics.some(
      ({ name }) => scopes.countBetween(name, end, whole.end) > 0 && !(isDeclared(text) && isDeclared(name)),
    );
  }

  private aroundForm(form: Form): void {
    for (const operand of operandsOf(form)) this.atStartOf(operand);
    if (form.kind === "membership") return;
    this.atEndOf(form);
    // In a `for`, they let the range start with a sum.
    if (form.kind === "range") this.keep(form.node.parent);
    if (form.kind !== "chain") return;
    if (form.isPipeline) this.beforePipeline(form);
    for (const { block } of form.stages) {
      if (!block?.value || block.isFunctionBody) continue;
      const inner = withoutParentheses(block.value);
      // Without its parentheses, an arrow would name the block's parameters.
      if (block.style === "angle" ? !isPath(inner) : ts.isArrowFunction(inner)) this.keep(block.value);
    }
    // Without them, a statement that starts with a `with` would end at its closer.
    for (let outer: TS.Node = form.node; form.stages[0].keyword === WITH && !ts.isStatement(outer);) {
      const { parent } = outer;
      if (!ts.isParenthesizedExpression(parent) && parent.pos !== outer.pos) break;
      if (outer !== form.node && !ts.isParenthesizedExpression(outer) && statementStartedBy(parent)) this.keep(parent);
      outer = parent;
    }
  }

  /** Without them, an `in` and a `!` would be `in!`. One pair around the `!` and a LIST alone still is. */
  private afterIn(right: TS.Expression): void {
    const inner = withoutParentheses(right);
    if (ts.isBinaryExpression(inner)) this.afterIn(inner.left);
    if (!ts.isParenthesizedExpression(right) || this.tree.text[this.tree.span(inner).start] !== "!") return;
    if (ts.isBinaryExpression(inner) || isNot(inner)) this.keep(right);
    if (isNot(inner) && right.expression !== inner) this.kept.add(right);
  }

  /** What stands in front of a pipeline could become a part of its list, and so could the rest of a range that it is in. */
  private beforePipeline({ node }: Chain): void {
    const passed: TS.Node[] = [];
    const keepPassed = (): void => passed.splice(0).forEach((one) => this.keep(one));
    const isObject = this.tree.text[this.tree.span(node).start] === "{";
    let isFirst = true;
    for (let inner: TS.Node = node; ; inner = inner.parent) {
      const { parent } = inner;
      if (this.owners.has(inner)) {
        if (this.forms.get(this.owners.get(inner)!)?.kind === "range") keepPassed();
        return;
      }
      if (ts.isParenthesizedExpression(parent)) passed.push(parent);
      else if (!leadsParent(inner)) {
        const followsColon = ts.isConditionalExpression(parent) && parent.whenFalse === inner;
        if (isFirst && (isOperand(inner) || followsColon || isObject)) keepPassed();
        if (!isOperand(inner)) return;
        isFirst &&= !ts.isBinaryExpression(parent);
      } else if (ts.isExpressionWithTypeArguments(parent)) keepPassed();
    }
  }

  /** Not every expression can start a LIST. */
  private atStartOf(operand: TS.Expression): void {
    let inner: TS.Node | undefined = operand;
    while (inner?.pos === operand.pos && !ts.isParenthesizedExpression(inner) && !this.forms.has(inner))
      inner = ts.forEachChild(inner, (child) => child);
    if (inner?.pos === operand.pos) this.keep(inner);
  }

  /** What follows a form could become a part of it: of its LIST, of a range's end, or the LIST that it lacked. */
  private atEndOf(form: Form): void {
    const isOpen = form.kind === "range" || !form.list;
    for (let inner: TS.Node = form.node; ; inner = inner.parent) {
      const { parent } = inner;
      if (ts.isParenthesizedExpression(parent)) {
        if (ts.isParenthesizedExpression(parent.parent)) continue;
        const isFollowed = parent.parent.end > parent.end;
        const isAlone = withoutParentheses(parent) === form.node;
        if (isOperand(parent) && (isAlone || isFollowed)) return this.keep(parent);
        if (isAlone && this.owners.has(parent)) return;
      } else if (!isOpen || parent.end !== inner.end || !ts.isExpression(parent)) return;
    }
  }
}

/** `uses` are the names that stand for declarators. How far one of those reads is unknown. */
export function parenthesesToKeep(tree: Tree, uses: readonly Span[] = []): TS.ParenthesizedExpression[] {
  const finder = new Finder(tree);
  finder.find(new Set(uses.map(({ end }) => end)));
  return [...finder.kept];
}

/**
 * Whether Prettier must not see what these parentheses hold: it regroups runs of one operator, and gives a nested
 * conditional parentheses that come and go with the line breaks. A comment at their edge would end up outside them.
 */
export function mustBeOpaque(node: TS.ParenthesizedExpression): boolean {
  const outer = ts.findAncestor(node.parent, (parent) => !ts.isParenthesizedExpression(parent))!;
  const { expression } = node;
  const { text } = node.getSourceFile();
  const edges = text.slice(expression.pos, expression.getStart()) + text.slice(expression.end, node.end);
  const hasComment = edges.includes("/") && !isComma(expression) && !isAssignment(expression);
  if (hasComment || ts.isConditionalExpression(expression) || ts.isParenthesizedExpression(expression)) return true;
  return ts.isBinaryExpression(expression) && ts.isBinaryExpression(outer) && !isAssignment(outer);
}
