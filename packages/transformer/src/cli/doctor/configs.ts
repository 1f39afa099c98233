// Questions about a tool's config, answered from its text.
import { createRequire } from "node:module";
import ts from "typescript";
import { contains, walk } from "../../ast/nodes.js";
import { isScript } from "../../codemods/leftovers/mentions.js";
import { asBundler, reachedFrom } from "../../project/modules.js";
import { readJson } from "./workspace.js";

/** A module that is imported under a name which nothing uses sets nothing up. */
function isIdle(literal: ts.Node, file: ts.SourceFile): boolean {
  const declaration = ts.isCallExpression(literal.parent) ? literal.parent.parent : literal.parent;
  const clause = ts.isImportDeclaration(declaration) ? declaration.importClause : undefined;
  const name = clause?.name ?? (ts.isVariableDeclaration(declaration) ? declaration.name : undefined);
  if (!name || !ts.isIdentifier(name)) return false;
  return !contains(file, (node) => node !== name && ts.isIdentifier(node) && node.text === name.text);
}

function namesInOwnText(path: string, entry: string): boolean {
  const text = ts.sys.readFile(path) ?? "";
  if (!text.includes(entry)) return false;
  if (!isScript(path)) return text.split("\n").some((line) => line.replace(/(?:^|\s)(?:#|\/\/).*/, "").includes(entry));
  const file = ts.createSourceFile(path, text, ts.ScriptTarget.Latest, true);
  return contains(file, (node) => ts.isStringLiteralLike(node) && node.text.includes(entry) && !isIdle(node, file));
}

/** Whether a config, or a file of the project's that it imports, puts one of our entry points to use. */
export function names(path: string, ...entries: string[]): boolean {
  const files = isScript(path) ? reachedFrom(ts, [path], { ...asBundler(ts), allowJs: true }) : [path];
  return [...files].some((file) => entries.some((entry) => namesInOwnText(file, entry)));
}

/** Whether a script gives `key` a value other than `false`. */
export function turnsOn(path: string, key: string): boolean | undefined {
  const file = ts.createSourceFile(path, ts.sys.readFile(path) ?? "", ts.ScriptTarget.Latest, true);
  let isOn: boolean | undefined;
  walk(file, (node) => {
    if (ts.isPropertyAssignment(node) && node.name.getText().replace(/["']/g, "") === key)
      isOn ||= node.initializer.kind !== ts.SyntaxKind.FalseKeyword;
  });
  return isOn;
}

/** The value at a path of keys in a JSON file. */
export function valueAt(path: string, ...keys: string[]): unknown {
  return keys.reduce<unknown>((value, key) => Object(value)[key], readJson(path));
}

const { isMatch } = createRequire(__filename)("picomatch") as {
  isMatch(path: string, patterns: string[], options: object): boolean;
};

/** Whether the last of the patterns that matches the file, or a folder above it, has no `!`. Nothing if none does. */
export function listedBy(patterns: unknown, path: string): boolean | undefined {
  const matches = (pattern: string): boolean => {
    const glob = pattern.replace(/^!+/, "").replace(/^\.?\/|\/$/g, "");
    return glob !== "" && isMatch(path, [glob, `${glob}/**`], { dot: true });
  };
  const last = (Array.isArray(patterns) ? patterns.map(String) : []).findLast(matches);
  return last === undefined ? undefined : !last.startsWith("!");
}
