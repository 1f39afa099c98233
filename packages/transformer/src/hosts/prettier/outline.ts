// The structure of a file with everything left out that formatting may change, to compare a text with its formatted self.
import type * as TS from "typescript";
import { walk } from "../../ast/nodes.js";
import type { Tree } from "../../compiler/forms.js";
import { ts } from "../../typescript.js";
import { commentsOf, type Entry, isJsxSpace, tokensOf } from "./spelling.js";

/** Prettier regroups `a && (b && c)`, so a run of one logical operator counts as one node. */
function continuesRun(node: TS.Node): boolean {
  if (!ts.isBinaryExpression(node) || !/^(?:&&|\|\||\?\?|,)$/.test(ts.tokenToString(node.operatorToken.kind)!))
    return false;
  const outer = ts.findAncestor(node.parent, (parent) => !ts.isParenthesizedExpression(parent))!;
  return ts.isBinaryExpression(outer) && outer.operatorToken.kind === node.operatorToken.kind;
}

/** prettier-plugin-curly puts braces around the body of an `if` or a loop. */
function isLoneBody(node: TS.Node): boolean {
  if (!ts.isBlock(node) || node.statements.filter((one) => !ts.isEmptyStatement(one)).length !== 1) return false;
  return ts.isIfStatement(node.parent) || ts.isIterationStatement(node.parent, false);
}

function hasMembers(node: TS.Node): node is TS.UnionTypeNode | TS.IntersectionTypeNode {
  return ts.isUnionTypeNode(node) || ts.isIntersectionTypeNode(node);
}

/** Prettier drops the parentheses of `a | (b | c)`, and the `|` of `| a`. */
function isMereGrouping(node: TS.Node): boolean {
  const wrapsOne = (one: TS.Node): boolean =>
    ts.isParenthesizedTypeNode(one) || (hasMembers(one) && one.types.length === 1);
  return (
    wrapsOne(node) ||
    (hasMembers(node) && ts.findAncestor(node.parent, (outer) => !wrapsOne(outer))!.kind === node.kind)
  );
}

function labelOf(tree: Tree, node: TS.Node): string | undefined {
  const [form, stage] = [tree.forms.get(node), tree.stages.get(node)];
  if (form) return `${form.kind} ${form.kind === "membership" && form.negated}`;
  if (stage) return `${tree.textOf(stage.word)} ${stage.block.style} ${!!stage.block.arrow}`;
  // Property names gain and lose quotes.
  const { name, propertyName } = (node.parent ?? {}) as { name?: TS.Node; propertyName?: TS.Node };
  if (node === name || node === propertyName) return "name";
  if (isLoneBody(node) || isMereGrouping(node)) return undefined;
  if (ts.isParenthesizedExpression(node) || ts.isEmptyStatement(node) || continuesRun(node)) return undefined;
  // A `!` can move across the parentheses of an optional chain, and an attribute can lose its braces.
  if (ts.isNonNullExpression(node) || ts.isJsxExpression(node)) return undefined;
  const isMember = ts.isClassElement(node) ? !ts.isSemicolonClassElement(node) : ts.isTypeElement(node);
  return ts.isExpression(node) || ts.isStatement(node) || ts.isTypeNode(node) || isMember
    ? String(node.kind)
    : undefined;
}

/** Each node with its depth, in source order. */
function outlineOf(tree: Tree): Entry[] {
  const entries: Entry[] = [];
  const depths = new Map<TS.Node, number>();
  walk(tree.file, (node) => {
    if (ts.isJsxText(node) || isJsxSpace(node)) return false;
    const [label, outer] = [labelOf(tree, node), depths.get(node.parent) ?? 0];
    depths.set(node, label ? outer + 1 : outer);
    if (label) entries.push({ label: `${outer} ${label}`, offset: tree.span(node).start });
    return true;
  });
  return entries;
}

/** The offset in `before` of the first thing that `after` lacks or reads in another way. */
export function firstDifference(
  before: Tree,
  after: Tree,
  isRewritten: (start: number) => boolean,
): number | undefined {
  const compare = (old: Entry[], now: Entry[]): number | undefined => {
    const changed = old.find(({ label }, index) => label !== undefined && label !== now[index]?.label);
    return changed?.offset ?? (now.length === old.length ? undefined : before.text.length);
  };
  return (
    compare(outlineOf(before), outlineOf(after)) ??
    compare(tokensOf(before, isRewritten), tokensOf(after)) ??
    compare(commentsOf(before), commentsOf(after))
  );
}
