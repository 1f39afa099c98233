// Names the figures of bench/build.
import type { Measured } from "../build/run.js";
import type { Cost } from "./costs.js";

interface Comparison {
  title: string;
  /** Which of the measure's sides ours is compared with. */
  side: string;
  isHeadline?: boolean;
}

const COMPARISONS: Record<string, Comparison[]> = {
  realProject: [{ title: "`tspc`, no sugar, over no plugin", side: "other", isHeadline: true }],
  sweetenedProject: [
    { title: "`tspc`, two forms in every file, over the plain twin", side: "other", isHeadline: true },
  ],
  sugaredProject: [{ title: "`tspc`, sugar on most lines, over the plain twin", side: "other", isHeadline: true }],
  longFile: [
    { title: "`transform` on 4,000 lines, over `ts.transpileModule` on their twin", side: "other" },
    { title: "`transform` on 4,000 lines, over Civet", side: "civet" },
  ],
  plainFiles: [{ title: "`transform` on the files of RxJS, over `ts.createSourceFile`", side: "other" }],
};

export function buildCosts(results: Record<string, Measured>): Cost[] {
  return Object.entries(results).flatMap(([measure, { time, cold, memory }]) =>
    COMPARISONS[measure].flatMap(({ title, side, isHeadline }): Cost[] => [
      ...(time ? [{ title, ours: time.ours, other: time[side], isHeadline }] : []),
      ...(time?.again ? [{ title: `${title}: second run`, ours: time.again, other: time[side], isHeadline }] : []),
      ...(cold ? [{ title: `${title}: the first call`, ours: cold.ours, other: cold[side] }] : []),
      ...(memory
        ? [{ title: `${title}: peak memory`, ours: memory.ours, other: memory[side], unit: "MB" as const }]
        : []),
    ]),
  );
}
