// ESTree nodes, as loosely typed as the parsers of Prettier and of typescript-eslint both give them.
import type { Span } from "../../text/code.js";

export interface Node {
  type: string;
  range: [number, number];
  [key: string]: unknown;
}

const NOT_CHILDREN = new Set(["parent", "tokens", "comments", "loc", "range"]);

export function isNode(value: unknown): value is Node {
  return typeof (value as Node | null | undefined)?.type === "string";
}

export function nodeAt({ start, end }: Span, type: string, fields: object = {}): Node {
  return { type, range: [start, end], ...fields };
}

export function spanOf({ range: [start, end] }: Node): Span {
  return { start, end };
}

export function childrenOf(node: Node): Node[] {
  return Object.keys(node).flatMap((key) => (NOT_CHILDREN.has(key) ? [] : [node[key]].flat().filter(isNode)));
}

/** Every node of a tree, each before its children. */
export function nodesOf(root: Node): Node[] {
  const nodes = new Set([root]);
  for (const node of nodes) for (const child of childrenOf(node)) nodes.add(child);
  return [...nodes];
}

/** Puts what `replace` gives in the place of each child. */
export function replaceChildren(node: Node, replace: (child: Node) => Node): void {
  const replaced = (value: unknown): unknown => (isNode(value) ? replace(value) : value);
  for (const key of Object.keys(node)) {
    const value = node[key];
    if (!NOT_CHILDREN.has(key)) node[key] = Array.isArray(value) ? value.map(replaced) : replaced(value);
  }
}
