// A view as plain data. That is enough for a build in which the checker finds nothing to say of the file.
import { SpanMap } from "../text/span-map.js";
import { checkedFacts, type Probe, probesOf } from "../view/probes.js";
import type { View } from "./checked-view.js";

/** What a build needs of a view. */
export type BuildView = Pick<View, "text" | "map" | "prefix" | "isGarbled" | "report" | "facts">;

export interface PackedView {
  readonly text: string;
  readonly prefix: string;
  readonly segments: Int32Array;
  readonly probes: readonly Probe[];
}

/** For the view of a file without problems. */
export function packView(view: View): PackedView {
  return { text: view.text, prefix: view.prefix, segments: view.map.packed, probes: probesOf(view) };
}

/** `whole` writes the view again, which is needed to report on it. */
export function unpackView({ text, prefix, segments, probes }: PackedView, whole: () => View): BuildView {
  return {
    text,
    prefix,
    map: new SpanMap(segments),
    isGarbled: false,
    report: (span, code, message) => whole().report(span, code, message),
    facts: (ask) => checkedFacts(probes, ask),
  };
}
