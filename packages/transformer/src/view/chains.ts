import type * as TS from "typescript";
import { DO, WITH } from "../keywords/built-in.js";
import { type BuiltInKeyword, PAIR } from "../keywords/keyword.js";
import type { Chain, Stage } from "../syntax/forms.js";
import { isPath, withoutParentheses } from "../ast/nodes.js";
import { at, type Code, joined, type Span } from "../text/code.js";
import { ts } from "../typescript.js";
import { keepArrow, topicDeclaration, wrapValue, writeBuiltInBlock } from "./blocks.js";
import { probe, writeItems } from "./lists.js";
import { expectedType, writeWith } from "./with.js";
import type { Writer } from "./writer.js";

/** The checker recurs into a LIST, so the stages of a longer chain are written one after the other instead. */
const LONGEST_NESTED_CHAIN = 24;

export function replaceParentheses(writer: Writer, { start, end }: Span, opening: Code, closing: Code): void {
  const [opener, closer] = [
    { start, end: start + 1 },
    { start: writer.tree.text[end - 1] === ")" ? end - 1 : end, end },
  ];
  writer.edits.pair(opener, closer);
  writer.edits.replace(opener, opening);
  writer.edits.replace(closer, closing);
}

/** A stage's LIST: the rest of its chain, the user's own expression, or in half-typed text nothing. */
interface Input {
  readonly span: Span | undefined;
  readonly node: TS.Expression | undefined;
}

function hintAfter({ block }: Stage, list: TS.Expression, writer: Writer): string {
  const { value, style } = block;
  const mayBeLimit =
    style === "angle" &&
    value &&
    ts.isBinaryExpression(value) &&
    value.operatorToken.kind === ts.SyntaxKind.GreaterThanToken;
  return mayBeLimit
    ? ` To compare the result with '${writer.quote(list)}', put the form before it in parentheses.`
    : "";
}

/** `(xs, ys)` becomes the two arguments of the block's arrow. */
function writePair(writer: Writer, list: TS.Expression, lists: readonly TS.Expression[]): void {
  for (let inner = list; ts.isParenthesizedExpression(inner); inner = inner.expression)
    replaceParentheses(writer, writer.span(inner), "", "");
  for (const one of lists) {
    writer.edits.wrap(writer.span(one), `${writer.$}.item(`, ")");
    writeItems(writer, one);
  }
}

function writeBuiltIn(writer: Writer, chain: Chain, stage: Stage, keyword: BuiltInKeyword, input: Input): void {
  const { edits, $, tree } = writer;
  const { word, parentheses, args, block } = stage;
  const whole = { start: word.start, end: input.span?.end ?? block.close.end };
  const hasArgument = !!keyword.argument && args.length === 1;
  if (!hasArgument) {
    edits.replace(word, "");
    if (parentheses) edits.cut(parentheses);
  } else if (keyword.changesList) {
    edits.wrap(whole, "", `, ${$}.maybe)`);
    edits.replace(word, [`${$}.`, writer.tagged(word, keyword.implementation, { kind: "keyword" })]);
    replaceParentheses(writer, parentheses!, "(", ",");
  } else {
    edits.wrap(whole, "", ")()");
    edits.replace(word, "(");
    const { annotation, check } = expectedType(writer, chain.node, args[0]);
    replaceParentheses(writer, parentheses!, [`(${$}s`, annotation, " = ("], [")", check, ") =>"]);
  }

  const count = writeBuiltInBlock(writer, stage, keyword);
  const hasSeed = keyword.topics === PAIR && !!keyword.argument;
  const lists = input.node ? tree.listsOf(chain) : [];
  if (!input.span || (keyword.lists === 2 && lists.length !== 2)) {
    if (input.span) edits.cut(input.span);
    return edits.wrap(
      { start: block.open.start, end: whole.end },
      "",
      `${Array(count).fill(`${$}.anything`).join(", ")})`,
    );
  }
  if (keyword.lists === 2) {
    edits.wrap(input.span, "", ")");
    return writePair(writer, input.node!, lists);
  }
  const opening = hasSeed
    ? `${hasArgument ? `${$}s` : `${$}.anything`}, ${$}.item(`
    : keyword.topics === PAIR
      ? `...${$}.twice(`
      : `${$}.item(`;
  edits.wrap(input.span, opening, keyword.topics !== PAIR && count === 2 ? "), 0)" : "))");
  if (!input.node) return;
  if (!keyword.changesList) return writeItems(writer, input.node, hintAfter(stage, input.node, writer));
  edits.wrap(input.span, [`${$}.array(`, probe(writer, input.node, "list")], ").items)");
}

/** The block as a callback, typed by the keyword's own signature. */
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

function writeUserKeyword(writer: Writer, stage: Stage, input: Input): void {
  const { edits, $ } = writer;
  const { keyword, word, parentheses, args, block } = stage;
  if (keyword.givesList)
    edits.wrap({ start: word.start, end: input.span?.end ?? block.close.end }, `${$}.collected(`, ")");
  const hasTrailingComma = (args as Partial<TS.NodeArray<TS.Expression>>).hasTrailingComma;
  if (parentheses) replaceParentheses(writer, parentheses, "(", args.length > 0 && !hasTrailingComma ? "," : "");
  const list = input.span && [edits.cut(input.span), ","];
  const node = input.node && withoutParentheses(input.node);
  if (node && writer.tree.forms.get(node)?.kind === "range") {
    if (!keyword.streamsList) edits.wrap(input.span!, `${$}.collected(`, ")");
  } else if (node && isPath(node)) edits.wrap(input.span!, probe(writer, input.node!, "list"), ").items");
  writeCallback(writer, stage, [parentheses ? "" : "(", list ?? ""]);
}

function writeStage(writer: Writer, chain: Chain, stage: Stage, input: Input): void {
  if (stage.keyword.origin === "user") writeUserKeyword(writer, stage, input);
  else writeBuiltIn(writer, chain, stage, stage.keyword, input);
}

export function writeChain(writer: Writer, chain: Chain): void {
  const { stages, list, node } = chain;
  if (stages[0].keyword === WITH || stages[0].keyword === DO) return writeWith(writer, chain);
  const { edits, $ } = writer;
  const { end } = node;
  writer.enclosing.add(node);
  writer.guardStart(node);
  const last = stages.length - 1;
  const inputOf = (index: number): Input =>
    index === last
      ? { span: list && writer.span(list), node: list }
      : { span: { start: stages[index + 1].word.start, end }, node: undefined };
  // A run of stages is cut out as a constant, and its name is left as the LIST of the stage before.
  const constants: Code[] = [];
  // The checker starts from the `return`, so that names the constants from the innermost on.
  const inOrder: Code[] = [];
  if (stages.length > LONGEST_NESTED_CHAIN)
    edits.wrap(writer.span(node), ["(() => {", constants, " return (", inOrder], "); })()");
  stages.forEach((stage, index) => {
    writeStage(writer, chain, stage, inputOf(index));
    if (index === last || (index + 1) % LONGEST_NESTED_CHAIN !== 0) return;
    const span = inputOf(index).span!;
    edits.wrap(span, `${$}c${index}`, "");
    inOrder.unshift(`${$}c${index}, `);
    constants.unshift(at(span, [` const ${$}c${index} = `, edits.cut(span), ";"]));
  });
}
