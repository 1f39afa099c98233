// From a file on disk to JavaScript that Node can run, with its source map inside.
import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import ts from "typescript";
import { SugarFile } from "../../compiler/sugar-file.js";
import { startCompiling } from "../../project/compile-file.js";
import { retarget } from "../../text/source-map.js";
import { errorOf, framedError } from "../framed-error.js";
import { inlineMapComment } from "../outputs.js";
import { emitOptions, transpile } from "../transpile.js";
import { configs } from "./configs.js";
import { isTypeScript } from "./files.js";
import { type Format, formatOf } from "./format.js";
import { keywordModules, sourceOf } from "./sources.js";

export interface Compiled {
  readonly format: Format;
  readonly source: string;
}

export function compile(fileName: string): Compiled {
  const source = ts.sys.readFile(fileName) ?? readFileSync(fileName, "utf8");
  const { environment, finish } = startCompiling(source, fileName, { configs });
  const file = environment && SugarFile.read(source, fileName, { ...environment, moduleHost: keywordModules });
  const { code: text, generated: lowered, errors, config } = finish(file);
  if (errors.length > 0) throw errorOf(errors);
  const project = config.compilerOptions ?? {};
  const format = formatOf(fileName, text, project, (offset) => lowered?.map.segmentAt(offset).exact ?? true);

  const { script, map: ownMap, problems } = transpile(text, fileName, emitOptions(project), format);
  const placed = problems.map((problem) => ({ ...problem, ...lowered?.map.toSourceSpan(problem) }));
  if (placed.length > 0) throw framedError(placed, fileName, source);

  const map = retarget(ownMap, () => lowered);
  const comment = inlineMapComment({ ...map, sources: [pathToFileURL(fileName).href], sourcesContent: [source] });
  return { format, source: script + comment };
}

/** The compiled text of each TypeScript file that a CommonJS module passes on with `export *`, however indirectly. */
function starredBy(fileName: string, script: string, seen: Set<string>): string[] {
  return [...script.matchAll(/^__exportStar\(require\("([^"]+)"\)/gm)].flatMap(([, specifier]) => {
    const target = sourceOf(specifier, fileName, true);
    if (!isTypeScript(target) || seen.has(target)) return [];
    const { source } = compile(target);
    return [source, ...starredBy(target, source, seen.add(target))];
  });
}

/** Node finds a CommonJS module's names in its text, and cannot follow `export *` into TypeScript. This spells them out. */
export function starredNames(fileName: string, script: string): string {
  const starred = starredBy(fileName, script, new Set([fileName])).join("\n");
  const names = starred.matchAll(/\bexports(?:\.([\p{ID_Continue}$]+) =|, "([^"\\]+)", \{)/gu);
  return [...names].map(([, assigned, defined]) => `\n0 && (exports["${assigned ?? defined}"] = 0);`).join("");
}
