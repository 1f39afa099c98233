// Gives the JavaScript of a TypeScript file, from the cache if it can.
import { readFileSync } from "node:fs";
import { circumstancesOf } from "../../project/cache/compilations.js";
import { readText } from "../../project/stored-file.js";
import { configs, memoOf } from "./configs.js";
import { isTypeScript } from "./files.js";
import type { Format } from "./format.js";
import { compiler } from "./lazy.js";
import { sourceOf } from "./sources.js";

export interface Script {
  readonly format: Format;
  readonly source: string;
}

export function scriptOf(fileName: string): Script {
  const text = readText(fileName) ?? readFileSync(fileName, "utf8");
  const circumstances = circumstancesOf(fileName, configs.forFile(fileName));
  const memo = memoOf<Script>("script", fileName, [text, circumstances.key]);
  return memo.recall() ?? compiler().compile(text, fileName, circumstances, memo);
}

/** The compiled text of each TypeScript file that a CommonJS module passes on with `export *`, however indirectly. */
function starredBy(fileName: string, script: string, seen: Set<string>): string[] {
  return [...script.matchAll(/^__exportStar\(require\("([^"]+)"\)/gm)].flatMap(([, specifier]) => {
    const target = sourceOf(specifier, fileName, true);
    if (!isTypeScript(target) || seen.has(target)) return [];
    const { source } = scriptOf(target);
    return [source, ...starredBy(target, source, seen.add(target))];
  });
}

/** Node finds a CommonJS module's names in its text, and cannot follow `export *` into TypeScript. This spells them out. */
export function starredNames(fileName: string, script: string): string {
  const starred = starredBy(fileName, script, new Set([fileName])).join("\n");
  const names = starred.matchAll(/\bexports(?:\.([\p{ID_Continue}$]+) =|, "([^"\\]+)", \{)/gu);
  return [...names].map(([, assigned, defined]) => `\n0 && (exports["${assigned ?? defined}"] = 0);`).join("");
}
