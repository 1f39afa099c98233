// Puts the results into docs/speed.md, between its two markers, and draws the chart beside it.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { cpus } from "node:os";
import { join } from "node:path";
import type { Measured } from "../build/run.js";
import type { Row } from "../loops/run.js";
import { BENCH, fromRoot, ROOT } from "../support.js";
import { buildTargets } from "./build-table.js";
import { chart } from "./chart.js";
import { loopDetails, loopTargets } from "./loop-tables.js";

interface Results {
  loops?: Row[];
  builds?: Record<string, Measured>;
}

const RESULTS = /(?<=<!-- results -->)[^]*(?=<!-- end of results -->)/;

function conditions(): string {
  const { devDependencies } = JSON.parse(readFileSync(join(BENCH, "package.json"), "utf8"));
  const packages = Object.entries(devDependencies).filter(([name]) => !name.startsWith("@types/"));
  return `Measured on ${cpus().length} cores of ${cpus()[0].model.trim()}, under ${process.platform}. Builds ran on Node ${process.version}
with TypeScript ${fromRoot("typescript").version}. Packages: ${packages.map((pair) => pair.join(" ")).join(", ")}.`;
}

export function resultsText({ loops, builds }: Results): string {
  const picture = "![Each contestant's time over that of the sugar, by workload](speed.svg)";
  return [
    conditions(),
    ...(loops ? ["## Compiled code", loopTargets(loops), picture] : []),
    ...(builds ? ["## The build", buildTargets(builds)] : []),
    ...(loops ? ["## Every workload", loopDetails(loops)] : []),
  ].join("\n\n");
}

export async function writePage(results: Results, folder: string): Promise<void> {
  const page = readFileSync(join(ROOT, "docs/speed.md"), "utf8");
  if (!RESULTS.test(page)) throw new Error("docs/speed.md has lost the markers around its results");
  const prettier = fromRoot("prettier");
  const style = { ...(await prettier.resolveConfig(join(ROOT, "docs/speed.md"))), parser: "markdown" };
  const filled = page.replace(RESULTS, () => `\n\n${resultsText(results)}\n\n`);
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, "speed.md"), await prettier.format(filled, style));
  if (results.loops) writeFileSync(join(folder, "speed.svg"), chart(results.loops));
}
