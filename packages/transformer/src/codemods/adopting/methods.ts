// `.some`, `.every`, `.find`, `.findIndex`, `.includes`, and chains of `.filter` and `.map`.
import type * as TS from "typescript";
import { isLiteral, unwrapped, withoutParentheses } from "../../ast/nodes.js";
import type { Code } from "../../text/code.js";
import { ts } from "../../typescript.js";
import { spanIn } from "../draft.js";
import { blockOf, type BlockWriter } from "./callbacks.js";
import { type Effect, type Effects, excerpt } from "./effects.js";
import type { Knowledge } from "./knowledge.js";
import type { Parts, Site, Skip } from "./site.js";

type MethodCall = TS.CallExpression & { readonly expression: TS.PropertyAccessExpression };

/** Each method's keyword, and the keyword for its negation. */
const KEYWORDS = new Map<string, readonly [string, string?]>([
  ["some", ["any", "none"]],
  ["every", ["all", "notAll"]],
  ["find", ["first"]],
  ["findIndex", ["firstIndex"]],
  ["filter", ["grep"]],
  ["map", ["map"]],
]);

/** A chain that was on several lines stays so if it is longer than this. */
const LONGEST_JOINED_CHAIN = 80;

export interface Analysis {
  readonly knowledge: Knowledge;
  readonly effects: Effects;
}

function isMethodCall(node: TS.Node): node is MethodCall {
  return ts.isCallExpression(node) && ts.isPropertyAccessExpression(node.expression);
}

function methodOf(call: MethodCall): string {
  return call.expression.name.text;
}

function receiverOf(call: MethodCall): TS.Expression {
  return call.expression.expression;
}

function isStage(node: TS.Node): node is MethodCall {
  return isMethodCall(node) && /^(?:filter|map)$/.test(methodOf(node));
}

function negationOf({ parent }: TS.Node): TS.Expression | undefined {
  return ts.isPrefixUnaryExpression(parent) && parent.operator === ts.SyntaxKind.ExclamationToken ? parent : undefined;
}

/** Why a call may be something other than the built-in method with one argument, on a list of these kinds. */
function obstacleTo(call: MethodCall, kinds: RegExp, knowledge: Knowledge): string | undefined {
  const receiver = receiverOf(call);
  if (ts.isOptionalChain(call)) return "it is part of an optional chain, which may skip it";
  if (knowledge.isUntyped(receiver)) return `the type of ${excerpt(receiver)} is any`;
  if (receiver.kind === ts.SyntaxKind.SuperKeyword || !kinds.test(knowledge.kindOf(receiver) ?? ""))
    return `${excerpt(receiver)} is not a plain array, so its '${methodOf(call)}' may differ`;
  if (knowledge.builtInNames(call.expression).length === 0)
    return `the project declares a '${methodOf(call)}' of its own`;
  if (call.typeArguments) return "it has type arguments";
  if (call.arguments.length === 2)
    return methodOf(call) === "includes" ? "it has a start index" : "it passes a thisArg";
  return call.arguments.length !== 1 || ts.isSpreadElement(call.arguments[0])
    ? "it does not have one argument"
    : undefined;
}

/** An operand of `in!` that reads as one, wherever it stands. */
export function needleOf(node: TS.Expression, parts: Parts): Code {
  const isBare =
    (ts.isLeftHandSideExpression(node) || ts.isTypeOfExpression(node) || isLiteral(node)) &&
    !/^(?:\{|(?:function|class|async|let)\b)/.test(node.getText());
  return isBare ? parts.take(node) : ["(", parts.take(node), ")"];
}

function ofIncludes(call: MethodCall, { knowledge, effects }: Analysis): Omit<Site, "at"> | string {
  const obstacle = obstacleTo(call, /^(?:array|typed|string)$/, knowledge);
  if (obstacle) return obstacle;
  const [list, needle] = [receiverOf(call), call.arguments[0]];
  const isText = knowledge.kindOf(list) === "string";
  if (isText && knowledge.kindOf(needle) !== "string") return `${excerpt(needle)} may not be a string`;
  const isFixed = (outer: TS.Expression): boolean => {
    const node = unwrapped(outer);
    if (ts.isArrayLiteralExpression(node)) return node.elements.every(isFixed);
    return isLiteral(node) || node.kind === ts.SyntaxKind.ThisKeyword || knowledge.isFixed(node);
  };
  const effect = isFixed(list) || isFixed(needle) ? undefined : (effects.of(list) ?? effects.of(needle));
  if (effect) return `'in!' evaluates its operands in the other order, and ${excerpt(effect.node)} may have effects`;
  const node = negationOf(call) ?? call;
  return {
    node,
    span: spanIn(node),
    kind: "membership",
    givesList: false,
    loops: !isText && !ts.isArrayLiteralExpression(unwrapped(list)),
    list,
    replaces: [call],
    write: (parts) => [needleOf(needle, parts), node === call ? " in! " : " not in! ", parts.take(list)],
  };
}

interface Stage {
  readonly call: MethodCall;
  readonly block: BlockWriter;
  readonly effect: Effect | undefined;
}

function stageOf(call: MethodCall, { knowledge, effects }: Analysis): Stage | string {
  // On a typed array, filter and map give another typed array.
  const obstacle = obstacleTo(call, isStage(call) ? /^array$/ : /^(?:array|typed)$/, knowledge);
  if (obstacle) return obstacle;
  const [callback] = call.arguments;
  const block = blockOf(callback, methodOf(call) !== "map", knowledge);
  return typeof block === "string" ? block : { call, block, effect: effects.ofCalling(callback, callback) };
}

/** The stages that can be one loop with `head`, head first, and why the next cannot join them. */
function fusedWith(head: Stage, analysis: Analysis): { stages: Stage[]; obstacle?: string } {
  const stages = [head];
  for (
    let next = withoutParentheses(receiverOf(head.call));
    isStage(next);
    next = withoutParentheses(receiverOf(next))
  ) {
    const stage = stageOf(next, analysis);
    if (typeof stage === "string") return { stages, obstacle: `as to its '.${methodOf(next)}', ${stage}` };
    const effect = head.effect ?? stage.effect;
    if (effect)
      return {
        stages,
        obstacle: `one loop would interleave its callbacks, and ${excerpt(effect.node)} may have effects`,
      };
    stages.push(stage);
  }
  return { stages };
}

function separatorOf({ call }: Stage): string {
  const gap = call.getSourceFile().text.slice(receiverOf(call).end, call.expression.name.getStart());
  return (call.getText().replace(/\s+/g, " ").length > LONGEST_JOINED_CHAIN && /\r?\n[ \t]*/.exec(gap)?.[0]) || " ";
}

function ofChain(call: MethodCall, analysis: Analysis): Omit<Site, "at"> | string {
  const head = stageOf(call, analysis);
  if (typeof head === "string") return head;
  const { stages, obstacle } = fusedWith(head, analysis);
  const givesList = isStage(call);
  if (givesList && stages.length === 1) return obstacle!;
  const list = receiverOf(stages.at(-1)!.call);
  if (head.effect?.mayResize && !analysis.knowledge.isFreshArray(list))
    return `${excerpt(head.effect.node)} might change the array's length, which sugar reads anew for each item`;
  const negated = KEYWORDS.get(methodOf(call))![1];
  const node = (negated && negationOf(call)) || call;
  const separator = stages.length > 1 ? separatorOf(head) : " ";
  const write = (parts: Parts): Code => [
    stages.map((stage) => {
      const keyword = stage === head && node !== call ? negated : KEYWORDS.get(methodOf(stage.call))![0];
      return [`${keyword} { `, stage.block(parts), " }", separator];
    }),
    parts.take(list),
  ];
  const replaces = stages.map((stage) => stage.call);
  return { node, span: spanIn(node), kind: "chain", givesList, loops: true, list, replaces, write };
}

/** What becomes of a node, if it is a call of one of the methods. A lone `.filter` or `.map` is fine as it is. */
export function methodSite(node: TS.Node, analysis: Analysis): Site | Skip | undefined {
  if (!isMethodCall(node)) return undefined;
  const method = methodOf(node);
  const isLone = isStage(node) && !isStage(withoutParentheses(receiverOf(node)));
  if (isLone || (method !== "includes" && !KEYWORDS.has(method))) return undefined;
  const site = method === "includes" ? ofIncludes(node, analysis) : ofChain(node, analysis);
  const at = node.expression.name.getStart();
  return typeof site === "string" ? { span: spanIn(node), at, reason: site } : { ...site, at };
}
