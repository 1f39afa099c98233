// Bundles the page into playground/dist, which any static server can serve. It needs the packages built first.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { build, type BuildOptions } from "esbuild";

const here = fileURLToPath(new URL(".", import.meta.url));
const root = join(here, "..");
const read = (path: string): string => readFileSync(join(root, path), "utf8");

export const SITE = join(here, "dist");

/** One of TypeScript's library files, and all that it refers to. */
function libraries(name: string, found = new Set<string>()): Set<string> {
  const path = `node_modules/typescript/lib/lib.${name}.d.ts`;
  if (found.has(path)) return found;
  found.add(path);
  for (const [, other] of read(path).matchAll(/<reference lib="(.+?)"/g)) libraries(other, found);
  return found;
}

function declarations(): Record<string, string> {
  const runtime = "packages/runtime/dist/cjs";
  const paths = [
    ...libraries("es2023"),
    ...readdirSync(join(root, runtime)).flatMap((name) => (name.endsWith(".d.ts") ? [`${runtime}/${name}`] : [])),
    "packages/transformer/dist/view/helpers.d.ts",
    "playground/globals.d.ts",
  ];
  return Object.fromEntries(paths.map((path) => [`/${path}`, read(path)]));
}

/** The first line of an example is its title, as a comment. */
function examples(): Record<string, string>[] {
  return readdirSync(join(here, "examples"))
    .sort()
    .map((name) => /^\/\/ (?<title>.*)\n(?<source>[^]*)/.exec(read(`playground/examples/${name}`))!.groups!);
}

export async function buildSite(): Promise<void> {
  if (!existsSync(join(root, "packages/transformer/dist"))) throw new Error("Run `npm run build` first.");
  const common: BuildOptions = { absWorkingDir: here, bundle: true, minify: true, target: "es2022", logLevel: "error" };
  const runner = await build({ ...common, entryPoints: ["src/runner/worker.ts"], globalName: "runner", write: false });
  const embedded = { DECLARATIONS: declarations(), EXAMPLES: examples(), RUNNER_SCRIPT: runner.outputFiles[0].text };
  await build({
    ...common,
    entryPoints: {
      index: "src/index.html",
      style: "src/style.css",
      page: "src/page/main.ts",
      compiler: "src/compiler/worker.ts",
    },
    loader: { ".html": "copy" },
    define: Object.fromEntries(Object.entries(embedded).map(([name, value]) => [name, JSON.stringify(value)])),
    outdir: SITE,
  });
}
