// Runs any number of generated programs against a built compiler, and prints the failures, shrunk.
// Each seed gives one batch, so `run.mjs 1 SEED` repeats the batch that a failure names.
import { parseArgs } from "node:util";
import { explain, search, WAYS, waysFor } from "./search.mjs";
import { shrink } from "./shrink.mjs";
import { Compiler } from "./ways.mjs";

const USAGE = `Usage: node test/generator/run.mjs [PROGRAMS] [FIRST_SEED]    default: 10000 programs, from seed 1
  --compiler FOLDER  the dist folder of another build
  --way NAME         only this way, on every batch: ${Object.keys(WAYS)
    .map((way) => `"${way}"`)
    .join(", ")}
  --show COUNT       how many failures to shrink and print (20). The rest are listed by seed
  --seconds COUNT    how long to shrink each (10)`;

function readArguments() {
  const text = { type: "string" };
  const options = { compiler: text, way: { ...text, multiple: true }, show: text, seconds: text };
  try {
    const { values, positionals } = parseArgs({ options, allowPositionals: true });
    const numbers = [positionals[0] ?? 10_000, positionals[1] ?? 1, values.show ?? 20, values.seconds ?? 10].map(
      Number,
    );
    const [wanted, firstSeed, show, seconds] = numbers;
    const isValid = numbers.every(Number.isInteger) && wanted > 0 && (values.way ?? []).every((way) => way in WAYS);
    if (isValid) return { ...values, wanted, firstSeed, show, seconds };
  } catch (error) {
    console.error(error.message);
  }
  console.error(USAGE);
  process.exit(2);
}

const { wanted, firstSeed, show, seconds, way: chosenWays, compiler: folder } = readArguments();
const compiler = new Compiler(folder);
const totals = { compared: 0, refused: 0, endless: 0, uses: 0, inlined: 0 };
const byWay = Object.fromEntries(Object.keys(WAYS).map((way) => [way, { compared: 0, failed: 0 }]));

let [seed, failed] = [firstSeed, 0];
for (; totals.compared < wanted; seed++) {
  const ways = chosenWays ?? waysFor(seed);
  const { counts, failures } = search(seed, compiler, ways);
  for (const name in totals) totals[name] += counts[name];
  for (const way of ways) byWay[way].compared += counts.compared;
  for (const failure of failures) {
    byWay[failure.way].failed++;
    const report =
      failed++ < show ? `${explain(shrink(failure, compiler, seconds))}\n` : `One fails, compiled ${failure.way}.`;
    console.log(`Seed ${seed}. ${report}`);
  }
  if (seed % 25 === 0) console.error(`${totals.compared} programs, ${failed} failed`);
}

const { user, system } = process.cpuUsage();
const { compared, refused, endless, uses, inlined } = totals;
console.log(
  [
    `${compared} programs from seeds ${firstSeed} to ${seed - 1}: ${failed} failed.`,
    ...Object.entries(byWay).map(([way, counts]) => `  Compiled ${way}: ${counts.failed} of ${counts.compared}.`),
    `${inlined} of ${uses} uses of written keywords were inlined.`,
    `Left out: ${endless} whose plain text ran too long, and ${refused} that suspend in a keyword that stays a call.`,
    `${Math.round((user + system) / 1e6)} CPU seconds, beside esbuild's.`,
  ].join("\n"),
);
process.exitCode = failed > 0 ? 1 : 0;
