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

/** Where a LIST's probe is in the view, and where the LIST starts and ends in the source. */
export type Probe = readonly [offset: number, start: number, end: number];

export function probesOf({ tagged }: View): Probe[] {
  return tagged.filter(({ tag }) => tag.kind === "probe").map(({ start, source }) => [start, source.start, source.end]);
}

export function checkedFacts(
  probes: readonly Probe[],
  ask: (offsets: readonly number[]) => readonly (Answer | undefined)[],
): CheckedFacts {
  const answers = ask(probes.map(([offset]) => offset));
  // Of the LISTs that start at one place the innermost comes last, and is kept.
  return new Map(
    probes.flatMap(([, start, end], index) =>
      answers[index] ? [[start, { ...factsFrom(answers[index]), textLength: end - start }] as const] : [],
    ),
  );
}
