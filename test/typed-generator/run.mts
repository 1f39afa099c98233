// Checks any number of typed programs against their plain twins, and prints the shortest that disagree.
//
//   node --import ./scripts/setup.mjs test/typed-generator/run.mts [PROGRAMS] [FIRST_SEED] [COMPILER] [TYPESCRIPT]
//
// Each seed is one program. COMPILER is a built checkout, and TYPESCRIPT the folder of a `typescript` package.
import { disagrees, explain, judge, type Verdict } from "./compare.mts";
import { programOf } from "./programs.mts";

const BATCH = 1000;
const MOST_SHOWN = 10;

const [count = "10000", seed = "1", compiler, typescript] = process.argv.slice(2);
const [wanted, firstSeed] = [Number(count), Number(seed)];
if (!Number.isInteger(wanted) || wanted < 1 || !Number.isInteger(firstSeed)) {
  console.error("Usage: run.mts [PROGRAMS] [FIRST_SEED] [COMPILER] [TYPESCRIPT], the first two whole numbers.");
  process.exit(2);
}

const failures: Verdict[] = [];
let refused = 0;
for (let done = 0; done < wanted; done += BATCH) {
  const programs = Array.from({ length: Math.min(BATCH, wanted - done) }, (_, i) => programOf(firstSeed + done + i));
  const verdicts = judge(programs, { compiler, typescript });
  refused += verdicts.filter(({ plain }) => plain.length > 0).length;
  failures.push(...verdicts.filter(disagrees));
}

failures.sort((a, b) => a.program.sugar.length - b.program.sugar.length);
for (const failure of failures.slice(0, MOST_SHOWN)) console.log(explain(failure));
const missed = failures.filter(({ sugar }) => sugar.length === 0).length;
console.log(
  `${wanted} programs from seed ${firstSeed}, of whose twins ${refused} are refused: ` +
    `${failures.length - missed} false errors, ${missed} missed errors.`,
);
process.exitCode = failures.length > 0 ? 1 : 0;
