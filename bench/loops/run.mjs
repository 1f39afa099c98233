// Compiles the sugar, then times it against every other contestant.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { BENCH, execute, fromRoot, PLUGIN, progress, rotated, TSPC, writeProject } from "../support.mjs";

const HERE = join(BENCH, "loops");

/** These are the slowest to time, and no close target rests on them, so they sit out every second round. */
const OCCASIONAL = ["untyped", "lodash", "es-toolkit", "remeda"];

/** Gives the paths of the compiler's output, with types and without. */
function compileSugar() {
  const [sugar, types] = ["sugar.ts", "types.ts"].map((name) => readFileSync(join(HERE, "sugar", name), "utf8"));
  const compilerOptions = { target: "es2022", module: "nodenext", strict: true, types: [], plugins: [PLUGIN] };
  const folder = writeProject("loops", { "sugar.ts": sugar, "types.ts": types, "tsconfig.json": { compilerOptions } });
  execute(process.execPath, [TSPC], folder);

  const { code, diagnostics } = fromRoot("sugarloop/api").transform(sugar, { fileName: join(folder, "sugar.ts") });
  if (diagnostics.length > 0) throw new Error(diagnostics[0].message);
  const options = { compilerOptions: { target: "es2022", module: "esnext" } };
  writeFileSync(join(folder, "untyped.js"), fromRoot("typescript").transpileModule(code, options).outputText);
  return { sugar: join(folder, "sugar.js"), untyped: join(folder, "untyped.js") };
}

export function nodeBinaries() {
  const binaries = [process.execPath, join(BENCH, "node_modules/node/bin/node")];
  return Object.fromEntries(binaries.map((binary) => [execute(binary, ["-p", "process.version"]).trim(), binary]));
}

/**
 * Gives a row for each Node, workload and size: `{ node, workload, size, warm, cold }`, where the last two hold the
 * least milliseconds by contestant.
 */
export function measureLoops({ nodes, workloads, sizes, rounds }) {
  const others = ["hand", "hand-other", "built-in", "lodash", "es-toolkit", "remeda"];
  const modules = {
    ...compileSugar(),
    ...Object.fromEntries(others.map((name) => [name, join(HERE, "contestants", `${name}.mjs`)])),
  };
  const rows = new Map();
  const answers = new Map();

  function measure(node, workload, contestant) {
    const args = [join(HERE, "measure.mjs"), modules[contestant], workload, ...sizes];
    for (const [size, measured] of Object.entries(JSON.parse(execute(nodes[node], args)))) {
      const task = `${workload} on ${size} items`;
      if (!answers.has(task)) answers.set(task, { contestant, answer: measured.answers[0] });
      if (measured.answers.some((answer) => answer !== answers.get(task).answer))
        throw new Error(`${contestant} and ${answers.get(task).contestant} disagree about ${task}`);

      const key = `${node} ${task}`;
      if (!rows.has(key)) rows.set(key, { node, workload, size: Number(size), warm: {}, cold: {} });
      const name = contestant.replace("-other", "");
      for (const state of ["warm", "cold"]) {
        const best = rows.get(key)[state];
        best[name] = Math.min(best[name] ?? Infinity, measured[state]);
      }
    }
  }

  for (let round = 0; round < rounds; round++) {
    // The loop by hand gets two tries at a minimum, one for each way to write it, so the sugar gets two as well.
    const turns = [...Object.keys(modules), "sugar"];
    const contestants = turns.filter((name) => round % 2 === 0 || !OCCASIONAL.includes(name));
    for (const node of Object.keys(nodes)) {
      progress(`loops: round ${round + 1} of ${rounds} on Node ${node}`);
      for (const workload of workloads)
        for (const contestant of rotated(contestants, round)) measure(node, workload, contestant);
    }
  }
  return [...rows.values()];
}
