import { type Contestant, type Figures, inLaps, once, withContestants } from "../turns.js";

/** Milliseconds. */
export interface Times {
  cold: Figures;
  warm: Figures;
}

const MEASURE = new URL("measure.js", import.meta.url);

/** Runs each of `modules` in a new process. Gives their times for each of `sizes`. */
export function contest(
  execPath: string,
  modules: Record<string, string>,
  workload: string,
  sizes: number[],
): Promise<Times[]> {
  const entries = Object.entries(modules).map(([name, path]) => ({
    name,
    script: MEASURE,
    args: [path, workload],
    execPath,
  }));
  return withContestants(entries, async (started) => {
    const contestants: Contestant[] = [];
    for (const one of started) if (await one.ask("competes")) contestants.push(one);
    const eachTakes = (step: string, size: number): Promise<Figures> =>
      once(contestants, step, size, `${workload} on ${size} items`);
    const cold: Figures[] = [];
    for (const size of sizes) cold.push(await eachTakes("cold", size));
    for (const { ask } of contestants) await ask("useElsewhere");
    const times: Times[] = [];
    for (const [index, size] of sizes.entries()) {
      await eachTakes("warmUp", size);
      times.push({ cold: cold[index], warm: await inLaps(contestants, size, { count: 11, mostMs: 400 }) });
    }
    return times;
  });
}
