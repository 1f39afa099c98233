// Compares compiled programs with their plain twins, a batch at a time.
import { misplacedIn } from "./comments.mjs";
import { WRITTEN } from "./keyword-bodies.mjs";
import { programs, START, textOf } from "./programs.mjs";
import { tracesOf } from "./sandbox.mjs";
import { minified, plainly } from "./ways.mjs";

export const BATCH = 200;

/** Compiled code counts no more steps than the plain program, so this is room enough. */
const SLACK = 2;

const running = (script) => tracesOf(script, SLACK).map((trace) => trace ?? ["never ends"]);
const outputsOf = (compiler, batch) => compiler.lowered(batch).split(START).slice(1);
/** A minifier changes the names of functions. */
const nameless = (trace) => trace.map((line) => (line.startsWith("named ") ? "named" : line));
const areSame = (trace, other) => trace.join("\n") === other?.join("\n");

/**
 * Each way looks at `every` so many batches. What it `observes` of a program must be the plain program's trace, unless
 * it `expects` something else. It `excuses` a difference that is not the compiler's doing.
 */
export const WAYS = {
  "without types": { every: 1, observes: (compiler, batch) => running(compiler.withoutTypes(batch)) },
  "for its comments": {
    every: 1,
    observes: (compiler, batch) => outputsOf(compiler, batch).map(misplacedIn),
    expects: () => [],
  },
  "and minified": {
    every: 4,
    observes: (compiler, batch) => running(compiler.minified(batch)).map(nameless),
    expects: nameless,
    excuses: (program, expected) => {
      const [trace] = observed((some) => running(minified(plainly(some))), [program]);
      return !areSame(expected, nameless(trace));
    },
  },
  "with types": { every: 20, observes: (compiler, batch) => running(compiler.withTypes(batch)) },
};

export function isRefusal([first]) {
  return !!first?.startsWith("does not compile");
}

/** If the programs' file does not compile, it is halved until the fault is found. */
function observed(observe, batch) {
  try {
    return observe(batch);
  } catch (error) {
    if (batch.length === 1) return [[`does not compile: ${error.message}`]];
    const halves = [batch.slice(0, batch.length >> 1), batch.slice(batch.length >> 1)];
    const results = halves.flatMap((half) => observed(observe, half));
    if (!results.some(isRefusal)) throw error;
    return results;
  }
}

/** Runs the programs that are accepted and whose plain text ends. Gives them, and the first way that each went wrong. */
export function compare(all, compiler, ways) {
  const traces = new Map(tracesOf(plainly(all), 1).map((trace, index) => [all[index], trace]));
  const ending = all.filter((program) => traces.get(program));
  const refused = new Set(compiler.refused(ending));
  const batch = ending.filter((program) => !refused.has(program));
  const failures = new Map();
  for (const way of batch.length > 0 ? ways : []) {
    const { observes, expects = (trace) => trace, excuses } = WAYS[way];
    observed((some) => observes(compiler, some), batch).forEach((actual, index) => {
      const [program, expected] = [batch[index], expects(traces.get(batch[index]))];
      if (failures.has(program) || areSame(expected, actual) || excuses?.(program, expected)) return;
      failures.set(program, { program, way, expected, actual });
    });
  }
  return { batch, refused: refused.size, failures: [...failures.values()] };
}

/** How often the programs use a written keyword, and how many of those uses were inlined. */
function usesIn(compiler, batch) {
  const count = (texts) => texts.join().split(WRITTEN).length - 1;
  const uses = count(batch.map(({ sugar }) => sugar));
  return { uses, inlined: uses - count(outputsOf(compiler, batch)) };
}

/** The ways whose turn it is. Seed 1 has them all. */
export function waysFor(seed) {
  return Object.keys(WAYS).filter((way) => (seed - 1) % WAYS[way].every === 0);
}

/** JSX makes a file .tsx, and a block that is refused costs its batch a second compilation. Seed 1 has both. */
function featuresFor(seed) {
  return { jsx: seed % 3 === 1, "doubtful suspensions": seed % 7 < 4 };
}

/** Compares the batch of programs that `seed` gives. */
export function search(seed, compiler, ways = waysFor(seed)) {
  const { batch, refused, failures } = compare(programs.sample(seed, BATCH, featuresFor(seed)), compiler, ways);
  const uses = failures.some(({ actual }) => isRefusal(actual)) ? { uses: 0, inlined: 0 } : usesIn(compiler, batch);
  return { failures, counts: { compared: batch.length, refused, endless: BATCH - refused - batch.length, ...uses } };
}

export function explain({ program, way, expected, actual }) {
  return [
    `Compiled ${way}, this program goes wrong.`,
    textOf(program),
    `expected: ${expected.join("; ") || "each directive once, on its code"}`,
    `actual:   ${actual.join("; ")}`,
  ].join("\n");
}
