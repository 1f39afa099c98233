import { cpSync, existsSync, readdirSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";
import { Project, ROOT, run } from "../support/project.js";

/** It runs the loader's hooks on the main thread, where a test can see what they load. */
export const CURRENT_NODE = join(ROOT, "test/tools/bundlers/node_modules/node/bin/node");

export const json = JSON.stringify;

export const keyword = (factor: number) =>
  `/** @keyword */\nexport function times(block: () => number) { return block() * ${factor}; }\n`;

/** A preload that prints, last of all, whether TypeScript 6 was loaded. */
export const SPY = `process.on("exit", () => {
  console.log(Object.keys(require.cache).some((path) => /lib.typescript.js$/.test(path)) ? "loaded" : "spared");
});`;

/** What the command prints, which is its error if it has one. */
export async function printed(project: Project, args: string[], env = {}, node = process.execPath) {
  const { stdout, stderr } = await run(node, args, project.folder, { SUGARLOOP_CACHE: "", ...env });
  return (stdout + stderr).trim();
}

export function load(project: Project, flags: string[] = [], env = {}, node = CURRENT_NODE) {
  return printed(project, [...flags, "--import", "sugarloop/register", "src/main.ts"], env, node);
}

export const cacheOf = (project: Project) => project.path("node_modules/.cache/sugarloop");

export function entriesOf(project: Project) {
  const names = existsSync(cacheOf(project)) ? readdirSync(cacheOf(project), { recursive: true }) : [];
  return names.map((name) => join(cacheOf(project), String(name))).filter((path) => statSync(path).isFile());
}

/** Differs once any entry has been written again. */
export const stateOf = (project: Project) => entriesOf(project).map((path) => [path, statSync(path).ctimeMs]);

/** Puts a copy of the package in place of the link, so that V8's code is kept in the project's own cache too. */
export function install(project: Project) {
  rmSync(project.path("node_modules/sugarloop"));
  for (const path of ["package.json", "packages/runtime/dist", "packages/transformer/dist"])
    cpSync(join(ROOT, path), project.path("node_modules/sugarloop", path), { recursive: true });
  for (const path of ["typescript/package.json", "typescript/lib/typescript.js", "@jridgewell/sourcemap-codec"])
    cpSync(join(ROOT, "node_modules", path), project.path("node_modules", path), { recursive: true });
  return project;
}
