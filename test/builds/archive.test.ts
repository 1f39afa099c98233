// A second run of tsc takes views and lowered texts from the cache. It must end as a run without the cache does.
import { readdirSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ROOT, run } from "../support/project.js";
import { Build, NEWER, summaryOf, tsconfig } from "./support.js";

const OPTIONS = { lib: ["es2018"], declaration: true, declarationMap: true, sourceMap: true };
const MAIN = `import { xs } from "./data.js";
export const total = sum { _.n } xs, big = grep { _.n in! [2, 3] } xs;
export function later(ns = map { _.n } xs) { return ns; }
console.log(total, big.length, later());
`;

function filesIn(folder: string) {
  const names = readdirSync(folder, { recursive: true, encoding: "utf8" }).sort();
  return names.map((name) => join(folder, name)).filter((path) => statSync(path).isFile());
}

test("a build from the cache follows other files' types and the options, and reports at the same places", async () => {
  const files = { "src/main.ts": MAIN, "src/data.ts": "export const xs = [{ n: 1 }, { n: 2 }];" };
  const project = new Build(NEWER, files, OPTIONS);
  const built = async (env = {}) => {
    rmSync(project.path("out"), { recursive: true, force: true });
    const outcome = await run(process.execPath, [join(ROOT, "node_modules/ts-patch/bin/tspc.js")], project.folder, env);
    return { ...outcome, outputs: readdirSync(project.path("out")).map((name) => project.read(`out/${name}`)) };
  };
  const entries = () => filesIn(project.path("node_modules/.cache/sugarloop")).map((path) => statSync(path).ino);

  const first = await built();
  const written = entries();
  expect(written).not.toEqual([]);
  expect(await built()).toEqual(first);
  // Had the file been read or lowered again, it would have been written again.
  expect(entries()).toEqual(written);

  project.write({ "src/data.ts": "export const xs = new Set([{ n: 3 }, { n: 4 }]);" });
  expect((await built()).status).toBe(0);
  expect(await project.prints("out/main.js")).toBe("7 1 [ 3, 4 ]");

  project.write({ "src/data.ts": "export const xs = [{ n: 'a' }];" });
  const failed = await built();
  expect(summaryOf(failed.stdout)).toHaveLength(2);
  expect(failed).toEqual(await built({ SUGARLOOP_CACHE: "0" }));

  project.write({ "src/main.ts": "export const f = (x: number, xs: any) => x in! xs;" });
  await built();
  expect(project.read("out/main.js")).toContain("sugarloop/runtime");
  const plugins = [{ name: "sugarloop", transform: "sugarloop", transformProgram: true, runtime: "./own.js" }];
  project.write({ "tsconfig.json": tsconfig({ ...OPTIONS, plugins }) });
  await built();
  expect(project.read("out/main.js")).toContain("./own.js");
});
