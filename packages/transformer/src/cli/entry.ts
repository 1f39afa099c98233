// Puts the plugin's entry into the text of a tsconfig.json.
import ts from "typescript";
import { entryOf } from "../project/configs.js";
import { CommandError } from "../hosts/command-error.js";
import { append, inline, lineEndOf, replace, valueOf } from "./json-edits.js";

export const ENTRY = { name: "sugarloop", transform: "sugarloop", transformProgram: true } as const;

export function hasWholeEntry(options: ts.CompilerOptions): boolean {
  const entry = entryOf(options) as Record<string, unknown> | undefined;
  return Object.entries(ENTRY).every(([key, value]) => entry?.[key] === value);
}

function isOurs(node: ts.Expression): node is ts.ObjectLiteralExpression {
  const names = ts.isObjectLiteralExpression(node) ? [valueOf(node, "name"), valueOf(node, "transform")] : [];
  return names.some((name) => name && ts.isStringLiteral(name) && name.text === "sugarloop");
}

/** The text after the next edit that it needs, if it needs one. */
function nextEdit(path: string, text: string, inherited: readonly unknown[]): string | undefined {
  const file = ts.parseJsonText(path, text);
  const root = file.statements.at(0)?.expression;
  const wrongType = (name: string, wanted: string): CommandError =>
    new CommandError(`${path}: ${name} must be ${wanted}. Mend that, and run init again.`);
  if (!root) return `${text}${/[^\r\n]$/.test(text) ? lineEndOf(text) : ""}{}${lineEndOf(text)}`;
  if (!ts.isObjectLiteralExpression(root)) throw wrongType("the whole text", "an object");

  const options = valueOf(root, "compilerOptions");
  if (!options) return append(file, root, '"compilerOptions": {}');
  if (options.kind === ts.SyntaxKind.NullKeyword) return replace(file, options, "{}");
  if (!ts.isObjectLiteralExpression(options)) throw wrongType('"compilerOptions"', "an object");

  // A config's own list replaces the one that it extends, so that one is copied.
  const plugins = valueOf(options, "plugins");
  if (!plugins) return append(file, options, `"plugins": ${inline(inherited)}`);
  if (plugins.kind === ts.SyntaxKind.NullKeyword) return replace(file, plugins, "[]");
  if (!ts.isArrayLiteralExpression(plugins)) throw wrongType('"plugins"', "an array");

  const entry = plugins.elements.find(isOurs);
  if (!entry) return append(file, plugins, inline(ENTRY));
  for (const [key, wanted] of Object.entries(ENTRY)) {
    const value = valueOf(entry, key);
    if (!value) return append(file, entry, `"${key}": ${inline(wanted)}`);
    if (value.getText(file) !== inline(wanted)) return replace(file, value, inline(wanted));
  }
  return undefined;
}

/** `text` has no syntax errors, and `inherited` are the plugins that it has through `extends`. */
export function withEntry(path: string, text: string, inherited: readonly unknown[]): string {
  const edited = nextEdit(path, text, inherited);
  return edited === undefined ? text : withEntry(path, edited, inherited);
}
