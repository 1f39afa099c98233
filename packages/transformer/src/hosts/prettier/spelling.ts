// The tokens of a file, each in a spelling that formatting cannot change.
import type * as TS from "typescript";
import { walk } from "../../ast/nodes.js";
import type { Tree } from "../../compiler/forms.js";
import type { Span } from "../../text/code.js";
import { ts } from "../../typescript.js";

export interface Entry {
  /** Missing if any will do. */
  readonly label: string | undefined;
  readonly offset: number;
}

/** A part of the text that is not split as code is, and the tokens that it counts as. */
interface Island extends Span {
  readonly labels: readonly (string | undefined)[];
}

/** Parentheses, braces, commas, semicolons and the quotes of a name come and go. What they mean is in the outline. */
const TOKEN = /(?:[\p{IDC}$]|\\u\{\w+\}|\\u)+|[^\s(){},;"']/gu;

const MODIFIER = /^(?:declare|public|protected|private|static|abstract|override|readonly)$/;

/** Prettier adds and removes `{" "}`. */
export function isJsxSpace(node: TS.Node): boolean {
  const inner = ts.isJsxExpression(node) ? node.expression : undefined;
  return !!inner && ts.isStringLiteral(inner) && inner.text.trim() === "";
}

/** Prettier lines up the columns of ``test.each`…` ``. */
function isTable(tree: Tree, piece: TS.Node): boolean {
  const { parent } = ts.isTemplateSpan(piece.parent)
    ? piece.parent.parent
    : ts.isTemplateHead(piece)
      ? piece.parent
      : piece;
  return ts.isTaggedTemplateExpression(parent) && /\beach$/.test(tree.textOf(parent.tag));
}

function labelsOf(tree: Tree, node: TS.Node): Island["labels"] | undefined {
  if (isJsxSpace(node)) return [];
  if (ts.isJsxText(node)) return node.text.match(/\S+/g) ?? [];
  if (ts.isRegularExpressionLiteral(node)) return [node.text.replace(/\w+$/, (flags) => [...flags].sort().join(""))];
  if (ts.isNumericLiteral(node) || ts.isBigIntLiteral(node)) return [node.text.toLowerCase()];
  if (ts.isTemplateLiteralToken(node)) return [isTable(tree, node) ? undefined : (node.rawText ?? node.text)];
  if (!ts.isStringLiteral(node)) return undefined;
  const isAttribute = ts.isJsxAttribute(node.parent);
  return [isAttribute ? node.text.replaceAll("&quot;", '"').replaceAll("&apos;", "'") : node.text];
}

function islandsOf(tree: Tree, isRewritten: (start: number) => boolean): Island[] {
  const islands: Island[] = tree.comments.map(({ start, end }) => ({ start, end, labels: [] }));
  walk(tree.file, (node) => {
    if (ts.isUnionTypeNode(node) || ts.isIntersectionTypeNode(node)) {
      // The `|` before a first member is optional.
      const { start } = tree.span(node);
      if (start < node.types[0].pos) islands.push({ start, end: start + 1, labels: [] });
    }
    const labels = labelsOf(tree, node);
    if (!labels) return true;
    const span = ts.isJsxText(node) ? { start: node.pos, end: node.end } : tree.span(node);
    if (span.start < span.end) islands.push({ ...span, labels: isRewritten(span.start) ? [undefined] : labels });
    return false;
  });
  return islands.sort((a, b) => a.start - b.start);
}

function unescaped(word: string): string {
  return word.replace(/\\u(?:\{(\w+)\}|(\w{4}))/g, (_, long, short) =>
    String.fromCodePoint(parseInt(long ?? short, 16)),
  );
}

export function tokensOf(tree: Tree, isRewritten: (start: number) => boolean = () => false): Entry[] {
  const { text } = tree;
  const entries: Entry[] = [];
  const add = (label: string | undefined, offset: number): void => {
    // Prettier puts a member's modifiers in an order of its own.
    const goesAfter = (other = ""): boolean => MODIFIER.test(other) && MODIFIER.test(label ?? "") && other > label!;
    let place = entries.length;
    while (goesAfter(entries[place - 1]?.label)) place--;
    entries.splice(place, 0, { label, offset });
  };
  let from = 0;
  for (const { start, end, labels } of [...islandsOf(tree, isRewritten), { start: text.length, end: 0, labels: [] }]) {
    for (const { 0: token, index } of text.slice(from, start).matchAll(TOKEN)) {
      add(unescaped(token), from + index);
    }
    for (const label of labels) add(label, start);
    from = Math.max(from, end);
  }
  return entries;
}

/** Prettier may indent comments anew, and move one past another. */
export function commentsOf({ text, comments }: Tree): Entry[] {
  return comments
    .map(({ start, end }) => ({ label: text.slice(start, end).replace(/\s/g, ""), offset: start }))
    .sort((a, b) => Number(a.label > b.label) - Number(a.label < b.label));
}
