import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { Build, COMPILERS, inFolder, placeOf, TOOLS } from "./support.js";

const keyword = (factor: number) =>
  `/** @keyword */\nexport function* scaled(list: number[], block: (n: number) => number) { for (const n of list) yield ${factor} * block(n); }\n`;

const SOURCES = {
  "list.ts": "export const list = [1, 2];",
  "index.ts": 'export * from "./list";\nexport * from "./scaled";',
  "scaled.ts": keyword(1),
  "faulty.ts": "export const a = any { _ > 1 } [1], b = all { _.size } [1];\n",
  "unclosed.ts": "export const a = any < _ > 1;\n",
  "main.ts": `import { list } from "./index";
import { scaled } from "./index" with { type: "keyword" };
import "./faulty";
console.log(any { _ > 1 } list, 2 in! list, scaled { _ } [2]);
try { map { if (_ > 1) throw new Error("inside"); _ } list; } catch (error) { console.log((error as Error).stack); }
`,
};

const MODES = ["checked", "transpiled"];

/** Builds each folder, makes the edits, and builds again with webpack's cache, as its watcher does. */
const DRIVER = `const [tools, compiler] = process.argv.slice(2);
const fs = require("node:fs"), webpack = require(tools + "/webpack");
(async () => {
  const errors = {};
  for (const mode of ${JSON.stringify(MODES)}) {
    const context = __dirname + "/" + mode;
    const options = { compiler, transpileOnly: mode === "transpiled" };
    const bundler = webpack({
      context, mode: "development", target: "node", devtool: "source-map", cache: { type: "memory" },
      entry: { main: "./src/main.ts", unclosed: "./src/unclosed.ts" },
      output: { path: context + "/dist", filename: "[name].cjs" },
      resolve: { extensions: [".ts", ".js"] },
      module: { rules: [{ test: /\\.ts$/, loader: tools + "/ts-loader", options }] },
    });
    const build = () => new Promise((resolve, reject) => bundler.run((error, stats) => (error ? reject(error) : resolve(stats))));
    errors[mode] = (await build()).toJson().errors.map(({ message }) => message);
    fs.cpSync(context + "/dist", context + "/first", { recursive: true });
    for (const name of fs.readdirSync("edits")) fs.writeFileSync(context + "/src/" + name, fs.readFileSync("edits/" + name));
    await build();
  }
  fs.writeFileSync("errors.json", JSON.stringify(errors));
})();`;

describe.each(COMPILERS)("$name", (compiler) => {
  const options = { module: "esnext", moduleResolution: "bundler", sourceMap: true };
  const project = new Build(compiler, {
    ...Object.assign({}, ...MODES.map((mode) => inFolder(mode, SOURCES, options))),
    "package.json": "{}",
    "edits/list.ts": "export const list = new Set([1, 2]);",
    "edits/scaled.ts": keyword(10),
    "build.cjs": DRIVER,
  });
  let errors: Record<string, string[]>;
  beforeAll(async () => {
    const { stderr } = await project.node(
      "build.cjs",
      TOOLS,
      join(compiler.modules, "ts-patch/compiler/typescript.js"),
    );
    expect(stderr).toBe("");
    errors = JSON.parse(project.read("errors.json"));
  });

  test.each(MODES)("%s: the bundle runs, with true stack traces", async (mode) => {
    const { line, column } = placeOf(SOURCES["main.ts"], "new Error");
    const [values, , frame] = (await project.prints("--enable-source-maps", `${mode}/first/main.cjs`)).split("\n");
    expect(values).toBe("true true [ 2 ]");
    expect(frame).toContain(`src/main.ts:${line}:${column}`);
  });

  test.each(MODES)("%s: errors are at the user's text", (mode) => {
    const at = (name: keyof typeof SOURCES, part: string, code: number) =>
      `${name}(1,${placeOf(SOURCES[name], part).column}) TS${code}`;
    const found = errors[mode].map(
      (message) => /(\w+\.ts\(\d+,\d+\))\s+(TS\d+)/.exec(message)?.slice(1).join(" ") ?? message,
    );
    const typeErrors = mode === "checked" ? [at("faulty.ts", "size", 2339)] : [];
    expect(found.sort()).toEqual([...typeErrors, at("unclosed.ts", "<", 71001)]);
  });

  test.each(MODES)("%s: a rebuild keeps no old loop or keyword", async (mode) => {
    expect(await project.prints(`${mode}/dist/main.cjs`)).toMatch(/^true true \[ 20 \]\n/);
  });
});
