// The words that can follow an operand: `x ‸` may go on with `in!`, and `any ‸` with `of`.
import type * as TS from "typescript";
import { isReference, nodesAt } from "../../../ast/nodes.js";
import type { Tree } from "../../../compiler/forms.js";
import { BUILT_IN, JUNCTION_WORDS } from "../../../keywords/built-in.js";
import { ts } from "../../../typescript.js";
import type { Cursor } from "./cursor.js";
import { FIRST, type OwnOffer } from "./offers.js";

const OPERAND_AND_SPACE = /(?:([\p{ID_Continue}$]+)|[)\]}"'`!])(?=([ \t]+not)?[ \t]+$)/u;

/** These start a statement or an expression. Until more follows, the parser takes some of them for names. */
const NO_OPERANDS = new Set(
  `abstract accessor as async await case class const declare default else enum export extends function import in
  interface keyof let module namespace new not of readonly return satisfies static throw type typeof using var void yield`.split(
    /\s+/,
  ),
);

function isOperand(tree: Tree, node: TS.Node): boolean {
  const form = tree.forms.get(node);
  if (form) return form.kind === "chain" && form.isPipeline;
  const { parent } = node;
  if (!ts.isExpression(node) || tree.textOf(node).endsWith("}") || ts.isPartOfTypeNode(node)) return false;
  if (ts.isIdentifier(node) && !isReference(node)) return false;
  const isName = (parent as TS.NamedDeclaration).name === node || ts.isLiteralTypeNode(parent);
  const isLoopVariable =
    ts.isIterationStatement(parent, false) && "initializer" in parent && parent.initializer === node;
  const holdsNoValue = [
    ts.isImportDeclaration,
    ts.isExportDeclaration,
    ts.isJsxAttribute,
    ts.isJsxOpeningLikeElement,
    ts.isHeritageClause,
    ts.isExpressionWithTypeArguments,
    ts.isDecorator,
  ];
  return !isName && !isLoopVariable && !holdsNoValue.some((test) => test(parent));
}

export function operatorsAt(cursor: Cursor): OwnOffer[] {
  const { before, typed, word } = cursor;
  const found = /^(?:in?|no?t?|of?)?$/.test(typed) && /[ \t]$/.test(before) && OPERAND_AND_SPACE.exec(before);
  if (!found || NO_OPERANDS.has(found[1])) return [];
  const { 0: last, 1: name = "", 2: not, index } = found;
  const { tree, inTree } = cursor.reading;
  const end = inTree(word.start - before.length + index + last.length);
  const nodes = end ? nodesAt(tree.file, end - 1) : [];
  const offer = (name: string, page = name): OwnOffer => ({ name, kind: "keyword", sortText: FIRST, span: word, page });
  const follows = nodes.some((node) => node.end === end && isOperand(tree, node));
  const isBare = BUILT_IN.has(name) && before[index - 1] !== "." && !/\|>\s*$/.test(before.slice(0, index));
  // `any o` is read as a keyword that lacks its block.
  const startsForm = isBare && (follows || tree.allStages().some((stage) => stage.word.end === end));
  const isValue = follows && (!isBare || /^(?:true|false)$/.test(name) || !!tree.scopes.valueAt(name, end!));
  return [
    ...(startsForm && !not && JUNCTION_WORDS.has(name) ? [offer("of", `${name} of`)] : []),
    ...(!isValue ? [] : not ? [offer("in!", "not in!")] : [offer("in!"), offer("not in!")]),
  ];
}
