// A shared machine changes speed from moment to moment. So all contestants stay alive side by side and take short turns,
// and each time is compared with the sugar's in the same lap.
import { fork, spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { median, rotated } from "../support.mjs";

const MEASURE = fileURLToPath(new URL("measure.mjs", import.meta.url));

const LAPS = 15;
/** A contestant sits out the remaining laps once its calls have taken this long. */
const MOST_MS = 400;

/** Gives the process, and `ask`, which has it take one of the steps in measure.mjs. */
async function start(binary, name, module, workload) {
  const child = fork(MEASURE, [module, workload], { execPath: binary });
  let waiting;
  child.on("message", ({ reply }) => waiting.resolve(reply));
  child.on("exit", (code, signal) => waiting.reject(new Error(`${name} ended on ${workload} with ${signal ?? code}`)));
  const nextReply = () => new Promise((resolve, reject) => (waiting = { resolve, reject }));
  await nextReply();
  return { name, child, ask: (step, size) => (child.send({ step, size }), nextReply()) };
}

/** Cores differ in speed too, so on Linux the main threads share one. The engine's own threads stay free. */
function pin({ child }) {
  const core = /: (\d+)/.exec(spawnSync("taskset", ["-cp", process.pid], { encoding: "utf8" }).stdout ?? "")?.[1];
  if (core) spawnSync("taskset", ["-cp", core, child.pid]);
}

/** Gives each contestant's time for the step. They must all have the same answer. */
async function once(contestants, step, workload, size) {
  const times = {};
  let expected;
  for (const { name, ask } of contestants) {
    const { time, answer } = await ask(step, size);
    if (answer !== (expected ??= answer))
      throw new Error(`${name} and ${contestants[0].name} disagree about ${workload} on ${size} items`);
    times[name] = time;
  }
  return times;
}

async function inLaps(contestants, size) {
  const turns = Object.fromEntries(contestants.map(({ name }) => [name, []]));
  const hasTime = ({ name }) => name === "sugar" || turns[name].reduce((sum, time) => sum + time, 0) < MOST_MS;
  for (let lap = 0; lap < LAPS; lap++)
    for (const { name, ask } of rotated(contestants.filter(hasTime), lap)) turns[name].push(await ask("turn", size));
  const overSugar = (times) => median(times.map((time, lap) => time / turns.sugar[lap]));
  return Object.fromEntries(
    Object.entries(turns).map(([name, times]) => [name, median(turns.sugar) * overSugar(times)]),
  );
}

/** Runs each of `modules` in a new process. Gives, by size, their `cold` and `warm` milliseconds by name. */
export async function contest(binary, modules, workload, sizes) {
  const started = await Promise.all(Object.entries(modules).map(([name, path]) => start(binary, name, path, workload)));
  try {
    const contestants = [];
    for (const one of started) if (await one.ask("competes")) contestants.push(one);
    contestants.forEach(pin);
    const times = {};
    for (const size of sizes) times[size] = { cold: await once(contestants, "cold", workload, size) };
    for (const { ask } of contestants) await ask("useElsewhere");
    for (const size of sizes) {
      await once(contestants, "warmUp", workload, size);
      times[size].warm = await inLaps(contestants, size);
    }
    return times;
  } finally {
    for (const { child } of started) child.kill();
  }
}
