// Runs all the cases that print in one process.
import { CASES, filesOf } from "../support/cases.js";

export const PRINTING = CASES.filter(({ prints, name }) => prints && !name.includes("[typed]"));

/** A project whose src/all.ts runs each case in turn, and prints what each printed, by its id, as JSON. */
export const BATCH = {
  ...filesOf(PRINTING),
  "src/all.ts": `const cases = {
${PRINTING.map(({ id, main }) => `  "${id}": () => import("./${id}/${main}"),`).join("\n")}
};
const { log } = console;
const printed = {};
for (const [id, run] of Object.entries(cases)) {
  const lines = [];
  console.log = (line) => lines.push(line);
  await run().catch((error) => lines.push(error.stack));
  await new Promise((resolve) => setTimeout(resolve));
  trace();
  printed[id] = lines.join("\\n").trim();
}
log(JSON.stringify(printed));
`,
};

export const EXPECTED = Object.fromEntries(PRINTING.map(({ id, prints }) => [id, prints]));
