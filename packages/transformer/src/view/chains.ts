// A chain. Each stage is the argument of the one before it:
//
//   sum { _.n } grep { _.ok } xs    ((_) => { … })($.item(((_) => { … })($.item([...xs]))))
//
// In a pipeline it is handed over as view/pipes.ts and view/callbacks.ts show.
//
// Stages that assign share one loop, as they do at run time. Their LIST is evaluated outside it:
//
//   (($i0) => { while (…) … return ((_) => { … })($.item(((_) => { … })($i0))) … })($.item([...xs]))
import type { Chain } from "../syntax/forms.js";
import { at, type Code } from "../text/code.js";
import { writeBareStage } from "./bare-stages.js";
import { writeAsCallback } from "./callbacks.js";
import { enclose } from "./early-reads.js";
import { type BlockLink, builtInOf, hasOwnBlock, type Link, linksOf, takesTurns } from "./links.js";
import { assignsOutside, type Looping, sharedLoop, showToCatch } from "./loops.js";
import { writeLoopAfterList } from "./pipes.js";
import { type Call, endCall, lacksList, writeBlock, writeInput, writeWord } from "./stages.js";
import { endStatement, writeUserKeyword } from "./user-keywords.js";
import { guidesFor, type Guide, satisfying } from "./wanted.js";
import type { Writer } from "./writer.js";

/** The checker recurs into a LIST, so the stages of a longer chain are written one after the other instead. */
const LONGEST_NESTED_CHAIN = 24;

/** Parts a chain into the runs of stages that take turns, item by item. */
function runsOf(links: readonly Link[]): Link[][] {
  const runs: Link[][] = [];
  links.forEach((link, index) => {
    if (index > 0 && takesTurns(links[index - 1], link)) runs[runs.length - 1].push(link);
    else runs.push([link]);
  });
  return runs;
}

/** How the block of each link of a run is repeated. */
function loopingIn(writer: Writer, run: readonly Link[]): (link: Link) => Looping {
  const blocks = run.filter(hasOwnBlock);
  const last = run[run.length - 1];
  const sharesLoop =
    blocks.length > 1 &&
    run.every(({ stage }) => stage.block ?? stage.pipe) &&
    !lacksList(writer, last, builtInOf(last)!) &&
    blocks.some(({ stage }) => assignsOutside(writer.tree, stage.block));
  const dropsItems = run.slice(run.indexOf(blocks[0]) + 1).some((link) => !builtInOf(link)!.keepsLength);
  return (link) => (!sharesLoop ? "own" : link === blocks[0] && dropsItems ? "shared and skipped" : "shared");
}

/** A run in the keyword-first order, whose LIST comes last and so can be the argument of its loop. */
function writeLoopBeforeList(
  writer: Writer,
  run: readonly BlockLink[],
  guides: ReadonlyMap<Link, Guide>,
  write: (link: BlockLink) => Call,
): void {
  const { edits, $ } = writer;
  const [head, last] = [run[0], run[run.length - 1]];
  // The ends of the calls that are open, and the loop's parameters, are known once the last block is written.
  const closers: Code[] = [];
  const parameters: Code[] = [];
  const [loopStart, loopEnd] = sharedLoop(writer);
  for (const link of run) {
    const keyword = builtInOf(link)!;
    writeWord(writer, link, keyword);
    if (link === head)
      edits.wrap(
        { start: head.stage.block.open.start, end: head.span.end },
        ["((", parameters, ") => ", loopStart],
        "",
      );
    const call = write(link);
    if (link !== last) {
      edits.wrap(link.input.span!, call.around[0], "");
      closers.unshift([satisfying(guides.get(link)), call.around[1]]);
    } else {
      parameters.push(Array.from({ length: call.count }, (_, index) => `${$}i${index}`).join(", "));
      endCall(writer, link, keyword, call, [parameters, ")", closers, loopEnd, ")("]);
      writeInput(writer, link, keyword);
    }
  }
}

function writeRun(writer: Writer, run: readonly Link[], guides: ReadonlyMap<Link, Guide>): void {
  const [head, last] = [run[0], run[run.length - 1]];
  if (!builtInOf(head)) return writeUserKeyword(writer, head);
  const loopingOf = loopingIn(writer, run);
  const write = (link: BlockLink): Call => {
    const [keyword, looping] = [builtInOf(link)!, loopingOf(link)];
    return (
      writeAsCallback(writer, link, keyword, looping, guides.get(link)) ?? writeBlock(writer, link, keyword, looping)
    );
  };
  const sharesLoop = loopingOf(head) !== "own";
  if (sharesLoop && !run.some(({ stage }) => stage.pipe))
    return writeLoopBeforeList(writer, run as BlockLink[], guides, write);
  let hoistList: (() => void) | undefined;
  for (const link of run) {
    const keyword = builtInOf(link)!;
    if (hasOwnBlock(link)) writeWord(writer, link, keyword);
    if (sharesLoop && link === head) hoistList = writeLoopAfterList(writer, run);
    if (hasOwnBlock(link)) endCall(writer, link, keyword, write(link));
    else writeBareStage(writer, link, keyword);
    if (guides.has(link)) writer.edits.wrap(link.input.span!, "", satisfying(guides.get(link)));
    if (link === last) hoistList?.();
    writeInput(writer, link, keyword);
  }
}

/** Each stretch of stages is cut out as a constant, and its name is left as the LIST of the stage before. */
function writeLongChain(writer: Writer, { node }: Chain, links: readonly Link[]): void {
  const { edits, $ } = writer;
  const constants: Code[] = [];
  // The checker starts from the `return`, so that names the constants from the innermost on.
  const inOrder: Code[] = [];
  edits.wrap(writer.span(node), ["(() => {", constants, " return (", inOrder], "); })()");
  links.forEach((link, index) => {
    writeRun(writer, [link], new Map());
    if (index === links.length - 1 || (index + 1) % LONGEST_NESTED_CHAIN !== 0) return;
    const span = link.input.span!;
    edits.wrap(span, `${$}c${index}`, "");
    inOrder.unshift(`${$}c${index}, `);
    constants.unshift(at(span, [` const ${$}c${index} = `, edits.cut(span), ";"]));
  });
}

export function writeChain(writer: Writer, chain: Chain): void {
  if (writer.fused.has(chain.node)) return;
  writer.guardStart(chain.node);
  if (!chain.list) endStatement(writer, chain);
  writer.excuse(chain.node);
  writer.edits.wrap(writer.span(chain.node), ...enclose(writer, chain.node));
  const links = linksOf(writer, chain);
  showToCatch(
    writer,
    chain.node,
    links.map(({ stage }) => stage),
  );
  if (links.length > LONGEST_NESTED_CHAIN) return writeLongChain(writer, chain, links);
  const guides = guidesFor(writer, links);
  for (const run of runsOf(links)) writeRun(writer, run, guides);
}
