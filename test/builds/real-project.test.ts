import { cpSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { Build, NEWER, TOOLS, tsconfig } from "./support.js";

test("rxjs compiles to the same bytes with the plugin as without, also beside a file with sugar", async () => {
  const options = {
    module: "esnext",
    moduleResolution: "bundler",
    lib: ["es2022", "dom"],
    declaration: true,
    sourceMap: true,
    declarationMap: true,
    // It is written for an older compiler.
    strict: false,
  };
  const project = new Build(NEWER, {
    "src/console.d.ts": "",
    "src/sugar.ts": "export const total = sum {} 1..3;",
    "tsconfig.json": tsconfig(options),
    "plain.json": tsconfig({ ...options, plugins: [], outDir: "plain" }, { exclude: ["src/sugar.ts"] }),
  });
  cpSync(join(TOOLS, "rxjs/src"), project.path("src/rxjs"), { recursive: true });
  const [sugared, plain] = await Promise.all([project.tspc(), project.tspc("-p", "plain.json")]);
  expect(sugared).toEqual(plain);
  const contentsOf = (folder: string) =>
    readdirSync(project.path(folder), { recursive: true, encoding: "utf8" })
      .filter((name) => /\.(?:js|ts|map)$/.test(name))
      .map((name) => [name, project.read(join(folder, name))]);
  expect(contentsOf("plain/rxjs").length).toBeGreaterThan(900);
  expect(contentsOf("out/rxjs")).toEqual(contentsOf("plain/rxjs"));
  expect(project.read("out/sugar.js")).toContain("for (");
});
