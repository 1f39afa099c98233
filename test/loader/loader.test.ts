// sugarloop/loader in webpack and Rspack. Turbopack is in test/stacks/next.test.ts.
import { createRequire } from "node:module";
import { join } from "node:path";
import { describe, expect, test, vi } from "vitest";
import { PLUGIN, Project, ROOT } from "../support/project.js";

const load = createRequire(join(ROOT, "test/tools/bundlers/package.json"));

/** Strips the types, and leaves each line and column, and so the map, as it is. The sources have few enough. */
const STRIP = `module.exports = function (text, map) {
  this.callback(null, text.replace(/(?<=\\w): (?:number\\[\\]|number|\\(n: number\\) => number)/g, (type) => " ".repeat(type.length)), map);
};`;
const BANNER = `module.exports = function (text) {
  const mappings = ";;" + text.split("\\n").map((_, line) => (line ? "AACA" : "AAAA")).join(";");
  this.callback(null, "\\n\\n" + text, { version: 3, sources: [this.resourcePath], names: [], mappings });
};`;

const keyword = (factor: number) =>
  `/** @keyword */\nexport function scaled(n: number, block: (n: number) => number) { return block(n) * ${factor}; }`;
const declarator = (value: number) => `module.exports = require("sugarloop/api").defineDeclarator({
  keyword: "answer", position: "expression", expand: (reader) => reader.code\`${value}\` });`;
const tsconfig = (...declarators: string[]) =>
  JSON.stringify({ compilerOptions: { plugins: [{ ...PLUGIN, declarators }] } });

const THROWS = `const total = sum { _ * 2 } [1, 2];
if (total in! [6]) throw new Error("total " + total);`;

describe.each(["webpack", "@rspack/core"])("%s", (name) => {
  function setUp(files: Record<string, string>, options?: object, earlier: string[] = []) {
    const project = new Project({ "package.json": "{}", "strip.cjs": STRIP, "banner.cjs": BANNER, ...files });
    const compiler = load(name)({
      context: project.folder,
      mode: "development",
      target: "node",
      devtool: "source-map",
      entry: "./src/main.ts",
      output: { path: project.path("out"), library: { type: "commonjs2" } },
      resolve: { extensions: [".ts", ".js"], alias: { "~kit": project.path("src/kit.ts") } },
      module: {
        rules: [
          { test: /\.ts$/, use: ["./strip.cjs", { loader: "sugarloop/loader", options }, ...earlier] },
          { resourceQuery: /text/, type: "asset/source" },
        ],
      },
    });
    return { project, compiler };
  }

  const errorsOf = (stats: { toJson(options: object): { errors: { message: string }[] } }) =>
    stats
      .toJson({ all: false, errors: true })
      .errors.map(({ message }) => message)
      .join("\n");

  async function build(...args: Parameters<typeof setUp>) {
    const { project, compiler } = setUp(...args);
    const errors = await new Promise<string>((resolve, reject) =>
      compiler.run((error, stats) => compiler.close(() => (error ? reject(error) : resolve(errorsOf(stats))))),
    );
    return { project, errors };
  }

  function exportsOf(project: Project) {
    const module = { exports: {} as Record<string, unknown> };
    new Function("module", project.read("out/main.js"))(module);
    return module.exports;
  }

  test("a thrown error has its own line and column", async () => {
    const { project, errors } = await build({ "src/main.ts": THROWS });
    expect(errors).toBe("");
    expect((await project.node("--enable-source-maps", "out/main.js")).stderr).toMatch(/total 6\n.*main\.ts:2:26/);
  });

  test("the map of an earlier loader is followed", async () => {
    const { project } = await build({ "src/main.ts": THROWS }, undefined, ["./banner.cjs"]);
    expect((await project.node("--enable-source-maps", "out/main.js")).stderr).toMatch(/total 6\n.*main\.ts:2:/);
  });

  test("its options win, and a file that is wanted as text is left alone", async () => {
    const files = {
      "src/main.ts": `export { default as text } from "./other.ts?text";\nexport const value = answer;`,
      "src/other.ts": "sum {} [1];",
      "tsconfig.json": tsconfig("./one.cjs"),
      "one.cjs": declarator(1),
      "two.cjs": declarator(2),
    };
    const { project, errors } = await build(files, { declarators: ["./two.cjs"] });
    expect(errors).toBe("");
    expect({ ...exportsOf(project) }).toEqual({ text: "sum {} [1];", value: 2 });
  });

  test("bad sugar and bad options are errors", async () => {
    const files = { "src/main.ts": "const xs = [1];\nexport const no = 1 !in! xs;" };
    expect((await build(files)).errors).toMatch(/src\/main\.ts:2:21 - error TS71\d+: .*not in!/);
    expect((await build(files, { runtme: "x" })).errors).toMatch(/'runtme'/);
  });

  test("an edited keyword, declarator or tsconfig.json rebuilds its users, and so does a missing file that appears", async () => {
    const { project, compiler } = setUp({
      "src/main.ts": `import { scaled } from "~kit" with { type: "keyword" };\nexport const value = [scaled (2) { _ + 1 }, answer];`,
      "src/kit.ts": keyword(10),
      "tsconfig.json": tsconfig("./one.cjs"),
      "one.cjs": declarator(1),
    });
    let latest: unknown;
    const watcher = compiler.watch(
      {},
      (error, stats) => (latest = error ?? (errorsOf(stats) || exportsOf(project).value)),
    );
    /** A watcher may miss an edit that is made as it starts, so the edit is repeated. */
    const after = (files: Record<string, string>, value: unknown) => {
      let tries = 0;
      const look = () => {
        if (tries++ % 20 === 0) project.write(files);
        expect(latest).toEqual(value);
      };
      return vi.waitFor(look, { timeout: 60_000, interval: 100 });
    };
    try {
      await after({}, [30, 1]);
      await after({ "src/kit.ts": keyword(100) }, [300, 1]);
      await after({ "one.cjs": declarator(11) }, [300, 11]);
      await after({ "tsconfig.json": tsconfig("./two.cjs") }, expect.stringContaining("./two.cjs"));
      await after({ "two.cjs": declarator(2) }, [300, 2]);
    } finally {
      await new Promise((resolve) => watcher.close(resolve));
    }
  });
});
