// Gathers a file's errors that need no checker, one for each mistake. They come from four sources: the shapes of forms,
// TypeScript's parser, the rules of the language, and the plan for inlining. Each may echo the ones before it.
import type * as TS from "typescript";
import { nodesAt } from "../../ast/nodes.js";
import { errors, type Problem } from "../../diagnostics.js";
import { checkSuspensions } from "../../lower/forms/plan.js";
import type { Reading } from "../../syntax/read.js";
import type { Tree } from "../../syntax/tree.js";
import { validate } from "../../syntax/validate.js";
import type { Span } from "../../text/code.js";
import { problemInSource } from "../unexpand.js";
import { mend, type Mended, runsOn } from "./mending.js";
import { codesOf, formAt, MISREADINGS, overlap, type Reach, reachOf, stageAt, untilRecovery } from "./reach.js";

/** What is wrong with a file, and what a checker can still make of it. */
export interface Mistakes {
  /** At the offsets of the text that was given. */
  readonly problems: readonly Problem[];
  /** What to write the view from. The rest is about this reading. */
  readonly reading: Reading;
  readonly mended?: Mended;
  /** A checker's errors in these spans may be echoes. */
  readonly doubts: readonly Span[];
  /** The forms whose results are unknown. */
  readonly untyped: ReadonlySet<TS.Node>;
  /** A syntax error lies outside the forms, so it is not known what the file declares. */
  readonly isGarbled: boolean;
}

/** These are mistakes whatever keyword was meant, and however its stage is written. */
const OF_STATEMENTS = codesOf(errors.varInBlock, errors.jumpOutOfBlock, errors.misplacedSuspension);

class Gathering {
  readonly problems: Problem[] = [];
  readonly doubts: Reach[] = [];
  isGarbled = false;
  /** Text that may have been read in a way that was not meant. */
  private readonly misread: Span[] = [];
  private readonly tree: Tree;

  constructor({ tree, problems }: Reading) {
    this.tree = tree;
    for (const problem of problems) this.addShape(problem);
    this.addSyntaxErrors();
    this.addBrokenRules();
    this.addSuspensions();
  }

  private isMisread(span: Span): boolean {
    return this.misread.some((other) => overlap(other, span));
  }

  /** An echo is not reported, but what it is about cannot be checked either. */
  private add(problem: Problem, isEcho: boolean): Reach {
    const reach = reachOf(this.tree, problem);
    if (!isEcho) this.problems.push(problem);
    this.doubts.push(reach);
    return reach;
  }

  private garble(span: Span): void {
    this.isGarbled = true;
    this.misread.push(span);
    this.doubts.push(span);
  }

  private addShape(problem: Problem): void {
    const { tree } = this;
    const { code } = problem;
    const reach = this.add(problem, this.isMisread(problem));
    if (MISREADINGS.has(code)) this.misread.push(reach);
    // Blocks after a name from a namespace are not read as forms at all.
    const hidesForms = code === errors.keywordNamespace.code && tree.skeleton.syntaxErrors.length > 0;
    if (hidesForms || runsOn(tree, problem)) this.garble({ start: 0, end: tree.text.length + 1 });
    if (code !== errors.untaggedKeyword.code) return;
    for (const { word, node } of tree.allStages())
      if (tree.textOf(word) === tree.textOf(problem)) this.doubts.push({ ...tree.span(node), untyped: node });
  }

  private addSyntaxErrors(): void {
    const { tree } = this;
    const { syntaxErrors } = tree.skeleton;
    if (syntaxErrors.length === 0) return;
    const isWhole = ({ code, start }: Problem): boolean =>
      code === errors.bangBeforeIn.code ||
      (code === errors.unknownKeyword.code && !stageAt(tree, start)?.pipe && !!formAt(tree, start));
    // The parser may stumble anywhere near a form that is not whole.
    const stumbles = this.problems.filter((one) => !isWhole(one)).map(({ start }) => untilRecovery(tree, start));
    const explained = [...this.misread, ...stumbles];
    const linesWithForms = new Set<number>();
    for (const error of syntaxErrors) {
      const { line } = tree.lines.positionOf(error.start);
      const form = formAt(tree, error.start);
      const span = form ? tree.span(form.node) : untilRecovery(tree, error.start);
      const isEcho = linesWithForms.has(line) || explained.some((other) => overlap(other, span));
      this.add(error, isEcho);
      if (!form) this.garble(span);
      else {
        this.misread.push(span);
        linesWithForms.add(line);
      }
    }
  }

  private addBrokenRules(): void {
    const { tree } = this;
    const faulty = new Set(this.problems.map(({ start }) => stageAt(tree, start)));
    for (const problem of validate(tree)) {
      const stage = OF_STATEMENTS.has(problem.code) ? undefined : stageAt(tree, problem.start);
      const isTooDeep = problem.code === errors.tooDeep.code;
      this.add(problem, !isTooDeep && (this.isMisread(problem) || (!!stage && faulty.has(stage))));
    }
  }

  /** A mistake in a chain, or in the source of one of its keywords, may be all that keeps it from being inlined. */
  private addSuspensions(): void {
    const { tree } = this;
    if (this.isGarbled || this.problems.some(({ code }) => code === errors.tooDeep.code)) return;
    const doubts = [...this.doubts];
    for (const problem of checkSuspensions(tree)) {
      const forms = nodesAt(tree.file, problem.start).flatMap((node) => tree.forms.get(node) ?? []);
      const stages = forms.flatMap((form) => (form.kind === "chain" ? form.stages : []));
      const sources = stages.flatMap(({ word }) => tree.scopes.valueAt(tree.textOf(word), word.start)?.node ?? []);
      const spans = [...forms.map(({ node }) => node), ...sources].map((node) => tree.span(node));
      this.add(
        problem,
        doubts.some((doubt) => spans.some((span) => overlap(doubt, span))),
      );
    }
  }
}

function gather(reading: Reading): Mistakes {
  const { problems, doubts, isGarbled } = new Gathering(reading);
  const untyped = new Set(doubts.flatMap((doubt) => doubt.untyped ?? []));
  return { problems: problems.sort((a, b) => a.start - b.start), reading, doubts, untyped, isGarbled };
}

/** `read` reads another text as this one was read. */
export function mistakesOf(reading: Reading, read: (text: string) => Reading): Mistakes {
  const asWritten = gather(reading);
  const mended = asWritten.problems.length > 0 ? mend(reading) : undefined;
  if (!mended) return asWritten;
  const again = read(mended.text);
  const found = gather({ ...again, problems: [...mended.mistakes, ...again.problems] });
  if (found.isGarbled) return asWritten;
  // The fixes of what was mended are at the offsets of the text as written.
  const problems = found.problems.map((problem) =>
    mended.mistakes.includes(problem)
      ? { ...problem, ...mended.map.toSourceSpan(problem) }
      : problemInSource(problem, mended),
  );
  return { ...found, problems, mended };
}
