// How the plugin is found, configured and kept out of the way.
/* eslint-disable @typescript-eslint/no-explicit-any */
import { cpSync, existsSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { COMPILER_OPTIONS, PLUGIN, Project, ROOT, run } from "../support/project.js";
import { edited, placeOf, Server, TYPESCRIPTS } from "./server.js";

/** The least library that sugar can be checked with, as each project loads it anew. */
const SMALL = { lib: ["es2015"] };

const SUGAR = "export const a = any { _.toFixd() } [1];\n";
const TRUE_ERROR = ["2551 toFixd"];

function start(...request: ConstructorParameters<typeof Server>): Server {
  const server = new Server(...request);
  onTestFinished(() => server.stop());
  return server;
}

async function configErrors(server: Server): Promise<string[]> {
  const path = server.project.path("tsconfig.json");
  const found = await server.send("semanticDiagnosticsSync", { file: path, projectFileName: path });
  return found.map((one: any) => `${one.code} ${server.slice("../tsconfig.json", one)}`);
}

async function reconfigure(server: Server, plugins: object[]): Promise<void> {
  const config = { compilerOptions: { ...COMPILER_OPTIONS, ...SMALL, plugins }, include: ["src"] };
  server.project.write({ "tsconfig.json": JSON.stringify(config, null, 2) });
  await server.send("reloadProjects");
}

test("an installed copy is found beside the project's TypeScript, and runs once after ts-patch install", async () => {
  const witness = { transform: "./witness.cjs", transformProgram: true };
  const project = new Project(
    {
      "src/main.ts": SUGAR,
      "src/other.ts": "",
      "witness.cjs": `module.exports = (program) => (require("fs").writeFileSync(__dirname + "/patched", ""), program);`,
    },
    { ...SMALL, plugins: [witness, { ...PLUGIN, speed: 11 }] },
  );
  const manifest = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
  rmSync(project.path("node_modules/sugarloop"));
  for (const name of ["package.json", ...manifest.files].filter((one) => existsSync(join(ROOT, one))))
    cpSync(join(ROOT, name), project.path("node_modules/sugarloop", name), { recursive: true });
  for (const name of Object.keys(manifest.dependencies)) if (name !== "typescript") project.link(name);
  const typescript = project.path("node_modules/typescript");
  cpSync(TYPESCRIPTS["6.0"], typescript, { recursive: true, dereference: true });
  const command = [join(ROOT, "node_modules/ts-patch/bin/ts-patch.js"), "patch", "typescript.js", "--dir", typescript];
  const patching = await run(process.execPath, command, project.folder, { TSP_CACHE_DIR: project.path("cache") });
  expect(patching.status, patching.stdout + patching.stderr).toBe(0);

  const server = start(project, typescript, []);
  expect(await server.errors("main.ts", SUGAR)).toEqual(TRUE_ERROR);
  expect(existsSync(project.path("patched"))).toBe(true);
  // The program transformer would report this a second time.
  expect(await configErrors(server)).toEqual(['71060 "speed"']);
  const { entries } = await server.at("completionInfo", "other.ts", "‸", { includeExternalModuleExports: true });
  expect(entries.filter((entry: any) => entry.source).map((entry: any) => entry.name)).toEqual(["a"]);
});

test("each host loads only its own code", async () => {
  const loaded = async (call: string) => {
    const script = `const plugin = require("sugarloop"), ts = require(${JSON.stringify(TYPESCRIPTS["6.0"])}); ${call};
      console.log(Object.keys(require.cache).join("\\n"))`;
    return (await new Project().node("--input-type=commonjs", "-e", script)).stdout;
  };
  const [editor, compiler] = await Promise.all([
    loaded("plugin({ typescript: ts })"),
    loaded("plugin(ts.createProgram([], { noLib: true }), undefined, {}, { ts })"),
  ]);
  expect([/volar/.test(editor), /tsc.program/.test(editor)]).toEqual([true, false]);
  expect([/volar|hosts.editor/.test(compiler), /tsc.program/.test(compiler)]).toEqual([false, true]);
});

test("mistakes in the entry are shown in the config, which may change while the server runs", async () => {
  const server = start(new Project({ "src/main.ts": SUGAR }, { ...SMALL, plugins: [{ ...PLUGIN, runtime: 1 }] }));
  expect(await server.errors("main.ts", SUGAR)).toEqual(TRUE_ERROR);
  expect(await configErrors(server)).toEqual(['71061 "runtime"']);
  const { body } = server.events.find(({ event }) => event === "configFileDiag")!;
  expect(body.diagnostics.map((one: any) => one.code)).toEqual([71061]);

  const entries = [
    [{ name: "sugarloop", transform: "sugarloop" }, ['71062 "sugarloop"']],
    [{ ...PLUGIN, declarators: ["./absent.cjs"] }, [expect.stringMatching(/^710\d\d "declarators"$/)]],
    [{ name: "sugarloop" }, []],
  ] as const;
  for (const [entry, expected] of entries) {
    await reconfigure(server, [entry]);
    expect(await configErrors(server)).toEqual(expected);
    expect(await server.errors("main.ts")).toEqual(TRUE_ERROR);
  }
  await reconfigure(server, []);
  expect(await server.errors("main.ts")).toContain("1005 {");
});

test("in a CommonJS project, a keyword's module that appears later is picked up", async () => {
  const server = start(new Project({ "package.json": "{}", "src/main.ts": "" }, SMALL));
  const text = `import { twice } from "./twice" with { type: "keyword" };\ntwice { _ };`;
  expect(await server.errors("main.ts", text)).toContain('2307 "./twice"');
  server.project.write({ "src/twice.ts": "export function twice(block: (n: number) => void) { block(1); }" });
  await server.show("twice.ts");
  expect(await server.errors("main.ts")).toContain("71040 twice");

  await server.show("twice.ts", `/** @keyword */\n${server.textOf("twice.ts")}`);
  expect(await server.errors("main.ts", text.replace("./twice", "./twice.js").replace("_", "_.toFixd()"))).toEqual(
    TRUE_ERROR,
  );
});

test("a rename crosses into another project's blocks, and an alias stays local", async () => {
  const config = (more: object) =>
    JSON.stringify({ compilerOptions: { ...COMPILER_OPTIONS, ...SMALL, rootDir: ".", composite: true }, ...more });
  const library = "export const limit = 3, few = count { _ < limit } [1];\n";
  const app = `import { limit } from "../library/index.js";\nexport const a = any { _ > limit } [1];\n`;
  const project = new Project({
    "src/library/tsconfig.json": config({}),
    "src/library/index.ts": library,
    "src/app/tsconfig.json": config({ references: [{ path: "../library" }] }),
    "src/app/index.ts": app,
  });
  const server = start(project);
  await server.send("configure", { preferences: { providePrefixAndSuffixTextForRename: true } });
  const renamed = async (name: string, marked: string) => {
    const { locs } = await server.at("rename", name, marked);
    return locs.flatMap(({ file, locs }: any) => locs.map((one: any) => server.describe({ ...one, file }))).sort();
  };
  const inApp = ["app/index.ts:1:10 limit", "app/index.ts:2:28 limit"];
  expect(await renamed("app/index.ts", app.replace("> limit", "> ‸limit"))).toEqual(inApp);
  const everywhere = [...inApp, "library/index.ts:1:14 limit", "library/index.ts:1:43 limit"];
  expect(await renamed("library/index.ts", library.replace("< limit", "< ‸limit"))).toEqual(everywhere);
  const { refs } = await server.at("references", "app/index.ts", app.replace("> limit", "> ‸limit"));
  expect(refs.map((one: any) => server.describe(one)).sort()).toEqual(everywhere);
});

test("files without sugar get the same answers as without the plugin", async () => {
  const text = `import { a, spare } from "./sugar.js";
export function pick(x: string): string;
export function pick(x: number): number;
export function pick(x: any): any { const count = 1, _ = [x]; return count < _.length ? pick(a) : x; }
class Box { size=1; grow( by:number ) { this.size += pick(by).toFixd(); } }
const $sugar = new Box();
`;
  const answers = async (plugins: object[]) => {
    const sugar = plugins.length > 0 ? "any { _ } [1]" : "!!Math.PI";
    const files = { "src/main.ts": text, "src/sugar.ts": `export const a = ${sugar};\nexport const spare = 1;` };
    const server = start(new Project(files, { ...SMALL, plugins }));
    await server.show("main.ts");
    const file = server.path("main.ts");
    const whole = { start: 0, length: text.length, line: 1, offset: 1, endLine: 7, endOffset: 1, format: "2020" };
    const all: unknown[] = [await server.diagnostics("main.ts")];
    for (const command of ["navtree", "navbar", "getOutliningSpans", "format", "encodedSemanticClassifications-full"])
      all.push(await server.ask(command, "main.ts", whole));
    all.push(await server.send("organizeImports", { scope: { type: "file", args: { file } } }));
    const commands = `quickinfo definition definitionAndBoundSpan typeDefinition implementation references rename
      signatureHelp documentHighlights getApplicableRefactors provideCallHierarchyIncomingCalls`.split(/\s+/);
    for (const { index } of text.matchAll(/pick|\b_\b|count|by\b|size|Box|\$sugar/g))
      for (const command of commands)
        all.push(await server.ask(command, "main.ts", { ...placeOf(text, index), filesToSearch: [file] }));
    all.push(await server.ask("completionInfo", "main.ts", { line: 7, offset: 1 }));
    return JSON.parse(JSON.stringify(all).replaceAll(server.project.folder, ""));
  };
  const [withPlugin, without] = await Promise.all([answers([PLUGIN]), answers([])]);
  expect(withPlugin).toEqual(without);
});

describe("the syntax-only server", () => {
  const text = "const a=1 in! [1];";
  const formatted = async (...flags: string[]) => {
    const project = new Project({ "src/main.ts": text });
    const mode = ["--serverMode", "partialSemantic", "--pluginProbeLocations", project.folder];
    const server = start(project, TYPESCRIPTS["6.0"], [...mode, ...flags]);
    await server.show("main.ts");
    return edited(text, await server.at("format", "main.ts", `«${text}»`));
  };

  test("reads no tsconfig.json, and so respaces in!", async () => {
    expect(await formatted()).toBe("const a = 1 in ![1];");
  });

  test("runs the plugin when it is given as a global one", async () => {
    expect(await formatted("--globalPlugins", "sugarloop")).toBe("const a = 1 in! [1];");
  });
});

test("declarators", async () => {
  const declarator = (keyword: string) => `module.exports = require("sugarloop/api").defineDeclarator({
  keyword: "${keyword}",
  position: "statement",
  expand(reader) {
    const [test] = reader.list(), held = reader.fresh("held");
    return reader.code\`{ const \${held} = \${test}; if (!\${held} && !(\${test})) \${reader.block()} }\`;
  },
});`;
  const files = { "src/main.ts": "", "unless.cjs": declarator("unless") };
  const server = start(new Project(files, { ...SMALL, plugins: [{ ...PLUGIN, declarators: ["./unless.cjs"] }] }));
  const text = "export let ok=Math.PI>3;\nunless (ok) {\n  ok = any { _.toFixd() } [1];\n}\nok=1 in! [1];\n";
  const at = (command: string, mark: string, more?: object) =>
    server.at(command, "main.ts", text.replace(mark.replace("‸", ""), mark), more);

  expect(await server.errors("main.ts", text)).toEqual(TRUE_ERROR);
  expect((await at("quickinfo", "‸_.")).displayString).toBe("(parameter) _: number");
  expect((await at("quickinfo", "‸any")).displayString).toBe("(keyword) any { … } list: boolean");
  expect((await at("quickinfo", "‸in!")).displayString).toBe("(operator) value in! list");
  const names = (await at("completionInfo", "= ‸any")).entries.map((entry: any) => entry.name);
  expect([names.includes("ok"), names.includes("held")]).toEqual([true, false]);
  const { locs } = await at("rename", "(‸ok)");
  expect(locs[0].locs.map((one: any) => one.start.line).sort()).toEqual([1, 2, 3, 5]);
  expect((await server.ask("navtree", "main.ts")).childItems.map((item: any) => item.text)).toEqual(["ok"]);
  const folds = await server.ask("getOutliningSpans", "main.ts");
  expect(folds.map(({ textSpan }: any) => [textSpan.start.line, textSpan.end.line])).toContainEqual([2, 4]);
  const edits = await server.at("format", "main.ts", `«${text}»`);
  expect(edited(text, edits)).toBe(text.replace("ok=Math.PI>3", "ok = Math.PI > 3").replace("ok=1", "ok = 1"));

  server.project.write({ "unless.cjs": declarator("lest") });
  expect(await server.errors("main.ts", text.replace("unless", "lest"))).toEqual(TRUE_ERROR);
});
