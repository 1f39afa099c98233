import type * as TS from "typescript";
import { isReference, nodesAt } from "../../../ast/nodes.js";
import { withTypeScript } from "../../../typescript.js";
import type { Document } from "./document.js";

export const DECLARATORS_NAME = "A declarator declares this name, so it cannot be renamed here.";

/** Whether the name at a position is declared by a declarator's template, as `self` is. A rename would miss that. */
export function isDeclaratorsName({ file: { tree, expansion }, view: { ts } }: Document, position: number): boolean {
  const offset = expansion?.map.toGenerated(position);
  if (!tree || offset === undefined) return false;
  return withTypeScript(ts, () => {
    const [name] = nodesAt(tree.file, /[\p{ID_Continue}$]/u.test(tree.text[offset] ?? "") ? offset : offset - 1);
    const declaration = ts.isIdentifier(name) && isReference(name) ? tree.scopes.resolve(name)?.node : undefined;
    const declared = declaration && (ts.getNameOfDeclaration(declaration as TS.Declaration) ?? declaration);
    return !!declared && ts.isIdentifier(declared) && !expansion!.map.segmentAt(declared.end - 1).exact;
  });
}
