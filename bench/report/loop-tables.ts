// Every figure of bench/loops.
import type { Times } from "../loops/contest.js";
import type { Row } from "../loops/run.js";
import { WORKLOADS } from "../loops/workloads.js";
import { count, distinct, duration, LABELS, NOTICEABLE, ratio, table } from "./format.js";

const KEY = `The sugar's column is the time of one call. The others are each contestant's time over that, so above 1 the sugar is
faster. Bold marks where warm sugar takes over ${NOTICEABLE} times as long.

A cold time is the first call of a function that has never run. It includes compiling the function, but not loading a
library, and is rough, as each round has one such call.`;

function workloadTable(rows: Row[], state: keyof Times): string {
  const lines = rows.map(({ workload, size, [state]: times }) => {
    const cell = (other: string): string => {
      if (!(other in times)) return "";
      const text = ratio(times[other] / times.sugar);
      return state === "warm" && times.sugar > times[other] * NOTICEABLE ? `**${text}**` : text;
    };
    return [WORKLOADS[workload].title, count(size), duration(times.sugar), ...Object.keys(LABELS).map(cell)];
  });
  return table(["Workload", "Items", "sugar", ...Object.values(LABELS)], lines);
}

export function loopTables(rows: Row[]): string {
  const sections = (["warm", "cold"] as const).flatMap((state) =>
    distinct(rows, "node").flatMap((node) => {
      const own = rows.filter((row) => row.node === node);
      return [`### Node ${node}, ${state}`, workloadTable(own, state)];
    }),
  );
  return [KEY, ...sections].join("\n\n");
}
