// Lays the extension out in a folder, as VS Code installs it. The product must be built.
import { cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";
import { BUILT_IN, JUNCTION_WORDS } from "../../packages/transformer/dist/keywords/built-in.js";
import { grammars } from "./grammar.mts";

const here = fileURLToPath(new URL(".", import.meta.url));
const root = join(here, "../..");
const product = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));

/** The compiler's API alone: tsserver brings the libraries. */
const TYPESCRIPT = ["package.json", "LICENSE.txt", "ThirdPartyNoticeText.txt", "lib/typescript.js"];

/** The folders of the packages that the plugin and the API load, but for TypeScript. */
function packagesInUse(): string[] {
  const { metafile } = buildSync({
    entryPoints: [product.exports["."], product.exports["./api"]],
    absWorkingDir: root,
    bundle: true,
    platform: "node",
    external: ["typescript"],
    preserveSymlinks: true,
    metafile: true,
    write: false,
    outdir: "unused",
    logLevel: "error",
  });
  const folderOf = (path: string): string[] => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? [];
  return [...new Set(Object.keys(metafile.inputs).flatMap(folderOf))];
}

/** The product keeps its layout, since views import its declaration files by their paths. */
function copyProduct(folder: string): void {
  const typescript = TYPESCRIPT.map((name) => `node_modules/typescript/${name}`);
  const built = (product.files as string[]).filter((path) => path.endsWith("/dist"));
  for (const path of ["package.json", ...built, ...packagesInUse(), ...typescript])
    cpSync(join(root, path), join(folder, path), { recursive: true });
}

function writeJson(path: string, value: object): void {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, JSON.stringify(value, null, 2));
}

export function stage(folder: string): void {
  const { version } = product;
  rmSync(folder, { recursive: true, force: true });
  copyProduct(join(folder, "bundled"));
  buildSync({
    entryPoints: { extension: "src/extension.ts", "node_modules/sugarloop/index": "src/server-plugin.ts" },
    absWorkingDir: here,
    bundle: true,
    platform: "node",
    target: "node20",
    external: ["vscode"],
    outdir: folder,
    logLevel: "error",
  });
  writeJson(join(folder, "node_modules/sugarloop/package.json"), { name: "sugarloop", version });

  const manifest = JSON.parse(readFileSync(join(here, "package.json"), "utf8"));
  manifest.contributes.grammars = grammars(BUILT_IN, [...JUNCTION_WORDS]).map(({ injectTo, ...grammar }) => {
    const path = `./grammars/${grammar.scopeName}.json`;
    writeJson(join(folder, path), grammar);
    return { scopeName: grammar.scopeName, injectTo, path };
  });
  // vsce packs only the part of node_modules that the manifest depends on.
  const packed = { version, dependencies: { sugarloop: version }, devDependencies: undefined };
  writeJson(join(folder, "package.json"), { ...manifest, ...packed });
  cpSync(join(root, "LICENSE"), join(folder, "LICENSE"));
}
