// How the time and memory of `transform` grow when a file has ten times as much of something.
//
//   npm run bench:growth -- [SIZE]    of the smaller file; default: 500
import { performance } from "node:perf_hooks";
import { type Cost, reportCosts } from "./report/costs.js";
import { fromRoot } from "./support.js";
import { type Contestant, inLaps, serve, withContestants } from "./turns.js";

/** Only a measured process is given a `name` and a `size`. */
const [smallSize = "500", name, size] = process.argv.slice(2);
if (!/^[1-9]\d*$/.test(smallSize)) throw new Error(`The size must be a positive whole number, not '${smallSize}'.`);
const [SMALL, LARGE] = [Number(smallSize), Number(smallSize) * 10];

const TEXTS: Record<string, (n: number) => string> = {
  "forms in a file": (n) => "if (any { _ > 0 } xs) f(sum < _.n > grep { _.ok } xs);\n".repeat(n),
  "members of a literal list": (n) => `f(x in! [${Array.from({ length: n }, (_, index) => `"m${index}"`)}]);`,
  "stages of a chain": (n) => `f(sum {} ${"map { _ + 1 } grep < _ > 0 > ".repeat(n / 2)}xs);`,
};

function compete(name: string, size: number): void {
  const { transform } = fromRoot("sugarloop/api");
  const compile = (text: string): void => {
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

function costsOf(name: string): Promise<Cost[]> {
  const script = new URL(import.meta.url);
  const entries = [SMALL, LARGE].map((size) => ({ name: `${size} items`, script, args: [smallSize, name, `${size}`] }));
  return withContestants(entries, async ([small, large]) => {
    const megabytes = async ({ ask }: Contestant): Promise<number> => (await ask<number>("peakMemory")) / 1024;
    const memory = { ours: await megabytes(large), other: await megabytes(small) };
    const times = await inLaps([small, large], undefined, { count: 9, mostMs: Infinity });
    const title = `\`transform\`, ${LARGE} ${name}, over ${SMALL}`;
    return [
      { title, ours: times[large.name], other: times[small.name] },
      { title: `${title}: peak memory`, ...memory, unit: "MB" },
    ];
  });
}

if (name) compete(name, Number(size));
else {
  const costs: Cost[] = [];
  for (const one of Object.keys(TEXTS)) costs.push(...(await costsOf(one)));
  reportCosts("growth", costs);
}
