// What the versions of Prettier 3 differ in.
import type * as TS from "typescript";
import { version } from "prettier";
import type { Tree } from "../../compiler/forms.js";
import type { Span } from "../../text/code.js";
import { ts } from "../../typescript.js";
import type { Node } from "../estree/nodes.js";

function isAtLeast(oldest: string): boolean {
  return version.localeCompare(oldest, "en", { numeric: true }) >= 0;
}

export const AWAITS_PREPROCESS = isAtLeast("3.7.0");

/** The `with` of each import that this Prettier can parse only as `assert`. Keywords cannot be imported without one. */
export function unreadableAttributes(tree: Tree): Span[] {
  const imports = isAtLeast("3.1.1") ? [] : tree.file.statements.filter(ts.isImportDeclaration);
  return imports
    .flatMap(({ attributes }): TS.Node[] => (attributes?.token === ts.SyntaxKind.WithKeyword ? [attributes] : []))
    .map((node) => tree.span(node).start)
    .map((start) => ({ start, end: start + "with".length }));
}

/** The printer of those versions knows `with`, from Babel's trees. */
export function restoreAttributes(root: Node, words: readonly Span[]): void {
  for (const node of root.body as Node[]) {
    if (words.some(({ start }) => node.range[0] < start && start < node.range[1]))
      Object.assign(node, { attributes: node.assertions, assertions: [] });
  }
}
