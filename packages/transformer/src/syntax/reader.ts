// Walks the tokens, and writes down the edits that turn each form into a call that TypeScript can parse. Each file of
// constructs/ reads one kind of form, and opens with its call.
import type { Problem } from "../diagnostics.js";
import type { Span } from "../text/code.js";
import { readChain } from "./constructs/chains.js";
import { readLoopList, readStrayDots } from "./constructs/lists.js";
import { readJunction, readMembership } from "./constructs/membership.js";
import { readPipeline } from "./constructs/pipelines.js";
import { type Draft, type SkeletonEdit } from "./drafts.js";
import { infixAt } from "./infixes.js";
import { isJunctionAt } from "./operands.js";
import type { Run, StageTokens } from "./run.js";
import { cannotBeOperand, readAnglesBackwards, stageAt } from "./stages.js";
import { indexAfter, isLoopWord, isMemberName, type Token } from "./tokens.js";
import { editOf, useAt } from "./uses.js";
import type { Use } from "./vocabulary.js";

export class NestingError extends Error {
  constructor(readonly where: Span) {
    super("nesting too deep");
  }
}

export class Reader {
  readonly edits: SkeletonEdit[] = [];
  readonly problems: Problem[] = [];
  readonly uses: Use[] = [];
  /** Tokens known to start an operand, and `..` tokens that belong to a range. */
  readonly claimed = new Set<Token>();
  /** For each `|>` whose stage has been read, the index after that stage. */
  readonly stageEnds = new Map<Token, number>();
  depth = 0;

  read(run: Run, from = 0): void {
    const { tokens } = run;
    readAnglesBackwards(run);
    for (let index = from; index < tokens.length; index++) {
      const token = tokens[index];
      if (run.hasPipes) readPipeline(this, run, index);
      if (token.children.length > 0) this.read(run.nested(token.children));
      else if (token.text === "|>") index = this.stageEnds.get(token)! - 1;
      else if (token.text === "..") readStrayDots(this, token, tokens[index + 1]);
      else if (token.kind === "word" ? !isMemberName(token) : token.text === "@") index = this.word(run, index) - 1;
    }
  }

  replace({ start, end }: Span, text: string, draft?: Draft): void {
    this.edits.push({ start, end, text, draft });
  }

  insert(offset: number, text: string, draft?: Draft): void {
    this.replace({ start: offset, end: offset }, text, draft);
  }

  /** Reads the form that the word or the `@` at `index` starts, if any, and gives the index to go on from. */
  private word(run: Run, index: number): number {
    const { tokens } = run;
    const token = tokens[index];
    const use = token.isInfix ? infixAt(run, index) : useAt(run, index);
    if (use) {
      this.uses.push(use);
      this.edits.push(editOf(use));
      return indexAfter(tokens, index, use.end);
    }
    if (token.text === "in") return readMembership(this, run, index);
    if (token.text === "of" && isLoopWord(token)) readLoopList(this, run, index + 1);
    if (isJunctionAt(tokens, index) && !cannotBeOperand(token)) return readJunction(this, run, index);
    const stage = stageAt(run, index);
    return stage && this.isForm(run, stage) ? readChain(this, run, stage) : index + 1;
  }

  isForm(run: Run, stage: StageTokens): boolean {
    return this.claimed.has(stage.word) || run.oracle.isExpression(stage, run.tokens[stage.next]);
  }
}
