import type * as TS from "typescript";
import { errors, type Problem } from "../diagnostics.js";
import { factsOf } from "../facts/lists.js";
import type { Range } from "../syntax/forms.js";
import type { Code } from "../text/code.js";
import type { Writer } from "./writer.js";

/** TypeScript's ways of saying that a value cannot be spread. */
const NOT_ITERABLE = new Set([2461, 2488, 2548, 2549, 2531, 2532, 2533, 2571]);

export function notAList(writer: Writer, list: TS.Expression, hint = ""): Problem {
  return errors.notAList(writer.span(list), writer.quote(list), hint);
}

/** The call that the checker is asked about, to learn what kind of list this is. */
export function probe(writer: Writer, list: TS.Expression, helper: "list" | "members"): Code {
  return writer.tagged(writer.span(list), `${writer.$}.${helper}(`, { kind: "probe" });
}

/** Turns a LIST into an array of its items. A spread gives just the type that `for…of` would. */
export function writeItems(writer: Writer, list: TS.Expression, hint?: string): void {
  const span = writer.span(list);
  const needsProbe =
    factsOf(writer.tree, list, undefined).kind === "unknown" && writer.tree.formOf(list)?.kind !== "range";
  const opening = writer.check(span, needsProbe ? probe(writer, list, "list") : "", (code) =>
    NOT_ITERABLE.has(code) ? notAList(writer, list, hint) : undefined,
  );
  writer.edits.wrap(span, ["[...", opening], needsProbe ? ").items]" : "]");
}

export function writeRange(writer: Writer, { node, dots }: Range): void {
  writer.edits.wrap(writer.span(node), `${writer.$}.range(`, ")");
  writer.edits.replace(dots, ",");
}
