import { expect, test, vi } from "vitest";
import { VUE } from "../frameworks/apps.js";
import { errorsIn, PLUGIN, Project, ROOT } from "../support/project.js";
import { installTools, StackProject } from "./support.js";

const compilerOptions = {
  target: "es2022",
  module: "preserve",
  lib: ["es2022", "dom"],
  strict: true,
  types: [],
  skipLibCheck: true,
  rootDir: "src",
  plugins: [PLUGIN],
};
const SOUND = { ...VUE, "tsconfig.json": JSON.stringify({ compilerOptions, include: ["src"] }) };
const WRONG = {
  "src/cart.ts": `${VUE["src/cart.ts"]}export const a = any { _.size } [1];\nexport const b = sum {} 5;\n`,
  "src/Row.vue": VUE["src/Row.vue"].replace("{{ label }}", "{{ label.size }}"),
  "src/App.vue": VUE["src/App.vue"].replace("total.toFixed(1)", "total.trim()"),
};
const ERRORS = ["src/App.vue:8:26 2339", "src/Row.vue:5:32 2339", "src/cart.ts:11:26 2339", "src/cart.ts:12:25 71030"];

const project = new StackProject("test/tools/frameworks", SOUND);
const placesOf = (output: string) => errorsIn(output).map((one) => `${one.file}:${one.line}:${one.column} ${one.code}`);
const check = async (...args: string[]) => {
  const { status, stdout, stderr } = await project.run("sugarloop", "vue-tsc", ...args);
  expect(stderr).toBe("");
  return { status, errors: placesOf(stdout).sort() };
};

test("passes a sound project, and writes declarations for both kinds of file", async () => {
  expect(await check("--declaration", "--emitDeclarationOnly", "--outDir", "types")).toEqual({ status: 0, errors: [] });
  expect(project.read("types/cart.d.ts")).toContain(`sizeOf: (name: string) => "s" | "m" | undefined`);
  expect(project.read("types/Row.vue.d.ts")).toContain("DefineComponent<RowProps");
});

test("reports errors at their places in both, also from the record of a build", async () => {
  const app = { compilerOptions: { ...compilerOptions, noEmit: true, incremental: true }, include: ["src"] };
  const solution = { files: [], references: [{ path: "./tsconfig.app.json" }] };
  project.write({ ...WRONG, "tsconfig.app.json": JSON.stringify(app), "tsconfig.json": JSON.stringify(solution) });
  expect(await check("--build")).toEqual({ status: 1, errors: ERRORS });
  expect(await check("--build")).toEqual({ status: 1, errors: ERRORS });
});

test("watches, and refuses sugar in a component", async () => {
  project.write(SOUND);
  const watcher = project.start("sugarloop", "vue-tsc", "--noEmit", "--watch");
  const shows = (text: string) => vi.waitFor(() => expect(watcher.output()).toContain(text), { timeout: 120_000 });
  await shows("Found 0 errors");
  project.write({ "src/cart.ts": VUE["src/cart.ts"].replace(`["s", "m"]`, `["s", "l"]`) });
  await shows("src/App.vue(4,7): error TS2322");
  project.write({ "src/Row.vue": `<script lang="ts">\nexport default { a: 1 in! [1] };\n</script>` });
  await shows("src/Row.vue(2,21): error TS71066");
  await watcher.stop();
});

test("works after ts-patch install", async () => {
  project.write({ ...SOUND, ...WRONG });
  project.copyPackage("typescript");
  const patched = await project.run(
    "node",
    `${installTools("test/stacks/svelte")}/ts-patch/bin/ts-patch.js`,
    "install",
    "--dir",
    "node_modules/typescript",
  );
  expect(patched.status, patched.stdout + patched.stderr).toBe(0);
  expect(await check("--noEmit")).toEqual({ status: 2, errors: ERRORS });
});

test("works in a project on TypeScript 7", async () => {
  project.copyPackage("typescript", `${installTools("test/tools/cli")}/typescript`);
  project.copyPackage("sugarloop/node_modules/typescript", `${ROOT}/node_modules/typescript`);
  expect(JSON.parse(project.read("node_modules/typescript/package.json")).version).toMatch(/^7/);
  expect(await check("--noEmit")).toEqual({ status: 2, errors: ERRORS });
});

test("says what to install in a project without vue-tsc", async () => {
  const { status, stderr } = await new Project().node(
    "node_modules/sugarloop/packages/transformer/dist/cli/main.js",
    "vue-tsc",
  );
  expect([status, stderr]).toEqual([1, expect.stringContaining("npm install -D vue-tsc")]);
});
