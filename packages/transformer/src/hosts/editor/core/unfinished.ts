// Keeps the errors of a half-typed statement on its own lines. The parser reads on into the statement below, and stumbles
// there, where the indentation shows that the user did not mean it to:
//
//   const late = grep { _.late }      needs a list
//   console.log(late);                and not: is not a list
import type * as TS from "typescript";
import { nodesAt } from "../../../ast/nodes.js";
import type { Tree } from "../../../compiler/forms.js";
import { errors, type Problem } from "../../../diagnostics.js";
import type { Span } from "../../../text/code.js";
import { firstIndexWhere } from "../../../text/search.js";
import { ts } from "../../../typescript.js";
import { CANNOT_FIND_NAME, type Mark, type Outcomes } from "./marks.js";
import { looksApart, openBrackets, statementAt } from "./reading.js";

/** A line break at which a statement most likely ends. */
interface Break {
  /** Of the code before it. */
  readonly end: number;
  /** The line after it, from its first token. */
  readonly below: Span;
}

/** What TypeScript says of a token that cannot go on from the text before it. */
const EXPECTED = new Set([1003, 1005, 1109, 1110, 1134, 1135, 1137, 1156, 1359, 1389, 1390]);
const IDENTIFIER_EXPECTED = { code: 1003, message: "Identifier expected." };
const GOES_ON = /^(?:[.?:|&*%^=>{,]|(?:else|catch|finally)\b)/;
const LAST_TOKEN = /(?:[\p{ID_Continue}$]+|\|>|\S)$/u;
const LONGEST_TOKEN = 80;

function codeEndBefore({ text, comments }: Tree, offset: number): number {
  for (let end = offset; ;) {
    while (/\s/.test(text[end - 1] ?? "")) end--;
    const comment = comments[firstIndexWhere(comments.length, (index) => comments[index].end >= end)];
    if (!comment || comment.start >= end) return end;
    end = comment.start;
  }
}

export function lineAt({ text, lines }: Tree, line: number): Span {
  const whole = text.slice(lines.starts[line], lines.starts[line + 1]);
  const start = lines.starts[line] + /^[ \t]*/.exec(whole)![0].length;
  return { start, end: Math.max(start, lines.starts[line] + whole.trimEnd().length) };
}

/** The innermost node that holds both sides of a break. */
function jointOf({ file }: Tree, { end, below }: Break): TS.Node | undefined {
  return nodesAt(file, end - 1).find((node) => node.end > below.start);
}

/** The break before a line, if the parser took in that line or stumbled at its start. */
export function breakBefore(tree: Tree, line: number, marks: readonly Mark[]): Break | undefined {
  const { text } = tree;
  const below = lineAt(tree, line);
  const found = { end: codeEndBefore(tree, below.start), below };
  const isBlank = below.start === below.end && below.end < text.length;
  if (isBlank || /[;{]/.test(text[found.end - 1]) || GOES_ON.test(tree.textOf(below))) return undefined;
  if (!looksApart(tree, found.end, below.start)) return undefined;
  if (marks.some(({ code, start }) => start === below.start && EXPECTED.has(code))) return found;
  const joint = jointOf(tree, found);
  if (!joint || /[)\]}]/.test(text[below.start])) return undefined;
  if (ts.isTemplateLiteral(joint) || ts.isJsxElement(joint) || ts.isJsxFragment(joint)) return undefined;
  const isOneStatement = ts.isExpression(joint) || ts.isVariableDeclaration(joint) || text[found.end - 1] === "(";
  return isOneStatement || namesTaken(statementAt(tree, found.end - 1)!, below).length > 0 ? found : undefined;
}

/** The names on a line that the statement above declares, as `const` does with `note(1)` below it. */
function namesTaken(statement: TS.Node, { start, end }: Span): string[] {
  const declarations = ts.isVariableStatement(statement) ? statement.declarationList.declarations : [statement];
  return declarations
    .map((node) => (node as TS.NamedDeclaration).name)
    .flatMap((name) => (name && ts.isIdentifier(name) && start < name.end && name.end <= end ? name.text : []));
}

/** What to say at the end of the typed text, in place of an error below it. */
function errorAt(tree: Tree, found: Break, { code, message }: Mark): Problem {
  const { end } = found;
  const [last] = LAST_TOKEN.exec(tree.text.slice(Math.max(0, end - LONGEST_TOKEN), end))!;
  const span = { start: end - last.length, end };
  if (last === "|>") return errors.unknownKeyword(span, "", []);
  const joint = jointOf(tree, found);
  if (joint && ts.isPropertyAccessExpression(joint)) return { ...span, ...IDENTIFIER_EXPECTED };
  const form = joint && (tree.forms.get(joint) ?? (last === "!" ? tree.forms.get(joint.parent) : undefined));
  const stage = form?.kind === "chain" && !form.isPipeline && form.stages.find((one) => one.end === end);
  if (stage) return errors.missingList(span, tree.textOf(stage.word));
  if (form?.kind === "membership") return errors.missingList(form.operator, "in!");
  if (form?.kind === "junction") return errors.missingList(form.of, `${form.name} of`);
  return form?.kind === "range" ? errors.unfinishedRange(form.dots) : { ...span, code, message };
}

function confineTo(tree: Tree, found: Break, marks: readonly Mark[], outcomes: Outcomes): void {
  const { end, below } = found;
  const statement = statementAt(tree, end - 1)!;
  const isOnLine = ({ start }: Mark): boolean => below.start <= start && start <= below.end;
  // A form's open bracket reaches to the end of the block around it.
  const isOpen = openBrackets(tree.text.slice(tree.span(statement).start, statement.parent.end)) > 0;
  const isInWake = ({ start, isOfSyntax }: Mark): boolean =>
    start > below.end && codeEndBefore(tree, start) <= (isOpen && isOfSyntax ? statement.parent : statement).end;
  const stumbles = marks.some((mark) => mark.isOfSyntax && (isOnLine(mark) || isInWake(mark)));
  // A list between brackets may well go on at the margin.
  if (!stumbles && /[([,]/.test(tree.text[end - 1])) return;
  const settle = (mark: Mark, outcome: Problem | null): unknown => outcomes.has(mark) || outcomes.set(mark, outcome);
  const own = marks.filter(({ start }) => tree.span(statement).start <= start && start < below.start);
  for (const mark of own) if (mark.end > below.start) settle(mark, { ...mark, end: Math.max(mark.start, end) });
  // Without a stumble, any other error of the line is one that it has by itself.
  const echoes = marks.filter((mark) =>
    stumbles ? isOnLine(mark) || isInWake(mark) : mark.start === below.start && !CANNOT_FIND_NAME.has(mark.code),
  );
  const isTold = own.some(({ isOfSyntax }) => isOfSyntax);
  echoes.forEach((mark, index) => settle(mark, isTold || index > 0 ? null : errorAt(tree, found, mark)));
  const taken = stumbles ? namesTaken(statement, below) : [];
  for (const mark of marks) if (taken.includes(tree.textOf(mark))) settle(mark, null);
}

/** Whether the text before a break is a range without its end, or a stage without its list. */
function lacksOperand(tree: Tree, found: Break): boolean {
  const joint = jointOf(tree, found);
  const form = joint && tree.forms.get(joint);
  if (form?.kind === "range") return form.dots.end === found.end;
  return form?.kind === "chain" && !form.isPipeline && form.stages.at(-1)!.end === found.end;
}

/** The errors of syntax that are shown in the statement before a break. */
function toldAbove(tree: Tree, { end }: Break, marks: readonly Mark[], outcomes: Outcomes): Problem[] {
  const { start } = tree.span(statementAt(tree, end - 1)!);
  return marks
    .flatMap((mark) => (outcomes.has(mark) ? outcomes.get(mark) : mark.isOfSyntax && mark) || [])
    .filter((shown) => start <= shown.start && shown.end <= end);
}

/** A function or a class that a form has taken for its operand declares nothing, so each use of its name is marked too. */
function confineAboveDeclarations(tree: Tree, marks: readonly Mark[], outcomes: Outcomes): void {
  for (const text of new Set(marks.map((mark) => tree.textOf(mark))))
    for (const name of tree.scopes.identifiers.get(text) ?? []) {
      const { parent } = name;
      if (!(ts.isFunctionExpression(parent) || ts.isClassExpression(parent)) || parent.name !== name) continue;
      const { start } = tree.span(parent);
      const found = breakBefore(tree, tree.lines.positionOf(start).line, marks);
      if (found?.below.start !== start) continue;
      const told = toldAbove(tree, found, marks, outcomes);
      if (!lacksOperand(tree, found) && !told.some(({ code }) => code === errors.unclosedBlock.code)) continue;
      const isEcho = (mark: Mark): boolean =>
        mark.end === name.end || (CANNOT_FIND_NAME.has(mark.code) && tree.textOf(mark) === text);
      const echoes = marks.filter((mark) => isEcho(mark) && !outcomes.has(mark));
      echoes.forEach((mark, index) => outcomes.set(mark, told.length + index > 0 ? null : errorAt(tree, found, mark)));
    }
}

export function confineUnfinished(tree: Tree, marks: readonly Mark[], outcomes: Outcomes): void {
  const lines = new Set<number>();
  for (const { start, end, isOfSyntax } of marks) {
    // The parser may read on for some lines before it stumbles.
    const statement = isOfSyntax ? statementAt(tree, codeEndBefore(tree, start) - 1) : undefined;
    const [first, last] = [statement ? tree.span(statement).start : start, end].map(
      (at) => tree.lines.positionOf(at).line,
    );
    for (let line = Math.max(1, first); line <= last; line++) lines.add(line);
  }
  for (const line of [...lines].sort((a, b) => a - b)) {
    const found = breakBefore(tree, line, marks);
    if (found) confineTo(tree, found, marks, outcomes);
  }
  confineAboveDeclarations(tree, marks, outcomes);
}
