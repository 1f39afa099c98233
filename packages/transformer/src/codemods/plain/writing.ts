// Writes plans into a file's text, with the parentheses, semicolons and comments that their places need.
import type * as TS from "typescript";
import { contains, isWithin } from "../../ast/nodes.js";
import type { Tree } from "../../compiler/forms.js";
import { type Code, leadingText, NEWLINE, type Span } from "../../text/code.js";
import type { Edits } from "../../text/edits.js";
import { ts } from "../../typescript.js";
import { semicolonBefore } from "../draft.js";
import { Level, levelOf, levelWantedAt } from "./levels.js";
import type { Parts, Plan } from "./plan.js";

/** The scanner takes these for names. */
const UNFIT = /^(?:arguments|eval|await|async|undefined|NaN|Infinity)$/;

function isReserved(name: string): boolean {
  const kind = ts.createScanner(ts.ScriptTarget.Latest, false, undefined, name).scan();
  return kind >= ts.SyntaxKind.FirstReservedWord && kind <= ts.SyntaxKind.LastFutureReservedWord;
}

export class PlanWriter {
  private readonly named: { name: string; scope: TS.Node }[] = [];
  private readonly callbacks = new Set<TS.Node>();
  /** What a replacement starts with is known only once the edits inside it are applied. */
  private readonly fills: (() => void)[] = [];

  /** `plans` are by the nodes that they replace. */
  constructor(
    private readonly tree: Tree,
    private readonly edits: Edits,
    private readonly plans: ReadonlyMap<TS.Node, Plan>,
    private readonly helper: Parts["helper"],
  ) {
    for (const { blocks } of plans.values()) for (const { node } of blocks) this.callbacks.add(node);
  }

  name(wanted: readonly string[], scope: TS.Node, spares: readonly string[] = ["item", "value"]): string {
    const { scopes } = this.tree;
    const isFree = (name: string): boolean =>
      !isReserved(name) &&
      !UNFIT.test(name) &&
      !scopes.valueAt(name, scope.pos) &&
      !scopes
        .between(name, scope.pos, scope.end)
        .some((one) => !ts.isPropertyAssignment(one.parent) || one.parent.name !== one) &&
      !this.named.some((other) => other.name === name && isWithin(scope, other.scope));
    let name = [...wanted, ...spares].find(isFree);
    for (let count = 2; !name; count++) name = [`${wanted.at(0) ?? "item"}${count}`].find(isFree);
    this.named.push({ name, scope });
    return name;
  }

  /** Sugar that is left may read an operator next to it as its own. */
  private levelOf(node: TS.Expression): Level {
    const { tree, plans } = this;
    const plan = plans.get(node);
    if (plan) return this.levelWantedAt(node) > plan.level ? Level.Member : plan.level;
    const isLeft = (part: TS.Node): boolean =>
      tree.forms.has(part) && !ts.findAncestor(part, (one) => isWithin(one, node) && plans.has(one));
    const isExposed = (part: TS.Node): boolean =>
      isLeft(part) && (ts.isBinaryExpression(node) || part.pos === node.pos || part.end === node.end);
    return !ts.isParenthesizedExpression(node) && contains(node, isExposed)
      ? Math.min(Level.Loose, levelOf(node))
      : levelOf(node);
  }

  private levelWantedAt(node: TS.Node): Level {
    const { tree } = this;
    if (tree.skeleton.calls.has(node.parent as TS.CallExpression)) return Level.Member;
    const block = ts.findAncestor(node, (one) => !!tree.blockOf(one));
    const isInAngles = !!block && tree.blockOf(block)!.style === "angle" && !this.callbacks.has(block);
    return Math.max(levelWantedAt(node), isInAngles ? Level.Unary : Level.Comma);
  }

  /** The parentheses round a form, if only the sugar needed them. */
  private idleParentheses(node: TS.Node, { level }: Plan): TS.Node | undefined {
    const { tree } = this;
    const { parent } = node;
    if (
      level < Level.Unary ||
      !ts.isParenthesizedExpression(parent) ||
      tree.skeleton.calls.has(parent.parent as TS.CallExpression)
    )
      return undefined;
    const [inner, outer] = [tree.span(node), tree.span(parent)];
    const hugs =
      outer.start + 1 === inner.start &&
      inner.end + 1 === outer.end &&
      tree.text[outer.start] === "(" &&
      tree.text[inner.end] === ")";
    const isOperand = !!ts.findAncestor(
      parent.parent,
      (one) => this.plans.has(one) || (ts.isFunctionLike(one) && "quit"),
    );
    return hugs && !isOperand && !/[\w$]/.test(tree.text[outer.end] ?? "") && this.levelWantedAt(parent) <= level
      ? parent
      : undefined;
  }

  /** An outer plan must be written before those inside it. */
  write(node: TS.Node, typeText: Parts["typeText"]): void {
    const { tree, edits } = this;
    const plan = this.plans.get(node)!;
    const whole = this.idleParentheses(node, plan) ?? node;
    const [span, replacement] = [tree.span(whole), [] as Code[]];
    edits.wrap(span, replacement, "");
    edits.cut(span);
    const taken: Span[] = [];
    const take = (part: TS.Node | Span): Code => {
      taken.push("kind" in part ? tree.span(part) : part);
      return edits.cut(taken[taken.length - 1]);
    };
    const comments = ({ start, end }: Span): Code => {
      const isLoose = (one: Span): boolean =>
        one.start >= start && one.end <= end && !taken.some((part) => part.start <= one.start && one.end <= part.end);
      return tree.comments
        .filter(isLoose)
        .map((one) => [" ", take(one), tree.text[one.start + 1] === "/" ? NEWLINE : ""]);
    };
    const code = plan.write({
      take,
      comments,
      typeText,
      helper: this.helper,
      operand: (part, level) => {
        const misleads = level === Level.Member && /^(?:\{|(?:function|class|async|let)\b)/.test(tree.textOf(part));
        return misleads || this.levelOf(part) < level ? ["(", take(part), ")"] : take(part);
      },
      replace: (part, text) => edits.replace(part, text),
      wrap: (part, before, after) => edits.wrap(part, before, after),
      name: (wanted, scope) => this.name(wanted, scope),
    });
    // A comment that has no other place goes last, inside parentheses if it ends its line.
    const rest = comments(span) as Code[][];
    const isBare = this.levelWantedAt(whole) <= plan.level && !rest.some((one) => one.includes(NEWLINE));
    replacement.push(isBare ? [code, rest] : ["(", code, rest, ")"]);
    const outer = ts.findAncestor(whole.parent, (one) => this.plans.has(one) || (ts.isStatement(one) && "quit"));
    this.fills.push(() => {
      const start = leadingText(replacement, tree.text);
      if (/^[([`/-]/.test(start)) replacement.unshift(outer || this.isReturned(whole) ? "" : semicolonBefore(whole));
      else if (/[\w$]/.test(tree.text[span.start - 1] ?? "") && !outer) replacement.unshift(" ");
    });
  }

  /** Whether the node is in the last statement of a block, which gets a `return`. */
  isReturned(node: TS.Node): boolean {
    const owner = ts.findAncestor(node, ts.isFunctionLike);
    const last = owner && this.callbacks.has(owner) && this.tree.blockOf(owner)!.last;
    return !!last && isWithin(node, last);
  }

  /** To be called once the edits are applied. */
  finish(): void {
    for (const fill of this.fills) fill();
  }
}
