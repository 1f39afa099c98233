// A chain. Each stage is the argument of the one before it:
//
//   sum { _.n } grep { _.ok } xs    ((_) => { … })($.item(((_) => { … })($.item([...xs]))))
//
// Stages that assign share one loop, as they do at run time. Their LIST is evaluated outside it:
//
//   (($i0) => { while (…) … return ((_) => { … })($.item(((_) => { … })($i0))) … })($.item([...xs]))
import type { Chain } from "../syntax/forms.js";
import { at, type Code } from "../text/code.js";
import { enclose } from "./early-reads.js";
import { builtInOf, isFedBy, type Link, linksOf } from "./links.js";
import { assignsOutside, type Looping, sharedLoop, showToCatch } from "./loops.js";
import { lacksList, writeBlock, writeInput, writeWord } from "./stages.js";
import { endStatement, writeUserKeyword } from "./user-keywords.js";
import { guidesFor, type Guide, writeGuide } from "./wanted.js";
import type { Writer } from "./writer.js";

/** The checker recurs into a LIST, so the stages of a longer chain are written one after the other instead. */
const LONGEST_NESTED_CHAIN = 24;

/** Parts a chain into the runs of stages that take turns, item by item. */
function runsOf(links: readonly Link[]): Link[][] {
  const runs: Link[][] = [];
  links.forEach((link, index) => {
    if (index > 0 && isFedBy(links[index - 1], link.stage)) runs[runs.length - 1].push(link);
    else runs.push([link]);
  });
  return runs;
}

function writeRun(writer: Writer, run: readonly Link[], guides: ReadonlyMap<Link, Guide>): void {
  const { edits, $, tree } = writer;
  const [head, last] = [run[0], run[run.length - 1]];
  if (!builtInOf(head)) return writeUserKeyword(writer, head);
  const sharesLoop =
    run.length > 1 &&
    !lacksList(writer, last, builtInOf(last)!) &&
    run.some(({ stage }) => assignsOutside(tree, stage.block));
  const dropsItems = run.slice(1).some((link) => !builtInOf(link)!.keepsLength);
  // The ends of the calls that are open, and the loop's parameters, are known once the last block is written.
  const closers: Code[] = [];
  const parameters: Code[] = [];
  const [loopStart, loopEnd] = sharedLoop(writer);
  for (const link of run) {
    const keyword = builtInOf(link)!;
    writeWord(writer, link, keyword);
    if (sharesLoop && link === head) {
      const whole = { start: head.stage.block.open.start, end: head.chain.node.end };
      edits.wrap(whole, ["((", parameters, ") => ", loopStart], "");
    }
    const looping: Looping = !sharesLoop ? "own" : link === head && dropsItems ? "shared and skipped" : "shared";
    const call = writeGuide(writer, link, guides.get(link), writeBlock(writer, link, keyword, looping));
    if (!sharesLoop) writeInput(writer, link, keyword, call);
    else if (link !== last) {
      edits.wrap(link.input.span!, call.around[0], "");
      closers.unshift(call.around[1]);
    } else {
      parameters.push(Array.from({ length: call.count }, (_, index) => `${$}i${index}`).join(", "));
      writeInput(writer, link, keyword, call, [parameters, ")", closers, loopEnd, ")("]);
    }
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
