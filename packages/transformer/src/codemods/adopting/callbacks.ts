// Turns the callback of an array method into a block.
import type * as TS from "typescript";
import { contains, isVar, walk, withoutParentheses } from "../../ast/nodes.js";
import type { Code } from "../../text/code.js";
import { ts } from "../../typescript.js";
import { hasOwn, isNamed, obstacleIn, parametersOfNamed, UNSEEN } from "../methods/functions.js";
import type { Knowledge } from "../methods/knowledge.js";
import type { Purpose } from "../methods/table.js";
import type { Parts } from "./site.js";

/** Gives what stands between a block's braces. */
export type BlockWriter = (parts: Parts) => Code;

function topicsFor(purpose: Purpose): string[] {
  return purpose === "comparison" ? ["$a", "$b"] : ["_"];
}

/** The uses of the parameters with the topic for each, if they can all become topics. */
function topicUses(
  callback: TS.ArrowFunction,
  topics: readonly string[],
  { checker }: Knowledge,
): Map<TS.Identifier, string> | undefined {
  const { parameters, body, type } = callback;
  if (type || parameters.length > topics.length || ts.isBlock(body) || ts.isArrowFunction(withoutParentheses(body)))
    return undefined;
  if (parameters.some((one) => !ts.isIdentifier(one.name) || one.type || one.initializer)) return undefined;
  const names = parameters.map(({ name }) => name.getText());
  const isTaken = (topic: string, index: number): boolean =>
    names[index] !== topic && contains(body, (node) => ts.isIdentifier(node) && node.text === topic);
  if (topics.some(isTaken)) return undefined;
  const uses = new Map<TS.Identifier, string>();
  let needsName = false;
  walk(body, (node) => {
    const index = names.findIndex((name) => isNamed(node, name));
    if (index < 0) return;
    // `{ x }` names a key too, and `x = () => …` a function.
    needsName ||= ts.isShorthandPropertyAssignment(node.parent) || ts.isJsxOpeningLikeElement(node.parent);
    needsName ||= ts.isBinaryExpression(node.parent) && ts.isFunctionLike(withoutParentheses(node.parent.right));
    if (checker.getSymbolAtLocation(node) === checker.getSymbolAtLocation(parameters[index].name))
      uses.set(node as TS.Identifier, topics[index]);
  });
  return needsName ? undefined : uses;
}

function ofLiteral(
  callback: TS.ArrowFunction | TS.FunctionExpression,
  purpose: Purpose,
  knowledge: Knowledge,
): BlockWriter | string {
  const { parameters, body, name } = callback;
  const obstacle = obstacleIn(callback, 2);
  if (obstacle) return `its callback ${obstacle}`;
  if (callback.typeParameters) return "its callback has type parameters";
  if (name && contains(body, (node) => isNamed(node, name.text))) return "its callback refers to itself";
  if (hasOwn(callback, false, (node) => ts.isVariableDeclarationList(node) && isVar(node)))
    return "its callback declares a 'var', which a block cannot";
  const uses = ts.isArrowFunction(callback) ? topicUses(callback, topicsFor(purpose), knowledge) : undefined;
  if (!uses && parameters.length === 0) return "its callback has no parameter, and a block would need one";
  return (parts) => {
    if (uses && (parameters.length === 0 || !parts.hasBlockIn(body))) {
      for (const [use, topic] of uses) parts.rename(use, topic);
      const inner = withoutParentheses(body as TS.Expression);
      return parts.take(ts.isObjectLiteralExpression(inner) && inner.parent === body ? inner : body);
    }
    if (ts.isArrowFunction(callback)) return parts.take(callback);
    const head = callback.getSourceFile().text.slice(parameters.pos, body.getStart()).trimEnd();
    return ["(", parts.take({ start: parameters.pos, end: parameters.pos + head.length }), " => ", parts.take(body)];
  };
}

/** Gives the block, or the reason why there is none. */
export function blockOf(argument: TS.Expression, purpose: Purpose, knowledge: Knowledge): BlockWriter | string {
  const callback = withoutParentheses(argument);
  if (ts.isArrowFunction(callback) || ts.isFunctionExpression(callback)) return ofLiteral(callback, purpose, knowledge);
  if (purpose === "test" && knowledge.isBuiltIn(callback, /^Boolean$/)) return () => "_";
  const given = topicsFor(purpose);
  const count = /^(?:_|\$[ab])$/.test(callback.getText())
    ? UNSEEN
    : parametersOfNamed(callback, given.length, knowledge);
  if (typeof count === "string") return `its callback ${count}`;
  return (parts) => [parts.take(callback), `(${given.slice(0, count).join(", ")})`];
}
