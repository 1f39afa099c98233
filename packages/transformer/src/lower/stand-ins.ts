// Which of the user's variables can be set, and changed, before its initialiser has ended. No code may be able to tell.
import type * as TS from "typescript";
import { isConstDeclaration, isUsing, isVar, isWithin } from "../ast/nodes.js";
import { within } from "../ast/scopes.js";
import type { Tree } from "../syntax/tree.js";
import { ts } from "../typescript.js";
import { makesClosures } from "./forms/blocks.js";
import type { Declared } from "./value.js";

export function mayStandIn(declaration: TS.VariableDeclaration, other: Declared, tree: Tree): boolean {
  const { scopes, skeleton } = tree;
  const { parent: list, initializer, pos, end } = declaration;
  const statement = list.parent;
  if (!ts.isVariableDeclarationList(list) || !ts.isVariableStatement(statement) || statement.modifiers) return false;
  const name = declaration.name as TS.Identifier;
  const binding = scopes.resolve(name)!;
  const isShared = binding.scope === scopes.root && !scopes.isModule;
  if (isVar(list) || isUsing(list) || isShared || binding.node !== declaration || binding.redeclared) return false;
  // JSX and `eval` can use a variable without naming it.
  if (within(skeleton.jsx, pos, end).length > 0 || scopes.identifiers.has("eval")) return false;
  if (scopes.countBetween(name.text, name.end, end) > 0) return false;
  const isWritten = scopes.writesTo(binding).length > 0;
  if (isWritten && (isConstDeclaration(declaration) || makesClosures(initializer!, tree))) return false;
  const home = tree.ownerOf(declaration);
  // A declared function can be called early. And a loop is slow to change a variable that any function holds.
  const isApart = (node: TS.Node): boolean => ts.isFunctionDeclaration(node) && !isWithin(declaration, node);
  const comesLater = (use: TS.Identifier): boolean =>
    use.end > end && (other.isConst ? !ts.findAncestor(use, isApart) : tree.ownerOf(use) === home);
  const isExported = ({ parent }: TS.Identifier): boolean => ts.isExportSpecifier(parent);
  return (
    scopes.referencesTo(binding).every(comesLater) &&
    !(binding.scope === scopes.root && scopes.identifiers.get(name.text)!.some(isExported))
  );
}
