// What sugarloop costs a tool. Every benchmark but that of compiled code gives its results in this shape.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { BENCH } from "../support.js";
import { duration, ratio, table } from "./format.js";

export interface Cost {
  /** What was measured, over what, as Markdown. It must read alone, since the manual shows only some rows. */
  title: string;
  ours: number;
  other: number;
  /** Of both figures. The default is milliseconds. */
  unit?: "MB";
  /** Whether docs/speed.md shows it. */
  isHeadline?: boolean;
}

const fileOf = (benchmark: string): string => join(BENCH, "out", `${benchmark}.json`);

export function costTable(costs: Cost[]): string {
  const rows = costs.map(({ title, ours, other, unit }) => {
    const show = (value: number): string => (unit ? `${Math.round(value)} ${unit}` : duration(value));
    return [title, ratio(ours / other), show(ours), show(other)];
  });
  return table(["Measure", "Ratio", "sugarloop", "The other"], rows);
}

/** Ends a benchmark that is a script of its own: prints its results, and leaves them for `npm run bench`. */
export function reportCosts(benchmark: string, costs: Cost[]): void {
  console.log(costTable(costs));
  mkdirSync(dirname(fileOf(benchmark)), { recursive: true });
  writeFileSync(fileOf(benchmark), JSON.stringify(costs));
}

export function reportedCosts(benchmark: string): Cost[] {
  return JSON.parse(readFileSync(fileOf(benchmark), "utf8"));
}
