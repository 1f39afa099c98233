// A built-in keyword without a block. Its helper takes the list first:
//
//   xs |> take(2)    $.bare.take([...xs], $.take, 2)
import { NO_KEYWORD } from "../keywords/built-in.js";
import type { BuiltInKeyword } from "../keywords/keyword.js";
import type { Stage } from "../syntax/forms.js";
import type { Code } from "../text/code.js";
import { ts } from "../typescript.js";
import type { Link } from "./links.js";
import { missingItems } from "./list-faults.js";
import { spreading } from "./lists.js";
import { wrongValue } from "./results.js";
import type { Writer } from "./writer.js";

function isWhole({ args, pipe }: Stage, keyword: BuiltInKeyword): boolean {
  const hasArguments = args.length === (keyword.argument ? 1 : 0) && !args.some(ts.isSpreadElement);
  return !!pipe && hasArguments && keyword !== NO_KEYWORD && (keyword.role === "none" || !!keyword.omitted);
}

/** The block that was left out, for the keywords that do not take every kind of item. */
function judgeOfItems(writer: Writer, { word }: Stage, { role }: BuiltInKeyword): Code {
  const { $ } = writer;
  if (role === "number") return [`, (${$}i) => ${$}.counted(`, wrongValue(writer, word, word), `${$}i)`];
  if (role !== "list") return "";
  const [before, after] = spreading(writer, word, () => missingItems(word, "flatMap { _ ?? [] }"));
  return [`, (${$}i) => `, before, `${$}i`, after];
}

export function writeBareStage(writer: Writer, { stage, span, input }: Link, keyword: BuiltInKeyword): void {
  const { edits, $ } = writer;
  const { word, pipe, parentheses } = stage;
  const isSound = isWhole(stage, keyword);
  const opening = isSound ? `${$}.bare.${keyword.implementation}(` : `${$}.faulty(`;
  edits.wrap(span, [opening, input.span && pipe ? "" : `${$}.anything`], ")");
  if (pipe) edits.replace(pipe, "");
  else if (input.span) edits.wrap(input.span, ", ", "");
  const callee = keyword === NO_KEYWORD ? "0" : writer.functionOf(word, keyword);
  if (word.start !== pipe?.start)
    edits.replace(word, [", ", callee, isSound ? judgeOfItems(writer, stage, keyword) : ""]);
  if (parentheses) writer.replaceParentheses(parentheses, stage.args.length > 0 ? ", " : "", "");
}
