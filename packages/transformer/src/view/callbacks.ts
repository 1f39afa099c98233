// A block as the callback of a helper. That lets a wanted type reach its LIST, and unlike a pipeline's slot it adds
// nothing to the flow of the function around it, which the checker walks back for every name:
//
//   xs |> grep { _.ok }    $.piping.result([...xs], ((_) => { … }))
import { contains } from "../ast/nodes.js";
import { type BuiltInKeyword, PAIR } from "../keywords/keyword.js";
import { isDirect, writeBuiltInBlock } from "./blocks.js";
import { dependsOnFlow } from "./flow.js";
import type { BlockLink } from "./links.js";
import type { Looping } from "./loops.js";
import type { Call } from "./stages.js";
import type { Guide } from "./wanted.js";
import type { Writer } from "./writer.js";

/**
 * An arrow that is called at once inside a callback is `any` for good if the checker is first asked about one of its
 * parameters, as it is in an editor. So the block must hold none.
 */
function fitsCallback({ tree }: Writer, { stage, input, chain }: BlockLink, keyword: BuiltInKeyword): boolean {
  const { block, pipe } = stage;
  if (!pipe || !input.span || keyword.lists !== 1 || keyword.argument || !isDirect(block, keyword)) return false;
  return !contains(block.node.body, (node) => tree.forms.has(node)) && !dependsOnFlow(tree, block, chain.node);
}

/** Writes nothing, and gives nothing, for a block that is to be called at once. */
export function writeAsCallback(
  writer: Writer,
  link: BlockLink,
  keyword: BuiltInKeyword,
  looping: Looping,
  guide: Guide | undefined,
): Call | undefined {
  const holder = guide && "holder" in guide ? guide.holder : fitsCallback(writer, link, keyword) && "result";
  if (!holder) return undefined;
  const { edits, $ } = writer;
  const { stage, span, input } = link;
  const helper = `${$}.${stage.pipe ? "piping" : "passing"}${keyword.topics === PAIR ? "Pairs" : ""}.${holder}(`;
  const count = writeBuiltInBlock(writer, stage, keyword, looping, "})");
  if (!stage.pipe) {
    edits.wrap({ start: stage.block.open.start, end: span.end }, helper, "");
    return { count, around: [", ", ")"] };
  }
  edits.wrap(input.span!, helper, "");
  edits.replace(stage.pipe, ",");
  return { count, around: ["", ")"], isCallback: true };
}
