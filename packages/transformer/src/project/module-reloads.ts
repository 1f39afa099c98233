// Loads a module again, with the modules that it imports. Node never forgets an ES module, so it is given copies of
// those under new names, which import each other.
import { mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { createRequire, Module } from "node:module";
import { tmpdir } from "node:os";
import { basename, dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import type * as TS from "typescript";
import type { TypeScript } from "../typescript.js";
import { resolveImport } from "./module-graph.js";

function esModuleAt(ts: TypeScript, path: string): TS.SourceFile[] {
  if (!/\.m?[jt]s$/.test(path)) return [];
  const file = ts.createSourceFile(
    path,
    readFileSync(path, "utf8").replace(/^\ufeff?#!/, "//"),
    ts.ScriptTarget.Latest,
  );
  return ts.isExternalModule(file) ? [file] : [];
}

/** The text of a module for another folder. `renamed` leads from the URLs of stale modules to those of fresh ones. */
function copyOf(ts: TypeScript, file: TS.SourceFile, path: string, renamed: ReadonlyMap<string, string>): string {
  let { text } = file;
  for (const statement of file.statements.toReversed()) {
    const specifier =
      (ts.isImportDeclaration(statement) || ts.isExportDeclaration(statement)) && statement.moduleSpecifier;
    if (!specifier || !ts.isStringLiteral(specifier)) continue;
    const url = resolveImport(specifier.text, path);
    text =
      text.slice(0, specifier.getStart(file)) + JSON.stringify(renamed.get(url) ?? url) + text.slice(specifier.end);
  }
  const place = { url: pathToFileURL(path).href, filename: path, dirname: dirname(path) };
  return `Object.assign(import.meta, ${JSON.stringify(place)}); ${text}`;
}

/** The exports of `entry`, once all of the `stale` files, which include it, have been forgotten. */
export function reload(ts: TypeScript, entry: string, stale: readonly string[]): unknown {
  const require = createRequire(entry);
  const forget = (paths: Iterable<string>): void => {
    for (const path of paths) delete require.cache[path];
  };
  forget(stale);
  // Bun forgets ES modules too.
  const modules = new Map(
    process.versions.bun ? [] : stale.flatMap((path) => esModuleAt(ts, path).map((file) => [path, file] as const)),
  );
  if (modules.size === 0) return require(entry);

  const folder = realpathSync(mkdtempSync(join(tmpdir(), "sugarloop-")));
  const urlOf = (path: string): string => pathToFileURL(path).href;
  const copies = new Map([...modules.keys()].map((path, index) => [path, join(folder, `${index}.m${path.slice(-2)}`)]));
  const renamed = new Map(
    stale.map((path) => [
      urlOf(path),
      copies.has(path) ? urlOf(copies.get(path)!) : `${urlOf(path)}?${basename(folder)}`,
    ]),
  );
  try {
    for (const [path, copy] of copies) {
      writeFileSync(copy, copyOf(ts, modules.get(path)!, path, renamed));
      const standIn = Object.assign(new Module(path), { filename: path, loaded: true });
      require.cache[path] = Object.defineProperty(standIn, "exports", { get: (): unknown => require(copy) });
    }
    return require(entry);
  } catch (error) {
    let message = error instanceof Error ? error.message : String(error);
    for (const [path, copy] of copies) message = message.replaceAll(urlOf(copy), path).replaceAll(copy, path);
    throw new Error(message, { cause: error });
  } finally {
    forget([...copies].flat());
    rmSync(folder, { recursive: true, force: true });
  }
}
