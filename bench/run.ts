import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { type BuildPlan, measureBuilds, MEASURES } from "./build/run.js";
import { type LoopPlan, measureLoops, nodeBinaries } from "./loops/run.js";
import { WORKLOADS } from "./loops/workloads.js";
import { buildCosts } from "./report/build-costs.js";
import { costTable, reportedCosts } from "./report/costs.js";
import { loopTables } from "./report/loop-tables.js";
import { type Results, writeManual, writeTables } from "./report/page.js";
import { BENCH, progress } from "./support.js";

interface Plan extends BuildPlan, LoopPlan {
  help?: boolean;
  tables: string[];
  /** No table lacks a row, a size or a Node. */
  isWhole: boolean;
}

/** Each is a script beside this one, which ends with `reportCosts`. */
const SCRIPTS = ["toolchains", "keystroke", "lsp", "growth"];
const ROWS: Record<string, string[]> = { loops: Object.keys(WORKLOADS), build: Object.keys(MEASURES) };
const TABLES = [...Object.keys(ROWS), ...SCRIPTS];
const KEPT = join(BENCH, "out/results");

const USAGE = `Usage: npm run bench -- [NAME ...] [--size N] [--node MAJOR] [--rounds N]

A NAME is a table, or a row of loops or build:
  tables: ${TABLES.join(" ")}
  loops: ${ROWS.loops.join(" ")}
  build: ${ROWS.build.join(" ")}

--size and --node choose among the loops, and --rounds is for loops and build.

Every figure goes to bench/out/tables.md. Whole tables are kept in bench/out/results, and once all are there, each run
of whole tables rewrites the figures in README.md and docs/speed.md.`;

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
  const names = positionals.length > 0 ? positionals : TABLES;
  const unknown = names.find((name) => ![...TABLES, ...Object.values(ROWS).flat()].includes(name));
  if (unknown) throw new Error(`There is no table or row named '${unknown}'.`);
  const chosen = (table: string): string[] =>
    (ROWS[table] ?? [table]).filter((row) => names.includes(table) || names.includes(row));
  const nodes = Object.entries(nodeBinaries());
  const wanted = nodes.filter(([version]) => !values.node || version.startsWith(`v${values.node}.`));
  if (wanted.length === 0)
    throw new Error(`--node must be the major version of ${nodes.map(([one]) => one).join(" or ")}.`);
  return {
    help: values.help,
    tables: TABLES.filter((table) => chosen(table).length > 0),
    isWhole: names.every((name) => TABLES.includes(name)) && !values.size && !values.node,
    workloads: chosen("loops"),
    measures: chosen("build"),
    nodes: Object.fromEntries(wanted),
    sizes: values.size ? [whole("size")] : undefined,
    rounds: whole("rounds"),
  };
}

async function measure(table: string, plan: Plan): Promise<Partial<Results>> {
  if (table === "loops") {
    const loops = await measureLoops(plan);
    console.log(loopTables(loops));
    return { loops };
  }
  if (table === "build") {
    const costs = buildCosts(await measureBuilds(plan));
    console.log(costTable(costs));
    return { costs };
  }
  progress(table);
  execFileSync(process.execPath, [join(BENCH, `dist/${table}.js`)], { stdio: "inherit" });
  return { costs: reportedCosts(table) };
}

function joined(parts: Partial<Results>[]): Results {
  return { loops: parts.flatMap(({ loops }) => loops ?? []), costs: parts.flatMap(({ costs }) => costs ?? []) };
}

async function run(plan: Plan): Promise<void> {
  const fileOf = (table: string): string => join(KEPT, `${table}.json`);
  mkdirSync(KEPT, { recursive: true });
  const measured: Partial<Results>[] = [];
  for (const table of plan.tables) {
    measured.push(await measure(table, plan));
    if (plan.isWhole) writeFileSync(fileOf(table), JSON.stringify(measured.at(-1)));
  }
  const kept = TABLES.map(fileOf).filter((file) => existsSync(file));
  const results = joined(plan.isWhole ? kept.map((file) => JSON.parse(readFileSync(file, "utf8"))) : measured);
  await writeTables(results);
  progress("wrote bench/out/tables.md");
  if (!plan.isWhole || kept.length < TABLES.length) return;
  await writeManual(results);
  progress("wrote README.md, docs/speed.md and docs/speed.svg");
}

let plan: Plan;
try {
  plan = readArguments();
} catch (error) {
  console.error(`${(error as Error).message}\n\n${USAGE}`);
  process.exit(2);
}

if (plan.help) console.log(USAGE);
else await run(plan);
