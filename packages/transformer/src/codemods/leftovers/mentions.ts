// Finds the places in a file that would fail without the package.
import { basename } from "node:path";
import type * as TS from "typescript";
import { walk } from "../../ast/nodes.js";
import { Lines } from "../../text/lines.js";
import { ts } from "../../typescript.js";

export interface Mention {
  /** From 0. */
  readonly line: number;
  readonly text: string;
}

const JSON_FILE = /\.(?:json[c5]?|code-workspace)$/;

/** Prose, and what tools write. */
const INERT =
  /\.(?:md|txt|rst|log|diff|patch|map|tsbuildinfo|lockb?|tgz)$|[-.](?:lock|shrinkwrap)\.(?:json|yaml)$|^\.(?:pnp\.|.*(?:ignore|cache)$)/;

const NAME = /(?<![\w-])sugarloop(?![\w-])/;

/** In a program's strings, a module or a command, as opposed to a word in a message. */
const USE = /^(?:module:)?sugarloop$|(?<![\w-])sugarloop(?:\/| (?:build|run|expand)\b)/;

/** What uninstalling removes from a package.json, and what only describes the package. */
const INERT_KEY = /^(?:\w*[dD]ependencies\w*|name|description|keywords|homepage|repository|bugs)$/;

export function isScript(fileName: string): boolean {
  return /\.[cm]?[jt]sx?$/.test(fileName);
}

export function mayMention(fileName: string): boolean {
  return !INERT.test(basename(fileName));
}

function stringsIn(file: TS.SourceFile, pattern: RegExp): Mention[] {
  const isManifest = basename(file.fileName) === "package.json";
  const inert = new Set<TS.Node>();
  const root = isManifest ? (file as TS.JsonSourceFile).statements.at(0)?.expression : undefined;
  for (const property of root && ts.isObjectLiteralExpression(root) ? root.properties : [])
    if (property.name && ts.isStringLiteral(property.name) && INERT_KEY.test(property.name.text)) inert.add(property);

  const lines = new Lines(file.text);
  const found: Mention[] = [];
  walk(file, (node) => {
    if ((ts.isStringLiteral(node) || ts.isTemplateLiteralToken(node)) && pattern.test(node.text))
      found.push({ line: lines.positionOf(node.getStart(file)).line, text: node.text });
    return !inert.has(node);
  });
  return found;
}

/** Comments do not count. */
export function mentionsIn(fileName: string, text: string): Mention[] {
  if (!NAME.test(text) || text.slice(0, 8000).includes("\0")) return [];
  if (JSON_FILE.test(fileName)) return stringsIn(ts.parseJsonText(fileName, text), NAME);
  const lines = text.split(/\r\n?|\n/).map((content, line) => ({ line, text: content.trim() }));
  const named = lines.filter((one) => NAME.test(one.text));
  if (!isScript(fileName)) return named.filter((one) => !/^(?:#(?!!)|\/\/)/.test(one.text));
  const file = ts.createSourceFile(fileName, text, ts.ScriptTarget.Latest);
  return [...named.filter((one) => /^(?:#!|\/\/\/\s*<reference)/.test(one.text)), ...stringsIn(file, USE)];
}
