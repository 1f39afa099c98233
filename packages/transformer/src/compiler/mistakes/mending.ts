// Some mistakes would hide the text around them from a checker. It is given the text as it was most likely meant:
//
//   const a = any { _ > 1;    const a = any { _ > 1 };
//   all < _.ok xs             all < _.ok > xs
//   xs |> where { _.ok }      xs |> grep { _.ok }
//   const a = 1..6;           const a = (1+6 as any);
import { nodesAt } from "../../ast/nodes.js";
import { type Edit, errors, type Problem } from "../../diagnostics.js";
import type { Expansion } from "../../extensions/declarators/expand.js";
import { WITH } from "../../keywords/built-in.js";
import type { Reading } from "../../syntax/read.js";
import type { Tree } from "../../syntax/tree.js";
import { Edits } from "../../text/edits.js";
import { marginAt } from "../../text/lines.js";
import { render } from "../../text/render.js";
import { ts } from "../../typescript.js";
import { stageAt } from "./reach.js";

/** A text with some mistakes mended, and those mistakes at its own offsets. */
export interface Mended extends Expansion {
  readonly mistakes: readonly Problem[];
}

const STARTS_LIST = /^[ \t]+[\p{ID_Start}_$"'`]/u;

function insertion(offset: number, text: string): Edit {
  return { start: offset, end: offset, text };
}

/** Where a block ends by its indentation: after its own line and the deeper ones below, but before a `;` or a comment. */
function likelyEnd({ text, lines, comments }: Tree, opener: number): number {
  const depth = marginAt(text, lines, opener).length;
  const lineAt = (line: number): string =>
    text.slice(lines.starts[line], lines.starts[line + 1]).replace(/[\r\n]+$/, "");
  let last = lines.positionOf(opener).line;
  for (let line = last + 1; line < lines.starts.length; line++) {
    const margin = lineAt(line).search(/\S/);
    if (margin > depth) last = line;
    else if (margin >= 0) break;
  }
  const lineEnd = lines.starts[last] + lineAt(last).length;
  const end = comments.find(({ start, end }) => start < lineEnd && lineEnd <= end)?.start ?? lineEnd;
  const code = text.slice(opener, end).trimEnd();
  return code.endsWith(";") ? opener + code.length - 1 : end;
}

/** Whether an unclosed block has taken in text that is most likely not its own. */
export function runsOn(tree: Tree, { code, start }: Problem): boolean {
  if (code !== errors.unclosedBlock.code) return false;
  const stage = stageAt(tree, start);
  const endsItself = tree.text[start] === "<" && stage?.keyword !== WITH;
  return !endsItself && (!stage || stage.end > likelyEnd(tree, start));
}

function editsFor(tree: Tree, problem: Problem): readonly Edit[] {
  const { code, start, end, fixes } = problem;
  if (runsOn(tree, problem)) return [insertion(likelyEnd(tree, start), tree.text[start] === "{" ? " }" : " >")];
  const cutShort = code === errors.unclosedBlock.code && tree.text[start] === "<" ? stageAt(tree, start) : undefined;
  if (cutShort) {
    const hasList = cutShort.end <= likelyEnd(tree, start) && STARTS_LIST.test(tree.text.slice(cutShort.end));
    return hasList ? [insertion(cutShort.end, " >")] : [];
  }
  if (code === errors.unknownKeyword.code) return fixes?.length === 1 ? fixes[0].edits : [];
  const sum = code === errors.strayRange.code ? nodesAt(tree.file, start).find(ts.isBinaryExpression) : undefined;
  if (!sum || sum.operatorToken.end !== end) return [];
  return [insertion(tree.span(sum).start, "("), { start, end, text: "+" }, insertion(sum.end, " as any)")];
}

export function mend({ tree, problems }: Reading): Mended | undefined {
  const distinct = new Map(problems.map((problem) => [`${problem.start} ${problem.code}`, problem]));
  const mistakes = [...distinct.values()].filter((problem) => editsFor(tree, problem).length > 0);
  if (mistakes.length === 0) return undefined;
  const changes = mistakes.flatMap((problem) => editsFor(tree, problem));
  const edits = new Edits();
  for (const change of changes) edits.replace(change, change.text);
  const { text, map } = render(edits.apply(tree.text.length), tree.text);
  const moved = (problem: Problem): Problem => {
    const shifted = (offset: number): number =>
      changes
        .filter(({ start, end }) => end <= offset && (start < offset || offset === problem.start))
        .reduce((sum, change) => sum + change.text.length - (change.end - change.start), offset);
    return { ...problem, start: shifted(problem.start), end: shifted(problem.end) };
  };
  return { text, map, uses: [], mistakes: mistakes.map(moved) };
}
