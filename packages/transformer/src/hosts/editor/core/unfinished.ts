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
import { ts } from "../../../typescript.js";
import { CANNOT_FIND_NAME, type Mark, type Outcomes } from "./marks.js";
import { looksApart, statementAt } from "./reading.js";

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
    const comment = comments.find((one) => one.start < end && end <= one.end);
    if (!comment) return end;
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
  return ts.isExpression(joint) || ts.isVariableDeclaration(joint) || isDeclaredAt(tree, below.start)
    ? found
    : undefined;
}

/** As `note` is in `const` with `note(1)` below it. */
function isDeclaredAt({ file }: Tree, offset: number): boolean {
  const [name, parent] = nodesAt(file, offset);
  const declares =
    !!parent && (ts.isVariableDeclaration(parent) || ts.isFunctionDeclaration(parent) || ts.isClassDeclaration(parent));
  return declares && parent.name === name;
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
  const statement = tree.span(statementAt(tree, end - 1)!);
  const onLine = marks.filter(({ start }) => below.start <= start && start <= below.end);
  const stumbles = onLine.some(({ isOfSyntax }) => isOfSyntax);
  // A list between brackets may well go on at the margin.
  if (!stumbles && /[([,]/.test(tree.text[end - 1])) return;
  const settle = (mark: Mark, outcome: Problem | null): unknown => outcomes.has(mark) || outcomes.set(mark, outcome);
  const own = marks.filter(({ start }) => statement.start <= start && start < below.start);
  for (const mark of own) if (mark.end > below.start) settle(mark, { ...mark, end: Math.max(mark.start, end) });
  // Any other error of the line is one that it has by itself.
  const echoes = onLine.filter(({ start, code }) => stumbles || (start === below.start && !CANNOT_FIND_NAME.has(code)));
  const isTold = own.some(({ isOfSyntax }) => isOfSyntax);
  echoes.forEach((mark, index) => settle(mark, isTold || index > 0 ? null : errorAt(tree, found, mark)));
  if (!stumbles) return;
  const takenName = isDeclaredAt(tree, below.start) && tree.textOf(nodesAt(tree.file, below.start)[0]);
  for (const mark of marks) {
    const isInWake = mark.isOfSyntax && mark.start > below.end && codeEndBefore(tree, mark.start) <= statement.end;
    if (isInWake || tree.textOf(mark) === takenName) settle(mark, null);
  }
}

export function confineUnfinished(tree: Tree, marks: readonly Mark[], outcomes: Outcomes): void {
  const lines = new Set<number>();
  for (const { start, end } of marks) {
    const [first, last] = [start, end].map((offset) => tree.lines.positionOf(offset).line);
    for (let line = Math.max(1, first); line <= last; line++) lines.add(line);
  }
  for (const line of lines) {
    const found = breakBefore(tree, line, marks);
    if (found) confineTo(tree, found, marks, outcomes);
  }
}
