// Decides whether a `<` opens a block, and which `>` closes it.
import { errors, type Fix, type Problem, withFixes } from "../diagnostics.js";
import { SORT, WITH } from "../keywords/built-in.js";
import { ITEM } from "../keywords/keyword.js";
import { firstIndexWhere } from "../text/search.js";
import { blockHeadAt, skipInfixes, skipList, skipLoosePrefix, skipUnary } from "./operands.js";
import type { Run, StageTokens } from "./run.js";
import { stageAt, type StageHead } from "./stages.js";
import { isBinaryOperator, LOOSER_THAN_COMPARISON, operatorAt } from "./tokens.js";
import { NONE, parameterNames, skipAngles, skipTypeArguments, startsOperand } from "./type-tokens.js";

/** A top-level `>` with a complete expression before it. */
interface Angle {
  readonly index: number;
  /** How many operators looser than `>` stand before it. */
  readonly looser: number;
  readonly listFollows: boolean;
}

interface Search {
  readonly angles: Angle[];
  /** Where the search stopped. */
  readonly end: number;
  /** The index of the angle form that stopped it. */
  readonly nested?: number;
  /** It stopped at text that no TypeScript expression can hold. */
  readonly broken?: boolean;
}

function isAngleForm(run: Run, index: number): boolean {
  const stage = stageAt(run, index);
  if (stage?.style !== "angle" || stage.keyword === WITH) return false;
  return stage.close.end > stage.close.start || stage.problem?.code === errors.nestedAngle.code;
}

function isListAt(run: Run, index: number): boolean {
  if (stageAt(run, index)) return true;
  const end = skipList(run, index);
  return end !== NONE && !(end === index + 1 && run.tokens[index].kind === "number");
}

/** Walks the expression from `from` on, operand by operand, and notes each `>` that could end it. */
function search(outer: Run, inner: Run, from: number, seesTypeArguments: boolean): Search {
  const { tokens } = outer;
  const angles: Angle[] = [];
  let run = inner;
  let looser = 0;
  let conditions = 0;
  for (let index = from; ;) {
    const start = index;
    if ((index = skipLoosePrefix(tokens, start, conditions === 0)) !== start) {
      looser++;
      continue;
    }
    if (isAngleForm(run, start)) return { angles, end: start, nested: start };
    index = skipUnary(run, start, seesTypeArguments);
    if (index === NONE) return { angles, end: start, broken: true };
    for (let part = start + 1; part < index; part++) {
      if (isAngleForm(run, part)) return { angles, end: part, nested: part };
    }
    index = skipInfixes(run, from, index);
    const { text, next } = operatorAt(tokens, index);
    if (text === ">" && conditions === 0) {
      const listFollows = isListAt(outer, next);
      angles.push({ index, looser, listFollows });
      // From here on the text may lie outside the block.
      if (listFollows) run = outer;
    } else if (LOOSER_THAN_COMPARISON.has(text)) {
      if (text === "?") conditions++;
      else if (text === ":" && conditions-- === 0) return { angles, end: index };
      looser++;
    } else if (!isBinaryOperator(text)) {
      return { angles, end: index, broken: startsOperand(tokens[index]) && !tokens[index].startsLine };
    }
    index = next;
  }
}

function stageOf(run: Run, head: StageHead, end: number, closed: boolean, problem?: Problem): StageTokens {
  const { tokens } = run;
  const { keyword, word, args, opener } = head;
  const close = closed ? tokens[end] : { start: tokens[end - 1].end, end: tokens[end - 1].end };
  const content = tokens.slice(opener + 1, end);
  return {
    keyword,
    word,
    args,
    style: "angle",
    open: tokens[opener],
    close,
    content,
    next: closed ? end + 1 : end,
    problem,
  };
}

function ambiguity(run: Run, head: StageHead, readings: readonly Angle[], end: number): Problem {
  const { tokens } = run;
  const first = head.opener - (head.args ? 2 : 1);
  const fixes = readings.map((angle): Fix => {
    const listEnd = skipList(run, angle.index + 1);
    const [form, block] = [run.slice(first, listEnd), run.slice(head.opener + 1, angle.index)];
    const rest = listEnd < end ? run.source.slice(tokens[listEnd - 1].end, tokens[end - 1].end) : "";
    // Parentheses around the whole form would leave the last reading as ambiguous as before.
    const text =
      angle === readings[0]
        ? `(${form})`
        : `(${run.slice(first, head.opener + 1)} ${parenthesised(run, head, angle, block)} ${run.slice(angle.index, listEnd)})`;
    return { title: text + rest, edits: [{ start: head.word.start, end: tokens[listEnd - 1].end, text }] };
  });
  const problem = errors.ambiguousAngle(
    tokens[head.opener],
    fixes.map((fix) => fix.title),
  );
  return withFixes(problem, ...fixes.map((fix) => ({ ...fix, title: `Write '${fix.title}'` })));
}

function parenthesised(run: Run, head: StageHead, angle: Angle, block: string): string {
  const body = blockHeadAt(run.tokens, head.opener + 1)?.body;
  return body ? `${run.slice(head.opener + 1, body)} (${run.slice(body, angle.index)})` : `(${block})`;
}

/** `KEYWORD < … > LIST`, or nothing if the text is TypeScript's. */
export function readAngleBlock(run: Run, head: StageHead): StageTokens | undefined {
  const { tokens, oracle } = run;
  const { word, opener, keyword } = head;
  if (keyword.origin === "built-in" && keyword.yieldsToNames && run.isDeclared(word.text, word)) return undefined;
  if (operatorAt(tokens, opener + 1).text === ">") return stageOf(run, head, opener + 1, true);

  // A key that is given to `sort` opens a block too, for the error that names `sortBy`.
  const topics = [...keyword.topics, ...(keyword === SORT && !run.topics.has("_") ? ITEM : [])].map(({ name }) => name);
  const isDeclared = (name: string): boolean => run.isDeclared(name, word);
  const uses = (names: readonly string[], from: number, to: number): string[] =>
    names.filter((name) => oracle.usesFreely(name, tokens, from, to, tokens[opener]));
  const arrow = blockHeadAt(tokens, opener + 1, false);
  const parameters = arrow && (arrow.parameters.kind === "word" ? [arrow.parameters] : arrow.parameters.children);
  const bound = parameters ? parameterNames(parameters) : topics;
  const usedBefore = (end: number): string[] => (arrow ? [] : uses(topics, opener + 1, end));
  const isBlock = (end: number): boolean => !!arrow || usedBefore(end).length > 0;

  const typeArgumentsEnd = skipTypeArguments(tokens, opener);
  const inner = arrow ? run : run.within(topics);
  const candidatesOf = ({ angles, end }: Search): Angle[] => {
    const closers = angles.filter(({ listFollows }) => listFollows);
    // What holds for one `>` holds for each later one.
    const fits = (index: number): boolean => isBlock(index) && uses(bound, index + 1, end).every(isDeclared);
    return closers.slice(firstIndexWhere(closers.length, (i) => fits(closers[i].index)));
  };
  const from = arrow?.body ?? opener + 1;
  const strict = search(run, inner, from, true);
  let found = strict;
  let candidates = candidatesOf(found);
  if (candidates.length === 0) candidates = candidatesOf((found = search(run, inner, from, false)));
  if (candidates.length === 0 && strict.nested === undefined && !isBlock(strict.end)) return undefined;

  const declared = isDeclared(word.text);
  if (typeArgumentsEnd !== NONE) {
    const inTypes = uses(topics, opener + 1, typeArgumentsEnd);
    const isType = (name: string): boolean => !run.topics.has(name) && oracle.isOnlyType(name, word);
    if (declared ? inTypes.every(isDeclared) : inTypes.length > 0 && inTypes.every(isType)) return undefined;
  }
  const mayBeComparison = (end: number): boolean => declared && !arrow && usedBefore(end).every(isDeclared);
  const readings = candidates
    .filter((angle, index) => candidates[index + 1]?.looser !== angle.looser)
    .filter((angle) => angle.looser === 0 || !mayBeComparison(angle.index));
  if (readings.length > 0) {
    const problem = readings.length > 1 ? ambiguity(run, head, readings, found.end) : undefined;
    return stageOf(run, head, readings[0].index, true, problem);
  }
  if (candidates.length > 0 || mayBeComparison(strict.end)) return undefined;

  // No closer was found. That is an error only where the text cannot be valid TypeScript with globals either.
  if (strict.nested !== undefined) {
    return declared ? undefined : stageOf(run, head, strict.end, false, errors.nestedAngle(tokens[strict.nested]));
  }
  const last = strict.angles.at(-1);
  if (last?.index === strict.end - 1) return stageOf(run, head, last.index, true);
  const comparesComparison = strict.angles.some((angle) => angle.looser === 0 && !angle.listFollows);
  const isBroken = strict.broken || tokens[strict.end - 1].text === "." || comparesComparison;
  if (typeArgumentsEnd !== NONE || !(isBroken || arrow || (word.text === "any" && !declared))) return undefined;
  return stageOf(run, head, strict.end, false, errors.unclosedBlock(tokens[opener], ">", true));
}

/** `with (…) < … >`, closed by the first `>` that has no operand after it on its line. */
export function readWithAngleBlock(run: Run, head: StageHead): StageTokens {
  const { tokens } = run;
  const closes = (index: number): boolean => {
    const { text, next } = operatorAt(tokens, index);
    const after = tokens[next];
    const isOperator = /^(?:as|satisfies|not)$/.test(after?.text ?? "") && startsOperand(tokens[next + 1]);
    return /^>+$/.test(text) && (!startsOperand(after) || after.startsLine || isOperator);
  };
  let fallback = NONE;
  for (let index = head.opener + 1; index < tokens.length; index++) {
    const nested = tokens[index].text === "with" ? stageAt(run, index) : undefined;
    const typesEnd = tokens[index].text === "<" && tokens[index - 1].kind === "word" ? skipAngles(tokens, index) : NONE;
    if (nested) index = nested.next - 1;
    else if (typesEnd !== NONE) {
      index = typesEnd - 1;
      if (fallback === NONE && closes(index) && tokens[typesEnd]?.text !== "=") fallback = index;
    } else if (closes(index)) return stageOf(run, head, index, true);
  }
  if (fallback !== NONE) return stageOf(run, head, fallback, true);
  return stageOf(run, head, tokens.length, false, errors.unclosedBlock(tokens[head.opener], ">", false));
}
