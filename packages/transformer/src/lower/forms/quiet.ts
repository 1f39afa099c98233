// Tells when a chain can change no list: its keywords and all of its blocks' syntax are of the kinds listed here.
// A property read is taken to change none. Some of that syntax runs code only for some values, which are then watched:
//
//   _.age > 18    calls `valueOf` if the age is an object
//   any {} _.xs   calls an iterator if the list is no array
import type * as TS from "typescript";
import { isLiteral, isLogical, isTransparent, isUsing, unwrapped } from "../../ast/nodes.js";
import type { Form, FusedChain, Junction, Membership, Stage } from "../../syntax/forms.js";
import { ts } from "../../typescript.js";
import type { FileUnit } from "../file-unit.js";
import { obstaclesOf } from "./plan.js";

/** What is done to a value that could run code. */
export type Use = "converted" | "walked";

function each(names: string, use?: Use): [string, Use | undefined][] {
  return names.split(/\s+/).map((name) => [name, use]);
}

/** The keywords that change no list, and what each does with its block's value, beyond testing or keeping it. */
const QUIET_KEYWORDS = new Map([
  ...each(`any all none notAll one count false first last firstIndex lastIndex grep indexes map apply before beforeIncl
    after afterIncl takeWhile dropWhile uniq pairwise reduce fold groupBy countBy keyBy partition each take drop chunk
    reverse`),
  ...each("sum product min max minmax part sortBy sortByDesc", "converted"),
  ...each("flatMap", "walked"),
]);

const CONVERTING_OPERATORS = /^(?:[<>]=?|[=!]=|[-+*/%&|^]|\*\*|<<|>>>?)$/;

function operatorOf(node: TS.BinaryExpression): string {
  return ts.tokenToString(node.operatorToken.kind)!;
}

/** Whether the syntax shows that the value is no object. */
function isPrimitive(node: TS.Expression): boolean {
  if (ts.isBinaryExpression(node)) return /^(?:[=!]==|in)$/.test(operatorOf(node)) || converts(node);
  return (
    isLiteral(node) || ts.isPrefixUnaryExpression(node) || ts.isTypeOfExpression(node) || ts.isTemplateLiteral(node)
  );
}

function converts(node: TS.BinaryExpression): boolean {
  return CONVERTING_OPERATORS.test(operatorOf(node));
}

function comparesWithNull(node: TS.BinaryExpression): boolean {
  return /^[=!]=$/.test(operatorOf(node)) && node.right.kind === ts.SyntaxKind.NullKeyword;
}

export class QuietChain {
  /** The expressions to watch, and the stages whose blocks give a value to watch from no single expression. */
  readonly watched = new Map<TS.Node | Stage, Use>();
  readonly memberships: Membership[] = [];
  /** The chains in its blocks. */
  readonly chains: TS.Node[] = [];
  private readonly pending: TS.Node[] = [];

  private constructor(private readonly unit: FileUnit) {}

  /** Its own arguments and lists are evaluated before any block, so they may do anything. */
  static of({ stages, lists }: FusedChain, unit: FileUnit): QuietChain | undefined {
    const chain = new QuietChain(unit);
    // `join` converts its items only once it has them all.
    const [{ keyword }] = stages;
    const running = keyword.origin === "built-in" && keyword.name === "join" ? stages.slice(1) : stages;
    if (!chain.allowsStages({ stages: running, lists })) return undefined;
    for (let node = chain.pending.pop(); node; node = chain.pending.pop()) if (!chain.allows(node)) return undefined;
    return chain;
  }

  /** The nodes must be quiet too. */
  private given(...nodes: (TS.Node | undefined)[]): true {
    for (const node of nodes) if (node) this.pending.push(node);
    return true;
  }

  private givenAll(nodes: readonly TS.Node[]): true {
    for (const node of nodes) this.pending.push(node);
    return true;
  }

  private watchConversion(node: TS.Expression): void {
    const inner = unwrapped(node);
    if (ts.isArrayLiteralExpression(inner)) for (const element of inner.elements) this.watchConversion(element);
    else if (!isPrimitive(inner)) this.watched.set(node, "converted");
  }

  private converting(...nodes: TS.Expression[]): true {
    for (const node of nodes) this.watchConversion(node);
    return this.givenAll(nodes);
  }

  private watchList(list: TS.Expression): void {
    const form = this.unit.tree.formOf(list);
    if (form?.kind === "range") for (const bound of [form.lo, form.hi]) this.watchConversion(bound);
    else if (!/^(?:array|typed|string|object)$/.test(this.unit.factsOf(list).kind)) this.watched.set(list, "walked");
  }

  private allowsStages(fused: FusedChain): boolean {
    const { tree } = this.unit;
    for (const list of fused.lists) this.watchList(list);
    return (
      fused.lists.every((list) => tree.formOf(list)?.kind !== "async") &&
      fused.stages.every((stage) => this.allowsStage(stage)) &&
      obstaclesOf(tree, fused).every((obstacle) => obstacle === undefined)
    );
  }

  private allowsStage(stage: Stage): boolean {
    const { keyword, block } = stage;
    if (keyword.origin !== "built-in" || !QUIET_KEYWORDS.has(keyword.name) || block?.isAsync) return false;
    const use = QUIET_KEYWORDS.get(keyword.name);
    if (use === "converted" && block?.value) this.watchConversion(block.value);
    else if (use) this.watched.set(stage, use);
    return (
      !block || (this.givenAll(block.node.parameters) && this.givenAll(block.statements) && this.given(block.value))
    );
  }

  private allowsForm(form: Form): boolean {
    const { tree } = this.unit;
    if (form.kind === "range") return this.given(form.lo, form.hi);
    if (form.kind === "async") return false;
    if (form.kind === "chain") {
      const fused = tree.fuse(form);
      this.chains.push(form.node);
      for (const { keyword, args } of fused.stages) {
        if (keyword.origin === "built-in" && keyword.counts) this.converting(...args);
        else this.givenAll(args);
      }
      return this.allowsStages(fused) && this.givenAll(fused.lists);
    }
    if (form.kind === "junction" && !this.comparesIdentity(form)) return false;
    if (form.kind === "membership") this.memberships.push(form);
    this.watchList(form.list!);
    return this.given(form.list, form.kind === "membership" ? form.node.left : undefined);
  }

  /** Any other comparison would convert the junction's items. */
  private comparesIdentity(junction: Junction): boolean {
    const comparison = this.unit.tree.comparisonOf(junction) as TS.BinaryExpression;
    return this.unit.tree.forms.has(comparison) || /^[=!]==$/.test(operatorOf(comparison));
  }

  private allowsBinary(node: TS.BinaryExpression): boolean {
    const { left, right } = node;
    const operator = operatorOf(node);
    if (isLogical(node) || /^(?:[=!]==|,)$/.test(operator) || comparesWithNull(node)) return this.given(left, right);
    if (operator === "=") return ts.isIdentifier(left) && !this.unit.isGlobal(left) && this.given(right);
    return converts(node) && this.converting(left, right);
  }

  private allows(node: TS.Node): boolean {
    const Kind = ts.SyntaxKind;
    const form = this.unit.tree.forms.get(node);
    if (form) return this.allowsForm(form);
    if (isLiteral(node) || ts.isIdentifier(node) || node.kind === Kind.ThisKeyword) return true;
    if (isTransparent(node) || ts.isPropertyAccessExpression(node) || ts.isTypeOfExpression(node))
      return this.given(node.expression);
    if (ts.isElementAccessExpression(node)) return this.given(node.expression, node.argumentExpression);
    if (ts.isBinaryExpression(node)) return this.allowsBinary(node);
    if (ts.isPrefixUnaryExpression(node)) {
      if (node.operator === Kind.ExclamationToken) return this.given(node.operand);
      return /^[-+~]$/.test(ts.tokenToString(node.operator)!) && this.converting(node.operand);
    }
    if (ts.isConditionalExpression(node)) return this.given(node.condition, node.whenTrue, node.whenFalse);
    if (ts.isTemplateExpression(node)) return node.templateSpans.every((part) => this.converting(part.expression));
    if (ts.isArrayLiteralExpression(node) || ts.isObjectBindingPattern(node)) return this.givenAll(node.elements);
    if (ts.isObjectLiteralExpression(node)) return this.givenAll(node.properties);
    if (ts.isPropertyAssignment(node)) return this.given(node.name, node.initializer);
    if (ts.isShorthandPropertyAssignment(node)) return true;
    if (ts.isSpreadAssignment(node) || ts.isExpressionStatement(node) || ts.isReturnStatement(node))
      return this.given(node.expression);
    // A default has no room for statements, so a form there would not be inlined.
    if (ts.isParameter(node) || ts.isBindingElement(node)) {
      const key = ts.isBindingElement(node) ? node.propertyName : undefined;
      return (!node.initializer || isLiteral(node.initializer)) && this.given(node.name, key);
    }
    if (ts.isVariableStatement(node))
      return !isUsing(node.declarationList) && this.givenAll(node.declarationList.declarations);
    if (ts.isVariableDeclaration(node)) return this.given(node.name, node.initializer);
    if (ts.isIfStatement(node)) return this.given(node.expression, node.thenStatement, node.elseStatement);
    return ts.isBlock(node) && this.givenAll(node.statements);
  }
}
