// Writes the results: all of them to bench/out, and the headlines between the markers of the manual.
import { readFileSync, writeFileSync } from "node:fs";
import { cpus } from "node:os";
import { join } from "node:path";
import type { Row } from "../loops/run.js";
import { WORKLOADS } from "../loops/workloads.js";
import { BENCH, fromRoot, ROOT } from "../support.js";
import { chart } from "./chart.js";
import { type Cost, costTable } from "./costs.js";
import { ratio, table } from "./format.js";
import { loopHeadlines, loopSentence, whereNoFaster } from "./loop-summary.js";
import { loopTables } from "./loop-tables.js";

export interface Results {
  loops: Row[];
  costs: Cost[];
}

function conditions(): string {
  return `Measured on ${cpus().length} cores of ${cpus()[0].model.trim()}, under ${process.platform}. Tools ran on Node ${process.version}.
[bench/package.json](../bench/package.json) has the libraries' versions.`;
}

async function writeMarkdown(path: string, text: string): Promise<void> {
  const prettier = fromRoot("prettier");
  writeFileSync(path, await prettier.format(text, { ...(await prettier.resolveConfig(path)), parser: "markdown" }));
}

/** Puts each of `parts` between `<!-- NAME -->` and the next `<!-- end -->`. */
async function fill(page: string, parts: Record<string, string>): Promise<void> {
  let text = readFileSync(join(ROOT, page), "utf8");
  for (const [name, part] of Object.entries(parts)) {
    const place = new RegExp(`(?<=<!-- ${name} -->)[^]*?(?=<!-- end -->)`);
    if (!place.test(text)) throw new Error(`${page} has lost the markers around its ${name}`);
    text = text.replace(place, () => `\n\n${part}\n\n`);
  }
  await writeMarkdown(join(ROOT, page), text);
}

export async function writeTables({ loops, costs }: Results): Promise<void> {
  const sections = [
    "# Every figure",
    ...(costs.length > 0 ? ["## What it costs your tools", costTable(costs)] : []),
    ...(loops.length > 0 ? ["## Compiled code", loopTables(loops)] : []),
  ];
  await writeMarkdown(join(BENCH, "out/tables.md"), sections.join("\n\n"));
}

export async function writeManual({ loops: allLoops, costs }: Results): Promise<void> {
  const loops = allLoops.filter(({ workload }) => !WORKLOADS[workload].isVariant);
  const costRows = costs
    .filter((cost) => cost.isHeadline)
    .map(({ title, ours, other }) => [title, ratio(ours / other)]);
  await fill("docs/speed.md", {
    conditions: conditions(),
    loops: loopHeadlines(loops),
    exceptions: whereNoFaster(allLoops),
    costs: table(["Measure", "Ratio"], costRows),
  });
  await fill("README.md", { headline: loopSentence(loops) });
  writeFileSync(join(ROOT, "docs/speed.svg"), chart(loops));
}
