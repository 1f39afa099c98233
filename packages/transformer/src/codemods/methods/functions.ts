// Whether a function can tell a method's call of it from a block's.
import type * as TS from "typescript";
import { hasModifier, isReference, walk } from "../../ast/nodes.js";
import { ts } from "../../typescript.js";
import type { Implementation, Knowledge } from "./knowledge.js";

export const UNSEEN = "is not a function whose text is at hand, so it may use the index or the array";

/** Whether a part of the function's own scope is wanted. Arrows share its `this`, but not its `var`. */
export function hasOwn(callback: Implementation, throughArrows: boolean, wanted: (node: TS.Node) => boolean): boolean {
  let found = false;
  walk(callback, (node) => {
    if (node !== callback && ts.isFunctionLike(node) && !(throughArrows && ts.isArrowFunction(node))) return false;
    return !(found ||= wanted(node));
  });
  return found;
}

export function isNamed(node: TS.Node, name: string): node is TS.Identifier {
  return ts.isIdentifier(node) && node.text === name && isReference(node);
}

/** What makes a function depend on how the method calls it. */
export function obstacleIn(callback: Implementation, mostParameters: number): string | undefined {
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

/** How many values a function that is given by name takes, or why it may take more than `most`. */
export function parametersOfNamed(name: TS.Expression, most: number, knowledge: Knowledge): number | string {
  if (!ts.isIdentifier(name)) return UNSEEN;
  const implementation = knowledge.implementationOf(name);
  if (implementation) return obstacleIn(implementation, most) ?? implementation.parameters.length;
  return knowledge.isBuiltIn(name, /^(?:Boolean|Number|String)$/) ? 1 : UNSEEN;
}
