// From a file's text to JavaScript that Node can run, with its source map inside.
import { pathToFileURL } from "node:url";
import { isMainThread } from "node:worker_threads";
import { SugarFile } from "../../compiler/sugar-file.js";
import { saveCode } from "../../project/cache/code.js";
import { type Circumstances, mayRunDeclarator } from "../../project/cache/compilations.js";
import type { Memo } from "../../project/cache/memo.js";
import { type CompiledFile, startCompiling } from "../../project/compile-file.js";
import { retarget } from "../../text/source-map.js";
import { errorOf, framedError } from "../framed-error.js";
import { inlineMapComment } from "../outputs.js";
import { emitOptions, transpile } from "../transpile.js";
import { configs, memoOf } from "./configs.js";
import { type Format, formatOf } from "./format.js";
import type { Script } from "./scripts.js";
import { keywordModules } from "./sources.js";

function withoutTypes(source: string, fileName: string, compiled: CompiledFile, format: Format): Script {
  const { code, generated: lowered, config } = compiled;
  const {
    script,
    map: ownMap,
    problems,
  } = transpile(code, fileName, emitOptions(config.compilerOptions ?? {}), format);
  const placed = problems.map((problem) => ({ ...problem, ...lowered?.map.toSourceSpan(problem) }));
  if (placed.length > 0) throw framedError(placed, fileName, source);

  const map = lowered ? retarget(ownMap, () => lowered) : ownMap;
  const comment = inlineMapComment({ ...map, sources: [pathToFileURL(fileName).href], sourcesContent: [source] });
  // Node ends the thread of its hooks without a word.
  if (!isMainThread) saveCode();
  return { format, source: script + comment };
}

/** Reads all other files through `memo`, and leaves the result there. */
export function compile(source: string, fileName: string, circumstances: Circumstances, memo: Memo<Script>): Script {
  const { environment, finish } = startCompiling(source, fileName, { configs });
  const file = environment && SugarFile.read(source, fileName, { ...environment, moduleHost: keywordModules(memo) });
  const compiled = finish(file);
  const { code, generated, errors, config } = compiled;
  if (errors.length > 0) throw errorOf(errors);
  const isOwn = (offset: number): boolean => generated?.map.segmentAt(offset).exact ?? true;
  const format = formatOf(fileName, code, config.compilerOptions ?? {}, isOwn, memo);
  const make = (): Script => withoutTypes(source, fileName, compiled, format);
  if (!mayRunDeclarator(circumstances, source, file?.dependencies ?? [])) return memo.keep(make());

  // Most of the work comes after the declarators, and is keyed on what they have written.
  const rest = memoOf<Script>("expanded", fileName, [source, code, generated?.map.segments, format, circumstances.key]);
  return rest.recall() ?? rest.keep(make());
}
