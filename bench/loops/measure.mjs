// Times one contestant on one workload, in a process of its own, and prints the times as JSON.
//
//   node measure.mjs MODULE WORKLOAD SIZE ...
import { createHash } from "node:crypto";
import { performance } from "node:perf_hooks";
import { pathToFileURL } from "node:url";
import { SIZES, WORKLOADS } from "./workloads.mjs";

const BUDGET_MS = 50;
const SAMPLE_MS = 0.4;

const [module, workload, ...sizes] = process.argv.slice(2);

let copies = 0;
/** A copy of the module has new functions, which the engine has never run, over the same libraries. */
const freshCopy = () => import(`${pathToFileURL(module)}?copy=${copies++}`);

let result;
/** Gives the milliseconds that a call takes. So many functions pass through here that none is inlined or optimised away. */
function time(run, [list, argument], calls) {
  const start = performance.now();
  for (let call = 0; call < calls; call++) result = run(list, argument);
  return (performance.now() - start) / calls;
}

/** In a real program a library's functions have met many callbacks and kinds of list, and cannot be tuned to one. */
async function useFromOtherCallSites() {
  const inputs = Object.entries(WORKLOADS).map(([name, { input }]) => [name, input(16)]);
  for (let site = 0; site < 3; site++) {
    const other = await freshCopy();
    for (const [name, input] of inputs) if (other[name]) time(other[name], input, 20);
  }
}

/** The budget is counted in this, so that a busy machine does not cut it short. */
function processorTime() {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

/** Samples are short, so that some are sure to run undisturbed. The slow early ones warm the engine up. */
function timeWarm(run, input) {
  let best = Infinity;
  let calls = 1;
  const end = processorTime() + BUDGET_MS;
  for (let samples = 0; samples < 2 || processorTime() < end; samples++) {
    const each = time(run, input, calls);
    // A sample too short for the clock only sizes the next one.
    if (each * calls >= SAMPLE_MS / 4) best = Math.min(best, each);
    calls = Math.min(calls * 4, Math.ceil(SAMPLE_MS / Math.min(best, each)));
  }
  return best;
}

function digest() {
  const bytes = Array.isArray(result) ? Float64Array.from(result) : String(result);
  return createHash("sha1").update(bytes).digest("hex");
}

const { [workload]: run } = await freshCopy();
const times = {};
if (run) {
  const inputs = sizes.map((size) => WORKLOADS[workload].input(Number(size)));
  // The first reading of the clock is slow.
  time(() => {}, [], 1);
  for (const [index, size] of sizes.entries()) {
    times[size] = { cold: time((await freshCopy())[workload], inputs[index], 1), answers: [digest()] };
  }
  await useFromOtherCallSites();
  // A function with no loop of its own is optimised only after many calls, for which a long list leaves no time.
  if (Number(sizes[0]) > SIZES[0]) timeWarm(run, WORKLOADS[workload].input(SIZES[0]));
  for (const [index, size] of sizes.entries()) {
    times[size].warm = timeWarm(run, inputs[index]);
    times[size].answers.push(digest());
  }
}
console.log(JSON.stringify(times));
