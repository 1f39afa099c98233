import type { Times } from "../loops/contest.js";
import type { Row } from "../loops/run.js";
import { WORKLOADS } from "../loops/workloads.js";
import { geometricMean } from "../support.js";
import type { Figures } from "../turns.js";
import { count, distinct, duration, LABELS, ratio, table } from "./format.js";

interface Target {
  title: string;
  wanted: string;
  valuesOf(rows: Row[]): number[];
  judge(values: number[]): string;
}

const MOST_OVER_HAND = 1.1;

const overHand = ({ warm }: Row): number => warm.sugar / warm.hand;

/** How many times as fast as `other` the sugar is, in each row that has both. */
function speedups(rows: Row[], other: string): number[] {
  return rows.filter(({ warm }) => other in warm).map(({ warm }) => warm[other] / warm.sugar);
}

const verdict = (text: string, isMet: boolean): string => (isMet ? text : `**${text}, missed**`);

function spread(values: number[]): string {
  return `${ratio(Math.min(...values))} to ${ratio(Math.max(...values))} (mean ${ratio(geometricMean(values))})`;
}

function groupTarget(title: string, group: string, least: number): Target {
  return {
    title: `${title}, against the built-in methods`,
    wanted: `at least ${least} times as fast`,
    valuesOf: (rows) =>
      speedups(
        rows.filter(({ workload }) => WORKLOADS[workload].group === group),
        "built-in",
      ),
    judge: (values) => verdict(spread(values), Math.min(...values) >= least),
  };
}

const TARGETS: Target[] = [
  {
    title: "Every workload, over the best loop by hand",
    wanted: `at most ${MOST_OVER_HAND}`,
    valuesOf: (rows) => rows.map(overHand),
    judge: (values) => verdict(spread(values), Math.max(...values) <= MOST_OVER_HAND),
  },
  groupTarget("Chains of three stages", "chain", 2.5),
  groupTarget("Typed arrays", "typed", 5),
  ...["lodash", "es-toolkit", "remeda"].map((library): Target => ({
    title: `Mean, against ${LABELS[library]}`,
    wanted: "at least 4 times as fast",
    valuesOf: (rows) => speedups(rows, library),
    judge: (values) => verdict(ratio(geometricMean(values)), geometricMean(values) >= 4),
  })),
];

export function loopTargets(rows: Row[]): string {
  const nodes = distinct(rows, "node");
  const lines = TARGETS.filter(({ valuesOf }) => valuesOf(rows).length > 0).map(
    ({ title, wanted, valuesOf, judge }) => [
      title,
      wanted,
      ...nodes.map((node) => judge(valuesOf(rows.filter((row) => row.node === node)))),
    ],
  );
  return table(["Warm, at every size", "Target", ...nodes.map((node) => `Node ${node}`)], lines);
}

/** A cell has one figure for each size. */
function workloadTable(rows: Row[], state: keyof Times): string {
  const lines = distinct(rows, "workload").map((workload) => {
    const times = rows.filter((row) => row.workload === workload).map((row) => row[state]);
    const cell = (other: string): string => {
      const figure = (time: Figures): string => {
        const text = ratio(time[other] / time.sugar);
        return state === "warm" && time.sugar > time[other] * MOST_OVER_HAND ? `**${text}**` : text;
      };
      return other in times[0] ? times.map(figure).join(" / ") : "none";
    };
    const own = times.map(({ sugar }) => duration(sugar)).join(" / ");
    return [WORKLOADS[workload].title, own, ...Object.keys(LABELS).map(cell)];
  });
  return table(["Workload", "sugar", ...Object.values(LABELS)], lines);
}

export function loopDetails(rows: Row[]): string {
  const key = `Each cell has a figure for ${distinct(rows, "size").map(count).join(" / ")} items. The first column is the time of one
call. The others are each contestant's time over that, so above 1 the sugar is faster. Bold marks where warm sugar takes
over ${MOST_OVER_HAND} times as long.`;
  const sections = (["warm", "cold"] as const).flatMap((state) =>
    distinct(rows, "node").map(
      (node) =>
        `### Node ${node}, ${state}\n\n${workloadTable(
          rows.filter((row) => row.node === node),
          state,
        )}`,
    ),
  );
  return [key, ...sections].join("\n\n");
}
