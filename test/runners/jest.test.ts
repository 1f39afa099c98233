import { createRequire } from "node:module";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { answerDeclarator } from "../bundlers/declarator.js";
import { Project, ROOT } from "../support/project.js";
import { BROKEN, BROKEN_AT, CART, DEPENDENT, EDITS, keywords, lineOf, THROWN, TSCONFIG, USER } from "./shop.js";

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

function projectWith(transformer: unknown, files: Record<string, string>): Project {
  const jest = { transform: { "\\.[cm]?tsx?$": transformer }, cacheDirectory: ".cache", watchman: false };
  const project = new Project({ "package.json": JSON.stringify({ jest }), ...files });
  for (const name of ["@babel", "@swc", "@jest", "babel-jest", "jest-snapshot"]) project.link(name, join(TOOLS, name));
  return project;
}

async function runJest(project: Project, args: string[]) {
  const bin = join(TOOLS, "jest/bin/jest.js");
  const { stdout, stderr } = await project.node(bin, "--runInBand", "--json", "--ci=false", ...args);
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
};

describe.each(Object.entries(WAYS))("Jest with sugarloop %s", (_, transformer) => {
  const isBabel = transformer === "babel-jest";
  const project = projectWith(transformer, {
    ...SUITES,
    ...(isBabel && { "babel.config.json": JSON.stringify(BABEL) }),
    // Babel needs one more plugin for `import()`.
    ...(isBabel && { "src/mocks.test.ts": SUITES["src/mocks.test.ts"].replace("await import", "require") }),
    // SWC hoists only the calls of the global `jest`.
    ...(Array.isArray(transformer) && { "src/mocks.test.ts": SUITES["src/mocks.test.ts"].replace(/.*/, "") }),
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
    expect([...missed]).toEqual([lineOf("skipped"), lineOf("never run")]);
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
});

describe("cache keys", () => {
  const project = projectWith(WAYS.alone, {
    ...DEPENDENT,
    "tsconfig.json": TSCONFIG,
    "babel.config.json": JSON.stringify(BABEL),
  });
  const { createTransformer } = createRequire(project.path("package.json"))("sugarloop/jest");

  it("of the transformer change with a keyword, a declarator and a config, and with nothing else", () => {
    const options = { config: { rootDir: project.folder }, configString: "", instrument: false };
    const keyAfter = (edit: Record<string, string>) => {
      project.write(edit);
      return createTransformer().getCacheKey(USER, project.path("src/user.ts"), options);
    };
    const edits = [{}, EDITS[1][0], { "answer.cjs": answerDeclarator("7") }];
    const keys = [...edits, { "tsconfig.json": TSCONFIG.replace('"module"', '"target":"es2020","module"') }].map(
      keyAfter,
    );
    expect(new Set(keys).size).toBe(4);
    expect(keyAfter({ "src/other.ts": "" })).toBe(keys[3]);
  });

  it("of babel-jest settle, and then change with a keyword", async () => {
    project.write({
      "key.js": `const transformer = require("babel-jest").createTransformer();
const call = [${JSON.stringify(USER)}, __dirname + "/src/user.ts", { config: { cwd: __dirname, rootDir: __dirname }, configString: "" }];
console.log(transformer.getCacheKey(...call));
if (process.argv[2]) transformer.process(...call);`,
    });
    const key = async (...args: string[]) => {
      const { status, stdout, stderr } = await project.node("key.js", ...args);
      expect(status, stderr).toBe(0);
      return stdout;
    };
    await key("and compile");
    const settled = await key();
    expect(await key()).toBe(settled);
    project.write({ "src/keywords.ts": keywords(5, false) });
    expect(await key()).not.toBe(settled);
  });
});

it("refuses wrong options", () => {
  const { createTransformer } = createRequire(join(ROOT, "package.json"))("sugarloop/jest");
  expect(() => createTransformer({ transformer: {} })).toThrow(/write "transformer" as "@swc\/jest"/);
  expect(() => createTransformer({ runtme: "" })).toThrow(/runtme/);
});
