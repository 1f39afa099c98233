// One contestant on one workload, in a process of its own. It runs only when contest.ts gives it a turn.
import { createHash } from "node:crypto";
import { performance } from "node:perf_hooks";
import { pathToFileURL } from "node:url";
import { serve } from "../turns.js";
import { exportOf, type Input, sizesOf, WORKLOADS } from "./workloads.js";

type Run = (list: unknown, argument: unknown) => unknown;

const WARM_UP_MS = 40;
/** For work that is spread over many functions, each of which the engine optimises in turn. */
const LONG_WARM_UP_MS = 120;
const TURN_MS = 2;
const SAMPLE_MS = 0.4;

const [module, workload] = process.argv.slice(2);

let copies = 0;
/** A copy of the module has new functions, which the engine has never run, over the same libraries. */
const freshCopy = (): Promise<Record<string, Run>> => import(`${pathToFileURL(module)}?copy=${copies++}`);

let result: unknown;
/** Gives the milliseconds that a call takes. So many functions pass through here that none is inlined or optimised away. */
function time(run: Run, [list, argument]: Input, calls: number): number {
  const start = performance.now();
  for (let call = 0; call < calls; call++) result = run(list, argument);
  return (performance.now() - start) / calls;
}

async function timeAwaited(run: Run, [list, argument]: Input, calls: number): Promise<number> {
  const start = performance.now();
  for (let call = 0; call < calls; call++) result = await run(list, argument);
  return (performance.now() - start) / calls;
}

const timerOf = (name: string): typeof time | typeof timeAwaited => (WORKLOADS[name].isAsync ? timeAwaited : time);
const timed = timerOf(workload);

/** In a real program a library's functions have met many callbacks and kinds of list, and cannot be tuned to one. */
async function useFromOtherCallSites(): Promise<void> {
  const inputs = Object.entries(WORKLOADS).map(([name, { input }]) => [name, input(16)] as const);
  for (let site = 0; site < 3; site++) {
    const other = await freshCopy();
    for (const [name, input] of inputs) if (other[name]) await timerOf(name)(other[name], input, 20);
  }
}

let calls = 1;
/** The quickest of the short samples that fit into a turn. */
async function timeFor(milliseconds: number, run: Run, input: Input): Promise<number> {
  let best = Infinity;
  for (const end = performance.now() + milliseconds; best === Infinity || performance.now() < end;) {
    const each = await timed(run, input, calls);
    // A sample too short for the clock only sizes the next one.
    if (each * calls >= SAMPLE_MS / 4) best = Math.min(best, each);
    calls = Math.min(calls * 4, Math.ceil(SAMPLE_MS / Math.min(best, each)));
  }
  return best;
}

/** The libraries give an object where the sugar gives a `Map`. */
function digest(): string {
  const plain = result instanceof Map ? Object.fromEntries(result) : result;
  const areNumbers = Array.isArray(plain) && typeof plain[0] === "number";
  const bytes = areNumbers ? Float64Array.from(plain) : `${JSON.stringify(plain)}`;
  return createHash("sha1").update(bytes).digest("hex");
}

const run = (await freshCopy())[exportOf(workload)];
const inputs = new Map<number, Input>();
// Made before the other workloads' lists, after which the engine would store its items in another way.
const shortInput = WORKLOADS[workload].input(Math.min(sizesOf(workload)[0], 20));

serve({
  competes: () => run !== undefined,
  async cold(size: number) {
    inputs.set(size, WORKLOADS[workload].input(size));
    // The first reading of the clock is slow.
    time(() => {}, [], 1);
    return { time: await timed((await freshCopy())[exportOf(workload)], inputs.get(size)!, 1), answer: digest() };
  },
  async useElsewhere() {
    await useFromOtherCallSites();
    // A function with no loop of its own is optimised only after many calls, for which a long list leaves no time.
    await timeFor(WORKLOADS[workload].sizes ? LONG_WARM_UP_MS : WARM_UP_MS, run, shortInput);
  },
  async warmUp(size: number) {
    calls = 1;
    return { time: await timeFor(WARM_UP_MS, run, inputs.get(size)!), answer: digest() };
  },
  turn: (size: number) => timeFor(TURN_MS, run, inputs.get(size)!),
});
