// Hands the type that is wanted of a form to the parts that the checker would type alone: a seed, and a `map` below
// stages that only pass its items on. An arrow that is called at once wants nothing of its argument, so such a stage
// goes in a callback, or where that would lose narrowing, the type is copied from the declaration:
//
//   const a: T[] = grep { … } map { … } xs    $.passing.list((_) => { … }, MAP)
//                                             ((_) => { … })($.item(MAP satisfies (T[]) | {}))
import type * as TS from "typescript";
import { contains, hasModifier, isComma, isLogical, isPath, withoutParentheses } from "../ast/nodes.js";
import type { Code } from "../text/code.js";
import { ts } from "../typescript.js";
import { dependsOnFlow } from "./flow.js";
import { builtInOf, hasOwnBlock, type Link } from "./links.js";
import type { Writer } from "./writer.js";

/** The node whose value a form's value becomes. */
function receiverOf(form: TS.Node): TS.Node {
  const passesOn = (node: TS.Node): boolean =>
    ts.isParenthesizedExpression(node.parent) ||
    (ts.isConditionalExpression(node.parent) && node.parent.condition !== node);
  return ts.findAncestor(form, (node) => !passesOn(node))!.parent;
}

/** The type that is written for the variable that a form sets. */
function variableType({ tree }: Writer, form: TS.Node): TS.TypeNode | undefined {
  const receiver = receiverOf(form);
  const target =
    ts.isBinaryExpression(receiver) && receiver.operatorToken.kind === ts.SyntaxKind.EqualsToken && receiver.left;
  const node = target && ts.isIdentifier(target) ? tree.scopes.resolve(target)?.node : receiver;
  const isVariable = node && (ts.isVariableDeclaration(node) || ts.isPropertyDeclaration(node) || ts.isParameter(node));
  return isVariable && (!target || ts.isIdentifier(node.name)) ? node.type : undefined;
}

/** A copy of that type, or of the one that is written for the function that returns the form. */
function declaredType(writer: Writer, form: TS.Node): Code | undefined {
  const type = variableType(writer, form);
  if (type) return type.kind === ts.SyntaxKind.UnknownKeyword ? undefined : writer.copyOfType(type);
  const receiver = receiverOf(form);
  if (!ts.isReturnStatement(receiver) && !ts.isArrowFunction(receiver)) return undefined;
  const owner = ts.findAncestor(receiver, ts.isFunctionLike) as TS.FunctionLikeDeclaration | undefined;
  if (!owner?.type || owner.asteriskToken || ts.isTypePredicateNode(owner.type)) return undefined;
  if (/^(?:Promise<)?(?:any|unknown|void)>?$/.test(writer.tree.textOf(owner.type))) return undefined;
  const copy = writer.copyOfType(owner.type);
  return copy && hasModifier(owner, ts.SyntaxKind.AsyncKeyword) ? ["Awaited<", copy, ">"] : copy;
}

/** Lets the declared type guide a form's first value, as in `const xs: T[] = with ([]) …`. */
export function seedType(writer: Writer, form: TS.Node, value: TS.Expression): { annotation: Code; check: Code } {
  const type = declaredType(writer, form);
  const unguided = { annotation: "", check: "" };
  if (!type) return unguided;
  const isEmpty = /^(?:\[\s*\]|\{\s*\}|null|undefined)$/.test(writer.tree.textOf(value));
  if (isEmpty) return { annotation: [": ", type], check: "" };
  if (ts.isStringLiteral(value) && variableType(writer, form)?.kind !== ts.SyntaxKind.AnyKeyword)
    return { annotation: [": (", type, ") & string"], check: "" };
  // What is returned may have more properties than its type. And `satisfies` would fix a `true` as `true`.
  const isStrict = ts.isVariableDeclaration(form.parent) || ts.isPropertyDeclaration(form.parent);
  if (!isStrict && contains(value, isBooleanLiteral)) return unguided;
  const check = [" satisfies (", type, isStrict ? ")" : ") | {}"];
  return { annotation: "", check: writer.tagged(writer.span(value), check, { kind: "copy" }) };
}

function isBooleanLiteral({ kind }: TS.Node): boolean {
  return kind === ts.SyntaxKind.TrueKeyword || kind === ts.SyntaxKind.FalseKeyword;
}

/** How a keyword's result holds the items that it was given. Those with a block are in `passing` and `piping`. */
type Holder = "list" | "lists" | "item" | "groups" | "keyed" | "flattened";

const HOLDERS: Readonly<Record<string, Holder | undefined>> = {
  first: "item",
  last: "item",
  min: "item",
  max: "item",
  reduce: "item",
  minmax: "list",
  grep: "list",
  apply: "list",
  before: "list",
  beforeIncl: "list",
  after: "list",
  afterIncl: "list",
  uniq: "list",
  sortBy: "list",
  sortByDesc: "list",
  sort: "list",
  takeWhile: "list",
  dropWhile: "list",
  take: "list",
  drop: "list",
  reverse: "list",
  part: "lists",
  partition: "lists",
  chunk: "lists",
  groupBy: "groups",
  keyBy: "keyed",
};

function holderOf(link: Link): Holder | undefined {
  const keyword = builtInOf(link);
  return keyword?.role === "list" && !link.stage.block ? "flattened" : keyword && HOLDERS[keyword.name];
}

export type Guide = { readonly holder: Holder } | { readonly type: Code };

/** Whether a keyword's items are its block's values, and their type may depend on what is wanted. */
function takesGuidance({ tree }: Writer, link: Link): boolean {
  if (!link.stage.block) return false;
  const { value, returns } = link.stage.block;
  const role = builtInOf(link)?.role;
  if (role !== "value" && role !== "list") return false;
  if (!value) return returns.length > 0;
  let node = withoutParentheses(value);
  if (ts.isBinaryExpression(node)) return isLogical(node) || isComma(node);
  if (!isPath(node)) return true;
  // A constant or an enum's member may have a literal type that would widen, but no part of an item has.
  while (ts.isPropertyAccessExpression(node)) node = node.expression;
  return !ts.isIdentifier(node) || !tree.scopes.resolve(node)?.isTopic;
}

function mayBeWanted(form: TS.Node): boolean {
  const receiver = receiverOf(form);
  if (ts.isVariableDeclaration(receiver)) return !!receiver.type;
  return !ts.isPropertyAccessExpression(receiver);
}

/** The type of an array of the items, where `declared` is that of a result which holds them. */
function arrayIn({ types }: Writer, holder: Holder, declared: Code): Code {
  if (holder === "list") return ["(", declared, ")"];
  if (holder === "item" || holder === "flattened") return ["(", declared, ")[]"];
  return [`${types}.Held<`, declared, holder === "keyed" ? ">[]" : ">"];
}

/** How each stage at the head of a chain hands the wanted type on, if there is a stage below that can use it. */
export function guidesFor(writer: Writer, links: readonly Link[]): Map<Link, Guide> {
  const guides = new Map<Link, Guide>();
  const count = links.findIndex((link) => !holderOf(link));
  const { node } = links[0].chain;
  if (count < 1 || !takesGuidance(writer, links[count]) || !mayBeWanted(node)) return guides;
  const holders = links.slice(0, count);
  // The helper of a stage without a block hands the type on by itself.
  const blocks = holders.filter(hasOwnBlock);
  if (!blocks.some(({ stage }) => dependsOnFlow(writer.tree, stage.block, node)))
    return new Map(blocks.map((link) => [link, { holder: holderOf(link)! }]));
  const declared = declaredType(writer, node);
  if (!declared) return guides;
  const type = holders.reduce<Code>((outer, link) => arrayIn(writer, holderOf(link)!, outer), declared);
  return guides.set(links[count - 1], { type });
}

/** What goes after a stage's LIST, to bring the declared type to it. */
export function satisfying(guide: Guide | undefined): Code {
  return guide && "type" in guide ? [" satisfies ", guide.type, " | {}"] : "";
}
