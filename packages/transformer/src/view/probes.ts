import { type CheckedFacts, type ListFacts, ofKeys } from "../facts/lists.js";
import type { View } from "./view.js";

/** What a host's checker says about the call that starts at a probe's offset in the view. */
export interface Answer {
  /** The string literals in the type of the `facts` property of the call's result. */
  readonly words: readonly string[];
  /** The type of the call's argument is that of an enum or of an object literal, so it has no other keys. */
  readonly isClosed: boolean;
}

const KINDS = ["array", "typed", "collection", "string", "iterable", "object", "unknown"] as const;

function factsFrom({ words, isClosed }: Answer): ListFacts {
  const kinds = KINDS.filter((kind) => words.includes(kind));
  const members = { lacksNaN: !words.includes("nan"), holdsUnits: !words.includes("wide") };
  if (kinds.join() === "array,typed") return { kind: "typed", ...members };
  if (kinds.length !== 1) return { kind: "unknown" };
  if (kinds[0] !== "object") return { kind: kinds[0], ...members };
  const keys = words.filter((word) => word.startsWith("key ")).map((word) => word.slice("key ".length));
  return isClosed && keys.length > 0
    ? ofKeys(keys.sort(), { lacksNaN: members.lacksNaN, holdsNumbers: words.includes("number") })
    : { kind: "unknown" };
}

export function checkedFacts(
  view: View,
  ask: (offsets: readonly number[]) => readonly (Answer | undefined)[],
): CheckedFacts {
  const probes = view.tagged.filter(({ tag }) => tag.kind === "probe");
  const answers = ask(probes.map(({ start }) => start));
  // Of the LISTs that start at one place the innermost comes last, and is kept.
  return new Map(
    probes.flatMap(({ source: { start, end } }, index) =>
      answers[index] ? [[start, { ...factsFrom(answers[index]), textLength: end - start }] as const] : [],
    ),
  );
}
