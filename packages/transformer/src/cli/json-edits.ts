// Adds to a JSON text with comments, in the layout that the text already has.
import ts from "typescript";
import { Lines, marginAt } from "../text/lines.js";

type Container = ts.ObjectLiteralExpression | ts.ArrayLiteralExpression;

/** Of several properties with one name, the last counts. */
export function valueOf(object: ts.ObjectLiteralExpression, key: string): ts.Expression | undefined {
  return object.properties
    .filter(ts.isPropertyAssignment)
    .findLast(({ name }) => ts.isStringLiteral(name) && name.text === key)?.initializer;
}

/** On one line, with the spaces that a person would type. */
export function inline(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(inline).join(", ")}]`;
  if (typeof value !== "object" || value === null) return JSON.stringify(value);
  const members = Object.entries(value).map(([key, member]) => `${JSON.stringify(key)}: ${inline(member)}`);
  return members.length > 0 ? `{ ${members.join(", ")} }` : "{}";
}

export function replace(file: ts.JsonSourceFile, node: ts.Node, text: string): string {
  return file.text.slice(0, node.getStart(file)) + text + file.text.slice(node.end);
}

export function lineEndOf(text: string): string {
  return /\r\n?|\n/.exec(text)?.[0] ?? "\n";
}

/** The text with `member` as the last in an object or an array. */
export function append(file: ts.JsonSourceFile, container: Container, member: string): string {
  const { text } = file;
  const lines = new Lines(text);
  const lineOf = (offset: number): number => lines.positionOf(offset).line;
  const members: ts.NodeArray<ts.Node> = ts.isArrayLiteralExpression(container)
    ? container.elements
    : container.properties;
  const last = members.at(-1);
  const opener = container.getStart(file);
  // A comment at the end of a line stays with what it describes.
  const end = ts.getTrailingCommentRanges(text, members.end)?.at(-1)?.end ?? members.end;

  if (last) {
    const start = last.getStart(file);
    if (lineOf(start) === lineOf(opener) && lineOf(last.end) === lineOf(container.end))
      return `${text.slice(0, last.end)}, ${member}${text.slice(last.end)}`;
    const step = lineOf(start) === lineOf(opener) ? indentOf(text) : "";
    const line = lineEndOf(text) + marginAt(text, lines, start) + step + member;
    return members.hasTrailingComma
      ? `${text.slice(0, end)}${line},${text.slice(end)}`
      : `${text.slice(0, last.end)},${text.slice(last.end, end)}${line}${text.slice(end)}`;
  }
  const lineStart = lineEndOf(text) + marginAt(text, lines, opener);
  const before = text.slice(0, end);
  if (lineOf(opener) !== lineOf(container.end)) return before + lineStart + indentOf(text) + member + text.slice(end);
  const after = text.slice(container.end - 1);
  if (ts.isArrayLiteralExpression(container)) return before + member + after;
  const isAmongOthers = container !== file.statements[0].expression && !/[\r\n]/.test(text.trim());
  return isAmongOthers
    ? `${before} ${member} ${after}`
    : before + lineStart + indentOf(text) + member + lineStart + after;
}

function indentOf(text: string): string {
  return /^[ \t]+(?=")/m.exec(text)?.[0] ?? "  ";
}
