// Compiles the sugar, then times it against every other contestant.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { BENCH, execute, fromRoot, median, PLUGIN, progress, TSPC, writeProject } from "../support.js";
import { combined, type Figures } from "../turns.js";
import { contest, type Times } from "./contest.js";
import { exportOf, sizesOf, WORKLOADS } from "./workloads.js";

export interface LoopPlan {
  /** Executables by version. */
  nodes: Record<string, string>;
  workloads: string[];
  /** In place of each workload's own. */
  sizes?: number[];
  rounds: number;
}

export interface Row extends Times {
  node: string;
  workload: string;
  size: number;
}

const LIBRARIES = ["lodash", "es-toolkit", "remeda"];

/** Whether it runs in the first round only, as those do that are slow to time and that no close target rests on. */
function isOccasional(contestant: string, workload: string): boolean {
  return contestant === "untyped" || (LIBRARIES.includes(contestant) && WORKLOADS[workload].group !== "grouping");
}

/** Gives the paths of the compiler's output, with types and without. */
function compileSugar(): Record<string, string> {
  const [sugar, types] = ["sugar.ts", "types.ts"].map((name) => readFileSync(join(BENCH, "loops/sugar", name), "utf8"));
  const compilerOptions = { target: "es2022", module: "nodenext", strict: true, types: [], plugins: [PLUGIN] };
  const folder = writeProject("loops", { "sugar.ts": sugar, "types.ts": types, "tsconfig.json": { compilerOptions } });
  execute(process.execPath, [TSPC], folder);

  const { code, diagnostics } = fromRoot("sugarloop/api").transform(sugar, { fileName: join(folder, "sugar.ts") });
  if (diagnostics.length > 0) throw new Error(diagnostics[0].message);
  const ts = fromRoot("typescript");
  const options = { compilerOptions: { target: ts.ScriptTarget.ES2022, module: ts.ModuleKind.ESNext } };
  writeFileSync(join(folder, "untyped.js"), ts.transpileModule(code, options).outputText);
  return { sugar: join(folder, "sugar.js"), untyped: join(folder, "untyped.js") };
}

export function nodeBinaries(): Record<string, string> {
  const binaries = [process.execPath, join(BENCH, "current-node/node_modules/node/bin/node")];
  return Object.fromEntries(binaries.map((binary) => [execute(binary, ["-p", "process.version"]).trim(), binary]));
}

function coldTimes(rounds: Figures[]): Figures {
  return Object.fromEntries(
    Object.keys(rounds[0]).map((name) => [name, median(rounds.flatMap((times) => times[name] ?? []))]),
  );
}

function withBestHand({ "hand-other": other, ...times }: Figures): Figures {
  return other === undefined ? times : { ...times, hand: Math.min(times.hand, other) };
}

/** The names and modules of those that have a function for the workload. */
async function entrantsOf(workload: string, modules: Record<string, string>): Promise<[string, string][]> {
  const entries = Object.entries(modules);
  const exports = await Promise.all(entries.map(([, path]) => import(pathToFileURL(path).href)));
  return entries.filter((_, index) => exportOf(workload) in exports[index]);
}

/** Gives a row for each Node, workload and size. */
export async function measureLoops(plan: LoopPlan): Promise<Row[]> {
  const others = ["hand", "hand-other", "built-in", ...LIBRARIES];
  const modules = {
    ...compileSugar(),
    ...Object.fromEntries(others.map((name) => [name, join(BENCH, "dist/loops/contestants", `${name}.js`)])),
  };
  const rows: Row[] = [];
  for (const [node, binary] of Object.entries(plan.nodes)) {
    for (const workload of plan.workloads) {
      progress(`loops: ${workload} on Node ${node}`);
      const sizes = plan.sizes ?? sizesOf(workload);
      const rounds = WORKLOADS[workload].isVariant ? 1 : plan.rounds;
      const entrants = await entrantsOf(workload, modules);
      const regulars = entrants.filter(([name]) => !isOccasional(name, workload));
      const everyone = WORKLOADS[workload].isVariant ? regulars : entrants;
      const contests: Times[][] = [];
      for (let round = 0; round < rounds; round++)
        contests.push(await contest(binary, Object.fromEntries(round === 0 ? everyone : regulars), workload, sizes));
      for (const [index, size] of sizes.entries()) {
        const warm = withBestHand(combined(contests.map((times) => times[index].warm)));
        const cold = withBestHand(coldTimes(contests.map((times) => times[index].cold)));
        rows.push({ node, workload, size, warm, cold });
      }
    }
  }
  return rows;
}
