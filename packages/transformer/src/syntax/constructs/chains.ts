// Keywords with their blocks, and the LIST after them:
//
//   fold (0) { $a + $b } grep { _.ok } xs    $$([0], !async function*(){ $a + $b }, [], !async function*(){ _.ok }, xs)
//
// In an async generator `await` and `yield` parse whatever the function around them is. Without the `!`, the parser
// would read each block twice, to see if it is an async arrow, and nested blocks would take exponential time.
import { errors, NESTING_LIMIT } from "../../diagnostics.js";
import { WITH } from "../../keywords/built-in.js";
import { isInUnclosedBraces, misshapen, needsParentheses, tookOuterBrace } from "../block-shapes.js";
import { MARKER, type StageDraft } from "../drafts.js";
import { blockHeadAt, listMayFollow, skipList } from "../operands.js";
import { NestingError, type Reader } from "../reader.js";
import type { Run, StageTokens } from "../run.js";
import { stageAt } from "../stages.js";
import { closerOf, openerOf, type Token } from "../tokens.js";
import { NONE } from "../type-tokens.js";
import { readList } from "./lists.js";

const AROUND_BODY = { function: [" ", ","], expression: ["{(", ")},"], statements: ["{", "},"] } as const;

/** Reads a keyword and the list-giving keywords after it as one call, so that a long chain does not nest. */
export function readChain(reader: Reader, run: Run, head: StageTokens): number {
  const { tokens } = run;
  const stages: StageDraft[] = [];
  const edit = { start: head.word.start, end: head.word.end };
  let stage = head;
  reader.replace(edit, `${MARKER}(${head.args ? "" : "[],"}`, { kind: "chain", stages });
  // Edits at one offset apply from the last written to the first, so this one is written before the inner ones.
  const closing = { start: 0, end: 0, text: ")", draft: undefined };
  reader.edits.push(closing);
  for (;;) {
    stages.push(readStageParts(reader, run, stage));
    const inner = listMayFollow(tokens, stage) ? stageAt(run, stage.next) : undefined;
    if (!inner?.keyword.givesList || !isChainLink(run, inner)) break;
    reader.replace(inner.word, inner.args ? " " : "[],");
    stage = inner;
  }
  closing.start = closing.end = stage.close.end;
  const isOptional = stage.keyword.origin === "user";
  if (listMayFollow(tokens, stage) && !(isOptional && skipList(run, stage.next) === NONE)) {
    closing.text = "";
    const end = readList(reader, run, stage.next, stage.word.text, stage.close);
    // The list is in the parentheses, and the error about those shows the right shape.
    if (end === NONE && stage.args && stage.keyword.origin === "built-in" && !stage.keyword.argument)
      reader.problems.pop();
    else if (end === NONE && stage.style === "brace" && isInUnclosedBraces(stage)) {
      reader.problems[reader.problems.length - 1] = errors.unclosedBlock(stage.open, "}", true);
    }
  } else if (endsStatement(head, tokens[stage.next]) && run.oracle.startsStatement(head.word)) {
    closing.text = ");";
  }
  return stage.next;
}

/** Reads a stage's arguments and block. */
export function readStageParts(reader: Reader, run: Run, stage: StageTokens): StageDraft {
  const { args, keyword, open, close } = stage;
  if (++reader.depth > NESTING_LIMIT) throw new NestingError(stage.word);
  const misuse = keyword.origin === "user" ? keyword.misuse?.(stage.word) : undefined;
  const isLeftOpen = !stage.problem && stage.style === "brace" && tookOuterBrace(run.source, stage);
  const unclosed = isLeftOpen ? errors.unclosedBlock(open, "}", keyword !== WITH && !stage.pipe) : undefined;
  const problem = misuse ?? stage.problem ?? unclosed ?? misshapen(run, stage);
  if (problem) reader.problems.push(problem);
  if (args) {
    reader.replace(openerOf(args), "[");
    reader.replace(closerOf(args), "],");
    reader.read(run.nested(args.children));
  }
  const draft = { keyword, word: stage.word, args, style: stage.style, open, close, pipe: stage.pipe };
  if (stage.style === "none") {
    reader.insert(open.start, "0,");
    reader.depth--;
    return { ...draft, arrow: undefined, body: "statements" };
  }
  const arrow = blockHeadAt(stage.content, 0, stage.style === "brace");
  const content = run.nested(stage.content, arrow ? [] : keyword.topics.map((topic) => topic.name));
  const first = arrow?.body ?? 0;
  const isExpression = (stage.style === "angle" && keyword !== WITH) || needsParentheses(content, first);
  const hasOwnBraces = !!arrow && stage.content[first]?.text === "{";
  const body = hasOwnBraces ? "function" : isExpression && stage.content.length > first ? "expression" : "statements";
  const [opening, closing] = AROUND_BODY[body];
  const isBare = arrow?.parameters.kind === "word";
  const head = arrow ? `!async function*${isBare ? "(" : ""}` : `!async function*()${opening}`;
  // A node starts where the token before it ends, so what stands before the user's own text is never left blank.
  reader.replace(arrow?.async ?? open, head);
  if (arrow?.async) reader.replace(open, " ");
  reader.replace(close, closing);
  if (arrow) reader.replace(arrow.arrow, isBare ? `)${opening}` : opening);
  if (hasOwnBraces && stage.content[first + 1]?.text === ";") reader.replace(stage.content[first + 1], " ");
  if (arrow) reader.read(content.nested(arrow.parameters.children));
  const known = reader.problems.length;
  reader.read(content, first);
  // Where the block was cut short, so was any form at its end.
  if (stage.problem && reader.problems.length > known && reader.problems.at(-1)!.end === close.end)
    reader.problems.pop();
  reader.depth--;
  return { ...draft, arrow, body };
}

/** A user's generator with no LIST of its own may have `.x` or `(…)` after it, and is then an ordinary operand. */
function isChainLink(run: Run, stage: StageTokens): boolean {
  const hasList = listMayFollow(run.tokens, stage) && (stageAt(run, stage.next) || skipList(run, stage.next) !== NONE);
  return (
    stage.keyword.origin === "built-in" ||
    !!hasList ||
    !/^(?:\.|\?\.|!|\(|\[)$/.test(run.tokens[stage.next]?.text ?? "")
  );
}

/** Whether a statement that is a form with no LIST needs a `;` before `next`, which else continues the expression. */
export function endsStatement({ keyword }: StageTokens, next: Token | undefined): boolean {
  if (!next || next.isInfix) return false;
  if (keyword !== WITH) return keyword.origin === "user" && /^(?:else|while)$/.test(next.text) && !next.startsLine;
  if (next.kind === "operator") return /^(?:[-+!~<@]|\+\+|--)$/.test(next.text);
  return next.startsLine || !/^(?:in|instanceof|as|satisfies|not)$/.test(next.text);
}
