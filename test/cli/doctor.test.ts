import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { format } from "prettier";
import { describe, expect, test } from "vitest";
import { Project, ROOT } from "../support/project.js";
import { CliProject } from "./support.js";

const load = createRequire(join(ROOT, "packages/transformer/dist/cli/doctor/"));
const { examine } = load("./findings.js");
const { TOOLS } = load("./tools.js");

type Files = Record<string, string>;

const SUGAR = { "src/main.ts": 'export const ok = "a" in! ["a"];\n', "src/plain.ts": "export const n = 1;\n" };

function manifest(dependencies: string, rest: object = {}): Files {
  const devDependencies = Object.fromEntries(dependencies.split(" ").map((name) => [name, "*"]));
  return { "package.json": JSON.stringify({ type: "module", devDependencies, ...rest }) };
}

const script = (line: string, dependencies = "sugarloop") => manifest(dependencies, { scripts: { go: line } });
const plugin = (entry: string, rest = "") =>
  `import s from "sugarloop/${entry}";\nexport default { plugins: [s()], ${rest} };`;
const PATCHING = { scripts: { prepare: "ts-patch install" } };

function findingsIn(files: Files, compilerOptions = {}): { text: string; isHarmful: boolean }[] {
  return examine(new Project({ ...SUGAR, ...files }, compilerOptions).path("tsconfig.json"));
}

/** Each tool, a project that has not prepared it, and the files that do. */
const PROJECTS: [string, Files, Files][] = [
  ["tsc", script("rimraf out && tsc -b"), script("rimraf out && sugarloop build -b")],
  ["tsc", script("tsc"), manifest("ts-patch", { scripts: { ...PATCHING.scripts, go: "tsc" } })],
  [
    "tspc",
    { ...script("tspc"), "tsconfig.json": "{}" },
    {
      "tsconfig.json":
        '{ "compilerOptions": { "plugins": [{ "name": "sugarloop", "transform": "sugarloop", "transformProgram": true }] } }',
    },
  ],
  ["Vite", manifest("vitest"), { "vitest.config.ts": plugin("vite") }],
  [
    "Vite",
    { "vite.config.ts": `// ${plugin("vite").split("\n")[0]}\nexport default {};` },
    { "vite.config.ts": plugin("vite") },
  ],
  [
    "Vite",
    { "vite.config.ts": 'import s from "sugarloop/vite";\nexport default {};' },
    { "vite.config.ts": 'export { default } from "./base";', "base.js": plugin("vite") },
  ],
  [
    "Vite",
    { "vite.config.ts": plugin("vite"), "vitest.config.ts": "export default {};" },
    { "vitest.config.ts": 'export { default } from "./vite.config.js";' },
  ],
  ["Rollup", manifest("rollup"), { "rollup.config.mjs": plugin("rollup") }],
  ["Rolldown", manifest("rolldown"), { "rolldown.config.ts": plugin("rolldown") }],
  ["esbuild", manifest("esbuild"), { "scripts/build.mjs": plugin("esbuild") }],
  [
    "webpack",
    { "webpack.prod.cjs": "module.exports = {};" },
    { "webpack.prod.cjs": 'module.exports = { loader: "sugarloop/loader" };' },
  ],
  ["Rspack", manifest("@rspack/core"), { "rspack.config.js": plugin("rspack") }],
  [
    "tsdown",
    { ...manifest("tsdown", { types: "dist/index.d.ts" }), "tsdown.config.js": plugin("rolldown") },
    { "tsdown.config.js": plugin("rolldown", "dts: false") },
  ],
  [
    "tsup",
    { ...manifest("tsup"), "tsup.config.js": plugin("esbuild", "dts: { only: true }") },
    { "tsup.config.js": plugin("esbuild") },
  ],
  ["tsup", { ...script("tsup --dts-only"), "tsup.config.js": plugin("esbuild") }, script("tsup")],
  ["Plugins that write", manifest("vite-plugin-dts"), manifest("sugarloop")],
  [
    "Next.js",
    { ...manifest("next"), "next.config.ts": 'export default { loader: "sugarloop/loader" };' },
    { "next.config.ts": 'import w from "sugarloop/next";\nexport default w({});' },
  ],
  ["Babel", manifest("@babel/preset-typescript"), { ".babelrc": '{ "plugins": ["module:sugarloop/babel"] }' }],
  [
    "Metro",
    { "metro.config.js": "module.exports = {};" },
    { "metro.config.js": 'exports.cacheVersion = require("sugarloop/babel").cacheKey();' },
  ],
  ["Jest", manifest("jest @swc/jest"), manifest("jest @swc/jest", { jest: { transform: { ts: "sugarloop/jest" } } })],
  ["Jest", manifest("jest"), { "babel.config.json": '{ "plugins": ["module:sugarloop/babel"] }' }],
  ["Jest", manifest("jest ts-jest"), manifest("jest ts-jest", PATCHING)],
  ["Bun", manifest("@types/bun"), { "bunfig.toml": 'preload = ["sugarloop/bun"]' }],
  [
    "Bun",
    { ...script("bun test"), "bunfig.toml": 'preload = ["sugarloop/bun"]' },
    { "bunfig.toml": '[test]\npreload = ["sugarloop/bun"]' },
  ],
  [
    "Node",
    script("node --watch src/main.ts"),
    script("node --import sugarloop/register src/main.ts && node out/main.js"),
  ],
  ["tsx", script("tsx watch src/main.ts"), script("tsx watch --import sugarloop/register src/main.ts")],
  ["Deno", script("deno run src/main.ts"), script("deno run -A --preload npm:sugarloop/register src/main.ts")],
  ["Nest", script("nest build"), script("sugarloop build")],
  [
    "Playwright",
    script("playwright test", "@playwright/test"),
    {
      ...script("NODE_OPTIONS='--import sugarloop/register' playwright test", "@playwright/test"),
      "playwright.config.js": 'export default { build: { external: ["**/*.ts"] } };',
    },
  ],
  ["Parcel", script("parcel build index.html"), script("sugarloop build && parcel build index.html")],
  ["vue-tsc", script("vue-tsc -b"), script("sugarloop vue-tsc -b")],
  ["svelte-check", manifest("typedoc"), manifest("typedoc", PATCHING)],
  ["ESLint", manifest("eslint"), { "eslint.config.js": 'import s from "sugarloop/eslint";\nexport default [s];' }],
  [
    "Prettier",
    { ".prettierrc.yaml": "# plugins: [sugarloop/prettier]" },
    { ".prettierrc.yaml": "plugins: [sugarloop/prettier]" },
  ],
  [
    "Biome",
    { "biome.json": '{ "files": { "includes": ["**", "!src/plain.ts"] } }' },
    { "biome.json": '{ "files": { "includes": ["**", "!**/main.{ts,tsx}"] } }' },
  ],
  ["oxfmt", manifest("oxfmt"), { ".oxfmtrc.json": '{ "ignorePatterns": ["main.ts"] }' }],
  ["deno fmt", { "deno.json": "{}" }, { "deno.json": '{ "fmt": { "exclude": ["./src/"] } }' }],
  [
    "knip",
    { ...manifest("knip"), "knip.js": "export default {};" },
    { "knip.js": 'export { compilers } from "sugarloop/knip";' },
  ],
  [
    "pnpm",
    { "pnpm-workspace.yaml": "", "lib/package.json": "{}", "lib/a.ts": "1 in! x;" },
    { "lib/package.json": '{ "dependencies": { "sugarloop": "*" } }' },
  ],
];

test.each(PROJECTS)("%s is listed until it is prepared", (name, unprepared, mending) => {
  const tool = TOOLS.find((one: { name: string }) => one.name.startsWith(name));
  expect(findingsIn(unprepared)).toEqual([
    { text: expect.stringContaining(tool.remedy), isHarmful: tool.harm !== "fails" },
  ]);
  expect(findingsIn({ ...unprepared, ...mending })).toEqual([]);
});

test("each tool of the table has a project above", () => {
  const untried = TOOLS.filter(({ name }: { name: string }) => !PROJECTS.some(([start]) => name.startsWith(start)));
  expect(untried).toEqual([]);
});

test("a runner that no script starts is listed, and is no reason to fail", () => {
  expect(findingsIn(manifest("tsx")).map(({ isHarmful }) => isHarmful)).toEqual([false]);
});

test("a formatter is listed before there is any sugar", () => {
  expect(findingsIn({ ...manifest("@biomejs/biome"), "src/main.ts": "export {};" })).toHaveLength(1);
});

test("each package of a workspace is examined", () => {
  const packages = {
    "a/package.json": "{}",
    "a/vite.config.js": plugin("vite"),
    "b/package.json": "{}",
    "b/vite.config.js": "",
  };
  expect(findingsIn(packages).map(({ text }) => text)).toEqual([expect.stringMatching(/b\/vite\.config\.js/)]);
});

test("sugar in a component, and a broken config, are errors at their places", () => {
  const files = {
    "src/App.vue": '<script setup lang="ts">\nconst ok = 1 in! [1];\n</script>',
    "tsconfig.json": '{ "extends": "./no" }',
  };
  expect(findingsIn(files)).toEqual([
    { text: expect.stringContaining("tsconfig.json:1:"), isHarmful: true },
    { text: expect.stringContaining("App.vue:2:"), isHarmful: true },
  ]);
});

describe("the command", () => {
  const config = 'import { writeFileSync } from "node:fs";\nwriteFileSync("ran", "");\nexport default {};';
  const files = { "src/main.ts": "export const ok = [1].includes(1 + 1);\n", "vite.config.js": config, "d.js": config };

  test("fails on a tool that would misread, and runs no config and no declarator", async () => {
    const project = new CliProject("6", files, { plugins: [{ name: "sugarloop", declarators: ["./d.js"] }] });
    expect(await project.sugarloop("doctor")).toMatchObject({
      status: 1,
      stdout: expect.stringContaining("sugarloop/vite"),
      stderr: "",
    });
    expect(() => project.read("ran")).toThrow("ENOENT");
    project.write({ "vite.config.js": plugin("vite"), ...manifest("eslint") });
    expect(await project.sugarloop("doctor")).toMatchObject({ status: 0, stdout: expect.stringMatching(/^ESLint/) });
  });

  test("init and adopt end with its findings", async () => {
    const project = new CliProject("6", files);
    const [init, adopt] = [await project.sugarloop("init"), await project.sugarloop("adopt")];
    expect([init.status, adopt.status]).toEqual([0, 0]);
    for (const output of [init.stdout, adopt.stderr])
      expect(output.trim().split("\n").at(-1)).toContain("sugarloop/vite");
  });
});

test("the manual shows the same table", async () => {
  const rows = TOOLS.map(
    ({ name, remedy, page }: Record<string, string>) => `| [${name}](${page.replace("stacks.md", "")}) | ${remedy} |`,
  );
  const path = join(ROOT, "docs/stacks.md");
  const table = await format(["| Tool | To prepare it |", "| - | - |", ...rows].join("\n"), {
    parser: "markdown",
    printWidth: 120,
  });
  // `vitest -u` writes it.
  await expect(readFileSync(path, "utf8").replace(/^\| Tool .*\n(?:\|.*\n)*/m, () => table)).toMatchFileSnapshot(path);
});
