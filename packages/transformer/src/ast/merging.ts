// Namespaces and enums of one name are one, so each sees what the others export:
//
//   namespace N { export const xs = [1]; }    namespace N { xs; }
import type * as TS from "typescript";
import { ts } from "../typescript.js";
import { hasModifier } from "./nodes.js";
import type { Binding, Scope } from "./scopes.js";

function isExported(node: TS.Node): boolean {
  if (ts.isEnumMember(node) || ts.isModuleDeclaration(node.parent)) return true;
  const declaration = ts.isVariableDeclaration(node) ? node.parent.parent : node;
  const isAmbient = !!ts.findAncestor(declaration.parent, (outer) => hasModifier(outer, ts.SyntaxKind.DeclareKeyword));
  return isAmbient || hasModifier(declaration, ts.SyntaxKind.ExportKeyword);
}

/** The same for all the declarations that merge with this one. */
function identityOf(node: TS.ModuleDeclaration | TS.EnumDeclaration): string {
  const { parent } = node;
  const around = ts.isModuleBlock(parent) ? parent.parent : parent;
  const home = ts.isModuleDeclaration(around) && isExported(node) ? identityOf(around) : `${parent.pos}-${parent.end}`;
  return `${home} ${node.name.text}`;
}

/** `scopes` are those of a file's namespaces and enums. */
export function shareExports(scopes: readonly Scope[]): void {
  const exported = new Map<string, Binding[]>();
  const keyOf = ({ node }: Scope): string =>
    `${node.kind} ${identityOf(ts.isModuleBlock(node) ? node.parent : (node as TS.EnumDeclaration))}`;
  for (const scope of scopes) {
    const own = [...(scope.values?.values() ?? [])].filter(({ node }) => isExported(node));
    exported.set(keyOf(scope), [...(exported.get(keyOf(scope)) ?? []), ...own]);
  }
  for (const scope of scopes) {
    const values = (scope.values ??= new Map());
    for (const binding of exported.get(keyOf(scope))!) if (!values.has(binding.name)) values.set(binding.name, binding);
  }
}
