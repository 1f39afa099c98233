// A junction stands for one item of its list, so the comparison is TypeScript's own:
//
//   any of xs > 0    $.truth($.item([...xs]) > 0)
import type { Junction } from "../syntax/forms.js";
import { ts } from "../typescript.js";
import { writeItems } from "./lists.js";
import type { Writer } from "./writer.js";

export function writeJunction(writer: Writer, junction: Junction): void {
  const { edits, $, tree } = writer;
  const { node, word, of, list } = junction;
  edits.wrap(writer.span(node), "", list ? ")" : `${$}.anything)`);
  edits.replace(word, `${$}.item(`, { start: word.start, end: node.end });
  edits.replace(of, "");
  if (list) writeItems(writer, list);
  const comparison = tree.comparisonOf(junction);
  // What holds for one item must not narrow the other side.
  if (ts.isBinaryExpression(comparison) && !tree.forms.has(comparison))
    edits.wrap(writer.span(comparison), `${$}.truth(`, ")");
}
