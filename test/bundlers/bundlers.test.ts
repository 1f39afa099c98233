import { stripVTControlCharacters } from "node:util";
import { beforeAll, describe, expect, onTestFinished, test, vi } from "vitest";
import { SYNTAX } from "../declarators/support.js";
import { PLUGIN, Project, ROOT } from "../support/project.js";
import { answerDeclarator } from "./declarator.js";
import { placeOf, placesIn } from "./places.js";
import { solution } from "./solution.js";
import { BUNDLERS, esbuildConfig, load, loadOldest, pluginFor } from "./tools.js";

const OPTIONS = { module: "preserve", jsx: "react", jsxFactory: "h", sourceMap: true };
const PATIENCE = { timeout: 60_000, interval: 50 };

const keyword = (name: string, body: string, tag = "@keyword") => `/** ${tag} */
export function ${name}(block: () => number): number {
  return ${body};
}
`;

const FILES = {
  "src/kit/index.ts": `export * from "./twice.ts";\n`,
  "src/kit/twice.ts": keyword("twice", "block() * 2"),
  "src/near.ts": keyword("next", "block() + 1"),
  "node_modules/kit/package.json": JSON.stringify({ name: "kit", type: "module", exports: "./index.js" }),
  "node_modules/kit/index.js":
    "export function* evens(list, block) { for (const x of list) if (x % 2 === 0) yield block(x); }",
  "node_modules/kit/index.d.ts": `/** @keyword */
export declare function evens<T>(list: Iterable<number>, block: (x: number) => T): Generator<T>;`,
  "src/view.tsx": `const h = (tag: string, _: null, ...children: unknown[]) => tag + ":" + children.join();
export const view = <b>{count { _ > 1 } [1, 2, 3]}</b>;`,
  "src/module.mts": "export const module = any < _ > 2 > [1, 3];",
  "src/common.cts": `const found = (x: number, hit = any { _ === x } [1, 2]) => hit;
Object.assign(globalThis, { common: [found(2), found(3)] });`,
  "src/query.ts": "export const query = 2 in! [1, 2];",
  "src/fail.ts": `interface Row { id: number }
function refuse(row: Row): boolean {
  const odd = count { _ % 2 } 1..row.id; throw new Error("é" + odd);
}
export const check = (rows: Row[]) => any { _.id > 1 && refuse(_) } grep { _.id in! 1..5 } rows;
`,
  "src/main.ts": `import { twice } from "~kit" with { type: "keyword" };
import { next } from "./near.ts" with { type: "keyword" };
import { evens } from "kit" with { type: "keyword" };
import { check } from "./fail.ts";
import { module } from "./module.mts";
import { view } from "./view.tsx";
enum Level { Low, High }
const found = (x: number, list: any) => x in! list;
async function main() {
  // \`await\` in a block compiles only if the keyword's source was found.
  const keywords = [twice { await 4 }, next { await 4 }, evens { _ * 10 } [1, 2, 4]];
  const values = { keywords, view, module, level: 1 in! Level, runtime: [found(1, new Set([1])), found(0, [1])] };
  try {
    check([{ id: 1 }, { id: 3 }]);
  } catch (error) {
    console.log(JSON.stringify({ values, stack: (error as Error).stack }));
  }
}
main();
`,
  "src/broken.ts": "const xs = [1];\nconsole.log(2 in! (1, 2));\n",
  "src/Sugared.vue": `<template><p /></template>\n<script>\nexport default 1 in! [1];\n</script>\n`,
  "src/component.ts": `import component from "./Sugared.vue";\nconsole.log(component);`,
  "src/runtime.ts": "export const has = (x: number, list: any) => x in! list;\nconsole.log(has(1, []));",
  "src/queries.ts": `import { query } from "./query.ts?v=1";\nconsole.log(query);`,
  "src/raw.ts": `import text from "./query.ts?raw";\nconsole.log(text);`,
  "src/commonjs.ts": `import "./common.cts";\nconsole.log(JSON.stringify(globalThis.common));`,
  "node_modules/from-config/package.json": '{ "type": "module" }',
  "node_modules/from-call/package.json": '{ "type": "module" }',
  "node_modules/from-config/index.js": `export const isIn = () => "config";`,
  "node_modules/from-call/index.js": `export const isIn = () => "call";`,
};

const output = async (project: Project) => {
  const { stdout, stderr } = await project.node("--enable-source-maps", "out/bundle.mjs");
  return stdout.trim() + stderr;
};

describe.each(BUNDLERS)("$name $version", ({ name, version, build, watch }) => {
  const project = new Project(FILES, OPTIONS);
  const run = (entry: string) => build({ project, entry }).then(() => output(project));
  let result: { values: object; stack: string };

  beforeAll(async () => {
    const printed = await run("src/main.ts");
    expect(printed).toMatch(/^\{.*\}$/);
    result = JSON.parse(printed);
  });

  test("compiles .ts, .tsx and .mts, with the runtime, and keywords from a file, an alias and a package", () => {
    expect(result.values).toEqual({
      keywords: [8, 5, [20, 40]],
      view: "b:2",
      module: true,
      level: true,
      runtime: [true, false],
    });
  });

  test("maps each frame of a stack to its line and column", () => {
    expect(placesIn(result.stack).slice(0, 2)).toEqual([
      placeOf(FILES, "src/fail.ts", "new Error"),
      placeOf(FILES, "src/fail.ts", "refuse(_)"),
    ]);
    const { sources, sourcesContent } = JSON.parse(project.read("out/bundle.mjs.map"));
    expect(sourcesContent[sources.findIndex((one: string) => one.endsWith("fail.ts"))]).toBe(FILES["src/fail.ts"]);
  });

  test("refuses sugar in a component", async () => {
    const message = await build({ project, entry: "src/component.ts" }).catch((error) => error.message);
    expect(stripVTControlCharacters(message)).toMatch(/src\/Sugared\.vue:3:16 - error TS71066: .* to a \.ts file/);
  });

  test("shows an error under its line", async () => {
    const message = await build({ project, entry: "src/broken.ts" }).then(
      () => expect.unreachable(),
      (error) => stripVTControlCharacters(error.message),
    );
    expect(message).toMatch(/src\/broken\.ts:2:19 - error TS71\d+: .*\[1, 2\]/);
    expect(message).toMatch(/2 console\.log\(2 in! \(1, 2\)\);\n[ │]+~{6}(\n|$)/);
  });

  // Rollup and Rolldown load no such file without a plugin for it.
  if (!name.startsWith("roll"))
    test("compiles a file that is imported with a query", async () => {
      expect(await run("src/queries.ts")).toBe("true");
    });

  // Vite does not take .cts for TypeScript, and Rollup has no CommonJS of its own.
  if (!/^(vite|rollup)/.test(name))
    test("compiles .cts", async () => expect(await run("src/commonjs.ts")).toBe("[true,false]"));

  if (/^(vite|webpack|rspack)/.test(name))
    test("leaves a file that is imported as text", async () => {
      expect(await run("src/raw.ts")).toBe(FILES["src/query.ts"]);
    });

  test("takes options from tsconfig.json, and from the call first", async () => {
    const project = new Project(FILES, { ...OPTIONS, plugins: [{ ...PLUGIN, runtime: "from-config" }] });
    await build({ project, entry: "src/runtime.ts" });
    expect(await output(project)).toBe("config");
    await build({ project, entry: "src/runtime.ts", options: { runtime: "from-call" } });
    expect(await output(project)).toBe("call");
  });

  test("places a wrong option in tsconfig.json", async () => {
    const project = new Project(FILES, { ...OPTIONS, plugins: [{ ...PLUGIN, runtim: "x" }] });
    const place = placeOf({ "tsconfig.json": project.read("tsconfig.json") }, "tsconfig.json", '"runtim"');
    await expect(build({ project, entry: "src/runtime.ts" })).rejects.toThrow(
      `${place} - error TS71060: The sugarloop plugin has no option 'runtim'`,
    );
  });

  test("gives each file its project's options, and reads those that are linked into node_modules", async () => {
    const project = solution();
    await build({ project, entry: "src/main.ts", keepsLinks: true });
    expect(await output(project)).toBe("listed imported deep true true");
  });

  test("refuses sugar in an installed package, and a config that is broken", async () => {
    const project = solution();
    await expect(build({ project, entry: "src/installed.ts" })).rejects.toThrow(
      "node_modules/sugared/index.ts:1:22 - error TS71065",
    );
    project.write({ "configs/app.json": '{ "extends": "./bsae.json", "include": ["../src"] }' });
    // Those that read the config themselves may be the first to say so.
    await expect(build({ project, entry: "src/main.ts" })).rejects.toThrow(/bsae\.json/);
  });

  test("compiles sugar in folders with odd names, and names its files in the map", async () => {
    // webpack opens no file in a folder with "?" in its name, with or without sugar.
    const folder = `src/C# 100%/a%20b/${name === "webpack" ? "why" : "why?"}`;
    const files = {
      [`${folder}/main é.ts`]: `import "./a b.ts";`,
      [`${folder}/a b.ts`]: 'console.log("a" in! ["a"]);',
    };
    const project = new Project(files, OPTIONS);
    await build({ project, entry: `${folder}/main é.ts` });
    expect(await output(project)).toBe("true");
    // webpack marks a "#" with a null, and ts-loader encodes the spaces in any map that it is given.
    const tidy = (source: string) => (name === "webpack" ? source.replaceAll("\0", "").replaceAll("%20", " ") : source);
    const sourcesOf = () => JSON.parse(project.read("out/bundle.mjs.map")).sources.map(tidy);
    const sugared = sourcesOf();
    project.write({ [`${folder}/a b.ts`]: "console.log(true);" });
    await build({ project, entry: `${folder}/main é.ts` });
    expect(sugared).toEqual(sourcesOf());
  });

  test("maps a stack into the pieces of a member and an operator", async () => {
    const main = `class Shop {
  static method sell(item: string) {
    return item matches
      refuse(item);
  }
}
function refuse(item: string): RegExp { throw new Error(item); }
try { Shop.sell("none left"); } catch (error) { console.log((error as Error).stack); }`;
    const files = { ...SYNTAX, "src/main.ts": main };
    const project = new Project(files, OPTIONS);
    await build({
      project,
      entry: "src/main.ts",
      options: { declarators: ["./syntax/method.js", "./syntax/matches.js"] },
    });
    expect(placesIn(await output(project)).slice(0, 3)).toEqual(
      ["new Error", "refuse(item)", 'sell("none'].map((needle) => placeOf(files, "src/main.ts", needle)),
    );
  });

  test("builds again when a keyword or a declarator is added, edited, broken and mended", async () => {
    const main = `import { twice } from "~kit" with { type: "keyword" };\nconsole.log(twice { 4 }, answer!);`;
    const project = new Project({ ...FILES, "src/main.ts": main }, OPTIONS);
    // Rolldown, which is also inside Vite 8, watches no path that is not there yet.
    const waitsForFiles = name !== "rolldown" && !(name === "vite" && parseInt(version) >= 8);
    if (!waitsForFiles) project.write({ "answer.cjs": answerDeclarator("42") });
    let errors = "";
    const job = { project, entry: "src/main.ts", options: { declarators: ["./answer.cjs"] } };
    onTestFinished(await watch(job, (text) => (errors += text)));
    const reports = (text: string) => () => expect(errors).toContain(text);
    const bundles = (text: string) => () => expect(project.read("out/bundle.mjs")).toContain(text);
    // A watcher may not be listening yet when its bundle appears, so an edit is saved until it is noticed.
    const save = async (name: string, text: string, check: () => void) => {
      const again = setInterval(() => project.write({ [name]: text }), 1500);
      project.write({ [name]: text });
      await vi.waitFor(check, PATIENCE).finally(() => clearInterval(again));
    };

    if (waitsForFiles) await vi.waitFor(reports("could not be loaded"), PATIENCE);
    await save("answer.cjs", answerDeclarator("42"), bundles("42"));
    await save("src/kit/twice.ts", keyword("twice", "block() * 2", "No tag."), reports("'twice' is not a keyword"));
    await save("src/kit/twice.ts", keyword("twice", 'block() + "edited"'), bundles("edited"));
    await save("answer.cjs", "throw new Error('half written');", reports("half written"));
    await save("answer.cjs", answerDeclarator('"mended"'), bundles("mended"));
    await vi.waitFor(async () => expect(await output(project)).toBe("4edited mended"), PATIENCE);
  });
});

describe.each([load, loadOldest].map((from) => from("esbuild")))("esbuild $version", (esbuild) => {
  const files = {
    "src/sugar.ts": "export const sugar = 1 in! [1];",
    "src/plain.ts": 'export const plain = "on the disk";',
    "src/main.ts": `import { sugar } from "./sugar.ts";
import { plain } from "./plain.ts";
import { served } from "served";
console.log(sugar, plain, served);`,
    "src/text.ts": `import text from "./sugar.ts" with { type: "text" };\nconsole.log(text);`,
    "src/sugar.raw.ts": "1 in! [1]",
    "src/raw.ts": `import text from "./sugar.raw.ts";\nconsole.log(text);`,
  };
  const project = new Project(files, OPTIONS);
  const run = async (entry: string, more: object = {}) => {
    await esbuild.build({ ...esbuildConfig({ project, entry }), ...more });
    return output(project);
  };

  test("leaves files without sugar, and other namespaces, to later plugins", async () => {
    const later = {
      name: "later",
      setup(build: Record<string, (options: object, callback: () => object) => void>) {
        build.onResolve({ filter: /^served$/ }, () => ({ path: project.path("src/sugar.ts"), namespace: "served" }));
        build.onLoad({ filter: /./, namespace: "served" }, () => ({ contents: 'export const served = "served";' }));
        build.onLoad({ filter: /(plain|sugar)\.ts$/ }, () => ({ contents: 'export const plain = "later";' }));
      },
    };
    expect(await run("src/main.ts", { plugins: [pluginFor("esbuild")(), later] })).toBe("true later served");
  });

  test("leaves a file that has the text loader", async () => {
    expect(await run("src/raw.ts", { loader: { ".raw.ts": "text" } })).toBe("1 in! [1]");
  });

  test("leaves an import of text to esbuild", async () => {
    const outcome = (more?: object) => run("src/text.ts", more).catch((error) => error.message);
    expect(await outcome()).toBe(await outcome({ plugins: [] }));
    if (esbuild === load("esbuild")) expect(await outcome()).toBe(files["src/sugar.ts"]);
  });
});

const NAMES = ["vite", "rollup", "rolldown", "esbuild", "webpack", "rspack"];

test.each(NAMES)("sugarloop/%s refuses bad options when it is called", (name) => {
  expect(() => pluginFor(name)({ runtim: "x" })).toThrow("has no option 'runtim'");
  expect(() => pluginFor(name)({ runtime: 1 })).toThrow("'runtime' must be a module specifier");
  expect(() => pluginFor(name)("x")).toThrow("must be an object");
});

test("each plugin is both a default import and what require gives", async () => {
  const script = `import { createRequire } from "node:module";
for (const name of ${JSON.stringify(NAMES)}) {
  const { default: plugin } = await import("sugarloop/" + name);
  console.log(typeof plugin(), plugin === createRequire(import.meta.url)("sugarloop/" + name));
}`;
  const { stdout, stderr } = await new Project({ "main.js": script }).node("main.js");
  expect(stdout + stderr).toBe("object true\n".repeat(NAMES.length));
});

test("the plugins' types need no bundler, and each bundler's own types accept them", () => {
  const ts = load("typescript");
  const options = { module: ts.ModuleKind.NodeNext, strict: true, types: [], lib: ["lib.es2023.d.ts"] };
  const declarations = NAMES.map((name) => `${ROOT}packages/transformer/dist/hosts/bundlers/${name}.d.ts`);
  const reached = ts.createProgram(declarations, { ...options, noLib: true }).getSourceFiles();
  const packages = reached.flatMap(
    ({ fileName }: { fileName: string }) => /node_modules\/([^/]+)/.exec(fileName)?.[1] ?? [],
  );
  expect(packages.filter((name: string) => name !== "typescript")).toEqual([]);

  const configs = [
    ["vite", "UserConfig"],
    ["rollup", "RollupOptions"],
    ["rolldown", "RolldownOptions"],
    ["esbuild", "BuildOptions"],
    ["webpack", "Configuration"],
    ["@rspack/core", "Configuration"],
  ];
  const lines = NAMES.map(
    (name, i) => `import ${name} from "sugarloop/${name}";
export const ${name}Config: import("${configs[i][0]}").${configs[i][1]} = { plugins: [${name}({ runtime: "x" })] };
// @ts-expect-error
${name}({ runtim: "x" });`,
  );
  const project = new Project({ "config.ts": lines.join("\n") });
  for (const [library] of configs) project.link(library, `${ROOT}test/tools/bundlers/node_modules/${library}`);
  const program = ts.createProgram([project.path("config.ts")], options);
  const errors = program.getSemanticDiagnostics(program.getSourceFile(project.path("config.ts")));
  expect(errors.map((one: { messageText: string }) => ts.flattenDiagnosticMessageText(one.messageText, "\n"))).toEqual(
    [],
  );
});

test("Rollup refuses the plugin that would read sugar before us", async () => {
  const project = new Project(FILES, OPTIONS);
  const typescript = load("@rollup/plugin-typescript")({
    tsconfig: false,
    include: [project.path("src/query.ts")],
    moduleResolution: "bundler",
  });
  const build = load("rollup").rollup({
    input: project.path("src/query.ts"),
    plugins: [pluginFor("rollup")(), typescript],
  });
  await expect(build).rejects.toThrow("Use rollup-plugin-esbuild in its place");
});
