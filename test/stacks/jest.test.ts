import { describe, expect, it } from "vitest";
import { BATCH, PRINTING } from "../bundlers/batch.js";
import { expectCases } from "../runners/cases.js";
import { CART, DEPENDENT, EDITS, THROWN, TSCONFIG } from "../runners/shop.js";
import { CASE_OPTIONS } from "../support/cases.js";
import { StackProject } from "./support.js";

const TRANSFORMERS = {
  alone: "sugarloop/jest",
  swc: ["sugarloop/jest", { transformer: "@swc/jest" }],
  babel: "babel-jest",
};
const NAMES = Object.keys(TRANSFORMERS);

const TEST = `import { check, names } from "./cart";
import { results } from "./user";
test("throws in a block", () => void names([{ name: "", price: 1 }]));
test("throws after the forms", () => check("a", new Set()));
test("tells", async () => { throw new Error(await results()); });
`;

const projects = Object.entries(TRANSFORMERS).map(([name, transformer]) => ({
  displayName: name,
  testMatch: [`**/${name}.test.ts`],
  transform: { "\\.tsx?$": transformer },
  cacheDirectory: "<rootDir>/node_modules/.jest",
}));

const project = new StackProject("test/tools/runners", {
  ...DEPENDENT,
  ...Object.fromEntries(NAMES.map((name) => [`src/${name}.test.ts`, TEST])),
  "package.json": JSON.stringify({ jest: { projects, watchman: false } }),
  "tsconfig.json": TSCONFIG,
  "babel.config.json": JSON.stringify({
    presets: ["@babel/preset-typescript"],
    plugins: ["module:sugarloop/babel", "@babel/plugin-transform-modules-commonjs"],
  }),
  "src/cart.ts": CART,
});

/** The messages of the three tests, for each transformer. */
async function failures(): Promise<string[][]> {
  const { stdout, stderr } = await project.run("jest", "--json", "--maxWorkers=2");
  expect(stdout, stderr).toMatch(/^\{/);
  const suites: { assertionResults: { failureMessages: string[] }[] }[] = JSON.parse(stdout).testResults;
  expect(suites).toHaveLength(NAMES.length);
  return suites.map(({ assertionResults }) => assertionResults.flatMap(({ failureMessages }) => failureMessages));
}

describe("Jest, with each transformer", () => {
  it("gives the true lines of errors", async () => {
    for (const messages of await failures())
      expect(messages.slice(0, 2).map((stack) => Number(/cart\.ts:(\d+)/.exec(stack)?.[1]))).toEqual(THROWN);
  });

  // Babel's key changes by itself after the first run. So the first of these runs has no edit.
  it("follows edits to keywords and declarators through its cache", async () => {
    for (const [edit, expected] of EDITS) {
      project.write(edit);
      for (const messages of await failures()) expect(messages[2]).toContain(`Error: ${expected}\n`);
    }
  });
});

describe("Jest's ES modules", () => {
  const ALL = `import "../prelude.cjs";
import { writeFileSync } from "node:fs";
test("cases", async () => {
  const printed = {};
  for (const [id, main] of ${JSON.stringify(PRINTING.map(({ id, main }) => [id, main]))}) {
    const lines = [];
    console.log = (line) => lines.push(line);
    await import(\`./\${id}/\${main}\`).catch((error) => lines.push(error.stack));
    await new Promise((resolve) => setTimeout(resolve));
    trace();
    printed[id] = lines.join("\\n").trim();
  }
  writeFileSync("cases/printed.json", JSON.stringify(printed));
}, 250_000);
`;

  it("print what the cases expect", async () => {
    const jest = {
      transform: { "\\.[cm]?tsx?$": TRANSFORMERS.alone },
      extensionsToTreatAsEsm: [".ts", ".tsx", ".mts"],
      moduleNameMapper: { "^(\\..*)\\.js$": ["$1.js", "$1"] },
      cacheDirectory: "<rootDir>/node_modules/.jest",
      watchman: false,
    };
    const files = {
      ...BATCH,
      "package.json": JSON.stringify({ type: "module", jest }),
      "tsconfig.json": JSON.stringify({ compilerOptions: CASE_OPTIONS }),
      "src/all.test.ts": ALL,
    };
    project.write(Object.fromEntries(Object.entries(files).map(([name, text]) => [`cases/${name}`, text])));
    const command = ["--experimental-vm-modules", "node_modules/jest/bin/jest.js", "--config", "cases/package.json"];
    const { status, stderr } = await project.run("node", ...command);
    expect(status, stderr).toBe(0);
    expectCases(project.read("cases/printed.json"));
  });
});
