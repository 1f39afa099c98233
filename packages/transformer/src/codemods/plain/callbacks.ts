// A block as the callback of a method.
//
//   { _.ok }    (user) => user.ok        { log(_); _.id }    (user) => { log(user); return user.id }
import type * as TS from "typescript";
import { isAssignment, isShorthand } from "../../ast/nodes.js";
import type { Block } from "../../compiler/forms.js";
import { type Code, joined, type Span } from "../../text/code.js";
import { ts } from "../../typescript.js";
import { parametersOfNamed } from "../methods/functions.js";
import { Level } from "./levels.js";
import type { Parts, Setting } from "./plan.js";

export interface Callback {
  /** For each of the block's topics, the names that would suit it. */
  readonly names: readonly (readonly string[])[];
  /** Only the truth of its value matters. */
  readonly isTest?: boolean;
  readonly isNegated?: boolean;
  /** It also takes the result so far, and joins the value to that with this operator. */
  readonly operator?: string | undefined;
  /** It gives its value and the item, as the entry of a Map. */
  readonly givesEntry?: boolean;
  /** It is a type guard for this type. */
  readonly guarded?: string | undefined;
}

export function parameterList(names: readonly Code[], { habits }: Setting): Code {
  return names.length === 1 && habits.bareParameter ? names[0] : ["(", joined(names, ", "), ")"];
}

function usesOfTopics({ node, topics }: Block, { tree: { scopes } }: Setting): (readonly TS.Identifier[])[] {
  return topics.map(({ name }) => scopes.referencesTo(scopes.valueAt(name, node.parameters.pos)!));
}

/** `<_ />` would become an HTML tag, and `_ = () => …` names the function. */
function showsName({ parent }: TS.Node): boolean {
  return (
    ts.isJsxOpeningLikeElement(parent) ||
    (isAssignment(parent) && (ts.isFunctionLike(parent.right) || ts.isClassLike(parent.right)))
  );
}

/** The `f` of `{ f($a, $b) }`, if a method may be given that in the block's place. */
function comparisonIn(
  { value, topics, statements }: Block,
  { tree, original, knowledge }: Setting,
): TS.Expression | undefined {
  if (!value || statements.length > 0 || topics.length !== 2 || !ts.isCallExpression(value) || value.typeArguments)
    return undefined;
  const callee = value.arguments.map((one) => tree.textOf(one)).join() === "$a,$b" && original.viewOf(value.expression);
  return callee && typeof parametersOfNamed(callee, 2, knowledge) === "number" ? value.expression : undefined;
}

/** The callback of a stage that has no block, or an empty one. */
export function callbackOfItem(
  { names, isTest, isNegated, operator, guarded, givesEntry }: Callback,
  scope: TS.Node,
  parts: Parts,
  setting: Setting,
): Code {
  const isPlain = isTest && !isNegated && !guarded;
  if (isPlain && !setting.habits.identityTest && !setting.tree.scopes.valueAt("Boolean", scope.end - 1))
    return "Boolean";
  const given = names.map((wanted) => parts.name(wanted, scope));
  const [item] = given;
  if (guarded) return `(${item}): ${item} is ${guarded} => !!${item}`;
  if (givesEntry) return [parameterList(given, setting), ` => [${item}, ${item}]`];
  const total = operator && parts.name(["total"], scope);
  return total
    ? `(${total}, ${item}) => ${total} ${operator} ${item}`
    : [parameterList(given, setting), ` => ${isNegated ? "!" : ""}${item}`];
}

/** The block's own parameters, or names for its topics. */
function parametersOf(block: Block, { names, guarded, givesEntry }: Callback, parts: Parts, setting: Setting): Code[] {
  if (block.arrow) return block.node.parameters.map((one) => parts.take(one));
  const uses = usesOfTopics(block, setting);
  const count = uses.findLastIndex((some) => some.length > 0) + 1 || Number(!!guarded || !!givesEntry);
  return uses.slice(0, count).map((some, index) => {
    if (some.some(showsName)) return block.topics[index].name;
    const name = parts.name(
      some.length > 0 || uses.length === 1 ? names[index] : names[index].map((one) => `_${one}`),
      block.node,
    );
    for (const use of some) {
      const { parent } = use;
      const repeatsKey = ts.isPropertyAssignment(parent) && setting.tree.textOf(parent) === `${name}: ${use.text}`;
      parts.replace(setting.tree.span(repeatsKey ? parent : use), isShorthand(use) ? `${use.text}: ${name}` : name);
    }
    return name;
  });
}

function trimmed({ start, end }: Span, text: string): Span {
  const inner = text.slice(start, end);
  return { start: end - inner.trimStart().length, end: start + inner.trimEnd().length };
}

/** What goes between the parentheses of the call. Line breaks next to the block's braces are kept. */
export function callbackOf(block: Block, callback: Callback, parts: Parts, setting: Setting): Code {
  const { tree, original, knowledge } = setting;
  const { node, open, close, arrow, value, statements, isFunctionBody } = block;
  const { isNegated, operator, givesEntry } = callback;
  const isItem = block.topics.length === 1 && (!value || tree.textOf(value) === "_");
  if (isItem && statements.length === 0) return callbackOfItem(callback, node, parts, setting);
  const guarded =
    value && !node.type && !node.parameters.some(({ name }) => !ts.isIdentifier(name)) ? callback.guarded : undefined;
  const callee = comparisonIn(block, setting);
  if (callee) return parts.take(callee);

  const inside = trimmed({ start: open.end, end: close.start }, tree.text);
  const breakIn = (start: number, end: number): string => /\r?\n[ \t]*$/.exec(tree.text.slice(start, end))?.[0] ?? "";
  const [opening, closing] = [breakIn(open.end, inside.start), breakIn(inside.end, close.start)];
  const total = operator && parts.name(["total"], node);
  let head: Code;
  let subject: Code = arrow ? tree.textOf(node.parameters[0].name) : "";
  if (arrow && !total && !guarded) head = parts.take({ start: inside.start, end: arrow.end });
  else {
    const given = parametersOf(block, { ...callback, guarded }, parts, setting);
    subject ||= given[0];
    const all = total ? [total, ...given] : given;
    head = [
      guarded || arrow ? ["(", joined(all, ", "), ")"] : parameterList(all, setting),
      guarded ? [": ", subject, ` is ${guarded}`] : "",
      " =>",
    ];
  }
  const resultOf = (given: TS.Expression): Code => {
    if (total) return [`${total} ${operator} `, parts.operand(given, operator === "+" ? Level.Product : Level.Unary)];
    if (givesEntry) return ["[", parts.operand(given, Level.Loose), ", ", subject, "]"];
    if (isNegated) return ["!", parts.operand(given, Level.Unary)];
    const seen = guarded && original.viewOf(given);
    const isBoolean = seen && knowledge.alternativesOf(seen).every(({ flags }) => flags & ts.TypeFlags.BooleanLike);
    return seen && !isBoolean
      ? ["!!", parts.operand(given, Level.Unary)]
      : parts.operand(given, statements.length > 0 ? Level.Comma : Level.Loose);
  };
  if (value && statements.length === 0 && !isFunctionBody) {
    const { start, end } = tree.span(value);
    const gap = { start: arrow?.end ?? open.end, end: start };
    const before = arrow || tree.textOf(gap).trim() ? parts.take(gap) : " ";
    const result =
      tree.text[start] === "{" && !total && !isNegated && !givesEntry ? ["(", resultOf(value), ")"] : resultOf(value);
    const after = { start: end, end: close.start };
    const ending = /^\s*\/[^;]*$/.test(tree.textOf(after)) ? parts.take(after) : [parts.comments(after), closing];
    return [before === " " || arrow ? opening : "", head, before, result, ending];
  }
  const body = parts.take(
    isFunctionBody ? { start: arrow!.end, end: node.body.end } : { start: arrow?.end ?? open.end, end: close.start },
  );
  if (value) {
    const result: Code[] = [];
    parts.wrap(tree.span(value), [isFunctionBody ? "" : "return ", result], "");
    result.push(resultOf(value));
  }
  return isFunctionBody ? [opening, head, body, closing] : [head, " {", body, "}"];
}
