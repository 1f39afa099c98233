// How the time and memory of `transform` grow when a file has ten times as much of something.
//
//   node bench/growth.mjs
import { execFileSync } from "node:child_process";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";

const [SMALL, LARGE] = [500, 5000];

const TEXTS = {
  "forms in a file": (n) => "if (any { _ > 0 } xs) f(sum < _.n > grep { _.ok } xs);\n".repeat(n),
  "members of a literal list": (n) => `f(x in! [${Array.from({ length: n }, (_, index) => `"m${index}"`)}]);`,
  "stages of a chain": (n) => `f(sum {} ${"map { _ + 1 } grep < _ > 0 > ".repeat(n / 2)}xs);`,
};

/** The mean processor time of a few calls, and the peak memory of the process after the first. */
function measure(name, size) {
  const { transform } = createRequire(new URL("../package.json", import.meta.url))("sugarloop/api");
  const compile = (text) => {
    const start = process.cpuUsage();
    if (transform(text, { fileName: "main.ts" }).diagnostics.length > 0) throw new Error(`${name} does not compile`);
    return process.cpuUsage(start).user;
  };
  for (let round = 0; round < 20; round++) compile(TEXTS[name](SMALL / 10));
  const text = TEXTS[name](size);
  const times = [compile(text)];
  const megabytes = process.resourceUsage().maxRSS / 1024;
  // Both sizes get the same amount of work, so that they are equally warm. A minimum would let the small one
  // fit between two garbage collections.
  while (times.length < (3 * LARGE) / size) times.push(compile(text));
  return { time: times.reduce((sum, time) => sum + time) / times.length, megabytes };
}

function inOwnProcess(name, size) {
  return JSON.parse(execFileSync(process.execPath, [fileURLToPath(import.meta.url), name, size], { encoding: "utf8" }));
}

const [name, size] = process.argv.slice(2);
if (name) console.log(JSON.stringify(measure(name, Number(size))));
else {
  console.log(`| ${LARGE} over ${SMALL} | Time | Peak memory |\n| --- | --- | --- |`);
  for (const one of Object.keys(TEXTS)) {
    const [small, large] = [inOwnProcess(one, SMALL), inOwnProcess(one, LARGE)];
    console.log(
      `| ${one} | ${(large.time / small.time).toFixed(1)} | ${(large.megabytes / small.megabytes).toFixed(1)} |`,
    );
  }
}
