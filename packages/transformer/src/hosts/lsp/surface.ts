// Which of a file's imports can bear on the types that other files see in it:
//
//   import { rate } from "./rates.js";                    on the surface
//   import { load } from "./disk.js";                     not, as the return type below is written out
//   export const tax = rate * 2;
//   export function total(): number { return load().length; }
import type * as TS from "typescript";
import { isNot, isTransparent, walk } from "../../ast/nodes.js";
import { ts } from "../../typescript.js";

/** The flow of the code around such a function runs through its body. In a skeleton, one after `!` is a block. */
function isCalledAtOnce(node: TS.Node): boolean {
  if (isNot(node.parent)) return true;
  while (isTransparent(node.parent)) node = node.parent;
  return ts.isCallExpression(node.parent) && node.parent.expression === node;
}

/** Whether it is the body of a function that the checker has no reason to enter for another file. */
function isSealed(node: TS.Node): boolean {
  const owner = node.parent as TS.FunctionLikeDeclaration | undefined;
  return owner?.body === node && !!owner.type && !isCalledAtOnce(owner);
}

function namesOf({ name, namedBindings }: TS.ImportClause): string[] {
  const bound = !namedBindings ? [] : ts.isNamedImports(namedBindings) ? namedBindings.elements : [namedBindings];
  return [...(name ? [name.text] : []), ...bound.map((one) => one.name.text)];
}

/**
 * The specifiers that only sealed bodies have a use for. Nothing is said of a file with JSX on its surface, which uses
 * its factory without naming it.
 */
export function importsBelowSurface(file: TS.SourceFile): Set<string> {
  const clauses: [specifier: string, names: string[]][] = [];
  const [words, strings] = [new Set<string>(), new Set<string>()];
  let hasJsx = false;
  walk(file, (node) => {
    // The uses of a keyword, whose import has an attribute, are no identifiers in a skeleton.
    if (
      ts.isImportDeclaration(node) &&
      node.importClause &&
      !node.attributes &&
      ts.isStringLiteral(node.moduleSpecifier)
    ) {
      clauses.push([node.moduleSpecifier.text, namesOf(node.importClause)]);
      return false;
    }
    if (isSealed(node)) return false;
    if (ts.isIdentifier(node)) words.add(node.text);
    else if (ts.isStringLiteralLike(node)) strings.add(node.text);
    else hasJsx ||= ts.isJsxOpeningLikeElement(node) || ts.isJsxFragment(node);
  });
  for (const [specifier, names] of clauses) if (names.some((name) => words.has(name))) strings.add(specifier);
  return new Set(hasJsx ? [] : clauses.map(([specifier]) => specifier).filter((one) => !strings.has(one)));
}
