// What sugar costs a build. Each measure gives the least figure for our side and for the other.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { performance } from "node:perf_hooks";
import { BENCH, execute, PLUGIN, progress, rotated, TSPC, writeProject } from "../support.mjs";
import { projectFiles } from "./generated.mjs";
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

/** Runs each side in turn, `rounds` times, and keeps the least of each figure. The sides must give one answer. */
function compare(sides, rounds, runsOnce = []) {
  const least = {};
  const answers = new Set();
  for (let round = 0; round < rounds; round++) {
    for (const side of rotated(Object.keys(sides), round)) {
      if (round > 0 && runsOnce.includes(side)) continue;
      const { answer, ...figures } = sides[side]();
      if (answers.add(answer).size > 1) throw new Error(`${Object.keys(sides).join(" and ")} disagree`);
      least[side] ??= figures;
      for (const [name, figure] of Object.entries(figures)) least[side][name] = Math.min(least[side][name], figure);
    }
  }
  return least;
}

/** `answerOf` reads the folder that was emitted. */
function build(name, files, options, answerOf) {
  const tsconfig = { compilerOptions: { ...OPTIONS, ...options }, include: ["src"] };
  const folder = writeProject(name, { ...files, "tsconfig.json": tsconfig });
  return () => {
    const start = performance.now();
    const kilobytes = execute(process.execPath, ["-r", join(HERE, "peak-memory.cjs"), TSPC], folder);
    const time = performance.now() - start;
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

const onText = (task) => () => JSON.parse(execute(process.execPath, [join(HERE, "measure-file.mjs"), task]));

export const MEASURES = {
  realProject(rounds) {
    const scripts = (folder) => contentsOf(folder, ".js");
    const side = (name, plugins) => build(name, realFiles(), { plugins }, scripts);
    // This has the closest target, so it gets one more round.
    return compare({ ours: side("real-plugin", [PLUGIN]), other: side("real-none", []) }, rounds + 1);
  },
  sugaredProject(rounds) {
    const declarations = (folder) => contentsOf(folder, ".d.ts");
    const side = (dialect, plugins) =>
      build(dialect, projectFiles(dialect), { plugins, lib: ["es2023"] }, declarations);
    return compare({ ours: side("sugar", [PLUGIN]), other: side("plain", []) }, rounds);
  },
  longFile(rounds) {
    const sides = { ours: onText("transform"), other: onText("transpileModule"), civet: onText("civet") };
    // One call of Civet takes longer than all the rounds of the others.
    return compare(sides, rounds, ["civet"]);
  },
  plainFiles: (rounds) => compare({ ours: onText("transformPlain"), other: onText("createSourceFile") }, rounds),
};

export function measureBuilds({ measures, rounds }) {
  return Object.fromEntries(
    measures.map((name) => {
      progress(`build: ${name}`);
      return [name, MEASURES[name](rounds)];
    }),
  );
}
