// On TypeScript 7, a project is skipped only if a clean build would find all that the last one did, and no more.
import { mkdirSync, rmSync, symlinkSync } from "node:fs";
import { expect, test } from "vitest";
import { COMPILER_OPTIONS, errorsIn } from "../support/project.js";
import { CliProject } from "./support.js";

const OPTIONS = { module: "preserve", lib: ["es2015"], types: ["*"], noImplicitAny: false, incremental: true };

const FILES = {
  "tsconfig.json": JSON.stringify({ compilerOptions: { ...COMPILER_OPTIONS, ...OPTIONS }, files: ["src/main.ts"] }),
  "src/main.ts":
    'import { k } from "./lib/k";\nimport { p } from "p.js";\nexport const ok = k.toFixed() in! [p.name];\ndeclare global { var g: number; }',
  "src/lib/k/index.ts": "export const k = 1;",
  "node_modules/p.js/index.js": "",
  "node_modules/@types/other/index.d.ts": "",
};

/** A file that makes a clean build fail, its text, and what to remove to be rid of it. */
const ARRIVALS = [
  ["src/lib/k.ts", 'export const k = "";', "src/lib/k.ts"],
  ["node_modules/@types/p.js/index.d.ts", "export const p: number;", "node_modules/@types/p.js"],
  ["node_modules/@types/g/index.d.ts", "declare var g: string;", "node_modules/@types/g"],
];

const linesIn = (output: string) => errorsIn(output).map(({ file, line }) => `${file}:${line}`);
const EXPECTED = [["src/main.ts:3"], ["src/main.ts:3"], ["src/main.ts:4"]];

test("--incremental notices a file that it had looked for in vain", async () => {
  const project = new CliProject("7", FILES);
  const build = async () => linesIn((await project.sugarloop("build")).stdout);
  const found = [];
  for (const [name, text, installed] of ARRIVALS) {
    expect(await build()).toEqual([]);
    project.write({ [name]: text });
    found.push(await build());
    rmSync(project.path(installed), { recursive: true });
  }
  expect(found).toEqual(EXPECTED);
});

test("so does --watch", async () => {
  const project = new CliProject("7", FILES);
  const running = project.start("build", "--watch");
  const found = [];
  for (const [name, text, installed] of ARRIVALS) {
    await running.until(/Found 0 errors/);
    project.write({ [name]: text });
    found.push([...new Set(linesIn(await running.until(/src\/main\.ts\(.*\n[^]*?Found 1 error/)))]);
    rmSync(project.path(installed), { recursive: true });
  }
  expect(found).toEqual(EXPECTED);
});

test("-b builds again after a link is turned, or if the record has no look-ups", async () => {
  const project = new CliProject("7", {
    ...FILES,
    "one/index.d.ts": "export const p: any;",
    "two/index.d.ts": "export const p: 1;",
  });
  const link = (target: string) => {
    rmSync(project.path("node_modules/p.js"), { recursive: true });
    symlinkSync(project.path(target), project.path("node_modules/p.js"), "junction");
  };
  const build = async () => (await project.sugarloop("build", "-b", "--verbose")).stdout;
  link("one");
  await build();
  mkdirSync(project.path("src/unrelated"));
  expect(await build()).toContain("is up to date");
  const record = JSON.parse(project.read("tsconfig.tsbuildinfo"));
  project.write({ "tsconfig.tsbuildinfo": JSON.stringify({ ...record, lookups: undefined }) });
  expect(await build()).toContain("Building project");
  link("two");
  expect(linesIn(await build())).toEqual(["src/main.ts:3"]);
});
