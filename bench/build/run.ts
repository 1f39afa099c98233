// What sugar costs a build. Each measure gives, for each of its figures, our side's and the others'.
import { readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { performance } from "node:perf_hooks";
import { fileURLToPath } from "node:url";
import { execute, PLUGIN, progress, rotated, TSPC, writeProject } from "../support.js";
import { type Answered, combined, type Figures, inLaps, once, withContestants } from "../turns.js";
import { type Files, projectFiles, withFunction } from "./generated.js";
import { realFiles } from "./real-project.js";

export interface BuildPlan {
  measures: string[];
  rounds: number;
}

export type Measured = Partial<Record<"time" | "cold" | "memory", Figures>>;

interface Built extends Answered {
  memory: number;
}

const MEASURE_FILE = new URL("measure-file.js", import.meta.url);
const PEAK_MEMORY = fileURLToPath(new URL("peak-memory.cjs", import.meta.url));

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
function compareBuilds(sides: Record<string, () => Built>, rounds: number): Measured {
  const laps = Array.from({ length: rounds }, (_, round) =>
    rotated(Object.keys(sides), round).map((side) => [side, sides[side]()] as const),
  );
  if (new Set(laps.flat().map(([, { answer }]) => answer)).size > 1) throw new Error("The two builds disagree");
  const figure = (name: "time" | "memory"): Figures =>
    combined(laps.map((lap) => Object.fromEntries(lap.map(([side, one]) => [side, one[name]]))));
  return { time: figure("time"), memory: figure("memory") };
}

/** `sides` names a task of measure-file.ts for each. Those in `runsOnce` have only the first round. */
async function compareCalls(sides: Record<string, string>, rounds: number, runsOnce: string[] = []): Promise<Measured> {
  const [cold, warm]: Figures[][] = [[], []];
  for (let round = 0; round < rounds; round++) {
    const running = Object.entries(sides).filter(([side]) => round === 0 || !runsOnce.includes(side));
    const entries = running.map(([name, task]) => ({ name, script: MEASURE_FILE, args: [task] }));
    await withContestants(entries, async (contestants) => {
      cold.push(await once(contestants, "cold", undefined, "what the text does"));
      for (const { ask } of contestants) await ask("warmUp");
      warm.push(await inLaps(contestants, undefined, { count: 9, mostMs: 50_000 }));
    });
  }
  return { time: combined(warm), cold: combined(cold) };
}

/** Unless it is `warm`, it starts with nothing in the project's cache. */
type Build = (cache?: "warm") => Built;

/** `answerOf` reads the folder that was emitted. */
function build(name: string, files: Files, options: object, answerOf: (folder: string) => string): Build {
  const tsconfig = { compilerOptions: { ...OPTIONS, ...options }, include: ["src"] };
  const folder = writeProject(name, { ...files, "tsconfig.json": tsconfig });
  return (cache) => {
    if (!cache) rmSync(join(folder, "node_modules/.cache"), { recursive: true, force: true });
    const before = performance.now();
    const kilobytes = execute(process.execPath, ["-r", PEAK_MEMORY, TSPC], folder);
    const time = performance.now() - before;
    return { time, memory: Number(kilobytes) / 1024, answer: answerOf(join(folder, "out")) };
  };
}

function contentsOf(folder: string, extension: string): string {
  const names = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((name) => name.endsWith(extension));
  return names
    .sort()
    .map((name) => readFileSync(join(folder, name), "utf8"))
    .join("");
}

const declarations = (folder: string): string => contentsOf(folder, ".d.ts");

/** The first lap starts with `ours`, so `again` always finds the cache that an earlier build has left. */
function compareTwins(
  prefix: string,
  filesIn: (dialect: "sugar" | "plain") => Files,
  options: object,
  rounds: number,
): Measured {
  const ours = build(`${prefix}sugar`, filesIn("sugar"), { ...options, plugins: [PLUGIN] }, declarations);
  const other = build(`${prefix}plain`, filesIn("plain"), { ...options, plugins: [] }, declarations);
  return compareBuilds({ ours, other, again: () => ours("warm") }, rounds);
}

export const MEASURES: Record<string, (rounds: number) => Measured | Promise<Measured>> = {
  realProject(rounds) {
    const scripts = (folder: string): string => contentsOf(folder, ".js");
    const side = (name: string, plugins: object[]): (() => Built) => build(name, realFiles(), { plugins }, scripts);
    // This has the closest target, so it gets more rounds.
    return compareBuilds({ ours: side("real-plugin", [PLUGIN]), other: side("real-none", []) }, rounds * 3);
  },
  sweetenedProject: (rounds) => compareTwins("real-", (dialect) => withFunction(realFiles(), dialect), {}, rounds),
  sugaredProject: (rounds) => compareTwins("", projectFiles, { lib: ["es2023"] }, rounds),
  // One call of Civet takes longer than a whole round of the others.
  longFile: (rounds) =>
    compareCalls({ ours: "transform", other: "transpileModule", civet: "civet" }, rounds, ["civet"]),
  plainFiles: (rounds) => compareCalls({ ours: "transformPlain", other: "createSourceFile" }, rounds),
};

export async function measureBuilds({ measures, rounds }: BuildPlan): Promise<Record<string, Measured>> {
  const results: Record<string, Measured> = {};
  for (const name of measures) {
    progress(`build: ${name}`);
    results[name] = await MEASURES[name](rounds);
  }
  return results;
}
