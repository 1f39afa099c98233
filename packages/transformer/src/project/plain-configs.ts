// Tells without TypeScript that a config asks nothing of a file that has no sign of sugar: it has no mistake that we
// would report, and names no declarator and no other transformer. What is at all unusual is left to TypeScript.
import { createRequire } from "node:module";
import { dirname, isAbsolute } from "node:path";
import { readOptions } from "../options.js";
import { configOfReference, isFile } from "./config-paths.js";
import type { Inputs } from "./inputs.js";
import { absolute } from "./paths.js";
import { readText } from "./stored-file.js";

const STRING = String.raw`("(?:[^"\\\n]|\\.)*")`;
const COMMENT = new RegExp(String.raw`${STRING}|//.*|/\*[^]*?\*/`, "g");
const TRAILING_COMMA = new RegExp(String.raw`${STRING}|(?<![[{]\s*),(?=\s*[\]}])`, "g");

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function parse(text: string): unknown {
  try {
    return JSON.parse(text.replace(COMMENT, "$1 ").replace(TRAILING_COMMA, "$1"));
  } catch {
    return undefined;
  }
}

function baseOf(specifier: unknown, path: string): string | undefined {
  if (typeof specifier !== "string") return undefined;
  if (/^\.\.?\//.test(specifier) || isAbsolute(specifier)) {
    const base = absolute(dirname(path), specifier);
    return isFile(base) || base.endsWith(".json") ? base : `${base}.json`;
  }
  try {
    // For the name of a package alone, TypeScript has rules of its own.
    const base = /^(?:@[^/]+\/)?[^@./][^/]*\/./.test(specifier) ? createRequire(path).resolve(specifier) : "";
    return base.endsWith(".json") ? absolute(base) : undefined;
  } catch {
    return undefined;
  }
}

function isPlainPlugin(entry: unknown): boolean {
  if (!isObject(entry) || (entry.transform ?? "sugarloop") !== "sugarloop") return false;
  const isOurs = entry.name === "sugarloop" || entry.transform === "sugarloop";
  return !isOurs || (readOptions(entry).problems.length === 0 && !("declarators" in entry));
}

export class PlainConfigs {
  private readonly verdicts = new Map<string, boolean>();
  private readonly disk: { readFile: typeof readText };

  /** `inputs` gains each config that is read. */
  constructor(inputs?: Inputs) {
    const disk = { fileExists: isFile, readFile: readText };
    this.disk = inputs?.recording(disk) ?? disk;
  }

  /** Whether the config is plain, with all that it extends or refers to. A circle is not. */
  has(path: string): boolean {
    if (!this.verdicts.has(path)) this.verdicts.set(path, false).set(path, this.judge(path));
    return this.verdicts.get(path)!;
  }

  private judge(path: string): boolean {
    const text = this.disk.readFile(path) ?? "";
    const config = parse(text);
    // Of a key that is written twice, JSON keeps the last value, and TypeScript may merge both.
    const repeats = (key: string): boolean => text.indexOf(`"${key}"`) !== text.lastIndexOf(`"${key}"`);
    if (!isObject(config) || ["compilerOptions", "plugins", "extends", "references"].some(repeats)) return false;
    const { compilerOptions = {}, references = [], extends: bases = [] } = config;
    const { plugins = [] } = isObject(compilerOptions) ? compilerOptions : { plugins: null };
    if (!Array.isArray(plugins) || !plugins.every(isPlainPlugin) || !Array.isArray(references)) return false;
    const referred = references.map((one: unknown) =>
      isObject(one) && typeof one.path === "string" ? configOfReference(absolute(dirname(path), one.path)) : undefined,
    );
    const extended = [bases].flat().map((specifier) => baseOf(specifier, path));
    return [...extended, ...referred].every((other) => other !== undefined && this.has(other));
  }
}
