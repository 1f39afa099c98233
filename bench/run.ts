import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { type BuildPlan, measureBuilds, MEASURES } from "./build/run.js";
import { type LoopPlan, measureLoops, nodeBinaries } from "./loops/run.js";
import { SIZES, WORKLOADS } from "./loops/workloads.js";
import { resultsText, writePage } from "./report/page.js";
import { BENCH, progress, ROOT } from "./support.js";

interface Plan extends BuildPlan, LoopPlan {
  help?: boolean;
  isWhole: boolean;
}

const TABLES = { loops: Object.keys(WORKLOADS), build: Object.keys(MEASURES) };

const USAGE = `Usage: npm run bench -- [NAME ...] [--size N] [--node MAJOR] [--rounds N]

A NAME is a table, or one of its rows:
  loops: ${TABLES.loops.join(" ")}
  build: ${TABLES.build.join(" ")}

A run that leaves nothing out rewrites docs/speed.md and docs/speed.svg. Any other writes them to bench/out.`;

function readArguments(): Plan {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      size: { type: "string" },
      node: { type: "string" },
      rounds: { type: "string", default: "3" },
      help: { type: "boolean" },
    },
  });
  const whole = (flag: "size" | "rounds"): number => {
    if (!/^[1-9]\d*$/.test(values[flag] ?? "")) throw new Error(`--${flag} must be a positive whole number.`);
    return Number(values[flag]);
  };
  const unknown = positionals.find((name) => !Object.entries(TABLES).flat(2).includes(name));
  if (unknown) throw new Error(`There is no table or row named '${unknown}'.`);
  const chosen = (table: keyof typeof TABLES): string[] =>
    TABLES[table].filter((row) => positionals.length === 0 || positionals.includes(table) || positionals.includes(row));
  const nodes = Object.entries(nodeBinaries());
  const wanted = nodes.filter(([version]) => !values.node || version.startsWith(`v${values.node}.`));
  if (wanted.length === 0)
    throw new Error(`--node must be the major version of ${nodes.map(([one]) => one).join(" or ")}.`);
  return {
    help: values.help,
    isWhole: positionals.length === 0 && !values.size && !values.node,
    workloads: chosen("loops"),
    measures: chosen("build"),
    nodes: Object.fromEntries(wanted),
    sizes: values.size ? [whole("size")] : SIZES,
    rounds: whole("rounds"),
  };
}

let plan: Plan;
try {
  plan = readArguments();
} catch (error) {
  console.error(`${(error as Error).message}\n\n${USAGE}`);
  process.exit(2);
}

if (plan.help) console.log(USAGE);
else {
  const results = {
    builds: plan.measures.length > 0 ? await measureBuilds(plan) : undefined,
    loops: plan.workloads.length > 0 ? await measureLoops(plan) : undefined,
  };
  console.log(resultsText(results));
  await writePage(results, join(BENCH, "out"));
  writeFileSync(join(BENCH, "out/results.json"), JSON.stringify(results, null, 2));
  if (plan.isWhole) await writePage(results, join(ROOT, "docs"));
  progress(`wrote ${plan.isWhole ? "docs" : "bench/out"}/speed.md`);
}
