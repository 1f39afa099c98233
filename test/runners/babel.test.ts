import { createRequire } from "node:module";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { BATCH } from "../bundlers/batch.js";
import { answerDeclarator } from "../bundlers/declarator.js";
import { Project, ROOT, run } from "../support/project.js";
import { expectCases } from "./cases.js";
import { BROKEN, BROKEN_AT, CART, DEPENDENT, THROWING, THROWN, thrownLines, TSCONFIG, USER } from "./shop.js";

const NODE = join(ROOT, "test/tools/bundlers/node_modules/node/bin/node");
const CONFIG = {
  presets: ["@babel/preset-typescript"],
  plugins: ["module:sugarloop/babel"],
  overrides: [
    {
      test: "**/*.tsx",
      plugins: [["@babel/plugin-transform-react-jsx", { runtime: "classic", pragma: "h", pragmaFrag: "null" }]],
    },
  ],
};

/** Compiles each file under src to one beside it, and prints the failures. */
const BUILD = `import { globSync, readFileSync, writeFileSync } from "node:fs";
import { transformSync } from "@babel/core";
const failures = {};
for (const filename of globSync("src/**/*.{ts,tsx,mts}").filter((name) => !name.endsWith(".d.ts")))
  try {
    const { code } = transformSync(readFileSync(filename, "utf8"), { filename, sourceMaps: "inline" });
    const script = code.replace(/(main|cart)\\.tsx?"/g, '$1.js"');
    writeFileSync(filename.replace(/tsx?$/, "js"), script);
  } catch (error) {
    failures[filename] = error.message;
  }
console.log(JSON.stringify(failures));
`;

function projectWith(tools: string, files: Record<string, string>): Project {
  const project = new Project({ "babel.config.json": JSON.stringify(CONFIG), ...files });
  project.link("@babel", join(ROOT, "test/tools", tools, "node_modules/@babel"));
  return project;
}

describe.each([
  [7, "runners"],
  [8, "babel-8"],
])("Babel %i", (_, tools) => {
  const project = projectWith(tools, {
    ...BATCH,
    "build.js": BUILD,
    "src/cart.ts": CART,
    "src/throws.ts": `import { check, names } from "./cart.ts";\n${THROWING}`,
    "src/broken.ts": BROKEN,
    "src/twice.ts": "const total = sum {} [1];\nlet total;\n",
  });
  const node = async (...args: string[]) => {
    const { status, stdout, stderr } = await run(NODE, args, project.folder);
    expect(status, stderr).toBe(0);
    return stdout;
  };
  let built: Promise<Record<string, string>>;
  const failures = () => (built ??= node("build.js").then(JSON.parse));

  it("prints what the cases expect", async () => {
    const refused = Object.entries(await failures()).filter(([name]) => /main\.ts$/.test(name));
    for (const [, message] of refused)
      expect(message).toMatch(/'decorators' isn't currently enabled|Namespaces exporting non-const/);
    const beyond = ["a merged namespace's exports hide", "positions: decorators", "positions: enums and namespaces"];
    expectCases(await node("--require", "./prelude.cjs", "src/all.js"), beyond);
  });

  it("gives the true lines of errors", async () => {
    await failures();
    expect(thrownLines(await node("--enable-source-maps", "src/throws.js"))).toEqual(THROWN);
  });

  it("reports a mistake in sugar, and one that its own parser finds, at their places", async () => {
    expect((await failures())["src/broken.ts"]).toMatch(BROKEN_AT);
    expect((await failures())["src/twice.ts"]).toMatch(/already been declared\. \(2:4\)[^]*let total;/);
  });
});

describe("the plugin", () => {
  const project = projectWith("runners", { ...DEPENDENT, "tsconfig.json": TSCONFIG });
  const load = createRequire(project.path("package.json"));
  const babel = load("@babel/core");
  const options = (more: object = {}) => ({
    cwd: project.folder,
    filename: "src/main.ts",
    highlightCode: false,
    ...more,
  });
  const compile = (text: string, more?: object): string => babel.transformSync(text, options(more)).code;
  const HAS = "const has = (list: Iterable<number>) => 1 in! list;";

  it("leaves a file without sugar as Babel makes it alone", () => {
    const text =
      "// count {\nconst count = 1, any = { first: count < 2 };\nexport const range = (n: number) => 1..toFixed(n);";
    const result = (more: object) => {
      const { code, map, ast } = babel.transformSync(text, options({ sourceMaps: true, ast: true, ...more }));
      return JSON.stringify({ code, map, ast });
    };
    expect(result({})).toBe(result({ configFile: false, presets: CONFIG.presets }));
    expect(compile("a in! b;", { filename: "main.js" })).toBe("a in !b;");
  });

  it("gives other plugins the source's places for their code frames", () => {
    const visitor = {
      ThrowStatement(path: { buildCodeFrameError(message: string): Error }) {
        throw path.buildCodeFrameError("Stop");
      },
    };
    expect(() => compile(CART, { plugins: [{ visitor }] })).toThrow(
      new RegExp(`> +${THROWN[0]} \\| +throw new Error\\("no name"\\).*\\n +\\| {7}\\^{27}\\n`),
    );
  });

  it("reads text that has no file name", () => {
    const settings = {
      filename: undefined,
      configFile: false,
      plugins: CONFIG.plugins,
      parserOpts: { plugins: ["typescript"] },
    };
    expect(compile(HAS, settings)).toContain("sugarloop/runtime");
  });

  it("keeps a script a script, and makes a module of a file that awaits", () => {
    expect(compile(HAS, { sourceType: "script" })).toContain('require("sugarloop/runtime")');
    expect(compile(`${HAS} module.exports = has;`, { sourceType: "unambiguous" })).not.toContain("import");
    const tree = babel.parseSync("sum { await _ } [1];", options({ sourceType: "unambiguous" }));
    expect(tree.program.sourceType).toBe("module");
  });

  it("takes options, and refuses wrong ones", () => {
    const given = (entry: object) => compile(HAS, { plugins: [["module:sugarloop/babel", entry]] });
    expect(given({ runtime: "./mine.js" })).toContain('from "./mine.js"');
    expect(() => given({ runtme: "" })).toThrow(/runtme/);
  });

  it("takes a tree that it parsed, and refuses sugar that another parser read", () => {
    const transform = (tree: object) => babel.transformFromAstSync(tree, HAS, options()).code;
    expect(transform(babel.parseSync(HAS, options()))).toBe(compile(HAS));
    expect(() => transform(load("@babel/parser").parse(HAS, { plugins: ["typescript"] }))).toThrow(/another parser/);
  });

  it("refuses to paste other files' code for a caller that caches without the key", () => {
    const caller = { name: "metro" };
    expect(() => compile("answer!;", { caller })).toThrow(/cacheVersion/);
    expect(() => compile(`${USER.split("\n")[0]}\ntwice { await 2 };`, { caller })).toThrow(/cacheVersion/);
    expect(compile(HAS, { caller })).toContain("sugarloop/runtime");
  });

  it("stops Jest from writing lowered code into a file, whatever compiled the tests", () => {
    const text = "expect(sum {} [1]).toMatchInlineSnapshot();";
    project.write({ "src/a.test.ts": text });
    const { SnapshotState } = load(join(ROOT, "test/tools/runners/node_modules/jest-snapshot"));
    const state = new SnapshotState(project.path("a.snap"), { updateSnapshot: "all", rootDir: project.folder });
    const error = { stack: `Error\n    at test (${project.path("src/a.test.ts")}:1:20)` };
    state.match({ testName: "a", received: 1, isInline: true, error });
    expect(() => state.save()).toThrow(/cannot write an inline snapshot/);
    expect(project.read("src/a.test.ts")).toBe(text);
  });

  it("follows an edit to a declarator that is an ES module", async () => {
    const asModule = (value: string) =>
      answerDeclarator(value).replace(
        'module.exports = require("sugarloop/api")',
        'import * as api from "sugarloop/api";\nexport default api',
      );
    project.write({
      "answer.mjs": asModule("1"),
      "edit.js": `import { utimesSync, writeFileSync } from "node:fs";
import babel from "@babel/core";
const plugins = [["module:sugarloop/babel", { declarators: ["./answer.mjs"] }]];
const show = () => console.log(babel.transformSync("answer!;", { filename: "src/main.ts", plugins }).code);
show();
writeFileSync("answer.mjs", ${JSON.stringify(asModule("2"))});
utimesSync("answer.mjs", 1, 1);
show();`,
    });
    const { stdout, stderr } = await project.node("edit.js");
    expect(stdout, stderr).toBe("1;\n2;\n");
  });
});
