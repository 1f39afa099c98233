// Finds the files that a JavaScript module loads. Node keeps no list for ES modules, so their text is searched.
import { existsSync, readFileSync } from "node:fs";
import { createRequire, isBuiltin, Module } from "node:module";
import { dirname, isAbsolute, join, resolve, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { isInstalled } from "../compiler/file-names.js";
import { upFrom } from "./paths.js";

export interface ModuleGraph {
  /** The module itself, and then those that it loads. An installed package counts by its entry and its package.json. */
  readonly files: Set<string>;
  /** Where an import that leads nowhere would be found. */
  readonly missing: Set<string>;
}

/** It also matches in comments and templates, which at worst adds a file. */
const SPECIFIER = /\b(?:(from|import)|require\s*\()(?:\s|\/\*.*?\*\/)*["']([^"'\n]+)["']/g;
const OWN_CODE = join(__dirname, "..") + sep;

const isPath = (specifier: string): boolean => specifier.startsWith(".") || isAbsolute(specifier);

const resolvers = new Map<string, (specifier: string) => string>();

/** `import.meta.resolve` for a folder. Unlike `require.resolve`, it follows a package's "import" condition. */
function resolverIn(folder: string): (specifier: string) => string {
  if (!resolvers.has(folder)) {
    const name = join(folder, "sugarloop-resolver.mjs");
    const module = new Module(name) as Module & { _compile(text: string, name: string, format: string): void };
    module._compile("export const find = (specifier) => import.meta.resolve(specifier);", name, "module");
    resolvers.set(folder, (module.exports as { find: (specifier: string) => string }).find);
  }
  return resolvers.get(folder)!;
}

/** The URL that an ES module means by a specifier. */
export function resolveImport(specifier: string, importer: string): string {
  return resolverIn(dirname(importer))(specifier);
}

function find(specifier: string, importer: string, isImport: boolean): string | undefined {
  try {
    const asksNode = isImport && !isPath(specifier) && !process.versions.bun;
    const path = asksNode
      ? fileURLToPath(resolveImport(specifier, importer))
      : createRequire(importer).resolve(specifier);
    return existsSync(path) ? path : undefined;
  } catch {
    // The thread of a loader's hooks has no `import.meta.resolve`.
    return isImport ? find(specifier, importer, false) : undefined;
  }
}

export function graphOf(entry: string): ModuleGraph {
  const graph = { files: new Set([entry]), missing: new Set<string>() };
  const { cache } = createRequire(entry);
  const add = (path: string): unknown => path.startsWith(OWN_CODE) || graph.files.add(path);
  for (const path of graph.files) {
    if (!/\.[cm]?[jt]s$/.test(path) || !existsSync(path)) continue;
    if (isInstalled(path.replaceAll(sep, "/"))) {
      add(upFrom(dirname(path), "package.json").find(existsSync) ?? path);
      continue;
    }
    for (const [, isImport, specifier] of readFileSync(path, "utf8").matchAll(SPECIFIER)) {
      if (isBuiltin(specifier) || specifier === "sugarloop/api") continue;
      const found = find(specifier, path, !!isImport);
      if (found) add(found);
      else if (isPath(specifier)) graph.missing.add(resolve(dirname(path), specifier));
    }
    // A `require` of a computed name shows only once it has run.
    for (const { filename } of cache[path]?.children ?? []) if (filename) add(filename);
  }
  return graph;
}
