// Runs any number of generated programs against the built compiler, and prints each failure, shrunk.
//
//   node test/generator/run.mjs [PROGRAMS] [FIRST_SEED]    default: 10000 programs, from seed 1
//
// Each seed gives one batch, so `run.mjs 1 SEED` repeats the batch that a failure names.
import { BATCH, explain, search, shrink } from "./search.mjs";

const [wanted = 10_000, firstSeed = 1] = process.argv.slice(2).map(Number);
if (!Number.isInteger(wanted) || wanted < 1 || !Number.isInteger(firstSeed)) {
  console.error("Usage: node test/generator/run.mjs [PROGRAMS] [FIRST_SEED], both whole numbers.");
  process.exit(2);
}

let [seed, total, failed] = [firstSeed, 0, 0];
for (; total < wanted; seed++) {
  const { compared, failures } = search(seed);
  total += compared;
  failed += failures.length;
  for (const failure of failures) console.log(`Seed ${seed}. ${explain(shrink(failure))}\n`);
  if (seed % 25 === 0) console.error(`${total} programs, ${failed} failed`);
}

const { user, system } = process.cpuUsage();
const endless = (seed - firstSeed) * BATCH - total;
console.log(
  `${total} programs from seeds ${firstSeed} to ${seed - 1}, in ${Math.round((user + system) / 1e6)} CPU seconds: ` +
    `${failed} failed. ${endless} more were left out because their plain text ran too long.`,
);
process.exitCode = failed > 0 ? 1 : 0;
