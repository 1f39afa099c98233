import { cpSync, mkdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ROOT, run, scratchFolder } from "./support/project.js";

const runExample = (...args: string[]) =>
  run(process.execPath, ["--import", "./scripts/setup.mjs", "scripts/run-example.mts", ...args], ROOT, {
    npm_config_loglevel: "silent",
  });

async function outputOf(...args: string[]) {
  const { status, stdout, stderr } = await runExample(...args);
  expect(status, stdout + stderr).toBe(0);
  return stdout;
}

test("the default example applies access rules to a file of users", async () => {
  expect(await outputOf()).toBe(`read: ada, ben, cleo, dev
  not eve: suspended
deploy: ada, ben
  not cleo: not an engineer
  not dev: not staff
  not eve: suspended
billing: ada
  not ben: not a manager
  not cleo: no second factor
  not dev: not a manager
  not eve: suspended
teams: platform, web, finance
keys older than 90 days: 1
`);
});

test("ui-tree draws its dialog", async () => {
  expect(await outputOf("ui-tree")).toBe(`\
┌ Settings ─────────────────────────┐
│ ┌ Editor ────────┐  ┌ Notify by ┐ │
│ │ [x] Wrap lines │  │ [x] Mail  │ │
│ │ [ ] Show tabs  │  │ [x] Chat  │ │
│ └────────────────┘  │ [ ] Pager │ │
│                     └───────────┘ │
│ Changes apply at once.            │
└───────────────────────────────────┘
`);
});

test("log-report reads a log of a hundred thousand lines", async () => {
  const lines = (await outputOf("log-report")).split("\n");
  expect(lines[0]).toBe("100000 requests. 200: 95740, 404: 2660, 502: 1600");
  expect(lines.slice(2, 6)).toEqual(["Paths that fail most:", "    952  /", "    198  /cart", "    198  /help"]);
  expect(lines[8]).toBe("   2000 ms  / at 01/Mar/2026:00:01:38 +0000");
});

test("dice passes its tests under Vitest and node:test, and charts the odds", async () => {
  const report = await outputOf("dice", "test");
  expect(report).toMatch(/Tests +2 passed \(2\)/);
  expect(report).toMatch(/^. pass 2$/m);

  const { stdout } = await run(process.execPath, ["out/main.js"], join(ROOT, "examples/dice"));
  expect(stdout.match(/#+/g)!.map((bar) => bar.length)).toEqual([1, 2, 3, 4, 5, 6, 5, 4, 3, 2, 1]);
  expect(stdout).toMatch(/Most likely: 7\. You threw ([2-9]|1[0-2])\.\n$/);
});

test.each([
  [["dyce"], /no example 'dyce'\. Choose one of: access-rules, .*dice/],
  [["dice", "roll"], /'dice' has no script 'roll'\. Choose one of: start, test\./],
])("%j is refused with the choices", async (args, message) => {
  expect(await runExample(...args)).toEqual({ status: 2, stdout: "", stderr: expect.stringMatching(message) });
});

test("an example that needs a framework asks for an install", async () => {
  // In a copy, as it may be installed in this checkout.
  const copy = scratchFolder();
  for (const path of ["scripts", "examples/next-app/package.json"])
    cpSync(join(ROOT, path), join(copy, path), { recursive: true });
  mkdirSync(join(copy, "packages/transformer/dist"), { recursive: true });
  const args = ["--import", "./scripts/setup.mjs", join(copy, "scripts/run-example.mts"), "next-app"];
  expect(await run(process.execPath, args, ROOT)).toEqual({
    status: 2,
    stdout: "",
    stderr: "The example 'next-app' needs next, react, react-dom. Run 'npm install' in examples/next-app first.\n",
  });
});
