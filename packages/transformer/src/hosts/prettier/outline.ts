// The structure of a file with everything left out that formatting may change, to compare a text with its formatted self.
import type * as TS from "typescript";
import { walk } from "../../ast/nodes.js";
import type { Tree } from "../../compiler/forms.js";
import { ts } from "../../typescript.js";

interface Entry {
  readonly label: string;
  readonly offset: number;
}

/** Prettier regroups `a && (b && c)`, so a run of one logical operator counts as one node. */
function continuesRun(node: TS.Node): boolean {
  if (!ts.isBinaryExpression(node) || !/^(?:&&|\|\||\?\?|,)$/.test(ts.tokenToString(node.operatorToken.kind)!))
    return false;
  const outer = ts.findAncestor(node.parent, (parent) => !ts.isParenthesizedExpression(parent))!;
  return ts.isBinaryExpression(outer) && outer.operatorToken.kind === node.operatorToken.kind;
}

/** Prettier adds and removes `{" "}`. */
function isJsxSpace(node: TS.Node): boolean {
  const inner = ts.isJsxExpression(node) ? node.expression : undefined;
  return ts.isJsxText(node) || (!!inner && ts.isStringLiteral(inner) && inner.text.trim() === "");
}

function labelOf(tree: Tree, node: TS.Node): string | undefined {
  const [form, stage] = [tree.forms.get(node), tree.stages.get(node)];
  if (form) return `${form.kind} ${form.kind === "membership" && form.negated}`;
  if (stage) return `${tree.textOf(stage.word)} ${stage.block.style} ${!!stage.block.arrow}`;
  // Property names gain and lose quotes.
  if (ts.isIdentifier(node) || ts.isLiteralExpression(node)) return "leaf";
  if (ts.isParenthesizedExpression(node) || ts.isEmptyStatement(node) || continuesRun(node)) return undefined;
  // A `!` can move across the parentheses of an optional chain, and an attribute can lose its braces.
  if (ts.isNonNullExpression(node) || ts.isJsxExpression(node)) return undefined;
  return ts.isExpression(node) || ts.isStatement(node) ? String(node.kind) : undefined;
}

/** Each node with its depth, in source order. */
function outlineOf(tree: Tree): Entry[] {
  const entries: Entry[] = [];
  const depths = new Map<TS.Node, number>();
  walk(tree.file, (node) => {
    if (isJsxSpace(node)) return false;
    const [label, outer] = [labelOf(tree, node), depths.get(node.parent) ?? 0];
    depths.set(node, label ? outer + 1 : outer);
    if (label) entries.push({ label: `${outer} ${label}`, offset: tree.span(node).start });
    return true;
  });
  return entries;
}

/** The offset in `before` of the first thing that `after` reads in another way. */
export function firstDifference(before: Tree, after: Tree): number | undefined {
  const [old, now] = [outlineOf(before), outlineOf(after)];
  const changed = old.find(({ label }, index) => label !== now[index]?.label);
  return changed?.offset ?? (now.length > old.length ? before.text.length : undefined);
}
