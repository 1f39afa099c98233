// A pipeline. Each run of list-giving stages and the stage after it is one call, which is the list of the next:
//
//   xs |> grep { _.ok } |> take(2)    $$(xs, [], !async function*(){ _.ok }, [2], 0,)
//   xs |> first.tags |> count         $$($$(xs, [], 0,).tags, [], 0,)
import { errors, NESTING_LIMIT, type Problem } from "../../diagnostics.js";
import { MARKER, type StageDraft } from "../drafts.js";
import { isJunctionAt, pipeAfter, skipList, skipOperand, skipPipeline, skipPostfix } from "../operands.js";
import { ambiguousPipeline } from "../pipeline-starts.js";
import { NestingError, type Reader } from "../reader.js";
import type { Run } from "../run.js";
import { pipedStageAt, stageAt } from "../stages.js";
import { INFIX_WORDS, isControlHead, isLoopWord, isMemberName, PREFIX_OPERATORS } from "../tokens.js";
import { NONE, startsOperand } from "../type-tokens.js";
import { endsStatement, readStageParts } from "./chains.js";
import { markList } from "./lists.js";

/** Whether the token at `index` can start a pipeline's list. Of those that reach a `|>`, the earliest does. */
function canStartList(run: Run, index: number): boolean {
  const { tokens } = run;
  const token = tokens[index];
  const followsOperand = !!token.previous?.endsOperand && !token.startsLine;
  if (isMemberName(token) || isControlHead(token) || (token.text === "{" && !token.endsOperand)) return false;
  if (/^[-+~]$/.test(token.text)) return !token.previous?.endsOperand && tokens[skipOperand(run, index)]?.text === "..";
  if (PREFIX_OPERATORS.has(token.text)) return token.text === "await" && !isControlHead(tokens[index + 1]);
  if (token.text === "of" ? isLoopWord(token) : followsOperand && INFIX_WORDS.includes(token.text)) return false;
  return startsOperand(token) && !/^(?:yield|function|class)$/.test(token.text) && !isJunctionAt(tokens, index);
}

/** The index of the first `|>` of the pipeline that starts at `index`, or NONE. */
function firstPipe(reader: Reader, run: Run, index: number): number {
  // A `|>` that no list has claimed starts a pipeline without one.
  const isPipe = run.tokens[index].text === "|>";
  const pipe = isPipe ? index : canStartList(run, index) ? pipeAfter(run, skipOperand(run, index)) : NONE;
  if (pipe === NONE || reader.stageEnds.has(run.tokens[pipe])) return NONE;
  const stage = stageAt(run, index);
  if (!stage) return pipe;
  const isStatement = endsStatement(stage, run.tokens[stage.next]) && run.oracle.startsStatement(stage.word);
  return reader.isForm(run, stage) && !isStatement ? pipe : NONE;
}

/** `xs as T |> …`, where the tokens `from` to `end` are `xs` and the pipeline ends at `last`. */
function castBeforePipe(run: Run, from: number, end: number, pipe: number, last: number): Problem {
  const { tokens } = run;
  const [list, cast, stages] = [run.slice(from, end), run.slice(end, pipe), run.slice(pipe, last)];
  const whole = { start: tokens[from].start, end: tokens[last - 1].end };
  return ambiguousPipeline(tokens[pipe], whole, [`(${list} ${cast}) ${stages}`, `(${list} ${stages}) ${cast}`]);
}

/** Reads the stages of the pipeline that starts at `index`, if one does. The tokens of its list are read later. */
export function readPipeline(reader: Reader, run: Run, index: number): void {
  const { tokens } = run;
  let pipe = firstPipe(reader, run, index);
  if (pipe === NONE) return;
  const { start } = tokens[index];
  const listEnd = tokens[skipOperand(run, index)]?.text === ".." ? skipList(run, index) : skipOperand(run, index);
  if (pipe === index) reader.problems.push(errors.missingList(tokens[pipe], "|>"));
  else markList(reader, run, index, listEnd);

  const chains: StageDraft[][] = [];
  for (let end = pipe === index ? pipe : listEnd; pipe !== NONE; pipe = pipeAfter(run, end)) {
    if (end !== pipe) reader.problems.push(castBeforePipe(run, index, end, pipe, skipPipeline(run, pipe)));
    const stages: StageDraft[] = [];
    // Edits at one offset apply from the last written to the first, so this one is written before the inner ones.
    const closing = { start: 0, end: 0, text: ")" };
    reader.edits.push(closing);
    for (let goesOn = true; goesOn;) {
      const stage = pipedStageAt(run, pipe);
      const opening = `${pipe === index ? "0" : ""}${stages.length === 0 ? "," : " "}`;
      reader.replace(tokens[pipe], opening + (stage.word === tokens[pipe] ? "[]," : ""));
      if (stage.word !== tokens[pipe]) reader.replace(stage.word, stage.args ? " " : "[],");
      reader.stageEnds.set(tokens[pipe], stage.next);
      stages.push(readStageParts(reader, run, stage));
      closing.start = closing.end = stage.close.end;
      pipe = stage.next;
      goesOn = stage.keyword.givesList && tokens[pipe]?.text === "|>";
    }
    if (chains.push(stages) > NESTING_LIMIT) throw new NestingError(stages[0].word);
    end = skipPostfix(tokens, pipe, true);
  }
  for (const stages of chains) reader.insert(start, ` ${MARKER}(`, { kind: "chain", stages });
}
