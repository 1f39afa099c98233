// Whatever befalls the cache, of results or of V8's code, a run prints the same.
import * as fs from "node:fs";
import { dirname, join } from "node:path";
import { beforeEach, expect, test } from "vitest";
import { Project } from "../support/project.js";
import { cacheOf, entriesOf, install, keyword, load, SPY, stateOf } from "./support.js";

const main = (n: number) => `import { times } from "./k.js" with { type: "keyword" };\nconsole.log(times { ${n} });`;

/** No mode holds root back, so a run with this preload gives that up. */
const DROP = "if (process.getuid?.() === 0) process.setuid(65534);";

const project = install(new Project({ "src/k.ts": keyword(2), "spy.cjs": SPY, "drop.cjs": DROP }));
const remove = () => fs.rmSync(project.path("node_modules/.cache"), { recursive: true, force: true, maxRetries: 20 });

beforeEach(() => project.write({ "src/main.ts": main(1) }));

async function warm() {
  expect(await load(project)).toBe("2");
  // TypeScript's code is among them.
  expect(entriesOf(project).filter((path) => fs.statSync(path).size > 1e6)).not.toEqual([]);
}

const DAMAGE: Record<string, (bytes: Buffer, other: Buffer) => Buffer> = {
  "cut short": (bytes) => bytes.subarray(0, bytes.length >> 1),
  "another entry": (_, other) => other,
  // V8 would take such code, and JSON would take such a result.
  "changed after its start": (bytes) => {
    for (let at = 200; at < bytes.length; at++) if (bytes[at] >= 0x32 && bytes[at] <= 0x38) bytes[at]++;
    return bytes;
  },
};

test.each(Object.keys(DAMAGE))("an entry that is %s is made again", async (name) => {
  await warm();
  const paths = entriesOf(project);
  const contents = paths.map((path) => fs.readFileSync(path));
  for (const [index, path] of paths.entries())
    fs.writeFileSync(path, DAMAGE[name](contents[index], contents.at(index - 1)!));
  expect(await load(project, ["-r", "./spy.cjs"])).toBe("2\nloaded");
  expect(await load(project, ["-r", "./spy.cjs"])).toBe("2\nspared");
});

test("a folder in place of a file, or a file in place of a folder, does no harm", async () => {
  await warm();
  for (const path of entriesOf(project)) {
    fs.rmSync(path);
    fs.mkdirSync(path);
  }
  expect(await load(project)).toBe("2");
  expect(entriesOf(project)).toEqual([]);
  remove();
  project.write({ "node_modules/.cache": "" });
  expect(await load(project)).toBe("2");
  remove();
});

test("one that cannot be written is read, and never gives an old result", async () => {
  await warm();
  const folders = [cacheOf(project), ...new Set(entriesOf(project).map((path) => dirname(path)))];
  fs.chmodSync(project.folder, 0o755);
  for (const folder of folders) fs.chmodSync(folder, 0o555);
  try {
    const [state, flags] = [stateOf(project), ["-r", "./drop.cjs", "-r", "./spy.cjs"]];
    expect(await load(project, flags)).toBe("2\nspared");
    project.write({ "src/main.ts": main(4) });
    expect(await load(project, flags)).toBe("8\nloaded");
    expect(stateOf(project)).toEqual(state);
  } finally {
    for (const folder of folders) fs.chmodSync(folder, 0o755);
  }
});

test("processes share it while it is deleted under them", async () => {
  remove();
  const deleting = setInterval(() => fs.rm(cacheOf(project), { recursive: true, force: true }, () => {}), 150);
  const nodes = [undefined, undefined, process.execPath];
  const outputs = await Promise.all(nodes.map((node) => load(project, [], {}, node)));
  clearInterval(deleting);
  expect(outputs).toEqual(["2", "2", "2"]);
});

test("processes that want different results from one entry each get their own", async () => {
  const imports = { "#k": { other: "./src/other.ts", default: "./src/k.ts" } };
  project.write({
    "package.json": JSON.stringify({ type: "module", imports }),
    "src/other.ts": keyword(3),
    "src/main.ts": main(1).replace("./k.js", "#k"),
  });
  const runs = [[], ["-C", "other"], [], ["-C", "other"]].map((flags) => load(project, flags));
  expect(await Promise.all(runs)).toEqual(["2", "3", "2", "3"]);
});

test("a shelf that is written to keeps within 16 MB, by dropping its oldest files", async () => {
  remove();
  const shelves = [..."0123456789abcdef"].map((name) => join(cacheOf(project), name));
  for (const shelf of shelves) {
    fs.mkdirSync(shelf, { recursive: true });
    for (let age = 0; age < 16; age++) {
      const path = join(shelf, `old-${age}`);
      fs.writeFileSync(path, "");
      fs.truncateSync(path, 1 << 20);
      fs.utimesSync(path, 1000 - age, 1000 - age);
    }
  }
  await warm();
  for (const shelf of shelves) {
    const names = fs.readdirSync(shelf);
    expect(names.reduce((sum, name) => sum + fs.statSync(join(shelf, name)).size, 0)).toBeLessThanOrEqual(16 << 20);
    expect(names).toContain("old-0");
  }
  expect(await load(project, ["-r", "./spy.cjs"])).toBe("2\nspared");
  remove();
});

test("SUGARLOOP_CACHE=0 neither writes nor reads", async () => {
  remove();
  const run = () => load(project, ["-r", "./spy.cjs"], { SUGARLOOP_CACHE: "0" });
  expect(await run()).toBe("2\nloaded");
  expect(fs.existsSync(project.path("node_modules/.cache"))).toBe(false);
  await warm();
  expect(await run()).toBe("2\nloaded");
});
