// Compares the three ways over many programs, and shrinks those that differ.
import fc from "fast-check";
import { programs } from "./programs.mjs";
import { load } from "./sandbox.mjs";
import { compilers, plainly } from "./ways.mjs";

export const BATCH = 200;

/** Compiled code counts no more steps than the plain program, so this is room enough. */
const SLACK = 2;

/** The trace of each program. If their file does not compile, it is halved until the fault is found. */
function tracesOf(compile, batch) {
  let run;
  try {
    run = load(compile(batch), SLACK);
  } catch (error) {
    if (batch.length === 1) return [[`does not compile: ${error.message}`]];
    const halves = [batch.slice(0, batch.length >> 1), batch.slice(batch.length >> 1)];
    const traces = halves.flatMap((half) => tracesOf(compile, half));
    if (!traces.some(isRefusal)) throw error;
    return traces;
  }
  return batch.map((_, index) => run(index) ?? ["never ends"]);
}

function isRefusal([first]) {
  return first.startsWith("does not compile");
}

/** Runs the programs whose plain text ends. Gives their number, and how each of them went wrong, if it did. */
function compare(all, ways) {
  const run = load(plainly(all), 1);
  const runs = all.map((program, index) => ({ program, expected: run(index) })).filter(({ expected }) => expected);
  const failures = new Map();
  for (const [way, compile] of Object.entries(ways)) {
    const traces =
      runs.length > 0
        ? tracesOf(
            compile,
            runs.map(({ program }) => program),
          )
        : [];
    runs.forEach(({ program, expected }, index) => {
      if (failures.has(program) || expected.join("\n") === traces[index].join("\n")) return;
      failures.set(program, { program, way, expected, actual: traces[index] });
    });
  }
  return { compared: runs.length, failures: [...failures.values()] };
}

/** Compares the batch of programs that `seed` gives. */
export function search(seed, ways = compilers()) {
  return compare(fc.sample(programs, { seed, numRuns: BATCH }), ways);
}

/** The smallest program that fast-check finds to fail in the same way. */
export function shrink(failure, { [failure.way]: compile } = compilers()) {
  const ways = { [failure.way]: compile };
  let smallest = failure;
  const agrees = (program) => {
    const found = compare([program], ways).failures.find(
      ({ actual }) => isRefusal(actual) === isRefusal(failure.actual),
    );
    smallest = found ?? smallest;
    return !found;
  };
  fc.check(fc.property(programs, agrees), { examples: [[failure.program]], numRuns: 1 });
  return smallest;
}

export function explain({ program, way, expected, actual }) {
  return [
    `Compiled ${way}, this program differs from its plain equivalent.`,
    program.sugar,
    `expected: ${expected.join("; ")}`,
    `actual:   ${actual.join("; ")}`,
  ].join("\n");
}
