// One stage with a built-in keyword: its block is called with an item of its LIST, and with its seed if it has one.
//
//   fold (0) { $a + $b } xs    (($s = (0)) => (($a, $b) => { … })($s, $.item([...xs])))()
import type * as TS from "typescript";
import { type BuiltInKeyword, PAIR } from "../keywords/keyword.js";
import { type BlockStage, hasBlock, type Stage } from "../syntax/forms.js";
import type { Code } from "../text/code.js";
import { ts } from "../typescript.js";
import { writeBuiltInBlock } from "./blocks.js";
import type { BlockLink, Link } from "./links.js";
import { handOver } from "./pipes.js";
import { probe, writeItems } from "./lists.js";
import type { Looping } from "./loops.js";
import { seedType } from "./wanted.js";
import type { Around, Writer } from "./writer.js";

function hasArgument({ args }: Stage, keyword: BuiltInKeyword): boolean {
  return !!keyword.argument && args.length === 1;
}

/** Writes what stands before the block. */
export function writeWord(writer: Writer, { chain, stage, span, input }: BlockLink, keyword: BuiltInKeyword): void {
  const { edits, $ } = writer;
  const { word, parentheses, args, block } = stage;
  const whole = { start: word.start, end: input.span ? span.end : block.close.end };
  if (!hasArgument(stage, keyword)) {
    edits.replace(word, "");
    if (parentheses) edits.cut(parentheses);
  } else if (keyword.changesList) {
    edits.wrap(whole, "", `, ${$}.maybe)`);
    edits.replace(word, writer.functionOf(word, keyword));
    writer.replaceParentheses(parentheses!, "(", ",");
  } else {
    edits.wrap(whole, "", ")()");
    edits.replace(word, "(");
    const { annotation, check } = seedType(writer, chain.node, args[0]);
    writer.replaceParentheses(parentheses!, [`(${$}s`, annotation, " = ("], [")", check, ") =>"]);
  }
}

/** The call of a block's arrow, which is open. */
export interface Call {
  /** How many values it takes. */
  readonly count: number;
  /** Goes around an array of the items, and ends the call. */
  readonly around: Around;
  /** The block is not called, but is the callback of a helper. */
  readonly isCallback?: boolean;
}

export function writeBlock(writer: Writer, { stage }: BlockLink, keyword: BuiltInKeyword, looping: Looping): Call {
  const { $ } = writer;
  const count = writeBuiltInBlock(writer, stage, keyword, looping, "})(");
  if (keyword.lists === 2) return { count, around: [`...${$}.both(`, "))"] };
  if (keyword.topics !== PAIR) return { count, around: [`${$}.item(`, count === 2 ? "), 0)" : "))"] };
  const seed = hasArgument(stage, keyword) ? `${$}s` : `${$}.anything`;
  return { count, around: [keyword.argument ? `${seed}, ${$}.item(` : `...${$}.twice(`, "))"] };
}

/** In `count < _ > 1 > xs > n`, the `xs`, which was most likely meant as the LIST. */
function lastCompared({ block: { value, style } }: BlockStage): TS.Expression | undefined {
  for (let node = value; style === "angle" && node && ts.isBinaryExpression(node); node = node.right)
    if (node.operatorToken.kind === ts.SyntaxKind.GreaterThanToken) return node.right;
  return undefined;
}

/** Keeps the comparison with that list from adding an error of its own, and gives a hint for the one that is left. */
function excuseComparison(writer: Writer, stage: Stage, list: TS.Expression): string {
  const operand = hasBlock(stage) && !stage.pipe && lastCompared(stage);
  if (!operand) return "";
  const { topics, node } = stage.block;
  const named = node.parameters.at(stage.keyword.topics === PAIR ? -1 : 0)?.name;
  const item = topics.at(-1)?.name ?? (named && ts.isIdentifier(named) ? writer.copyOf(named) : undefined);
  if (item && !ts.isNumericLiteral(operand))
    writer.edits.wrap(writer.span(operand), [`${writer.$}.compared(`, item, ", "], ")");
  return ` To compare the result with '${writer.quote(list)}', put the form before it in parentheses.`;
}

/** Whether a stage lacks the lists that it needs, as half-typed text does. */
export function lacksList({ tree }: Writer, { chain, input }: Link, keyword: BuiltInKeyword): boolean {
  return !input.span || (keyword.lists === 2 && (!input.node || tree.listsOf(chain).length !== 2));
}

/** Ends the block's call with the LIST, and puts `before` in front of its arguments. */
export function endCall(writer: Writer, link: BlockLink, keyword: BuiltInKeyword, call: Call, before: Code = ""): void {
  const { edits, $ } = writer;
  const { stage, input } = link;
  const { open, close } = stage.block;
  const isLacking = lacksList(writer, link, keyword);
  const nothing = `${Array(call.count).fill(`${$}.anything`).join(", ")})`;
  const [opening, closing] = call.around;
  if (stage.pipe) {
    const list = call.isCallback ? "" : handOver(writer, link);
    edits.wrap({ start: open.start, end: close.end }, "", isLacking ? nothing : [opening, list, closing]);
  } else if (isLacking) {
    if (input.span) edits.cut(input.span);
    edits.wrap({ start: open.start, end: input.span?.end ?? close.end }, "", nothing);
  } else edits.wrap(input.span!, [before, opening], closing);
}

/** Makes an array of the user's own LIST, or for `pairwise` a pair of items. */
export function writeInput(writer: Writer, link: Link, keyword: BuiltInKeyword): void {
  const { edits, $, tree } = writer;
  const { chain, stage, input } = link;
  if (!input.node || lacksList(writer, link, keyword)) return;
  if (keyword.lists === 2) {
    writer.dropParentheses(input.node);
    edits.wrap(input.span!, `${$}.pair(`, ")");
    for (const list of tree.listsOf(chain)) writeItems(writer, list);
  } else if (keyword.changesList)
    edits.wrap(input.span!, [`${$}.array(`, probe(writer, input.node, "list")], ").items)");
  else writeItems(writer, input.node, excuseComparison(writer, stage, input.node));
}
