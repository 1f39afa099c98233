// Babel parses the plain text, and takes its maps, code frames and coverage from the places of the nodes.
import { Lines } from "../../text/lines.js";
import type { Generated } from "../../text/source-map.js";

interface Position {
  readonly line: number;
  readonly column: number;
  readonly index: number;
}

/** A node, a comment or a token. */
interface Placed {
  start: number;
  end: number;
  range?: [number, number];
  loc?: { readonly start: Position; readonly end: Position };
}

function positionOf(lines: Lines, index: number): Position {
  const { line, column } = lines.positionOf(index);
  return { line: line + 1, column, index };
}

/** Gives all that is in a tree the places that it has in the source. */
export function moveToSource(tree: object, { source, map }: Generated): void {
  const lines = new Lines(source);
  // A comment hangs on up to three nodes, and must be moved once.
  const reached = new Set([tree]);
  for (const part of reached) {
    for (const [key, value] of Object.entries(part))
      if (typeof value === "object" && value !== null && key !== "loc") reached.add(value as object);
    const node = part as Placed;
    if (!node.loc || typeof node.start !== "number") continue;
    const { start, end } = map.toSourceSpan(node);
    const loc = { ...node.loc, start: positionOf(lines, start), end: positionOf(lines, end) };
    Object.assign(node, { start, end, loc }, node.range && { range: [start, end] });
  }
}

/** The same for an error of Babel's parser. */
export function errorInSource(error: unknown, { source, map }: Generated): unknown {
  const { pos, message } = error as SyntaxError & { pos?: number };
  if (typeof pos !== "number") return error;
  const loc = positionOf(new Lines(source), map.toSource(pos));
  const moved = new SyntaxError(message.replace(/\(\d+:\d+\)$/, `(${loc.line}:${loc.column})`));
  return Object.assign(moved, error, { loc, pos: loc.index });
}
