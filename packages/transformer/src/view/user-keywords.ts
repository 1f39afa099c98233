// A user's keyword is a call, and its block a callback that the function's own signature types:
//
//   retry (3) { load(_) }    retry (3, (_) => { return (load(_)); })
import type * as TS from "typescript";
import { isPath, withoutParentheses } from "../ast/nodes.js";
import type { Block, Chain } from "../syntax/forms.js";
import { at, type Code, joined } from "../text/code.js";
import { ts } from "../typescript.js";
import { keepArrow, topicDeclaration, wrapValue } from "./blocks.js";
import type { Link } from "./links.js";
import { probe } from "./lists.js";
import { handOver } from "./pipes.js";
import type { Writer } from "./writer.js";

function writeCallback(writer: Writer, block: Block, before: Code): void {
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

/** A LIST that is handed over is no argument, so the parameter's type is brought to it. */
function guideByParameter(writer: Writer, { stage: { word, args }, input }: Link): void {
  if (!input.span || (input.node && isPath(input.node)) || args.some(ts.isSpreadElement)) return;
  const type = `${writer.types}.Parameter<typeof ${writer.tree.textOf(word)}, ${args.length}>`;
  writer.edits.wrap(input.span, "(", [")", writer.tagged(word, ` satisfies ${type} | {}`, { kind: "copy" })]);
}

export function writeUserKeyword(writer: Writer, link: Link): void {
  const { edits, $ } = writer;
  const { stage, input } = link;
  const { keyword, word, parentheses, args, block, pipe } = stage;
  const call = { start: word.start, end: pipe ? stage.end : (input.span?.end ?? stage.end) };
  if (keyword.givesList) edits.wrap(call, `${$}.collected(`, ")");
  const hasTrailingComma = (args as Partial<TS.NodeArray<TS.Expression>>).hasTrailingComma;
  if (parentheses) writer.replaceParentheses(parentheses, "(", args.length > 0 && !hasTrailingComma ? "," : "");
  const list = pipe ? [at(word, handOver(writer, link)), ","] : input.span && [edits.cut(input.span), ","];
  if (pipe) guideByParameter(writer, link);
  const node = input.node && withoutParentheses(input.node);
  if (node && writer.tree.forms.get(node)?.kind === "range") {
    if (!keyword.streamsList) edits.wrap(input.span!, `${$}.collected(`, ")");
  } else if (node && isPath(node)) edits.wrap(input.span!, probe(writer, input.node!, "list"), ").items");
  const before = [parentheses ? "" : "(", list ?? ""];
  if (block) writeCallback(writer, block, before);
  else edits.wrap(call, "", [before, ")"]);
}
