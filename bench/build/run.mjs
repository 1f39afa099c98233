// What sugar costs a build. Each measure gives, for each of its figures, our side's and the others'.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { performance } from "node:perf_hooks";
import { BENCH, execute, PLUGIN, progress, rotated, TSPC, writeProject } from "../support.mjs";
import { combined, inLaps, once, start } from "../turns.mjs";
import { projectFiles, withFunction } from "./generated.mjs";
import { realFiles } from "./real-project.mjs";

const HERE = join(BENCH, "build");

const OPTIONS = {
  target: "es2022",
  module: "preserve",
  strict: true,
  types: [],
  skipLibCheck: true,
  declaration: true,
  sourceMap: true,
  rootDir: "src",
  outDir: "out",
};

/** Runs each build in turn, `rounds` times. The sides must give one answer. */
function compareBuilds(sides, rounds) {
  const laps = Array.from({ length: rounds }, (_, round) =>
    rotated(Object.keys(sides), round).map((side) => [side, sides[side]()]),
  );
  if (new Set(laps.flat().map(([, { answer }]) => answer)).size > 1) throw new Error("The two builds disagree");
  const figure = (name) => combined(laps.map((lap) => Object.fromEntries(lap.map(([side, one]) => [side, one[name]]))));
  return { time: figure("time"), memory: figure("memory") };
}

/** `sides` names a task of measure-file.mjs for each. Those in `runsOnce` have only the first round. */
async function compareCalls(sides, rounds, runsOnce = []) {
  const [cold, warm] = [[], []];
  for (let round = 0; round < rounds; round++) {
    const running = Object.entries(sides).filter(([side]) => round === 0 || !runsOnce.includes(side));
    const started = await Promise.all(
      running.map(([side, task]) => start(side, join(HERE, "measure-file.mjs"), [task])),
    );
    try {
      cold.push(await once(started, "cold", undefined, "what the text does"));
      for (const { ask } of started) await ask("warmUp");
      warm.push(await inLaps(started, undefined, { count: 9, mostMs: 50_000 }));
    } finally {
      for (const { stop } of started) stop();
    }
  }
  return { time: combined(warm), cold: combined(cold) };
}

/** `answerOf` reads the folder that was emitted. */
function build(name, files, options, answerOf) {
  const tsconfig = { compilerOptions: { ...OPTIONS, ...options }, include: ["src"] };
  const folder = writeProject(name, { ...files, "tsconfig.json": tsconfig });
  return () => {
    const before = performance.now();
    const kilobytes = execute(process.execPath, ["-r", join(HERE, "peak-memory.cjs"), TSPC], folder);
    const time = performance.now() - before;
    return { time, memory: Number(kilobytes) / 1024, answer: answerOf(join(folder, "out")) };
  };
}

function contentsOf(folder, extension) {
  const names = readdirSync(folder, { recursive: true }).filter((name) => name.endsWith(extension));
  return names
    .sort()
    .map((name) => readFileSync(join(folder, name), "utf8"))
    .join("");
}

const declarations = (folder) => contentsOf(folder, ".d.ts");

export const MEASURES = {
  realProject(rounds) {
    const scripts = (folder) => contentsOf(folder, ".js");
    const side = (name, plugins) => build(name, realFiles(), { plugins }, scripts);
    // This has the closest target, so it gets more rounds.
    return compareBuilds({ ours: side("real-plugin", [PLUGIN]), other: side("real-none", []) }, rounds * 3);
  },
  sweetenedProject(rounds) {
    const side = (dialect, plugins) =>
      build(`real-${dialect}`, withFunction(realFiles(), dialect), { plugins }, declarations);
    return compareBuilds({ ours: side("sugar", [PLUGIN]), other: side("plain", []) }, rounds);
  },
  sugaredProject(rounds) {
    const side = (dialect, plugins) =>
      build(dialect, projectFiles(dialect), { plugins, lib: ["es2023"] }, declarations);
    return compareBuilds({ ours: side("sugar", [PLUGIN]), other: side("plain", []) }, rounds);
  },
  // One call of Civet takes longer than a whole round of the others.
  longFile: (rounds) =>
    compareCalls({ ours: "transform", other: "transpileModule", civet: "civet" }, rounds, ["civet"]),
  plainFiles: (rounds) => compareCalls({ ours: "transformPlain", other: "createSourceFile" }, rounds),
};

export async function measureBuilds({ measures, rounds }) {
  const results = {};
  for (const name of measures) {
    progress(`build: ${name}`);
    results[name] = await MEASURES[name](rounds);
  }
  return results;
}
