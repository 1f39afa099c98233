// How the time and memory of `transform` grow when a file has ten times as much of something.
//
//   node bench/growth.mjs
import { performance } from "node:perf_hooks";
import { fileURLToPath } from "node:url";
import { fromRoot } from "./support.mjs";
import { inLaps, serve, start } from "./turns.mjs";

const [SMALL, LARGE] = [500, 5000];

const TEXTS = {
  "forms in a file": (n) => "if (any { _ > 0 } xs) f(sum < _.n > grep { _.ok } xs);\n".repeat(n),
  "members of a literal list": (n) => `f(x in! [${Array.from({ length: n }, (_, index) => `"m${index}"`)}]);`,
  "stages of a chain": (n) => `f(sum {} ${"map { _ + 1 } grep < _ > 0 > ".repeat(n / 2)}xs);`,
};

function compete(name, size) {
  const { transform } = fromRoot("sugarloop/api");
  const compile = (text) => {
    if (transform(text, { fileName: "main.ts" }).diagnostics.length > 0) throw new Error(`${name} does not compile`);
  };
  const text = TEXTS[name](size);
  serve({
    peakMemory: () => (compile(text), process.resourceUsage().maxRSS),
    // Both sizes get the same amount of work, so that they are equally warm and collect as much garbage.
    turn() {
      const before = performance.now();
      for (let call = 0; call < LARGE / size; call++) compile(text);
      return ((performance.now() - before) * size) / LARGE;
    },
  });
}

async function row(name) {
  const script = fileURLToPath(import.meta.url);
  const [small, large] = await Promise.all([SMALL, LARGE].map((size) => start(`${size} items`, script, [name, size])));
  const memory = (await large.ask("peakMemory")) / (await small.ask("peakMemory"));
  const times = await inLaps([small, large], undefined, { count: 9, mostMs: Infinity });
  for (const { stop } of [small, large]) stop();
  return `| ${name} | ${(times[large.name] / times[small.name]).toFixed(1)} | ${memory.toFixed(1)} |`;
}

const [name, size] = process.argv.slice(2);
if (name) compete(name, Number(size));
else {
  console.log(`| ${LARGE} over ${SMALL} | Time | Peak memory |\n| --- | --- | --- |`);
  for (const one of Object.keys(TEXTS)) console.log(await row(one));
}
