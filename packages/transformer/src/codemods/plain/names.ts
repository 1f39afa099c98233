// What a person would call an item of a list.
//
//   users    user        this.entries    entry        Object.keys(table)    key        loadRows()    row
import type * as TS from "typescript";
import { unwrapped } from "../../ast/nodes.js";
import { ts } from "../../typescript.js";

/** Of a longer name only the last word is taken. */
const LONGEST_NAME = 12;

/** The first that fits is used. */
const SINGULARS: readonly (readonly [RegExp, string])[] = [
  [/(child)ren$/i, "$1"],
  [/(p)eople$/i, "$1erson"],
  [/(ind|vert)ices$/i, "$1ex"],
  [/(matr)ices$/i, "$1ix"],
  [/(lea|hal|shel)ves$/i, "$1f"],
  [/(?<![a-z])(ax)es$/i, "$1is"],
  [/(cookie|movie|cache|(?<![a-z])tie)s$/i, "$1"],
  [/(?<=..)ies$/, "y"],
  [/(ss|x|ch|sh|tatus|lias)es$/, "$1"],
  [/(?<![su]|xi|lia)s$/, ""],
  [/(?<=.)(?:List|Array|Set)$/, ""],
];

/** These methods give some of their receiver's items. */
const KEEPS_ITEMS = /^(?:filter|slice|concat|sort|toSorted|reverse|toReversed)$/;

function camelCase(name: string): string {
  const words = (name === name.toUpperCase() ? name.toLowerCase() : name).replace(/^[_#$]+/, "");
  return words
    .replace(/_+(.)/g, (_, letter: string) => letter.toUpperCase())
    .replace(/^./, (first) => first.toLowerCase());
}

function spellingsOf(name: string, isWhole: boolean): string[] {
  const last = camelCase(/[A-Z][^A-Z]+$/.exec(name)?.[0] ?? name);
  return [...(isWhole && name.length <= LONGEST_NAME ? [name] : []), last, last.charAt(0)].filter((one) =>
    /^\p{L}[\p{L}\d]*$/u.test(one),
  );
}

function singularsOf(plural: string, isWhole: boolean): string[] {
  const name = camelCase(plural);
  const rule = SINGULARS.find(([pattern]) => pattern.test(name));
  return rule ? spellingsOf(name.replace(...rule), isWhole) : [];
}

function lastNameIn(node: TS.Expression): string | undefined {
  const name = ts.isPropertyAccessExpression(node) ? node.name : node;
  return ts.isMemberName(name) ? name.text : undefined;
}

/** Names for an item of a list, the best first. */
export function namesForItemOf(list: TS.Expression): string[] {
  const node = unwrapped(list);
  if (ts.isAwaitExpression(node) || ts.isSpreadElement(node)) return namesForItemOf(node.expression);
  if (ts.isBinaryExpression(node)) return namesForItemOf(node.left);
  if (ts.isArrayLiteralExpression(node))
    return node.elements.filter(ts.isSpreadElement).slice(0, 1).flatMap(namesForItemOf);
  if (!ts.isCallExpression(node)) return singularsOf(lastNameIn(node) ?? "", true);
  const { expression: callee, arguments: args } = node;
  const name = lastNameIn(callee) ?? "";
  if (name === "split")
    return [args[0] && ts.isLiteralExpression(args[0]) && /\n|\\n/.test(args[0].text) ? "line" : "part"];
  if (ts.isPropertyAccessExpression(callee) && KEEPS_ITEMS.test(name)) return namesForItemOf(callee.expression);
  const holder = args.at(0) ?? (ts.isPropertyAccessExpression(callee) ? callee.expression : undefined);
  return [...(holder && /^(?:from|values)$/.test(name) ? namesForItemOf(holder) : []), ...singularsOf(name, false)];
}

/** Names for a value such as `user.name`. */
export function namesForValue(value: TS.Expression): string[] {
  const node = unwrapped(value);
  return ts.isPropertyAccessExpression(node) ? spellingsOf(camelCase(node.name.text), true) : [];
}
