// A shared machine changes speed from moment to moment. So contestants stay alive side by side and take short turns, and
// each time is compared with ours in the same lap.
import { type ChildProcess, fork, spawnSync } from "node:child_process";
import { median, rotated } from "./support.js";

/** A figure for each contestant, by name. */
export type Figures = Record<string, number>;

/** What a contestant's process can be asked to do. */
type Steps = Record<string, (argument: never) => unknown>;

/** How to start a script that calls `serve`. */
interface Entry {
  name: string;
  script: URL;
  args: string[];
  execPath?: string;
}

export interface Contestant {
  name: string;
  /** Has it take a step. */
  ask<Reply>(step: string, argument?: unknown): Promise<Reply>;
}

export interface Answered {
  time: number;
  answer: unknown;
}

/** The other end of `withContestants`: takes each of `steps` when it is asked to. */
export function serve(steps: Steps): void {
  process.on("message", async ({ step, argument }: { step: string; argument: never }) =>
    process.send!({ reply: await steps[step](argument) }),
  );
  process.send!({});
}

/** Cores differ in speed too, so on Linux the main threads share one. The engine's own threads stay free. */
function pin(child: ChildProcess): void {
  const core = /: (\d+)/.exec(spawnSync("taskset", ["-cp", `${process.pid}`], { encoding: "utf8" }).stdout ?? "")?.[1];
  if (core) spawnSync("taskset", ["-cp", core, `${child.pid}`]);
}

async function whenReady(child: ChildProcess, { name, args }: Entry): Promise<Contestant> {
  let waiting: { resolve(reply: unknown): void; reject(error: Error): void };
  child.on("message", ({ reply }: { reply: unknown }) => waiting.resolve(reply));
  child.on("error", (error) => waiting.reject(error));
  child.on("exit", (code, signal) => waiting.reject(new Error(`${args.join(" ")} ended with ${signal ?? code}`)));
  const nextReply = <Reply>(): Promise<Reply> => new Promise((resolve, reject) => (waiting = { resolve, reject }));
  await nextReply();
  pin(child);
  return { name, ask: (step, argument) => (child.send({ step, argument }), nextReply()) };
}

/** Starts a process for each entry, and stops them all when `use` ends or any of them fails. */
export async function withContestants<Result>(
  entries: Entry[],
  use: (contestants: Contestant[]) => Promise<Result>,
): Promise<Result> {
  const children = entries.map(({ script, args, execPath }) => fork(script, args, { execPath }));
  try {
    return await use(await Promise.all(children.map((child, index) => whenReady(child, entries[index]))));
  } finally {
    for (const child of children) child.kill();
  }
}

/** Has each take a step that gives an `Answered`, and gives the times. The answers must agree. */
export async function once(contestants: Contestant[], step: string, argument: unknown, task: string): Promise<Figures> {
  const times: Figures = {};
  let expected: unknown;
  for (const { name, ask } of contestants) {
    const { time, answer } = await ask<Answered>(step, argument);
    if (answer !== (expected ??= answer)) throw new Error(`${name} and ${contestants[0].name} disagree about ${task}`);
    times[name] = time;
  }
  return times;
}

/** Puts together figures that compare only within a lap: each is the first one's median times its median ratio to that. */
export function combined(laps: Figures[]): Figures {
  const names = Object.keys(laps[0]);
  const ours = names[0];
  const overOurs = (name: string): number =>
    median(laps.filter((lap) => name in lap).map((lap) => lap[name] / lap[ours]));
  return Object.fromEntries(names.map((name) => [name, median(laps.map((lap) => lap[ours])) * overOurs(name)]));
}

/** Gives the time of each one's "turn" step. All but the first drop out once their turns have taken `mostMs`. */
export async function inLaps(
  contestants: Contestant[],
  argument: unknown,
  { count, mostMs }: { count: number; mostMs: number },
): Promise<Figures> {
  const laps: Figures[] = [];
  const spent = (name: string): number => laps.reduce((sum, lap) => sum + (lap[name] ?? 0), 0);
  while (laps.length < count) {
    const running = contestants.filter(({ name }, index) => index === 0 || spent(name) < mostMs);
    const lap: Figures = {};
    for (const { name, ask } of rotated(running, laps.length)) lap[name] = await ask("turn", argument);
    laps.push(lap);
  }
  return combined(laps);
}
