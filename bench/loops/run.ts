// Compiles the sugar, then times it against every other contestant.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { BENCH, execute, fromRoot, median, PLUGIN, progress, TSPC, writeProject } from "../support.js";
import { combined, type Figures } from "../turns.js";
import { contest, type Times } from "./contest.js";

export interface LoopPlan {
  /** Executables by version. */
  nodes: Record<string, string>;
  workloads: string[];
  sizes: number[];
  rounds: number;
}

export interface Row extends Times {
  node: string;
  workload: string;
  size: number;
}

/** These are the slowest to time, and no close target rests on them, so they run in the first round only. */
const OCCASIONAL = ["untyped", "lodash", "es-toolkit", "remeda"];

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
  return { ...times, hand: Math.min(times.hand, other) };
}

/** Gives a row for each Node, workload and size. */
export async function measureLoops({ nodes, workloads, sizes, rounds }: LoopPlan): Promise<Row[]> {
  const others = ["hand", "hand-other", "built-in", "lodash", "es-toolkit", "remeda"];
  const everyone = {
    ...compileSugar(),
    ...Object.fromEntries(others.map((name) => [name, join(BENCH, "dist/loops/contestants", `${name}.js`)])),
  };
  const regulars = Object.fromEntries(Object.entries(everyone).filter(([name]) => !OCCASIONAL.includes(name)));
  const rows: Row[] = [];
  for (const [node, binary] of Object.entries(nodes)) {
    for (const workload of workloads) {
      progress(`loops: ${workload} on Node ${node}`);
      const contests: Times[][] = [];
      for (let round = 0; round < rounds; round++)
        contests.push(await contest(binary, round === 0 ? everyone : regulars, workload, sizes));
      for (const [index, size] of sizes.entries()) {
        const warm = withBestHand(combined(contests.map((times) => times[index].warm)));
        const cold = withBestHand(coldTimes(contests.map((times) => times[index].cold)));
        rows.push({ node, workload, size, warm, cold });
      }
    }
  }
  return rows;
}
