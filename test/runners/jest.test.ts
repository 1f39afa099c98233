import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { BATCH, EXPECTED, PRINTING } from "../bundlers/batch.js";
import { CASE_OPTIONS } from "../support/cases.js";
import { Project, ROOT } from "../support/project.js";
import { BROKEN, BROKEN_AT, CART, DEPENDENT, EDITS, lineOf, THROWN, TSCONFIG } from "./shop.js";

const TOOLS = join(ROOT, "test/tools/runners/node_modules");
const BABEL = {
  presets: ["@babel/preset-typescript"],
  plugins: ["module:sugarloop/babel", "@babel/plugin-transform-modules-commonjs"],
};

const WAYS: Record<string, unknown> = {
  alone: "sugarloop/jest",
  "round @swc/jest": ["sugarloop/jest", { transformer: "@swc/jest" }],
  "as a Babel plugin": "babel-jest",
};

interface Suite {
  name: string;
  message: string;
  assertionResults: { title: string; status: string; failureMessages: string[] }[];
}

function projectWith(transformer: unknown, files: Record<string, string>, config: object = {}): Project {
  const jest = { transform: { "\\.[cm]?tsx?$": transformer }, cacheDirectory: ".cache", watchman: false, ...config };
  const project = new Project({ "package.json": JSON.stringify({ jest }), ...files });
  for (const name of ["@babel", "@swc", "@jest", "babel-jest", "jest-snapshot"]) project.link(name, join(TOOLS, name));
  return project;
}

async function runJest(project: Project, args: string[], flags: string[] = []) {
  const bin = join(TOOLS, "jest/bin/jest.js");
  const { stdout, stderr } = await project.node(...flags, bin, "--runInBand", "--json", "--ci=false", ...args);
  expect(stdout, stderr).toMatch(/^\{/);
  const { testResults, coverageMap } = JSON.parse(stdout);
  const suite = (name: string): Suite => testResults.find((one: Suite) => one.name.endsWith(`/${name}.test.ts`));
  return { suite, coverageMap };
}

const failuresOf = ({ assertionResults, message }: Suite) =>
  assertionResults.length > 0 ? assertionResults.flatMap(({ failureMessages }) => failureMessages) : [message];

const SNAPSHOTS = `test("is written by hand", () => {
  expect(1 in! [1]).toMatchInlineSnapshot(\`true\`);
});
test("is new", () => {
  expect(count < _ > 1 > [1, 2, 3]).toMatchInlineSnapshot();
});
test("is outdated", () => {
  expect(2 in! [1]).toMatchInlineSnapshot(\`true\`);
});
`;
const AT_TOP = `expect(1 in! [1]).toMatchInlineSnapshot();\ntest("nothing", () => {});\n`;

const CUSTOM = `import "./matcher";\ntest("is new", () => expect(1 in! [1]).toLookLike());\n`;

const SUITES = {
  ...DEPENDENT,
  "tsconfig.json": TSCONFIG,
  "src/cart.ts": CART,
  "src/cart.test.ts": `import { check, names, total } from "./cart";
test("passes", () => expect(total(map { ({ name: "a", price: _ }) } [1, 2])).toBe(3));
test("throws in a block", () => void names([{ name: "", price: 1 }]));
test("throws after the forms", () => check("a", new Set()));
`,
  "src/rate.ts": "export const rate = 1, isKnown = false;",
  "src/tax.ts": "export const tax = 1;",
  "src/mocks.test.ts": `import { jest } from "@jest/globals";
import { isKnown, rate } from "./rate";
import { tax } from "./tax";
jest.mock("./rate", () => {
  const has = (list: Iterable<number>) => 1 in! list;
  return { rate: sum {} [1, 2], isKnown: has(new Set([1])) };
});
jest.unmock("./cart").mock("./tax", () => ({ tax: 5 }));
test("mocks", () => expect([rate, isKnown, tax]).toEqual([3, true, 5]));
test("loads later", async () => expect((await import("./tax")).tax).toBe(5));
`,
  "src/broken.ts": BROKEN,
  "src/broken.test.ts": `import "./broken";\ntest("nothing", () => {});`,
  "src/snapshots.test.ts": SNAPSHOTS,
  "src/top.test.ts": AT_TOP,
  "src/matcher.ts": `import { toMatchInlineSnapshot } from "jest-snapshot";
expect.extend({ toLookLike(...args) { return toMatchInlineSnapshot.apply(this, args); } });`,
  "src/custom.test.ts": CUSTOM,
  "src/plain.test.ts": `test("is new", () => {\n  expect(1).toMatchInlineSnapshot();\n});\n`,
  "src/user.test.ts": `import { results } from "./user";\ntest("tells", async () => { throw new Error(await results()); });`,
};

describe.each(Object.entries(WAYS))("Jest with sugarloop %s", (_, transformer) => {
  const isBabel = transformer === "babel-jest";
  const project = projectWith(transformer, {
    ...SUITES,
    ...(isBabel && { "babel.config.json": JSON.stringify(BABEL) }),
    // Babel needs one more plugin for `import()`.
    ...(isBabel && { "src/mocks.test.ts": SUITES["src/mocks.test.ts"].replace("await import", "require") }),
  });
  const COVERAGE = ["--coverage", "--coverageReporters=none", "--collectCoverageFrom=src/cart.ts"];
  let outcome: ReturnType<typeof runJest>;
  const first = () => (outcome ??= runJest(project, ["--updateSnapshot", ...COVERAGE]));
  const failuresIn = async (name: string) => failuresOf((await first()).suite(name));

  it("gives the true lines of errors", async () => {
    const failures = await failuresIn("cart");
    expect(failures.map((stack) => Number(/cart\.ts:(\d+)/.exec(stack)?.[1]))).toEqual(THROWN);
  });

  it("gives the true lines of coverage", async () => {
    const { statementMap, s: counts } = (await first()).coverageMap[project.path("src/cart.ts")];
    const linesOf = (ids: string[]) => ids.map((id) => statementMap[id].start.line);
    const run = linesOf(Object.keys(counts).filter((id) => counts[id] > 0));
    const missed = new Set(linesOf(Object.keys(counts)).filter((line) => !run.includes(line)));
    expect([...missed]).toEqual([lineOf("its value"), lineOf("never run")]);
    expect(run).toEqual(expect.arrayContaining([lineOf("return sum"), ...THROWN]));
  });

  it("hoists mocks, with sugar in their factories", async () => {
    expect(await failuresIn("mocks")).toEqual([]);
  });

  it("reports a mistake in sugar at its place", async () => {
    expect(await failuresIn("broken")).toEqual([expect.stringMatching(BROKEN_AT)]);
  });

  it("checks inline snapshots, and writes them only into files without sugar", async () => {
    const refusalOf = (snapshot: string) => expect.stringMatching(`cannot write an inline snapshot[^]*\`${snapshot}\``);
    expect(await failuresIn("snapshots")).toEqual([refusalOf("2"), refusalOf("false")]);
    expect(await failuresIn("top")).toEqual([refusalOf("true")]);
    expect(await failuresIn("custom")).toEqual([refusalOf("true")]);
    const texts = ["snapshots", "top", "custom"].map((name) => project.read(`src/${name}.test.ts`));
    expect(texts).toEqual([SNAPSHOTS, AT_TOP, CUSTOM]);
    expect(project.read("src/plain.test.ts")).toContain("toMatchInlineSnapshot(`1`)");
  });

  it("follows edits to keywords and declarators through its cache", async () => {
    expect((await failuresIn("user"))[0]).toContain(EDITS[0][1]);
    // Babel's key changes by itself after the first run, which would hide a key that misses an edit.
    for (const [edit, expected] of EDITS.slice(isBabel ? 0 : 1)) {
      project.write(edit);
      expect(failuresOf((await runJest(project, ["user"])).suite("user"))[0]).toContain(expected);
    }
  });
});

describe("Jest's ES modules", () => {
  const TEST = `import "../prelude.cjs";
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
  writeFileSync("printed.json", JSON.stringify(printed));
}, 250_000);
`;

  it("print what the cases expect", async () => {
    const project = projectWith(
      WAYS.alone,
      { ...BATCH, "tsconfig.json": JSON.stringify({ compilerOptions: CASE_OPTIONS }), "src/all.test.ts": TEST },
      { extensionsToTreatAsEsm: [".ts", ".tsx", ".mts"], moduleNameMapper: { "^(\\..*)\\.js$": ["$1.js", "$1"] } },
    );
    const { suite } = await runJest(project, [], ["--experimental-vm-modules"]);
    expect(failuresOf(suite("all"))).toEqual([]);
    expect(JSON.parse(project.read("printed.json"))).toEqual(EXPECTED);
  });
});
