// The block of a built-in keyword. It becomes an arrow that is called at once, because only there does the checker
// keep what it has narrowed outside:
//
//   any { _.ok } xs    ((_) => { $.tested(_.ok); return $.fixedBoolean($.any); })($.item([...xs]))
import type * as TS from "typescript";
import { isLiteral, isPath, withoutParentheses } from "../ast/nodes.js";
import { type BuiltInKeyword, isTest, PAIR } from "../keywords/keyword.js";
import type { Block, BlockStage } from "../syntax/forms.js";
import { at, type Code, joined } from "../text/code.js";
import { ts } from "../typescript.js";
import { bodyOf, type Looping } from "./loops.js";
import { narrows, resultOf, valuesOf } from "./results.js";
import { writeTestedPromises } from "./tested-promises.js";
import type { Around, Writer } from "./writer.js";

export function topicDeclaration(writer: Writer, block: Block, name: string): Code {
  return writer.tagged(block.open, name, { kind: "topic" });
}

/** Whether the block's parameters are plain names that can be those of the arrow that is called at once. */
export function isDirect({ node, isAsync, returns, value, isFunctionBody }: Block, keyword: BuiltInKeyword): boolean {
  const isPlain = ({ name, initializer, dotDotDotToken, type }: TS.ParameterDeclaration): boolean =>
    ts.isIdentifier(name) && !initializer && !dotDotDotToken && (!type || keyword.topics === PAIR);
  const hasAll = node.parameters.length !== 1 || keyword.topics !== PAIR;
  return (
    !isAsync &&
    !node.type &&
    returns.length === 0 &&
    (!isFunctionBody || !!value) &&
    hasAll &&
    node.parameters.every(isPlain)
  );
}

/** Puts text around the block's value, or around its topic if it is empty. Gives what must go before its closer. */
export function wrapValue(writer: Writer, block: Block, [before, after]: Around, fallback: Code): Code {
  const { value, last } = block;
  if (!value) return [";", before, fallback, after];
  if (last && ts.isReturnStatement(last)) {
    const { start } = writer.span(last);
    writer.edits.replace({ start, end: start + "return".length }, "");
  }
  writer.edits.wrap(writer.span(value), [" ", before], after);
  return "";
}

function writeDirect(
  writer: Writer,
  stage: BlockStage,
  keyword: BuiltInKeyword,
  looping: Looping,
  end: string,
): number {
  const { edits, $, tree } = writer;
  const { block } = stage;
  const own = block.arrow
    ? block.node.parameters.map(({ name }) => (name as TS.Identifier).text)
    : block.topics.map(({ name }) => name);
  const isWritten = (name: string): boolean =>
    tree.scopes.writesTo(tree.scopes.valueAt(name, block.node.parameters.pos)!).length > 0;
  const mayNarrow = !own.some(isWritten);
  // What the block assigns or narrows must not show in the type of the list.
  const isAsGiven = mayNarrow && (block.statements.length === 0 || narrows(keyword));
  const names = isAsGiven ? own : own.map((_, index) => `${$}${index}`);
  const copies = isAsGiven ? "" : own.map((name, index) => ` const ${names[index]} = ${name};`);
  const { outer, value } = bodyOf(
    writer,
    block,
    block.value,
    resultOf(writer, stage, keyword, names, mayNarrow),
    looping,
  );
  const opening = [" => {", copies, outer[0]];
  if (block.arrow) {
    edits.replace(block.open, at(stage.word, "("));
    edits.replace(block.arrow, opening);
  } else {
    const topics = own.map((name) => topicDeclaration(writer, block, name));
    edits.replace(block.open, [at(stage.word, "("), "(", joined(topics, ", "), ")", opening]);
  }
  const rest = wrapValue(writer, block, value, own[0] ?? "0");
  edits.replace(block.close, [rest, outer[1], end]);
  return own.length;
}

/** Makes the user's own arrow valid whatever its body is, and gives what must go before the block's closer. */
export function keepArrow(writer: Writer, block: Block): string {
  if (block.isFunctionBody) {
    const after = { start: block.node.body.end, end: block.close.start };
    const semicolon = after.start + writer.tree.textOf(after).search(/;\s*$/);
    if (semicolon >= after.start) writer.edits.replace({ start: semicolon, end: semicolon + 1 }, "");
    return "";
  }
  writer.edits.replace(block.arrow!, "=> {");
  if (block.value) wrapValue(writer, block, ["return (", ")"], "");
  return "}";
}

/** The checker widens a lone literal that an arrow returns, whatever is wanted of the call, but not a call's result. */
function keepLiterals(writer: Writer, block: Block): void {
  for (const given of valuesOf(block)) {
    const node = given && withoutParentheses(given);
    if (node && (isLiteral(node) || isPath(node))) writer.edits.wrap(writer.span(node), ` ${writer.$}.same(`, ")");
  }
}

/** The user's arrow is kept whole, and is called inside an arrow of ours. */
function writeWrapped(
  writer: Writer,
  stage: BlockStage,
  keyword: BuiltInKeyword,
  looping: Looping,
  end: string,
): number {
  const { edits, $ } = writer;
  const { block } = stage;
  const { parameters, type } = block.node;
  const names = [`${$}0`, `${$}1`];
  const given = parameters.some((one) => one.dotDotDotToken) ? names : names.slice(0, parameters.length);
  const isGuard = narrows(keyword) && type && ts.isTypePredicateNode(type);
  let result = resultOf(writer, stage, keyword, isGuard ? [`${$}v`] : names, false);
  if (isGuard)
    result = keyword.splits
      ? { prelude: [[writer.functionOf(stage.word, keyword), `(${$}.items(${$}0), `], ")"] }
      : { prelude: [`const ${$}v = ${$}.guarded(${$}0, `, ")"], after: result.after };
  const { outer, value } = bodyOf(writer, block, block.node.body, result, looping);
  const closing = keepArrow(writer, block);
  if ((keyword.role === "value" || keyword.role === "accumulator") && !type) keepLiterals(writer, block);
  const anchor = { start: block.open.start, end: block.close.end };
  edits.replace(block.open, [at(stage.word, "("), `(${names.join(", ")}) => {`, outer[0], value[0], "("], anchor);
  edits.replace(block.close, [closing, isGuard ? ")" : `)(${given.join(", ")})`, value[1], outer[1], end], anchor);
  return names.length;
}

/** Writes the block as `((values) => { …` and then `end`, and gives how many values it takes. */
export function writeBuiltInBlock(
  writer: Writer,
  stage: BlockStage,
  keyword: BuiltInKeyword,
  looping: Looping,
  end: string,
): number {
  const { block } = stage;
  const count = (isDirect(block, keyword) ? writeDirect : writeWrapped)(writer, stage, keyword, looping, end);
  if (isTest(keyword) && !block.isAsync) writeTestedPromises(writer, block, valuesOf(block));
  return count;
}
