// A shared machine changes speed from moment to moment. So contestants stay alive side by side and take short turns, and
// each time is compared with ours in the same lap.
import { fork, spawnSync } from "node:child_process";
import { median, rotated } from "./support.mjs";

/** The other end of `start`: takes each of `steps` when it is asked to. */
export function serve(steps) {
  process.on("message", async ({ step, argument }) => process.send({ reply: await steps[step](argument) }));
  process.send({});
}

/** Cores differ in speed too, so on Linux the main threads share one. The engine's own threads stay free. */
function pin(child) {
  const core = /: (\d+)/.exec(spawnSync("taskset", ["-cp", process.pid], { encoding: "utf8" }).stdout ?? "")?.[1];
  if (core) spawnSync("taskset", ["-cp", core, child.pid]);
}

/** Starts a script that calls `serve`. Gives `ask`, which has it take a step, and `stop`. */
export async function start(name, script, args, execPath = process.execPath) {
  const child = fork(script, args, { execPath });
  let waiting;
  child.on("message", ({ reply }) => waiting.resolve(reply));
  child.on("exit", (code, signal) => waiting.reject(new Error(`${args.join(" ")} ended with ${signal ?? code}`)));
  const nextReply = () => new Promise((resolve, reject) => (waiting = { resolve, reject }));
  await nextReply();
  pin(child);
  return { name, ask: (step, argument) => (child.send({ step, argument }), nextReply()), stop: () => child.kill() };
}

/** Has each take a step that gives `{ time, answer }`, and gives the times by name. The answers must agree. */
export async function once(contestants, step, argument, task) {
  const times = {};
  let expected;
  for (const { name, ask } of contestants) {
    const { time, answer } = await ask(step, argument);
    if (answer !== (expected ??= answer)) throw new Error(`${name} and ${contestants[0].name} disagree about ${task}`);
    times[name] = time;
  }
  return times;
}

/** Puts together figures that compare only within a lap: each is the first one's median times its median ratio to that. */
export function combined(laps) {
  const names = Object.keys(laps[0]);
  const ours = names[0];
  const overOurs = (name) => median(laps.filter((lap) => name in lap).map((lap) => lap[name] / lap[ours]));
  return Object.fromEntries(names.map((name) => [name, median(laps.map((lap) => lap[ours])) * overOurs(name)]));
}

/** Gives the time of each one's "turn" step. All but the first drop out once their turns have taken `mostMs`. */
export async function inLaps(contestants, argument, { count, mostMs }) {
  const laps = [];
  const spent = (name) => laps.reduce((sum, lap) => sum + (lap[name] ?? 0), 0);
  while (laps.length < count) {
    const running = contestants.filter(({ name }, index) => index === 0 || spent(name) < mostMs);
    const lap = {};
    for (const { name, ask } of rotated(running, laps.length)) lap[name] = await ask("turn", argument);
    laps.push(lap);
  }
  return combined(laps);
}
