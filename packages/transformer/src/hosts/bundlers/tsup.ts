// tsup shows an esbuild plugin none of its own options, so they are read from where the user wrote them.
import { existsSync } from "node:fs";
import { resolve } from "node:path";
import type * as TS from "typescript";
import { asBundler, reachedFrom } from "../../project/modules.js";
import { absolute, isInPackage, upFrom } from "../../project/paths.js";
import type { TypeScript } from "../../typescript.js";

const CONFIG_NAMES = ["ts", "cts", "mts", "js", "cjs", "mjs"].map((extension) => `tsup.config.${extension}`);

/** The config, or the script that calls tsup, and what those import. */
function filesWithOptions(ts: TypeScript, [script, ...args]: readonly string[]): Set<string> {
  const named = /(?:^|\0)--config[=\0]([^\0]+)/.exec(args.join("\0"))?.[1];
  const nearest = upFrom(process.cwd(), ".")
    .flatMap((folder) => CONFIG_NAMES.map((name) => absolute(folder, name)))
    .find(existsSync);
  const roots = [named ?? nearest, script].flatMap((path) => (path && !isInPackage(path) ? absolute(path) : []));
  return reachedFrom(ts, roots, { ...asBundler(ts), allowJs: true });
}

function valueOf(ts: TypeScript, { properties }: TS.ObjectLiteralExpression, key: string): TS.Node | undefined {
  const property = properties.find(({ name }) => name && "text" in name && name.text === key);
  return property && ts.isPropertyAssignment(property) ? property.initializer : property;
}

/** The files that an `entry` names, if it only spells them out. */
function pathsIn(ts: TypeScript, node: TS.Node): string[] | undefined {
  if (ts.isStringLiteralLike(node)) return ts.sys.fileExists(node.text) ? [resolve(node.text)] : undefined;
  if (ts.isPropertyAssignment(node)) return pathsIn(ts, node.initializer);
  const parts = ts.isArrayLiteralExpression(node)
    ? node.elements
    : ts.isObjectLiteralExpression(node) && node.properties;
  const paths = parts ? parts.map((part) => pathsIn(ts, part)) : [undefined];
  return paths.every((one) => one !== undefined) ? paths.flat() : undefined;
}

/** Whether the tsup of this process may write declarations for any of these entries. */
export function tsupWritesDeclarations(ts: TypeScript, entries: readonly string[]): boolean {
  const args = process.argv.slice(1);
  if (args.includes("--no-dts") || args.includes("--dts=false")) return false;
  if (args.some((arg) => /^--(?:experimental-)?dts\b/.test(arg))) return true;

  function asks(node: TS.Node): boolean {
    if (ts.isObjectLiteralExpression(node)) {
      const values = ["dts", "experimentalDts"].map((key) => valueOf(ts, node, key));
      const entry = valueOf(ts, node, "entry");
      const paths = entry && pathsIn(ts, entry);
      const isForOthers = paths && !entries.some((one) => paths.includes(resolve(one)));
      if (!isForOthers && values.some((value) => value && value.kind !== ts.SyntaxKind.FalseKeyword)) return true;
    }
    return !!ts.forEachChild(node, asks);
  }
  return [...filesWithOptions(ts, args)].some((path) =>
    asks(ts.createSourceFile(path, ts.sys.readFile(path) ?? "", ts.ScriptTarget.Latest)),
  );
}
