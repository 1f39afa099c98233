// The extension's plugin, in a tsserver that is started as VS Code starts it.
import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { transform } from "sugarloop/api";
import { afterAll, beforeAll, expect, test } from "vitest";
import { isPlaceForForm, SNIPPETS } from "../../editors/vscode/src/snippets.js";
import { stage } from "../../editors/vscode/stage.mjs";
import { edited, Server } from "../editor/server.js";
import { PLUGIN, Project, ROOT, run, scratchFolder } from "../support/project.js";

const extension = scratchFolder();
const log = join(scratchFolder(), "tsserver.log");
const FLAGS = ["--globalPlugins", "sugarloop", "--pluginProbeLocations", extension];

const SUGAR = "export const a: string = [1] |> sum { _ * 2 };\n";
const config = (...plugins: object[]) => JSON.stringify({ compilerOptions: { lib: ["es2015"], types: [], plugins } });
const DEPENDENT = JSON.stringify({ devDependencies: { sugarloop: "*" } });

/** A monorepo whose root has no sugarloop. */
const project = new Project({
  "src/entry/tsconfig.json": config(PLUGIN),
  "src/nameless/tsconfig.json": config({ transform: "sugarloop", transformProgram: true }),
  "src/installed/tsconfig.json": config(),
  "src/installed/package.json": DEPENDENT,
  "src/plain/tsconfig.json": config(),
  ...Object.fromEntries(["entry", "nameless", "installed", "plain"].map((name) => [`src/${name}/a.ts`, SUGAR])),
});
let server: Server;

beforeAll(() => {
  stage(extension);
  rmSync(project.path("node_modules"), { recursive: true });
  rmSync(project.path("tsconfig.json"));
  project.link("../src/installed/node_modules/sugarloop", ROOT);
  server = new Server(project, undefined, [...FLAGS, "--logFile", log, "--logVerbosity", "normal"]);
});
afterAll(() => server.stop());

const copiesServing = (name: string) =>
  [...readFileSync(log, "utf8").matchAll(/sugarloop serves .*\/(\w+)\/tsconfig.json from (.*)packages.transformer/g)]
    .filter(([, folder]) => folder === name)
    .map(([, , copy]) => copy);

test.each([
  ["entry", join(extension, "bundled/")],
  ["nameless", join(extension, "bundled/")],
  ["installed", ROOT],
])("the project '%s' is served once, by the nearest copy", async (name, copy) => {
  expect(await server.errors(`${name}/a.ts`, SUGAR)).toEqual(["2322 a"]);
  await server.send("reloadProjects");
  const hover = await server.at("quickinfo", `${name}/a.ts`, SUGAR.replace("_", "‸_"));
  expect(hover.displayString).toMatch(/_: number$/);
  expect(copiesServing(name)).toEqual([copy]);
});

test("a project without sugarloop is left to TypeScript until it gains the entry", async () => {
  const text = "export const a = 1 in! [1];\n";
  expect(await server.errors("plain/a.ts", text)).toContain("2322 ! [1]");
  expect(copiesServing("plain")).toEqual([]);
  project.write({ "src/plain/tsconfig.json": config(PLUGIN) });
  await server.send("reloadProjects");
  expect(await server.errors("plain/a.ts")).toEqual([]);
});

test("the syntax-only server formats sugar once a file that uses sugarloop is open", async () => {
  project.write({ "src/loose/a.ts": "" });
  const syntax = new Server(project, undefined, [
    ...FLAGS,
    "--serverMode",
    "partialSemantic",
    "--useSingleInferredProject",
  ]);
  const text = "const a  =  1 in! [1,2];\n";
  const formatted = async (name: string) => edited(text, await syntax.at("format", name, `«${text}»`));
  try {
    expect(await formatted("loose/a.ts")).toBe("const a = 1 in ![1, 2];\n");
    expect(await formatted("entry/a.ts")).toBe("const a = 1 in! [1, 2];\n");
  } finally {
    await syntax.stop();
  }
});

test("the bundled copy compiles with nothing else installed", async () => {
  const script = `console.log(require("sugarloop/api").transform("x in! [1, 2]", { fileName: "a.ts" }).code)`;
  const { stdout } = await run(process.execPath, ["-e", script], join(extension, "bundled"));
  expect(stdout).toContain("=== 2");
});

test("each snippet stops at its list first, and compiles when it is filled in", () => {
  expect(SNIPPETS.find(({ word }) => word === "fold")).toEqual({
    word: "fold",
    shape: " (seed) { … } list",
    body: "fold (${2:seed}) { $3 } ${1:list}",
  });
  for (const { word, body } of SNIPPETS) {
    expect(body).toMatch(word === "with" ? "${1:value}" : /\$\{1:(list|left)\}/);
    const text = `const a = ${body.replace("$3", "f()").replace(/\$\{\d:(\w+)\}/g, "$1")};`;
    const { code, diagnostics } = transform(text, { fileName: "a.ts" });
    expect([text, diagnostics, code === text]).toEqual([text, [], false]);
  }
});

test("snippets are offered only where a form can start", () => {
  const places = ["gr", "const a = gr", "f(...gr", "sum { _ } gr"];
  const others = ["xs.ma", "xs?.", "xs |> gr", "const cou", "x as an"];
  expect([...places, ...others].filter(isPlaceForForm)).toEqual(places);
});
