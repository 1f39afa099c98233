// A user's keyword is a call, and its block a callback that the function's own signature types:
//
//   retry (3) { load(_) }    retry (3, (_) => { return (load(_)); })
import type * as TS from "typescript";
import { isPath, withoutParentheses } from "../ast/nodes.js";
import type { Chain, Stage } from "../syntax/forms.js";
import { type Code, joined } from "../text/code.js";
import { ts } from "../typescript.js";
import { keepArrow, topicDeclaration, wrapValue } from "./blocks.js";
import type { Link } from "./links.js";
import { probe } from "./lists.js";
import type { Writer } from "./writer.js";

function writeCallback(writer: Writer, { block }: Stage, before: Code): void {
  const { edits, tree } = writer;
  const anchor = { start: block.open.start, end: block.close.end };
  if (block.arrow) {
    edits.replace(block.open, before, anchor);
    return edits.replace(block.close, [keepArrow(writer, block), ")"], anchor);
  }
  const isEmpty = !block.value && block.statements.length === 0 && block.topics.length > 0;
  const isUsed = (name: string): boolean =>
    block.topics.some((topic) => topic.name === name) &&
    tree.scopes.referencesTo(tree.scopes.valueAt(name, block.node.parameters.pos)!).length > 0;
  const names = isUsed("$b") ? ["_", "$b"] : isUsed("_") || isUsed("$a") || isEmpty ? ["_"] : [];
  const alias = isUsed("$a") ? [" let ", topicDeclaration(writer, block, "$a"), " = _;"] : "";
  const parameters = names.map((name) => topicDeclaration(writer, block, name));
  edits.replace(block.open, [before, "(", joined(parameters, ", "), ") => {", alias], anchor);
  const rest = block.value || isEmpty ? wrapValue(writer, block, ["return (", ");"], "_") : "";
  edits.replace(block.close, [rest, "})"], anchor);
}

/** A keyword with no LIST needs no `;` before an `else` or a `while`, but a call does. */
export function endStatement({ tree, edits }: Writer, { node }: Chain): void {
  const { parent } = node;
  if (!ts.isExpressionStatement(parent) || parent.end !== node.end) return;
  if (tree.blockOf(parent.parent.parent)?.last !== parent) edits.wrap(tree.span(node), "", ";");
}

export function writeUserKeyword(writer: Writer, { stage, input }: Link): void {
  const { edits, $ } = writer;
  const { keyword, word, parentheses, args, block } = stage;
  if (keyword.givesList)
    edits.wrap({ start: word.start, end: input.span?.end ?? block.close.end }, `${$}.collected(`, ")");
  const hasTrailingComma = (args as Partial<TS.NodeArray<TS.Expression>>).hasTrailingComma;
  if (parentheses) writer.replaceParentheses(parentheses, "(", args.length > 0 && !hasTrailingComma ? "," : "");
  const list = input.span && [edits.cut(input.span), ","];
  const node = input.node && withoutParentheses(input.node);
  if (node && writer.tree.forms.get(node)?.kind === "range") {
    if (!keyword.streamsList) edits.wrap(input.span!, `${$}.collected(`, ")");
  } else if (node && isPath(node)) edits.wrap(input.span!, probe(writer, input.node!, "list"), ").items");
  writeCallback(writer, stage, [parentheses ? "" : "(", list ?? ""]);
}
