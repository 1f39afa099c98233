import type { Measured } from "../build/run.js";
import { duration, ratio, table } from "./format.js";

interface Target {
  measure: string;
  title: string;
  most?: number;
  least?: number;
  figure?: keyof Measured;
  side?: string;
}

const SHOW = { time: duration, cold: duration, memory: (megabytes: number) => `${Math.round(megabytes)} MB` };

const TARGETS: Target[] = [
  { measure: "realProject", most: 1.05, title: "`tspc` on RxJS, which has no sugar: the plugin over none, time" },
  { measure: "realProject", most: 1.05, figure: "memory", title: "The same, peak memory" },
  { measure: "sugaredProject", most: 1.25, title: "`tspc` on 300 sugared files, over their plain twins, time" },
  { measure: "sugaredProject", figure: "memory", title: "The same, peak memory" },
  {
    measure: "sweetenedProject",
    title: "`tspc` on RxJS with two forms added to every file, over its plain twin, time",
  },
  { measure: "longFile", most: 1.5, title: "`transform` on 4,000 lines, over `ts.transpileModule` on their twin" },
  { measure: "longFile", figure: "cold", title: "The same, the first call in a process" },
  { measure: "longFile", least: 25, side: "civet", title: "`transform` on those lines, against Civet" },
  { measure: "longFile", figure: "cold", side: "civet", title: "The same, the first call in a process" },
  { measure: "plainFiles", most: 0.3, title: "`transform` on the files of RxJS, over `ts.createSourceFile`" },
];

export function buildTargets(results: Record<string, Measured>): string {
  const lines = TARGETS.filter(({ measure }) => measure in results).map(
    ({ measure, title, most, least, figure = "time", side = "other" }) => {
      const { ours, [side]: other } = results[measure][figure]!;
      const value = side === "civet" ? other / ours : ours / other;
      const wanted = least ? `at least ${least} times as fast` : most ? `at most ${most}` : "none";
      const result = value < (least ?? 0) || value > (most ?? Infinity) ? `**${ratio(value)}, missed**` : ratio(value);
      return [title, wanted, result, SHOW[figure](ours), SHOW[figure](other)];
    },
  );
  return table(["Measure", "Target", "Ratio", "sugarloop", "The other"], lines);
}
