// Forms whose loops cannot stand before their statement are first rewritten to expressions that stay in place.
import type * as TS from "typescript";
import { isJump } from "../../ast/jumps.js";
import {
  contains,
  isAccess,
  isLiteral,
  isLogical,
  isPath,
  isTransparent,
  isVar,
  isWithin,
  unwrapped,
  withoutParentheses,
} from "../../ast/nodes.js";
import type { CheckedFacts } from "../../compiler/checked-view.js";
import type { Form, Membership, Tree } from "../../compiler/forms.js";
import { type Code, joined, NEWLINE, type Span } from "../../text/code.js";
import { Edits } from "../../text/edits.js";
import { render, type Rendered } from "../../text/render.js";
import { ts } from "../../typescript.js";
import { covers, semicolonBefore } from "../draft.js";
import { freeName } from "./helpers.js";
import type { Original } from "./original.js";

/**
 * - `loop`: what the compiler writes
 * - `includes`: `list.includes(x)`
 * - `comparisons`: `a.kind === "x" || a.kind === "y"`, which alone narrows `a`
 * - `isOneOf`, `isKeyOf`: a call of a local type guard
 * - `arrow`: the loop inside an arrow that is called at once, where the checker keeps what it has narrowed
 */
type Shape = "loop" | "includes" | "comparisons" | "isOneOf" | "isKeyOf" | "arrow";

/** The lowering writes `===` for each element of a literal list that is no longer than this. */
const MOST_COMPARISONS = 16;

/** A variable that the checker no longer narrows as it did, and where that shows. */
export interface LostNarrowing {
  readonly name: string;
  readonly offset: number;
}

/** A call of the runtime, and whether a local function could take its place. */
export interface RuntimeCall {
  readonly offset: number;
  readonly hasStandIn: boolean;
}

function isShortCircuit(parent: TS.Node, child: TS.Node): boolean {
  if (ts.isConditionalExpression(parent)) return child !== parent.condition;
  if (ts.isOptionalChain(parent)) return child !== parent.expression;
  if (!ts.isBinaryExpression(parent) || child !== parent.right) return false;
  return isLogical(parent) || /^(?:&&|\|\||\?\?)=$/.test(ts.tokenToString(parent.operatorToken.kind)!);
}

/** Chooses a shape for each form, a more careful one where the checker objects, and writes them into the source. */
export class InPlaceRewrites {
  private readonly chosen = new Map<Form, Shape>();
  /** The forms that have a value of their own, and do not hand items to another. */
  private readonly forms: Form[];

  constructor(
    private readonly tree: Tree,
    private readonly facts: CheckedFacts,
    private readonly original: Original,
    private readonly suffix: string,
  ) {
    const all = [...tree.forms.values()];
    const parts = new Set<Form | undefined>();
    for (const form of all) {
      if (form.kind === "junction") parts.add(tree.forms.get(tree.comparisonOf(form)));
      if (form.kind !== "range" && form.list) parts.add(tree.chainIn(form.list));
    }
    this.forms = all.filter((form) => form.kind !== "range" && form.kind !== "async" && !parts.has(form));
    for (const form of this.forms)
      if (form.kind === "membership" && this.fitsIncludes(form)) this.chosen.set(form, "includes");
  }

  private nodeOf(form: Form): TS.Node {
    return form.kind === "junction" ? this.tree.comparisonOf(form) : form.node;
  }

  private kindOf(list: TS.Expression): string | undefined {
    const { start, end } = this.tree.span(list);
    const known = this.tree.formOf(list) ? undefined : this.facts.get(start);
    return known && (known.textLength === end - start ? known.kind : "unknown");
  }

  /** `includes` evaluates its list before its argument, which shows unless one of them is fixed. */
  private fitsIncludes({ node, list }: Membership): boolean {
    const { tree } = this;
    const isFixed = (operand: TS.Expression): boolean => {
      const inner = unwrapped(operand);
      if (ts.isArrayLiteralExpression(inner)) return inner.elements.every(isLiteral);
      if (!ts.isIdentifier(inner)) return isLiteral(inner);
      const binding = tree.scopes.resolve(inner);
      return !!binding && !binding.redeclared && tree.scopes.writesTo(binding).length === 0;
    };
    const isImport = (operand: TS.Expression): boolean =>
      ts.isIdentifier(operand) && !!ts.findAncestor(tree.scopes.resolve(operand)?.node, ts.isImportDeclaration);
    // Another module's variable may change when a function is called, but not while a name is read.
    const commutes = (one: TS.Expression, other: TS.Expression): boolean =>
      isFixed(one) && (!isImport(unwrapped(one)) || isPath(other));
    const inner = unwrapped(list!);
    const isShort =
      ts.isArrayLiteralExpression(inner) &&
      inner.elements.length <= MOST_COMPARISONS &&
      !inner.elements.some(ts.isSpreadElement);
    if (isShort || !/^(?:array|typed)$/.test(this.kindOf(list!) ?? "")) return false;
    const type = this.original.membersOf(tree.span(list!))?.list;
    const hasMethod = !!type && !!this.original.checker.getApparentType(type).getProperty("includes");
    return hasMethod && (commutes(node.left, list!) || commutes(list!, node.left));
  }

  /** The needle is then read once for each member, so it must be one that the checker takes to be steady. */
  private fitsComparisons({ node, list }: Membership): boolean {
    const { tree, original } = this;
    const { checker } = original;
    const isSteady = (path: TS.Expression): boolean => {
      const runsCode = (part: TS.Node): boolean => {
        const was = isAccess(part) && original.referenceAt(tree.span(part));
        const symbol = was && ts.isPropertyAccessExpression(was) && checker.getSymbolAtLocation(was);
        return isAccess(part) && (!symbol || !!(symbol.flags & ts.SymbolFlags.Accessor));
      };
      return isPath(path) && !contains(path, runsCode);
    };
    const isUnit = (element: TS.Expression): boolean => {
      const was = original.referenceAt(tree.span(element));
      return (
        isLiteral(element) ||
        (!!was && isSteady(element) && !!(checker.getTypeAtLocation(was).flags & ts.TypeFlags.Unit))
      );
    };
    const needle = ts.isTypeOfExpression(node.left) ? node.left.expression : node.left;
    const { start, end } = tree.span(node);
    if (ts.isIdentifier(node.left) || !isSteady(needle) || /\/[/*]/.test(tree.text.slice(start, end))) return false;
    return ts.isArrayLiteralExpression(list!) && list.elements.length > 0 && list.elements.every(isUnit);
  }

  /** A guard also narrows where it fails, which is right only if the list is sure to hold all that it rules out. */
  private guardFor({ node, list }: Membership): Shape | undefined {
    const { checker } = this.original;
    const kind = this.kindOf(list!) ?? "";
    const needle = this.original.referenceAt(this.tree.span(withoutParentheses(node.left)));
    const members = this.original.membersOf(this.tree.span(list!));
    if (!needle || !members || !/^(?:array|typed|iterable|collection)$/.test(kind)) return undefined;
    const type = checker.getTypeAtLocation(needle);
    const bound = checker.getBaseConstraintOfType(type) ?? type;
    const isWide = (one: TS.Type): boolean =>
      !!(one.flags & ts.TypeFlags.Any) || !checker.isTypeAssignableTo(one, members.member);
    const tuple = checker.isTupleType(members.list) ? (members.list as TS.TupleTypeReference) : undefined;
    const isCertain =
      tuple?.target.combinedFlags === ts.ElementFlags.Required &&
      checker.getTypeArguments(tuple).every((one) => one.flags & ts.TypeFlags.Unit);
    if (!isCertain && !(bound.isUnion() ? bound.types : [bound]).every(isWide)) return undefined;
    return kind === "collection" ? "isKeyOf" : "isOneOf";
  }

  private fitsArrow(form: Form): boolean {
    const { tree } = this;
    const node = this.nodeOf(form);
    const reachesOut = (part: TS.Node): boolean => {
      if (isJump(part)) return tree.targetOf(part).leaves.some(({ block }) => isWithin(block.node, node));
      return ts.isVariableDeclarationList(part) && isVar(part) && !isWithin(tree.ownerOf(part), node);
    };
    return !this.chosen.has(form) && tree.suspensionsIn(node).length === 0 && !contains(node, reachesOut);
  }

  /** The whole expression that a form is a part of, and whether that may skip the form. */
  private hostOf(form: Form): { host: TS.Node; isSkippable: boolean; isAlone: boolean } {
    let [host, isSkippable, isAlone] = [this.nodeOf(form), false, true];
    for (let { parent } = host; ; host = parent, { parent } = host) {
      const isBoundary = ts.isFunctionLike(parent) || ts.isClassElement(parent) || ts.isVariableDeclaration(parent);
      if (isBoundary || ts.isStatement(parent) || ts.isSourceFile(parent)) return { host, isSkippable, isAlone };
      isSkippable ||= isShortCircuit(parent, host);
      isAlone &&= isTransparent(parent) || ts.isPrefixUnaryExpression(parent);
    }
  }

  /** Gives room for statements to the forms that made these calls. Tells whether there were any. */
  makeRoomAt(calls: readonly RuntimeCall[]): boolean {
    const before = this.chosen.size;
    for (const { offset, hasStandIn } of calls) {
      const form = this.forms
        .filter((one) => covers(this.tree.span(this.nodeOf(one)), offset))
        .reduce<Form | undefined>(
          (inner, one) => (inner && isWithin(inner.node, this.nodeOf(one)) ? inner : one),
          undefined,
        );
      const isUsers = form?.kind === "chain" && form.stages.some(({ keyword }) => keyword.origin === "user");
      const isUnknown = form?.kind === "membership" && this.kindOf(form.list!) === "unknown";
      const hasRoom = hasStandIn && isUsers && this.isInStatement(form);
      if (form && !hasRoom && !isUnknown && this.fitsArrow(form)) this.chosen.set(form, "arrow");
    }
    return this.chosen.size > before;
  }

  private isInStatement(form: Form): boolean {
    const { parent } = this.hostOf(form).host;
    return ts.isStatement(parent) || ts.isVariableDeclaration(parent) || ts.isArrowFunction(parent);
  }

  /** Keeps in place the forms that may be to blame for faults at these offsets. Tells whether there were any. */
  escalate(faults: readonly number[], lost: readonly LostNarrowing[]): boolean {
    const { tree } = this;
    let changed = false;
    for (const form of this.forms) {
      const { host, isSkippable, isAlone } = this.hostOf(form);
      const own = tree.span(this.nodeOf(form));
      const reach = { start: own.start, end: tree.ownerOf(host).end };
      const losesNarrowing = (part: TS.Node): boolean => {
        const names = new Set(tree.textOf(part).split(/[^\p{ID_Continue}$]+/u));
        return lost.some(({ name, offset }) => names.has(name) && covers(reach, offset));
      };
      const isReplaceable = form.kind === "membership" && /^(?:loop|includes)$/.test(this.chosen.get(form) ?? "loop");
      const near = { start: (ts.findAncestor(host, ts.isStatement) ?? host).pos, end: host.end };
      // A fault within a form is mended there, unless the form has been moved out of a branch.
      const isOutside = (offset: number): boolean =>
        !this.forms.some((one) => isWithin(one.node, host) && covers(tree.span(this.nodeOf(one)), offset));
      const isAtFault = faults.some(
        (offset) => covers(near, offset) && (isOutside(offset) || (isSkippable && covers(own, offset))),
      );
      let shape: Shape | undefined;
      if (isReplaceable && (isAtFault || losesNarrowing(form.node.left)))
        shape = this.fitsComparisons(form) ? "comparisons" : this.guardFor(form);
      const isSuspect = (isAtFault && !isAlone) || (isSkippable && losesNarrowing(host));
      if (!shape && isSuspect && this.fitsArrow(form) && this.needsStatements(form)) shape = "arrow";
      if (shape) this.chosen.set(form, shape);
      changed ||= !!shape;
    }
    return changed;
  }

  /** A name is compared with literals, and looked up in a Set, right where it stands. */
  private needsStatements(form: Form): boolean {
    if (form.kind === "membership" && this.kindOf(form.list!) === "unknown") return false;
    if (form.kind === "chain" && form.stages.every(({ keyword }) => keyword.origin === "user")) return false;
    if (form.kind !== "membership" || !ts.isIdentifier(unwrapped(form.node.left))) return true;
    const list = unwrapped(form.list!);
    if (ts.isArrayLiteralExpression(list)) return !list.elements.every(isLiteral);
    return !ts.isIdentifier(list) || /^(?:array|typed|iterable)$/.test(this.kindOf(form.list!) ?? "");
  }

  /** The guards that `write` calls, with their names in this file. */
  get guards(): Map<string, string> {
    const used = [...this.chosen.values()].filter((shape) => shape === "isOneOf" || shape === "isKeyOf");
    return new Map(used.map((shape) => [shape, freeName(shape, this.suffix, this.tree.scopes)]));
  }

  private commentsIn({ start, end }: Span): Code {
    return this.tree.comments
      .filter((comment) => comment.start >= start && comment.end <= end)
      .map((comment) => [" ", comment, this.tree.text[comment.start + 1] === "/" ? NEWLINE : ""]);
  }

  private comparisonsOf({ node, list, negated }: Membership): Code {
    const { tree } = this;
    const [equals, either] = negated ? [" !== ", " && "] : [" === ", " || "];
    const { elements } = list as TS.ArrayLiteralExpression;
    const code = joined(
      elements.map((one) => [tree.span(node.left), equals, tree.span(one)]),
      either,
    );
    const { parent } = node;
    const isInAngles = !!ts.findAncestor(node, (outer) => tree.blockOf(outer)?.style === "angle");
    const isJoined = ts.isBinaryExpression(parent) && ts.tokenToString(parent.operatorToken.kind) === either.trim();
    const isLoose =
      !ts.isExpression(parent) ||
      ts.isParenthesizedExpression(parent) ||
      ts.isConditionalExpression(parent) ||
      ts.isArrowFunction(parent);
    return (isLoose || isJoined) && !isInAngles ? code : [semicolonBefore(node), "(", code, ")"];
  }

  /** The source with the chosen shapes. What is left of its sugar is for the lowering. */
  write(): Rendered {
    const { tree, guards } = this;
    const edits = new Edits();
    // An outer form must be written before an inner one that has the same span.
    const outerFirst = [...this.chosen].sort(
      ([a], [b]) => this.nodeOf(b).end - this.nodeOf(a).end || a.node.pos - b.node.pos,
    );
    for (const [form, shape] of outerFirst) {
      const node = this.nodeOf(form);
      const span = tree.span(node);
      if (shape === "arrow" || form.kind !== "membership") {
        edits.wrap(span, [semicolonBefore(node), "(() => "], ")()");
        continue;
      }
      const list = tree.span(form.list!);
      const gap = { start: form.node.left.end, end: list.start };
      const not = form.negated ? "!" : "";
      if (form.closer && shape !== "comparisons") edits.replace(form.closer, "");
      if (shape === "comparisons") edits.replace(span, this.comparisonsOf(form));
      else if (shape === "includes") {
        const isBare =
          ts.isLeftHandSideExpression(form.list!) &&
          !ts.isNewExpression(form.list!) &&
          !ts.isOptionalChain(form.list!) &&
          (ts.isParenthesizedExpression(form.list!) || !tree.textOf(list).includes("|>"));
        const [opening, start] = [[] as Code[], isBare ? tree.text[list.start] : "("];
        edits.wrap(span, [!not && /[([`]/.test(start) ? semicolonBefore(node) : "", not, opening, ".includes("], ")");
        const receiver = edits.cut(list);
        opening.push(isBare ? receiver : ["(", receiver, ")"]);
        edits.replace(gap, this.commentsIn(gap));
      } else {
        edits.wrap(span, `${not}${guards.get(shape)}(`, ")");
        edits.replace(gap, [",", this.commentsIn(gap), " "]);
      }
    }
    return render(edits.apply(tree.text.length), tree.text);
  }

  /** How many forms `write` leaves. */
  get remaining(): number {
    return this.tree.forms.size - [...this.chosen.values()].filter((shape) => shape !== "arrow").length;
  }
}
