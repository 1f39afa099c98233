// A chain over a stream holds only what its stages need, so it runs in a heap that the lines would not fit in.
// STREAM_LINES=10000000 sets the stream's length, and prints each process's peak memory.
import { transform } from "sugarloop/api";
import { expect, test } from "vitest";
import { Project } from "./support/project.js";

const LINES = Number(process.env.STREAM_LINES ?? 1_000_000);
const SMALL_HEAP = ["--max-old-space-size=16", "--max-semi-space-size=1"];

const START = `
async function* lines() {
  for (let n = 1; n <= ${LINES}; n++) yield \`\${n % 4 === 0 ? "WARN" : "INFO"} request \${n}\`;
}
const numberIn = (line) => Number(line.slice(13));
`;

const COUNTS = `|> grep { _.startsWith("INFO") } |> map { numberIn(_) } |> chunk(3) |> flatMap |> drop(3) |> countBy { _ % 4 }`;
/** One line in four is a warning, and the first of each other kind is dropped. */
const counts = [1, 2, 3].map((rest) => [rest, Math.floor((LINES - rest) / 4)]);

const project = new Project();

async function outcomeOf(name: string, form: string) {
  const print = "console.log(JSON.stringify({ value, peak: process.resourceUsage().maxRSS }));";
  const { code, diagnostics } = transform(`${START}const value = ${form};\n${print}`, {
    fileName: project.path("a.ts"),
  });
  expect(diagnostics).toEqual([]);
  project.write({ [`${name}.js`]: code });
  return project.node(...SMALL_HEAP, `${name}.js`);
}

test.each([
  ["counts", `[...await* lines() ${COUNTS}]`, counts],
  ["last", "await* lines() |> map { numberIn(_) } |> last", LINES],
  ["best", "await* lines() |> sortByDesc { numberIn(_) } |> take(2) |> map { numberIn(_) }", [LINES, LINES - 1]],
])("%s: %s runs in a small heap", async (name, form, expected) => {
  const { stdout, ...rest } = await outcomeOf(name, form);
  expect(rest).toEqual({ status: 0, stderr: "" });
  const { value, peak } = JSON.parse(stdout);
  expect(value).toEqual(expected);
  if (process.env.STREAM_LINES) console.log(`${name}: ${Math.round(peak / 1024)} MB at most, for ${LINES} lines`);
});

test("the same chain over collected lines runs out of that heap", async () => {
  const { status, stderr } = await outcomeOf("collected", `[...[...await* lines() |> map { _ }] ${COUNTS}]`);
  expect(status).not.toBe(0);
  expect(stderr).toContain("heap out of memory");
});
