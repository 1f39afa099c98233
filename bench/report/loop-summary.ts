// What the manual says of compiled code. Every figure here is warm.
import type { Row } from "../loops/run.js";
import { WORKLOADS } from "../loops/workloads.js";
import { geometricMean } from "../support.js";
import { count, distinct, LABELS, NOTICEABLE, ratio, table } from "./format.js";

interface Headline {
  title: string;
  /** Without one, it covers every workload. */
  group?: string;
  /** The fastest of these counts. */
  against: string[];
}

const LIBRARIES = ["lodash", "es-toolkit", "remeda"];

const HAND: Headline = { title: "A loop by hand", against: ["hand"] };
const CHAINS: Headline = { title: "Built-in methods, in a chain of three", group: "chain", against: ["built-in"] };

const HEADLINES: Headline[] = [
  HAND,
  CHAINS,
  { title: "Built-in methods, on a typed array", group: "typed", against: ["built-in"] },
  { title: "`toSorted`", group: "sort", against: ["built-in"] },
  { title: "`toSorted`, for the best few", group: "top", against: ["built-in"] },
  { title: "`includes` inside `filter`", group: "search", against: ["built-in"] },
  { title: "The fastest function for grouping", group: "grouping", against: ["built-in", ...LIBRARIES] },
  { title: "Node's `Readable` helpers", group: "stream", against: ["built-in"] },
  ...LIBRARIES.map((library) => ({ title: LABELS[library], against: [library] })),
];

/** How many times as fast the sugar is, in each row that has one of the others. */
function speedups(rows: Row[], { group, against }: Omit<Headline, "title">): number[] {
  return rows
    .filter(({ workload }) => !group || WORKLOADS[workload].group === group)
    .map(({ warm }) => Math.min(...against.map((other) => warm[other] ?? Infinity)) / warm.sugar)
    .filter(Number.isFinite);
}

const onNode = (rows: Row[], node: string): Row[] => rows.filter((row) => row.node === node);

export function loopHeadlines(rows: Row[]): string {
  const nodes = distinct(rows, "node");
  const cell = (values: number[]): string =>
    values.length > 0
      ? `${ratio(geometricMean(values))} (${ratio(Math.min(...values))}–${ratio(Math.max(...values))})`
      : "none";
  const lines = HEADLINES.filter((headline) => speedups(rows, headline).length > 0).map((headline) => [
    headline.title,
    ...nodes.map((node) => cell(speedups(onNode(rows, node), headline))),
  ]);
  const sizes = distinct(rows, "size");
  return `The lists have ${count(Math.min(...sizes))} to ${count(Math.max(...sizes))} items.

${table(["Against", ...nodes.map((node) => `Node ${node}`)], lines)}`;
}

/** For the README, from the first Node. */
export function loopSentence(rows: Row[]): string {
  const { node } = rows[0];
  const mean = (headline: Headline): number => geometricMean(speedups(onNode(rows, node), headline));
  return `Once warm on Node ${node}, compiled sugar takes ${ratio(1 / mean(HAND))} times as long as a loop by hand, on average.
A chain of three stages is ${ratio(mean(CHAINS))} times as fast as the built-in methods.`;
}

/** Lists the workloads that gain nothing on the built-in methods, and those that lose to a loop by hand. */
export function whereNoFaster(rows: Row[]): string {
  const below = (limit: number, other: string): string => {
    const isBelow = (workload: string): boolean =>
      distinct(rows, "node").some((node) => {
        const own = onNode(rows, node).filter((row) => row.workload === workload);
        const values = speedups(own, { against: [other] });
        return values.length > 0 && geometricMean(values) < limit;
      });
    const workloads = distinct(rows, "workload").filter(isBelow);
    return workloads.map((workload) => WORKLOADS[workload].title).join("; ") || "none";
  };
  return `On at least one Node, in the mean over all sizes:

- These are less than ${NOTICEABLE} times as fast as the built-in methods: ${below(NOTICEABLE, "built-in")}.
- These take over ${NOTICEABLE} times as long as the best loop by hand: ${below(1 / NOTICEABLE, "hand")}.`;
}
