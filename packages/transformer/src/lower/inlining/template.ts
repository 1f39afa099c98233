import type * as TS from "typescript";
import { contains, isLoop, isReference, runsInside, walk } from "../../ast/nodes.js";
import { type Binding, Scopes } from "../../ast/scopes.js";
import { ts } from "../../typescript.js";
import { counterOf, isArgumentCheck } from "./idioms.js";
import { resultOf, type TemplateResult } from "./template-result.js";
import { TemplateText } from "./template-text.js";

/** A keyword's function as JavaScript, with what the inliner needs to know about it. */
export class Template {
  readonly file: TS.SourceFile;
  readonly declaration: TS.FunctionExpression;
  readonly scopes: Scopes;
  /** The parameters before the block. */
  readonly parameters: readonly Binding[];
  readonly block: Binding | undefined;
  readonly blockCalls: readonly TS.CallExpression[];
  /** The nodes that hold a call of the block. */
  readonly hoisting = new Set<TS.Node>();
  readonly returns: TS.ReturnStatement[] = [];
  /** The statements `yield item;`, if the code that takes the item can be put in place of each. */
  readonly yields: readonly TS.ExpressionStatement[];
  readonly globals = new Set<string>();
  /** The names of its function expressions, which they keep. */
  readonly functionNames = new Set<string>();
  readonly hasClosures: boolean;
  readonly parts: TemplateText;
  /** The argument checks, which the types have made needless. */
  readonly checks: ReadonlySet<TS.Node>;
  /** The variable that counts a list's items. */
  counter: Binding | undefined;
  readonly result: TemplateResult | undefined;

  /**
   * With `hasBlock`, that is its last parameter. The runtime's functions are `trusted`: their argument checks are
   * dropped, and they may yield inside a `try`, or yield one variable in two places.
   */
  constructor(
    readonly text: string,
    readonly hasBlock: boolean,
    readonly trusted = false,
  ) {
    this.file = ts.createSourceFile("keyword.js", `(${text})`, ts.ScriptTarget.Latest, true);
    const { expression } = this.file.statements[0] as TS.ExpressionStatement;
    this.declaration = (expression as TS.ParenthesizedExpression).expression as TS.FunctionExpression;
    const scopes = (this.scopes = new Scopes(this.file));
    const parameters = this.declaration.parameters.flatMap(({ name }) =>
      ts.isIdentifier(name) ? [scopes.resolve(name)!] : [],
    );
    this.block = hasBlock ? parameters.pop() : undefined;
    this.parameters = parameters;
    const blockUses = this.block ? scopes.referencesTo(this.block) : [];
    this.blockCalls = blockUses.flatMap((use) =>
      ts.isCallExpression(use.parent) && use.parent.expression === use ? [use.parent] : [],
    );
    for (const call of this.blockCalls)
      for (let node: TS.Node = call; node; node = node.parent) this.hoisting.add(node);
    this.hasClosures = contains(this.declaration.body, ts.isFunctionLike);

    this.parts = new TemplateText(this.file, scopes, blockUses);

    const checks = (this.checks = new Set());
    const yields: TS.YieldExpression[] = [];
    walk(this.declaration.body, (node) => {
      if (trusted && isArgumentCheck(node)) return !checks.add(node);
      if (ts.isIdentifier(node) && isReference(node) && !scopes.resolve(node)) this.globals.add(node.text);
      if (trusted && ts.isForOfStatement(node)) this.counter ??= counterOf(node, scopes);
      if (ts.isFunctionExpression(node) && node.name) this.functionNames.add(node.name.text);
      if (ts.isReturnStatement(node) && !this.isInClosure(node)) this.returns.push(node);
      if (ts.isYieldExpression(node) && !this.isInClosure(node)) yields.push(node);
      return true;
    });
    const { body, asteriskToken } = this.declaration;
    const endsOnce = this.returns.length === 1 && this.returns[0] === body.statements.at(-1);
    this.result = endsOnce && !this.hasClosures && !asteriskToken ? resultOf(body, scopes) : undefined;
    const [first] = yields;
    const isPlain = (one: TS.YieldExpression): boolean =>
      !one.asteriskToken &&
      ts.isExpressionStatement(one.parent) &&
      (trusted || !ts.findAncestor(one, ts.isTryStatement)) &&
      (one === first || (trusted && !!this.bindingOf(one.expression!) && one.getText() === first.getText()));
    this.yields = yields.every(isPlain) ? yields.map(({ parent }) => parent as TS.ExpressionStatement) : [];
  }

  bindingOf(node: TS.Node): Binding | undefined {
    return this.parts.slots.get(node)?.binding;
  }

  isBlockCall(node: TS.Node): node is TS.CallExpression {
    return this.blockCalls.includes(node as TS.CallExpression);
  }

  /** Which of the block's arguments a node is, or -1. */
  positionOf(node: TS.Expression): number {
    return this.isBlockCall(node.parent) ? node.parent.arguments.indexOf(node) : -1;
  }

  isInClosure(node: TS.Node): boolean {
    return !!ts.findAncestor(
      node,
      (inner) => inner.parent && inner.parent !== this.declaration && runsInside(inner, inner.parent),
    );
  }

  /** The references to a variable, those in checks aside. */
  usesOf(binding: Binding): TS.Identifier[] {
    return this.scopes.referencesTo(binding).filter((use) => !ts.findAncestor(use, (node) => this.checks.has(node)));
  }

  /** The loop over a parameter, if it runs at most once and is the parameter's only use. A chain can then drive it. */
  soleLoopOver(parameter: Binding | undefined): TS.ForOfStatement | undefined {
    const uses = parameter ? this.usesOf(parameter) : [];
    const loop = uses.length === 1 ? uses[0].parent : undefined;
    if (!loop || !isPlainLoopOver(loop, uses[0]) || this.isInClosure(loop)) return undefined;
    return ts.findAncestor(loop.parent, isLoop) ? undefined : loop;
  }
}

/** Whether `loop` is `for (const … of list)`, with no label that a jump could need. */
export function isPlainLoopOver(loop: TS.Node, list: TS.Node): loop is TS.ForOfStatement {
  const isPlain =
    ts.isForOfStatement(loop) &&
    ts.isVariableDeclarationList(loop.initializer) &&
    loop.initializer.declarations.length === 1 &&
    !loop.awaitModifier;
  return isPlain && loop.expression === list && !ts.isLabeledStatement(loop.parent);
}
