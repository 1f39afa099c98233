// What holds for every command that changes the user's files.
import { chmodSync, chownSync, readdirSync, statSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { BIN, CliProject } from "./support.js";

const OPTIONS = { lib: ["es2015"], plugins: undefined };
const SOURCE = "export const a = any { _ > 1 } [1, 2];\nexport const b = (xs: number[]) => xs.some((x) => x > 1);\n";
const IS_ROOT = process.geteuid!() === 0;

describe.each([
  ["eject --write", "src/a.ts"],
  ["adopt --write", "src/a.ts"],
  ["init", "tsconfig.json"],
])("%s", (line, name) => {
  const files = {
    "src/a.ts": SOURCE,
    // Only root can give a file away. Anyone else runs the command as a stranger to it.
    "stranger.cjs": IS_ROOT ? "" : "process.geteuid = () => 54321;",
    "interrupt.cjs": `const fs = require("node:fs"), { fsyncSync } = fs;
      fs.fsyncSync = (file) => { process.kill(process.pid, "SIGINT"); fsyncSync(file); };`,
  };

  test("leaves a write-protected file alone", async () => {
    const project = new CliProject("7", files, OPTIONS);
    const before = project.read(name);
    chmodSync(project.path(name), 0o444);
    const { status, stderr } = await project.sugarloop(...line.split(" "));
    expect([status, project.read(name)]).toEqual([1, before]);
    expect(stderr).toMatch(new RegExp(`${name}.*it is write-protected`));
  });

  test("leaves another user's file alone", async () => {
    const project = new CliProject("7", files, OPTIONS);
    if (IS_ROOT) chownSync(project.path(name), 54321, 54321);
    chmodSync(project.path(name), 0o666);
    const state = () => [project.read(name), statSync(project.path(name)).uid];
    const before = state();
    const { status, stderr } = await project.node("-r", "./stranger.cjs", BIN, ...line.split(" "));
    expect([status, state()]).toEqual([1, before]);
    expect(stderr).toMatch(new RegExp(`${name}.*it belongs to another user`));
  });

  test("finishes a write before Ctrl+C ends it", async () => {
    const project = new CliProject("7", files, OPTIONS);
    const names = () => [readdirSync(project.path()), readdirSync(project.path("src"))];
    const [text, before] = [project.read(name), names()];
    const { status } = await project.node("-r", "./interrupt.cjs", BIN, ...line.split(" "));
    expect([status, names()]).toEqual([-1, before]);
    expect(project.read(name)).not.toBe(text);
  });
});
