// A pipeline's LIST stands before the stage that takes it, and no text may change its line. So a type guard keeps the
// LIST's type in a slot, which the stage reads:
//
//   xs |> map { _.id }    (void 0, $.holds($.slots.s3, [...xs]) ? ((_) => { … })($.item($.slots.s3)) : $.unreachable)
//
// A callback serves only a block that needs nothing narrowed outside it (see view/callbacks.ts), and a constant would be
// circular in `node = node.kids |> first { … }`.
import { at, type Code, type Span } from "../text/code.js";
import { firstIndexWhere } from "../text/search.js";
import type { Link } from "./links.js";
import { readsAssigned, sharedLoop } from "./loops.js";
import type { Around, Writer } from "./writer.js";

interface Slot {
  readonly name: string;
  /** Goes around the value. */
  readonly filling: Around;
  /** Goes after the expression that reads the slot, which follows the value. */
  readonly end: string;
}

/** `key` must differ from that of every slot around this one. */
function slotFor({ $ }: Writer, key: string): Slot {
  const name = `${$}.slots.${key}`;
  // Without the comma, a returned value of the wrong type would be reported at the last stage.
  return { name, filling: [`(void 0, ${$}.holds(${name}, `, ") ? "], end: ` : ${$}.unreachable)` };
}

/** Counts from the top-level statement's start, so that an edit changes the view of no other statement. */
export function placeOf({ tree }: Writer, offset: number): number {
  const { statements } = tree.file;
  return (
    offset - (statements[firstIndexWhere(statements.length, (index) => statements[index].pos > offset) - 1]?.pos ?? 0)
  );
}

/** Gives the text by which a stage after a `|>` reads its LIST. */
export function handOver(writer: Writer, { stage, span, input }: Link): string {
  const { edits, $ } = writer;
  edits.replace(stage.pipe!, "");
  if (!input.span) return `${$}.anything`;
  const { name, filling, end } = slotFor(writer, `s${placeOf(writer, stage.pipe!.start)}`);
  edits.wrap(span, "", end);
  edits.wrap(input.span, ...filling);
  return name;
}

/**
 * Puts a run with a `|>` in one loop. Its LIST and its arguments are evaluated before that, so they go in slots in
 * front of it. Call what this gives once the LIST's place is written, to move it there.
 */
export function writeLoopAfterList(writer: Writer, run: readonly Link[]): () => void {
  const { edits, tree } = writer;
  const [{ stage, span }] = run;
  const whole = { start: stage.pipe ? span.start : stage.block!.open.start, end: span.end };
  const [values, ends, copies, copyEnds]: Code[][] = [[], [], [], []];
  const [loopStart, loopEnd] = sharedLoop(writer);
  edits.wrap(whole, [values, "(() => ", loopStart, copies], [copyEnds, loopEnd, ")()", ends]);
  // A block's parameter is circular if its argument reads a slot from outside the loop, so that reads a copy.
  const copyOf = (name: string, key: string): string => {
    const copy = slotFor(writer, `c${key}`);
    copies.push([copy.filling[0], name, copy.filling[1]]);
    copyEnds.push(copy.end);
    return copy.name;
  };
  const hoist = (value: Span, key: string, feedsBlock = false): void => {
    const place = key + placeOf(writer, value.start);
    const { name, filling, end } = slotFor(writer, place);
    edits.wrap(value, feedsBlock ? copyOf(name, place) : name, "");
    values.push(at(value, [filling[0], edits.cut(value), filling[1]]));
    ends.push(end);
  };
  const isOneLine = (start: number, end: number): boolean => !/[\r\n]/.test(tree.textOf({ start, end }));
  const blocks = run.flatMap(({ stage }) => stage.block ?? []);
  return () => {
    const last = run[run.length - 1];
    const list = last.input.span!;
    if (isOneLine(whole.start, run.every(({ stage }) => stage.pipe) ? list.start : list.end))
      hoist(list, `l${placeOf(writer, stage.word.start)}_`, !last.stage.pipe);
    // An argument leaves its line only if it would else be seen with what the blocks assign.
    for (const argument of run.flatMap(({ stage }) => (stage.pipe ? stage.args : []))) {
      const value = writer.span(argument);
      if (isOneLine(value.start, value.end) && readsAssigned(tree, argument, blocks)) hoist(value, "a");
    }
  };
}
