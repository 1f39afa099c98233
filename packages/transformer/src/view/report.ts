import type { Problem } from "../diagnostics.js";
import type { Span } from "../text/code.js";
import type { Tagged } from "../text/render.js";
import type { SpanMap } from "../text/span-map.js";
import { withTypeScript } from "../typescript.js";
import type { View } from "./view.js";
import type { Tag } from "./writer.js";

/** Errors about a type that does not fit. In generated text they are still about the user's values. */
const MISMATCHES = new Set([
  1308, 1309, 1375, 1378, 2307, 2322, 2345, 2349, 2488, 2554, 2555, 2556, 2739, 2740, 2741, 2769, 4104,
]);

/** An unknown type of one of the view's own functions or variables. The user's variable is reported too. */
const IMPLICIT_ANY = new Set([7006, 7011, 7022, 7023, 7024, 7030]);

const UNREACHABLE = 7027;

const indexes = new WeakMap<View, Map<number, Tagged<Tag>[]>>();

function checksAt(view: View, offset: number): readonly Tagged<Tag>[] {
  let index = indexes.get(view);
  if (!index) {
    indexes.set(view, (index = new Map()));
    for (const piece of view.tagged)
      if (piece.tag.kind === "check") index.set(piece.start, [...(index.get(piece.start) ?? []), piece]);
  }
  return index.get(offset) ?? [];
}

function holdsSourceText(map: SpanMap, { start, end }: Span): boolean {
  for (let offset = start; ;) {
    const segment = map.segmentAt(offset);
    if (segment.exact) return true;
    if (segment.end >= end || segment.end <= offset) return false;
    offset = segment.end;
  }
}

/**
 * What becomes of a checker's diagnostic on a view: one of our errors, its place in the source, or nothing if it is
 * only about generated text.
 */
export function reportOn(view: View, span: Span, code: number, message: string): Problem | Span | undefined {
  for (const { tag } of checksAt(view, span.start)) {
    const problem = tag.kind === "check" ? withTypeScript(view.ts, () => tag.translate(code, message)) : undefined;
    if (problem !== undefined) return problem ?? undefined;
  }
  const ownMap = view.mapToExpansion ?? view.map;
  if (!ownMap.segmentAt(span.start).exact) {
    if (view.tagged.some(({ tag, start, end }) => tag.kind === "copy" && start <= span.start && span.start < end))
      return undefined;
    // Only statements can be unreachable, and the ones that the view makes of a block's value are none of the user's.
    if (code === UNREACHABLE && /^[\w$]/.test(view.text[span.start])) return undefined;
    if (IMPLICIT_ANY.has(code) || (!MISMATCHES.has(code) && !holdsSourceText(ownMap, span))) return undefined;
  }
  return view.map.toSourceSpan(span);
}
