// The errors of half-typed text, as an editor shows them: few, and in the statement that is being typed.
import type * as TS from "typescript";
import { isReference, nodesAt } from "../../../ast/nodes.js";
import { isRewritable } from "../../../compiler/file-names.js";
import type { Tree } from "../../../compiler/forms.js";
import { errors, type Problem } from "../../../diagnostics.js";
import { ts, withTypeScript } from "../../../typescript.js";
import { type OpenAngle, openAngles } from "./angles.js";
import { CANNOT_FIND_NAME, isOfParser, type Mark, type Outcomes } from "./marks.js";
import { readingOf, statementAt } from "./reading.js";
import { breakBefore, confineUnfinished, lineAt } from "./unfinished.js";
import type { Workspace } from "./workspace.js";

const SIGN_OF_BLOCK = /(?<![\w$.])(?:_|\$[ab])(?![\w$])|=>/;

/** The marks from the start of the statement to the end of the expression that holds `name`, or of its line. */
function marksAround(tree: Tree, name: TS.Node, statement: TS.Node, marks: readonly Mark[]): Mark[] {
  const lineOf = (offset: number): number => tree.lines.positionOf(offset).line;
  const line = lineOf(name.end);
  const breaks = marks.flatMap(({ start }) => (lineOf(start) > line && breakBefore(tree, lineOf(start), marks)) || []);
  let whole = name;
  while (whole.parent !== statement && !ts.isVariableDeclaration(whole.parent)) whole = whole.parent;
  const end = Math.max(breaks.find((one) => lineOf(one.end) === line)?.below.end ?? whole.end, lineAt(tree, line).end);
  return marks.filter(({ start }) => tree.span(statement).start <= start && start <= end);
}

/** `count < _.ok` gets one error, where TypeScript has one for each name that it cannot find and more for the rest. */
function mergeAtAngle(tree: Tree, { word, opener }: OpenAngle, marks: readonly Mark[], outcomes: Outcomes): void {
  const [name] = nodesAt(tree.file, word.start);
  const statement = statementAt(tree, word.start);
  const isForm = tree.allStages().some((stage) => stage.word.start === word.start);
  if (isForm || !statement || !ts.isIdentifier(name) || !isReference(name)) return;
  // With its `>` and no list, the block is read as type arguments.
  const isClosed = ts.isExpressionWithTypeArguments(name.parent) && !ts.isHeritageClause(name.parent.parent);
  const operation = nodesAt(tree.file, opener)[0].parent;
  if (!isClosed && !(operation && ts.isBinaryExpression(operation))) return;

  const around = marksAround(tree, name, statement, marks).filter((mark) => !outcomes.has(mark));
  const unknown = around.filter(({ code }) => CANNOT_FIND_NAME.has(code));
  const atWord = unknown.find(({ start }) => start === word.start);
  const rest = tree.text.slice(opener, lineAt(tree, tree.lines.positionOf(opener).line).end);
  const isBlock =
    unknown.some((mark) => mark.start > opener && SIGN_OF_BLOCK.test(tree.textOf(mark))) ||
    (!!atWord && SIGN_OF_BLOCK.test(rest)) ||
    (!tree.scopes.valueAt(name.text, word.start) && around.some((mark) => mark.isOfSyntax && mark.start > opener));
  const problem = isClosed
    ? errors.missingList({ start: name.parent.end - 1, end: name.parent.end }, name.text)
    : errors.unclosedBlock({ start: opener, end: opener + 1 }, ">", true);
  if (isBlock) around.forEach((mark, index) => outcomes.set(mark, index === 0 ? problem : null));
  // It may be a comparison after all, with a variable that is not declared yet.
  else if (atWord) for (const mark of around) if (mark !== atWord) outcomes.set(mark, null);
}

function anglesOnLinesOf(text: string, marks: readonly Problem[]): OpenAngle[] {
  const starts = new Set(marks.map(({ start }) => (start > 0 ? text.lastIndexOf("\n", start - 1) + 1 : 0)));
  return [...starts].flatMap((start) => openAngles(/^.*/.exec(text.slice(start))![0], start));
}

/** For each error: `undefined` if it stands, `null` if it is not to be shown, or what to show in its place. */
function outcomesOf(workspace: Workspace, fileName: string, found: readonly Problem[]): (Problem | null | undefined)[] {
  const { documents } = workspace;
  const file = documents.get(fileName)?.file;
  if (found.length === 0 || !isRewritable(fileName)) return [];
  return withTypeScript(workspace.ts, () => {
    const text = documents.textOf(fileName) ?? "";
    // An error at the start of a line may be about the line before it.
    const places = found.flatMap((one) => [one, { ...one, start: text.slice(0, one.start).trimEnd().length }]);
    const angles = anglesOnLinesOf(text, places);
    if (!file && angles.length === 0) return [];
    const { tree, inTree, inSource } = readingOf(workspace, fileName);
    const marks = found.map((one): Mark | undefined => {
      const [start, end] = [inTree(one.start), inTree(one.end)];
      const isOwn = file?.problems.some((problem) => problem.code === one.code && problem.start === one.start);
      const isOfSyntax = !!isOwn || isOfParser(one.code);
      return start === undefined || end === undefined ? undefined : { ...one, start, end, isOfSyntax };
    });
    const known = marks.filter((mark) => mark !== undefined);
    const outcomes: Outcomes = new Map();
    for (const { keyword, word, opener } of angles) {
      const [start, moved] = [inTree(word.start), inTree(opener)];
      if (start !== undefined && moved !== undefined)
        mergeAtAngle(
          tree,
          { keyword, word: { start, end: start + word.end - word.start }, opener: moved },
          known,
          outcomes,
        );
    }
    if (file) confineUnfinished(tree, known, outcomes);
    return marks.map((mark) => {
      const outcome = mark && outcomes.get(mark);
      return outcome && { ...outcome, start: inSource(outcome.start), end: inSource(outcome.end) };
    });
  });
}

/** How a server holds its errors. */
export interface Findings<F> {
  problemOf(finding: F): Problem;
  /** `finding` as another problem. */
  changed(finding: F, problem: Problem): F;
}

/** Give those of syntax first. In a file without sugar, only an angle block makes a difference. */
export function whileTyping<F>(
  workspace: Workspace,
  fileName: string,
  found: readonly F[],
  { problemOf, changed }: Findings<F>,
): F[] {
  const outcomes = outcomesOf(workspace, fileName, found.map(problemOf));
  return found.flatMap((finding, index) => {
    const outcome = outcomes[index];
    return outcome === null ? [] : [outcome ? changed(finding, outcome) : finding];
  });
}
