// How far a form's statements may move. Solid and Svelte give an expression its meaning by where it stands, so in JSX
// and in a rune they do not move at all:
//
//   <p>{sum {} xs()}</p>    <p>{(() => { let total = 0; for (…) … return total; })()}</p>
import type * as TS from "typescript";
import { runsInside } from "../ast/nodes.js";
import type { Tree } from "../syntax/tree.js";
import { ts } from "../typescript.js";

const RUNES = /^\$(?:state|derived|effect|props|bindable|inspect|host)$/;

/** `$derived(…)`, `$state.raw(…)` and their like. */
export function isRune(node: TS.Node): node is TS.CallExpression {
  if (!ts.isCallExpression(node)) return false;
  const callee = ts.isPropertyAccessExpression(node.expression) ? node.expression.expression : node.expression;
  return ts.isIdentifier(callee) && RUNES.test(callee.text);
}

/** Whether a later compiler may evaluate what the node holds at another time, and more than once. */
export function keepsInPlace(node: TS.Node): boolean {
  return ts.isJsxExpression(node) || ts.isJsxSpreadAttribute(node) || isRune(node);
}

export class Placement {
  private readonly hoisting = new Set<TS.Node>();

  constructor(tree: Tree) {
    const suspending = new Set<TS.Node>();
    for (const form of tree.forms.values()) {
      const whole = form.kind === "junction" ? tree.comparisonOf(form) : form.node;
      const suspends = tree.suspensionsIn(whole).length > 0;
      const seen = suspends ? suspending : this.hoisting;
      for (let node: TS.Node = form.node; node.parent && !seen.has(node); node = node.parent) {
        seen.add(node);
        if (runsInside(node, node.parent) || (!suspends && keepsInPlace(node.parent))) break;
      }
    }
    for (const node of suspending) this.hoisting.add(node);
  }

  /** Something inside the node, outside any function, may need statements before it. */
  hoists(node: TS.Node): boolean {
    return this.hoisting.has(node);
  }

  /** Whether a form has no room for statements only because it must stay in place. */
  staysInPlace(form: TS.Node): boolean {
    for (let node = form; node.parent && !runsInside(node, node.parent); node = node.parent)
      if (keepsInPlace(node.parent)) return true;
    return false;
  }
}
