import { expect, test } from "vitest";
import { COMPILER_OPTIONS, Project } from "../support/project.js";
import { sugarloop } from "./support.js";

const SMALL = { lib: ["es2016"] };
const SUGAR = "export const ok = any { _ > 1 } [1, 2];\n";

test("sugar that no config lists is ejected, and then nothing needs sugarloop", async () => {
  const unlisted = ["scripts/seed.ts", ".storybook/main.mts"];
  const project = new Project({
    "base.json": JSON.stringify({ compilerOptions: { ...COMPILER_OPTIONS, ...SMALL } }),
    "tsconfig.json": '{ "extends": "./base.json", "include": ["src"] }',
    "package.json": '{ "name": "my-sugarloop", "type": "module", "devDependencies": { "sugarloop": "1" } }',
    "package-lock.json": '{ "packages": { "node_modules/sugarloop": {} } }',
    "README.md": "Build with sugarloop build.",
    "out/old.js": 'import "sugarloop/runtime";',
    "node_modules/other/index.ts": SUGAR,
    "src/a.ts": `// import "sugarloop/runtime";\nexport const note = "made with sugarloop";\n${SUGAR}`,
    ...Object.fromEntries(unlisted.map((name) => [name, SUGAR])),
  });
  expect(await sugarloop(project, "eject", "--write")).toEqual({
    status: 0,
    stdout: "",
    stderr: `Rewrote 3 forms in 3 files.

Once the files are written, remove the sugarloop entry from "plugins" in base.json, and build with tsc.

Nothing else names sugarloop, so it can then be uninstalled.
`,
  });
  for (const name of unlisted) expect(project.read(name)).toMatch(/\.(?:some|includes|filter|find)\(/);
  expect(project.read("node_modules/other/index.ts")).toBe(SUGAR);
});

test("sugar that cannot be ejected is named, also above the config's folder", async () => {
  const project = new Project({
    "package.json": '{ "type": "module", "devDependencies": { "sugarloop": "1" } }',
    "app/tsconfig.json": JSON.stringify({ compilerOptions: { ...COMPILER_OPTIONS, ...SMALL }, include: ["src"] }),
    "app/src/a.ts": SUGAR,
    "app/wrong.ts": `${SUGAR}missing();\n`,
    "app/out/copy.ts": SUGAR,
    "src/b.ts": SUGAR,
  });
  const { status, stderr } = await sugarloop(project, "eject", "--write", "-p", "app");
  expect(status).toBe(1);
  expect(stderr).toMatch(/^app\/wrong\.ts:2:1: left alone: it has an error/);
  expect(stderr).toContain(`Keep the plugin until they are ejected too:
  app/wrong.ts
  app/out/copy.ts (it lies among a tool's outputs)
  src/b.ts (eject it with --project tsconfig.json)
`);
  expect(stderr).not.toContain("uninstalled");
  expect([project.read("src/b.ts"), project.read("app/out/copy.ts")]).toEqual([SUGAR, SUGAR]);
});

test("each config that names sugarloop is listed", async () => {
  const configs = {
    "vite.config.ts": '\nimport sugarloop from "sugarloop/vite";',
    "webpack.config.cjs": '\nrequire("sugarloop/webpack");',
    "eslint.config.mjs": '\nexport default (await import("sugarloop/eslint")).default;',
    ".prettierrc": "# sugarloop\nplugins: [sugarloop/prettier]",
    "package.json": '{ "type": "module",\n"scripts": { "build": "sugarloop build" } }',
    "tsconfig.test.json": '{ // sugarloop\n"compilerOptions": { "plugins": [{ "name": "sugarloop" }] } }',
    ".github/workflows/ci.yml": "steps:\n  - run: npx sugarloop build",
    Dockerfile: "FROM node\nCMD node --import sugarloop/register src/a.ts",
  };
  const project = new Project({ "src/a.ts": SUGAR, ...configs }, SMALL);
  const { status, stderr } = await sugarloop(project, "eject");
  const places = [...stderr.matchAll(/^ {2}(\S+): .*sugarloop/gm)].map(([, place]) => place);
  expect([status, places.sort()]).toEqual([
    0,
    Object.keys(configs)
      .map((name) => `${name}:2`)
      .sort(),
  ]);
  expect(stderr).not.toContain("uninstalled");
});
