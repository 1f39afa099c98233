// The tree of a text that is being typed, which may not have become sugar yet.
import type * as TS from "typescript";
import { nodesAt } from "../../../ast/nodes.js";
import type { Tree } from "../../../compiler/forms.js";
import { SugarFile } from "../../../compiler/sugar-file.js";
import { marginAt } from "../../../text/lines.js";
import { ts } from "../../../typescript.js";
import type { Workspace } from "./workspace.js";

/** Declarators make the tree's offsets differ from the user's. */
export interface Reading {
  readonly tree: Tree;
  /** Nothing for an offset in the use of a declarator. */
  inTree(offset: number): number | undefined;
  inSource(offset: number): number;
}

/** A file without sugar is parsed for this, so look at its text first. */
export function readingOf({ ts, documents }: Workspace, fileName: string): Reading {
  const file = documents.get(fileName)?.file;
  const map = file?.tree && file.expansion?.map;
  const bare = { ts, options: {}, declarators: new Map() };
  return {
    tree: file?.tree ?? SugarFile.treeOf(documents.textOf(fileName) ?? "", fileName, bare),
    inTree: (offset) => (map ? map.toGenerated(offset) : offset),
    inSource: (offset) => (map ? map.toSource(offset) : offset),
  };
}

/** The innermost statement or member that holds the character at `offset`. */
export function statementAt({ file }: Tree, offset: number): TS.Node | undefined {
  return nodesAt(file, offset).find(
    (node) => ts.isStatement(node) || ts.isClassElement(node) || ts.isObjectLiteralElement(node),
  );
}

/** Whether the token at `next` starts a line that is indented as a new statement, after the one that `end` is in. */
export function looksApart(tree: Tree, end: number, next: number): boolean {
  const { text, lines } = tree;
  const statement = /[\r\n]/.test(text.slice(end, next)) ? statementAt(tree, end - 1) : undefined;
  return !!statement && marginAt(text, lines, next).length <= marginAt(text, lines, tree.span(statement).start).length;
}

/** How many parentheses and square brackets a piece of code leaves open. Those in its strings count too. */
export function openBrackets(code: string): number {
  return code.split(/[([]/).length - code.split(/[)\]]/).length;
}
