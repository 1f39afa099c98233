// Walks the tokens, and writes down the edits that turn each form into a call that TypeScript can parse:
//
//   fold (0) { $a + $b } grep { _.ok } xs    $$([0], !async function*(){ $a + $b }, [], !async function*(){ _.ok }, xs)
//   x in! 1..n                               x in $$($$(1, n))
//
// In an async generator `await` and `yield` parse whatever the function around them is. Without the `!`, the parser
// would read each block twice, to see if it is an async arrow, and nested blocks would take exponential time.
import { type Edit, errors, NESTING_LIMIT, type Problem, replacing, withFixes } from "../diagnostics.js";
import { WITH } from "../keywords/built-in.js";
import type { Span } from "../text/code.js";
import { isInUnclosedBraces, misshapen, needsParentheses, tookOuterBrace } from "./block-shapes.js";
import { blockHeadAt, isJunctionAt, listMayFollow, skipAdditive, skipList, skipUnary } from "./operands.js";
import type { ArrowHead, Run, StageTokens } from "./run.js";
import { cannotBeOperand, readAnglesBackwards, stageAt } from "./stages.js";
import {
  closerOf,
  indexAfter,
  isControlHead,
  isMemberName,
  openerOf,
  operatorAt,
  TIGHTER_THAN_COMPARISON,
  type Token,
} from "./tokens.js";
import { NONE } from "./type-tokens.js";
import type { Use } from "./vocabulary.js";

export const MARKER = "$$";

const AROUND_BODY = { function: [" ", ","], expression: ["{(", ")},"], statements: ["{", "},"] } as const;

export interface StageDraft extends Pick<StageTokens, "keyword" | "word" | "args" | "style" | "open" | "close"> {
  readonly arrow: ArrowHead | undefined;
  /** How the skeleton holds the block: as statements, in added parentheses, or as the arrow's own braces. */
  readonly body: "statements" | "expression" | "function";
}

/** What a marker call stands for. */
export type Draft =
  | { readonly kind: "chain"; readonly stages: readonly StageDraft[] }
  | { readonly kind: "membership"; readonly operator: Span; readonly negated: boolean }
  | { readonly kind: "junction"; readonly word: Token; readonly of: Token }
  | { readonly kind: "range"; readonly dots: Span }
  | { readonly kind: "use"; readonly word: Span };

export interface SkeletonEdit extends Edit {
  /** Set on the edit that starts a marker call. */
  readonly draft?: Draft;
}

export class NestingError extends Error {
  constructor(readonly where: Span) {
    super("nesting too deep");
  }
}

/** Whether the `in` is the one of a `for…in`. */
function isLoopIn(token: Token): boolean {
  const head = token.parent!;
  if (!isControlHead(head) || head.previous!.text !== "for") return false;
  const isSeparator = (other: Token): boolean =>
    /^(?:in|of)$/.test(other.text) && !!other.previous && !isMemberName(other);
  return !head.children.some((other) => other.text === ";") && head.children.find(isSeparator) === token;
}

export class Reader {
  readonly edits: SkeletonEdit[] = [];
  readonly problems: Problem[] = [];
  readonly uses: Use[] = [];
  /** Tokens known to start an operand, and `..` tokens that belong to a range. */
  private readonly claimed = new Set<Token>();
  private depth = 0;

  read(run: Run, from = 0): void {
    const { tokens } = run;
    readAnglesBackwards(run);
    for (let index = from; index < tokens.length; index++) {
      const token = tokens[index];
      if (token.children.length > 0) this.read(run.nested(token.children));
      else if (token.text === "..") this.dots(token, tokens[index + 1]);
      else if (token.kind === "word" && !isMemberName(token)) index = this.word(run, index) - 1;
    }
  }

  private replace({ start, end }: Span, text: string, draft?: Draft): void {
    this.edits.push({ start, end, text, draft });
  }

  private insert(offset: number, text: string, draft?: Draft): void {
    this.replace({ start: offset, end: offset }, text, draft);
  }

  /** Reads the form that the word at `index` starts, if any, and gives the index to go on from. */
  private word(run: Run, index: number): number {
    const { tokens } = run;
    const token = tokens[index];
    const use = run.oracle.useAt(run, index);
    if (use) {
      this.uses.push(use);
      this.replace(use, `${MARKER}()${use.by.declarator.position === "statement" ? ";" : ""}`, {
        kind: "use",
        word: token,
      });
      return indexAfter(tokens, index, use.end);
    }
    if (token.text === "in") return this.membership(run, index);
    if (isJunctionAt(tokens, index) && !cannotBeOperand(token)) {
      const of = tokens[index + 1];
      this.replace(token, MARKER, { kind: "junction", word: token, of });
      this.replace(of, "(");
      this.list(run, index + 2, `${token.text} of`, of);
      return index + 2;
    }
    const stage = stageAt(run, index);
    const isForm = stage && (this.claimed.has(token) || run.oracle.isExpression(stage, tokens[stage.next]));
    return isForm ? this.chain(run, stage) : index + 1;
  }

  private dots(token: Token, next: Token | undefined): void {
    const isNumberMember =
      token.previous?.kind === "number" && token.previous.end === token.start && next?.kind === "word";
    // `0..n` is a property of the number 0, but no loop runs over one.
    const isLooped =
      token.previous?.previous?.text === "of" && isControlHead(token.parent) && !/^to[A-Z]/.test(next?.text ?? "");
    if ((isNumberMember && !isLooped) || this.claimed.has(token)) return;
    this.problems.push(errors.strayRange(token));
    this.replace(token, "+");
  }

  private membership(run: Run, index: number): number {
    const { tokens } = run;
    const [word, bang] = [tokens[index], tokens[index + 1]];
    // `in!: T` declares a property.
    if (bang?.text !== "!" || tokens[index + 2]?.text === ":") return index + 1;
    const operator = { start: word.start, end: bang.end };
    if (isLoopIn(word)) {
      // No loop runs over a boolean, but `!a ? b : c` may give an object.
      if (skipUnary(run, index + 1) === tokens.length)
        this.problems.push(withFixes(errors.membershipInFor(operator), replacing(operator, "of ")));
      return index + 2;
    }
    const before = word.previous;
    const operand = before?.previous;
    const negated =
      before?.text === "not" && !!operand && (operand.endsOperand || (operand.text === "{" && !before.startsLine));
    const hasBang = before?.text === "!" && before.end === word.start;
    if (negated || hasBang) {
      this.replace(before, " ");
      operator.start = before.start;
    }
    if (hasBang) {
      const fix = replacing(operator, operand?.end === before.start ? " not in!" : "not in!");
      this.problems.push(withFixes(errors.bangBeforeIn(operator), fix));
    }
    this.replace(bang, ` ${MARKER}(`, { kind: "membership", operator, negated: negated || hasBang });
    const end = this.list(run, index + 2, "in!", operator);
    const after = operatorAt(tokens, end).text;
    if (end !== NONE && TIGHTER_THAN_COMPARISON.has(after)) {
      const whole = {
        start: tokens[index + 2].start,
        end: tokens[Math.max(end, skipAdditive(run, index + 2)) - 1].end,
      };
      const fix = replacing(whole, `(${run.source.slice(whole.start, whole.end)})`);
      this.problems.push(withFixes(errors.operatorAfterList(tokens[end], after), fix));
    }
    return index + 2;
  }

  /** Closes a marker call after the LIST at `from`, whose own tokens are read later. Gives its end, or NONE. */
  private list(run: Run, from: number, form: string, before: Span): number {
    const end = skipList(run, from);
    if (end === NONE) this.problems.push(errors.missingList(before, form));
    this.insert(end === NONE ? before.end : run.tokens[end - 1].end, ")");
    if (end === NONE) return NONE;
    this.claimed.add(run.tokens[from]);
    this.ranges(run, from, skipUnary(run, from), end);
    return end;
  }

  /** Marks the LIST from `from` to `end` if it is a range, whose `..` is at `dots`, and ranges in its parentheses. */
  private ranges(run: Run, from: number, dots: number, end: number): void {
    const { tokens } = run;
    if (dots < end && tokens[dots]?.text === "..") {
      this.claimed.add(tokens[dots]);
      if (end === dots + 1) this.problems.push(errors.unfinishedRange(tokens[dots]));
      this.insert(tokens[from].start, ` ${MARKER}(`, { kind: "range", dots: tokens[dots] });
      this.replace(tokens[dots], end === dots + 1 ? ",0" : ",");
      this.insert(tokens[end - 1].end, ")");
    } else if (end === from + 1 && tokens[from].text === "(") {
      const inner = run.nested(tokens[from].children);
      for (let start = 0; start < inner.tokens.length; start++) {
        if (start > 0 && inner.tokens[start - 1].text !== ",") continue;
        const lo = skipAdditive(inner, start);
        const hi = inner.tokens[lo]?.text === ".." ? Math.max(lo + 1, skipAdditive(inner, lo + 1)) : lo;
        if (hi === inner.tokens.length || inner.tokens[hi]?.text === ",") this.ranges(inner, start, lo, hi);
      }
    }
  }

  /** Reads a keyword and the list-giving keywords after it as one call, so that a long chain does not nest. */
  private chain(run: Run, head: StageTokens): number {
    const { tokens } = run;
    const stages: StageDraft[] = [];
    const edit = { start: head.word.start, end: head.word.end };
    let stage = head;
    this.replace(edit, `${MARKER}(${head.args ? "" : "[],"}`, { kind: "chain", stages });
    // Edits at one offset apply from the last written to the first, so this one is written before the inner ones.
    const closing = { start: 0, end: 0, text: ")", draft: undefined };
    this.edits.push(closing);
    for (;;) {
      stages.push(this.stage(run, stage));
      const inner = listMayFollow(tokens, stage) ? stageAt(run, stage.next) : undefined;
      if (!inner?.keyword.givesList || !isChainLink(run, inner)) break;
      this.replace(inner.word, inner.args ? " " : "[],");
      stage = inner;
    }
    closing.start = closing.end = stage.close.end;
    const isOptional = stage.keyword.origin === "user";
    if (listMayFollow(tokens, stage) && !(isOptional && skipList(run, stage.next) === NONE)) {
      closing.text = "";
      const end = this.list(run, stage.next, stage.word.text, stage.close);
      // The list is in the parentheses, and the error about those shows the right shape.
      if (end === NONE && stage.args && stage.keyword.origin === "built-in" && !stage.keyword.argument)
        this.problems.pop();
      else if (end === NONE && stage.style === "brace" && isInUnclosedBraces(stage)) {
        this.problems[this.problems.length - 1] = errors.unclosedBlock(stage.open, "}", true);
      }
    } else if (endsStatement(head, tokens[stage.next]) && run.oracle.startsStatement(head.word)) {
      closing.text = ");";
    }
    return stage.next;
  }

  private stage(run: Run, stage: StageTokens): StageDraft {
    const { args, keyword, open, close } = stage;
    if (++this.depth > NESTING_LIMIT) throw new NestingError(stage.word);
    const misuse = keyword.origin === "user" ? keyword.misuse?.(stage.word) : undefined;
    const isLeftOpen = !stage.problem && stage.style === "brace" && tookOuterBrace(run.source, stage);
    const unclosed = isLeftOpen ? errors.unclosedBlock(open, "}", keyword !== WITH) : undefined;
    const problem = misuse ?? stage.problem ?? unclosed ?? misshapen(run, stage);
    if (problem) this.problems.push(problem);
    if (args) {
      this.replace(openerOf(args), "[");
      this.replace(closerOf(args), "],");
      this.read(run.nested(args.children));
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
    this.replace(arrow?.async ?? open, head);
    if (arrow?.async) this.replace(open, " ");
    this.replace(close, closing);
    if (arrow) this.replace(arrow.arrow, isBare ? `)${opening}` : opening);
    if (hasOwnBraces && stage.content[first + 1]?.text === ";") this.replace(stage.content[first + 1], " ");
    if (arrow) this.read(content.nested(arrow.parameters.children));
    const known = this.problems.length;
    this.read(content, first);
    // Where the block was cut short, so was any form at its end.
    if (stage.problem && this.problems.length > known && this.problems.at(-1)!.end === close.end) this.problems.pop();
    this.depth--;
    return { keyword, word: stage.word, args, style: stage.style, open, close, arrow, body };
  }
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
function endsStatement({ keyword }: StageTokens, next: Token | undefined): boolean {
  if (!next) return false;
  if (keyword !== WITH) return keyword.origin === "user" && /^(?:else|while)$/.test(next.text) && !next.startsLine;
  if (next.kind === "operator") return /^(?:[-+!~<@]|\+\+|--)$/.test(next.text);
  return next.startsLine || !/^(?:in|instanceof|as|satisfies|not)$/.test(next.text);
}
