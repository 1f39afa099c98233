import { fileURLToPath } from "node:url";
import { inLaps, once, start } from "../turns.mjs";

const MEASURE = fileURLToPath(new URL("measure.mjs", import.meta.url));

/** Runs each of `modules` in a new process. Gives, by size, their `cold` and `warm` milliseconds by name. */
export async function contest(binary, modules, workload, sizes) {
  const started = await Promise.all(
    Object.entries(modules).map(([name, path]) => start(name, MEASURE, [path, workload], binary)),
  );
  try {
    const contestants = [];
    for (const one of started) if (await one.ask("competes")) contestants.push(one);
    const eachTakes = (step, size) => once(contestants, step, size, `${workload} on ${size} items`);
    const times = {};
    for (const size of sizes) times[size] = { cold: await eachTakes("cold", size) };
    for (const { ask } of contestants) await ask("useElsewhere");
    for (const size of sizes) {
      await eachTakes("warmUp", size);
      times[size].warm = await inLaps(contestants, size, { count: 15, mostMs: 400 });
    }
    return times;
  } finally {
    for (const { stop } of started) stop();
  }
}
