// Which of the user's variables can be read late without saving them first.
import type * as TS from "typescript";
import { hasModifier, isAssignment, isIncrement, isVar, suspensionOf, unwrapped, walk } from "../ast/nodes.js";
import { type Binding, within } from "../ast/scopes.js";
import type { BlockStage } from "../syntax/forms.js";
import type { Tree } from "../syntax/tree.js";
import type { Span } from "../text/code.js";
import { ts } from "../typescript.js";
import { isRune } from "./placement.js";

function mayRunLater({ keyword, block }: BlockStage): boolean {
  return keyword.origin === "user" || block.isAsync;
}

export class Variables {
  private readonly homes = new Map<Binding, TS.Node | undefined>();
  private knownEffects: TS.Node[] | undefined;

  constructor(private readonly tree: Tree) {}

  /** Whether code that this file does not show may assign to it. */
  private isOpen({ node, scope }: Binding): boolean {
    if (ts.isImportSpecifier(node) || ts.isImportClause(node) || ts.isImportEqualsDeclaration(node)) return true;
    // What a rune gives changes by itself, even in a constant.
    if (ts.isVariableDeclaration(node) && node.initializer && isRune(unwrapped(node.initializer))) return true;
    if (!ts.isVariableDeclaration(node) || ts.isCatchClause(node.parent) || node.parent.flags & ts.NodeFlags.Const)
      return false;
    const statement = node.parent.parent;
    if (hasModifier(statement, ts.SyntaxKind.DeclareKeyword)) return true;
    return scope.parent ? hasModifier(statement, ts.SyntaxKind.ExportKeyword) : !this.tree.scopes.isModule;
  }

  /** A `var` is assigned by its own declaration, which can run again. */
  private isAssignedByDeclaration({ node, redeclared }: Binding): boolean {
    return ts.isVariableDeclaration(node)
      ? ts.isVariableDeclarationList(node.parent) && isVar(node.parent)
      : redeclared && ts.isParameter(node);
  }

  private writesTo(binding: Binding): readonly TS.Identifier[] {
    // `_` and `$a` can be one variable under two names.
    const twins = binding.isTopic ? [...binding.scope.values!.values()] : [binding];
    return twins.length === 1
      ? this.tree.scopes.writesTo(binding)
      : twins.flatMap((twin) => this.tree.scopes.writesTo(twin)).sort((a, b) => a.end - b.end);
  }

  isConstant(identifier: TS.Identifier): boolean {
    const binding = this.tree.scopes.resolve(identifier);
    if (!binding) return /^(?:undefined|NaN|Infinity)$/.test(identifier.text);
    if (
      this.isOpen(binding) ||
      this.tree.scopes.mayBeHidden(identifier, binding) ||
      this.isAssignedByDeclaration(binding)
    )
      return false;
    return this.writesTo(binding).length === 0 && !this.isEarly(identifier, binding);
  }

  /** Whether the name comes before its declaration ends, so that reading it may throw. */
  isEarly(identifier: TS.Identifier, binding = this.tree.scopes.resolve(identifier)): boolean {
    const node = binding?.node;
    if (node && ts.isClassDeclaration(node)) return identifier.end <= node.pos;
    return !!node && (ts.isVariableDeclaration(node) || ts.isParameter(node)) && identifier.end <= node.end;
  }

  /** The function that declares the variable, if no other function assigns to it. */
  private homeOf(binding: Binding): TS.Node | undefined {
    if (!this.homes.has(binding)) {
      const { tree } = this;
      const home = tree.ownerOf(
        binding.isTopic ? (binding.node as TS.FunctionExpression).body : binding.node,
        mayRunLater,
      );
      this.homes.set(
        binding,
        this.writesTo(binding).every((write) => tree.ownerOf(write, mayRunLater) === home) ? home : undefined,
      );
    }
    return this.homes.get(binding);
  }

  isSteady(identifier: TS.Identifier, across: Span, isCallee: boolean): boolean {
    const binding = this.tree.scopes.resolve(identifier);
    // Only a getter or an iterator that rebinds an imported or global function could tell a late read from an early one.
    if (!binding || this.isOpen(binding))
      return isCallee && within(this.effects(), across.start, across.end).length === 0;
    if (this.isConstant(identifier)) return true;
    if (this.isEarly(identifier, binding) || this.tree.scopes.mayBeHidden(identifier, binding)) return false;
    if (this.isAssignedByDeclaration(binding) || within(this.writesTo(binding), across.start, across.end).length > 0)
      return false;
    return this.homeOf(binding) === this.tree.ownerOf(identifier, mayRunLater);
  }

  /** The nodes that plainly run other code or assign, in the order of their ends. */
  private effects(): TS.Node[] {
    if (this.knownEffects) return this.knownEffects;
    const { tree } = this;
    const found: TS.Node[] = [];
    walk(tree.file, (node) => {
      const isCall =
        ts.isCallLikeExpression(node) &&
        !ts.isBinaryExpression(node) &&
        !tree.skeleton.calls.has(node as TS.CallExpression);
      const form = tree.forms.get(node);
      const isUsersKeyword = form?.kind === "chain" && form.stages.some(({ keyword }) => keyword.origin === "user");
      if (isCall || isUsersKeyword || isAssignment(node) || isIncrement(node) || suspensionOf(node)) found.push(node);
    });
    return (this.knownEffects = found.sort((a, b) => a.end - b.end));
  }
}
