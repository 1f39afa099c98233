import { describe, expect, it } from "vitest";
import { BATCH } from "../bundlers/batch.js";
import { expectCases } from "../runners/cases.js";
import {
  BROKEN,
  BROKEN_AT,
  CART,
  DEPENDENT,
  EDITS,
  lineOf,
  THROWING,
  THROWN,
  thrownLines,
  TSCONFIG,
} from "../runners/shop.js";
import { CASE_OPTIONS } from "../support/cases.js";
import { StackProject } from "./support.js";

const BUILD = `import sugarloop from "sugarloop/bun";
await Bun.build({ entrypoints: [process.argv[2]], outdir: "out", target: "bun", sourcemap: "inline", plugins: [sugarloop] });`;

const project = new StackProject(
  "test/stacks/bun",
  {
    ...Object.fromEntries(Object.entries(BATCH).map(([name, text]) => [`cases/${name}`, text])),
    "cases/tsconfig.json": JSON.stringify({ compilerOptions: CASE_OPTIONS }),
    ...DEPENDENT,
    "tsconfig.json": TSCONFIG,
    "build.ts": BUILD,
    "src/cart.ts": CART,
    "src/main.ts": `import { check, names, total } from "./cart";\nconsole.log(total([{ name: "a", price: 3 }]));\n${THROWING}`,
    "src/broken.ts": BROKEN,
  },
  // In CI, Bun would not even try to write a snapshot.
  { env: { BUN_RUNTIME_TRANSPILER_CACHE_PATH: "0", CI: "false" } },
);

const bun = (...args: string[]) => project.run("bun", "--no-install", ...args);
const preloaded = (...args: string[]) => bun("--preload", "sugarloop/bun", ...args);

async function printed(outcome: ReturnType<typeof bun>) {
  const { status, stdout, stderr } = await outcome;
  expect(status, stderr).toBe(0);
  return stdout.trim();
}

describe("running", () => {
  it("prints what the cases expect", async () => {
    const output = await printed(preloaded("--cwd", "cases", "--preload", "./prelude.cjs", "src/all.ts"));
    // In plain code too, Bun misses what a merged namespace exports, and lets a class be read before its line.
    expectCases(output, ["a merged namespace's exports hide", "an argument is read even if"]);
  });

  it("gives the true lines of errors", async () => {
    const output = await printed(preloaded("src/main.ts"));
    expect(output).toMatch(/^3\n/);
    expect(thrownLines(output)).toEqual(THROWN);
  });

  it("reports a mistake in sugar at its place", async () => {
    const { status, stderr } = await preloaded("src/broken.ts");
    expect(status).toBe(1);
    expect(stderr).toMatch(BROKEN_AT);
  });

  it("keeps CommonJS files so, and awaits in a file with no import", async () => {
    project.write({
      "src/old.ts": "const has = (xs: Iterable<number>) => 1 in! xs;\nmodule.exports = has(new Set([1]));",
      "src/older.cts": "const has = (xs: Iterable<number>) => 2 in! xs;\nexport = has(new Set([1]));",
      "src/waits.ts": "console.log(sum { await Promise.resolve(_) } [1, 2]);",
      "src/kinds.ts": `import "./waits";\nconsole.log(require("./old"), require("./older.cts"));`,
    });
    expect(await printed(preloaded("src/kinds.ts"))).toBe("3\ntrue false");
  });

  it("takes options from a preloaded file, and a declarator in TypeScript", async () => {
    project.write({
      "seven.ts": `import { defineDeclarator } from "sugarloop/api";
export default defineDeclarator({ keyword: "answer", position: "expression", expand: (reader) => (reader.take("!"), reader.code\`7\`) });`,
      "preload.js": `import sugarloop from "sugarloop/bun";\nBun.plugin(sugarloop({ declarators: ["./seven.ts"] }));`,
      "src/seven.ts": "console.log(answer!);",
    });
    expect(await printed(bun("--preload", "./preload.js", "src/seven.ts"))).toBe("7");
  });

  it("follows edits to keywords and declarators", async () => {
    project.write({ "src/results.ts": `import { results } from "./user";\nconsole.log(await results());` });
    for (const [edit, expected] of EDITS) {
      project.write(edit);
      expect(await printed(preloaded("src/results.ts"))).toBe(expected);
    }
  });
});

describe("Bun.build", () => {
  it("prints what the cases expect", async () => {
    await printed(bun("build.ts", "cases/src/all.ts"));
    const output = await printed(bun("--preload", "./cases/prelude.cjs", "out/all.js"));
    // The bundler makes a `var` of each `const` at the top level, and renames functions whose names clash.
    expectCases(output, [
      "an argument is read even if",
      "exports, and a function's name",
      "a form in JSX runs where it stands",
    ]);
  });

  it("writes a map with the true lines", async () => {
    await printed(bun("build.ts", "src/main.ts"));
    expect(thrownLines(await printed(bun("out/main.js")))).toEqual(THROWN);
  });

  it("fails at the place of a mistake", async () => {
    const { status, stderr } = await bun("build.ts", "src/broken.ts");
    expect(status).toBe(1);
    expect(stderr).toMatch(BROKEN_AT);
  });

  it("reads files in memory", async () => {
    project.write({
      "memory.js": `import sugarloop from "sugarloop/bun";
const entry = ${JSON.stringify(project.path("src/memory.ts"))};
const { outputs } = await Bun.build({ entrypoints: [entry], files: { [entry]: "console.log(1 in! [1]);" }, plugins: [sugarloop()] });
await Bun.write("out/memory.js", outputs[0]);`,
    });
    await printed(bun("memory.js"));
    expect(await printed(bun("out/memory.js"))).toBe("true");
  });
});

describe("bunfig.toml", () => {
  const TEST = `import { expect, mock, test } from "bun:test";
import { check, names, total } from "./cart";
import { rate } from "./rate";
mock.module("./rate", () => ({ rate: sum {} [1, 2] }));
test("passes", () => {
  expect(total(map { ({ name: "a", price: _ * rate }) } [1, 2])).toBe(9);
  expect(() => check("a", [])).toThrow();
  expect(() => names([{ name: "", price: 1 }])).toThrow();
});
test("fails", () => {
  expect(1 in! [2]).toBe(true);
});
`;

  it("serves bun run and bun test", async () => {
    project.write({
      "bunfig.toml": `preload = ["sugarloop/bun"]\n\n[test]\npreload = ["sugarloop/bun"]\n`,
      "src/rate.ts": "export const rate = 1;",
      "src/cart.test.ts": TEST,
    });
    expect(await printed(bun("run", "src/main.ts"))).toMatch(/^3\n/);
    const { stderr } = await project.run("bun", "test", "--coverage", "./src/cart.test.ts");
    expect(stderr).toMatch(new RegExp(`src/cart.ts .* ${lineOf("skipped")}-\\d+,${lineOf("never run")}\\n`));
    expect(stderr).toMatch(/1 pass\n 1 fail/);
    expect(stderr).toContain(`cart.test.ts:${lineOf("in! [2]", TEST)}:`);
  });

  it("leaves sugar as it is when it is asked to write a snapshot", async () => {
    const text = `import { expect, test } from "bun:test";
test("is new", () => void expect([1 in! [1], count < _ > 1 > [1, 2]]).toMatchInlineSnapshot());`;
    project.write({ "src/snapshot.test.ts": text });
    const { status, stderr } = await project.run("bun", "test", "./src/snapshot.test.ts");
    expect([status, project.read("src/snapshot.test.ts")]).toEqual([1, text]);
    expect(stderr).toContain("Failed to update inline snapshot");
  });

  it.each(["--watch", "--hot"])("follows an edit to a file with sugar under %s", async (flag) => {
    const value = (last: number) => ({ "src/value.ts": `export const value = sum {} [100, ${last}];` });
    project.write({ ...value(1), "src/live.ts": `import { value } from "./value";\nconsole.log(value);` });
    const running = project.start("bun", flag, "src/live.ts");
    await expect.poll(running.output, { timeout: 100_000 }).toContain("101");
    project.write(value(2));
    await expect.poll(running.output, { timeout: 100_000 }).toContain("102");
    await running.stop();
  });
});
