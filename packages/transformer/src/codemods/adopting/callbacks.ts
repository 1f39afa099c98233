// Turns the callback of an array method into a block.
import type * as TS from "typescript";
import { contains, hasModifier, isReference, isVar, walk, withoutParentheses } from "../../ast/nodes.js";
import type { Code } from "../../text/code.js";
import { ts } from "../../typescript.js";
import type { Implementation, Knowledge } from "./knowledge.js";
import type { Parts } from "./site.js";

/** Gives what stands between a block's braces. */
export type BlockWriter = (parts: Parts) => Code;

/** Of a test only the truth matters, and a comparison is given two items. */
export type Purpose = "test" | "value" | "comparison";

function topicsFor(purpose: Purpose): string[] {
  return purpose === "comparison" ? ["$a", "$b"] : ["_"];
}

/** Whether a part of the function's own scope is wanted. Arrows share its `this`, but not its `var`. */
function hasOwn(callback: Implementation, throughArrows: boolean, wanted: (node: TS.Node) => boolean): boolean {
  let found = false;
  walk(callback, (node) => {
    if (node !== callback && ts.isFunctionLike(node) && !(throughArrows && ts.isArrowFunction(node))) return false;
    return !(found ||= wanted(node));
  });
  return found;
}

function isNamed(node: TS.Node, name: string): node is TS.Identifier {
  return ts.isIdentifier(node) && node.text === name && isReference(node);
}

/** What makes a function depend on how the method calls it. */
function obstacleIn(callback: Implementation, mostParameters: number): string | undefined {
  const { parameters } = callback;
  if (callback.asteriskToken || hasModifier(callback, ts.SyntaxKind.AsyncKeyword)) return "is async or a generator";
  if (!ts.isArrowFunction(callback)) {
    const isThis = (node: TS.Node): boolean =>
      node.kind === ts.SyntaxKind.ThisKeyword || (ts.isMetaProperty(node) && node.name.text === "target");
    if (hasOwn(callback, true, isThis) || parameters[0]?.name.getText() === "this") return "has a 'this' of its own";
    if (hasOwn(callback, true, (node) => isNamed(node, "arguments"))) return "uses 'arguments'";
  }
  if (parameters.length > 2 || parameters.some((one) => one.dotDotDotToken))
    return "takes the array as its third parameter";
  return parameters.length > mostParameters ? "takes more than the item" : undefined;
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
  const isName = ts.isIdentifier(callback) && !/^(?:_|\$[ab])$/.test(callback.text);
  const implementation = isName ? knowledge.implementationOf(callback) : undefined;
  if (!implementation && !(isName && knowledge.isBuiltIn(callback, /^(?:Boolean|Number|String)$/)))
    return "its callback is not a function whose text is at hand, so it may use the index or the array";
  const given = topicsFor(purpose);
  const obstacle = implementation && obstacleIn(implementation, given.length);
  if (obstacle) return `its callback ${obstacle}`;
  return (parts) => [parts.take(callback), `(${given.slice(0, implementation?.parameters.length ?? 1).join(", ")})`];
}
