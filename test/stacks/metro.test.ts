import { SourceMap, type SourceOrigin } from "node:module";
import { describe, expect, it } from "vitest";
import { BROKEN, BROKEN_AT, CART, DEPENDENT, EDITS, THROWING, THROWN, thrownLines, TSCONFIG } from "../runners/shop.js";
import { currentNode, StackProject } from "./support.js";

const config = (more: string) => `const { FileStore } = require("metro-cache");
module.exports = {
  transformer: { babelTransformerPath: require.resolve("@react-native/metro-babel-transformer") },
  resolver: { useWatchman: false },
  cacheStores: [new FileStore({ root: __dirname + "/node_modules/.metro" })],
  fileMapCacheDirectory: __dirname + "/node_modules",
  maxWorkers: 2,
  ${more}
};`;

const project = new StackProject(
  "test/stacks/metro",
  {
    ...DEPENDENT,
    "package.json": "{}",
    "tsconfig.json": TSCONFIG,
    "babel.config.js": `module.exports = { presets: ["module:@react-native/babel-preset"], plugins: ["module:sugarloop/babel"] };`,
    "metro.config.js": config('cacheVersion: require("sugarloop/babel").cacheKey(),'),
    "unkeyed.config.js": config(""),
    "src/cart.ts": CART,
    "src/main.ts": `import { check, names } from "./cart";
import { results } from "./user";
${THROWING}
results().then(console.log);`,
    "src/broken.ts": BROKEN,
  },
  { node: currentNode() },
);

const build = (entry: string, ...flags: string[]) =>
  project.run(
    "metro",
    "build",
    entry,
    "--out",
    "bundle.js",
    "--platform",
    "ios",
    "--source-map",
    "--source-map-url",
    "bundle.map",
    ...flags,
  );

async function buildAndRun(): Promise<string> {
  const built = await build("src/main.ts");
  expect(built.status, built.stdout + built.stderr).toBe(0);
  const { status, stdout, stderr } = await project.run("node", "bundle.js");
  expect(status, stderr).toBe(0);
  return stdout;
}

describe("Metro with React Native's preset", () => {
  it("bundles sugar, with the true lines in its map", async () => {
    const stacks = await buildAndRun();
    const map = new SourceMap(JSON.parse(project.read("bundle.map")));
    const output = stacks.replaceAll(/bundle\.js:(\d+):(\d+)/g, (_, line, column) => {
      const { fileName, lineNumber } = map.findOrigin(Number(line), Number(column)) as SourceOrigin;
      return `${fileName}:${lineNumber}`;
    });
    expect(thrownLines(output), output).toEqual(THROWN);
  });

  it("follows edits to keywords and declarators through its cache", async () => {
    for (const [edit, expected] of EDITS) {
      project.write(edit);
      expect(await buildAndRun()).toContain(expected);
    }
  });

  it("fails at the place of a mistake", async () => {
    const { status, stderr } = await build("src/broken.ts");
    expect(status).toBe(1);
    expect(stderr).toMatch(BROKEN_AT);
  });

  it("asks for the cache key where a file needs it", async () => {
    const { status, stderr } = await build("src/user.ts", "--config", "unkeyed.config.js");
    expect(status).toBe(1);
    expect(stderr).toContain("Add `cacheVersion");
  });
});
