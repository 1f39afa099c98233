// The part that sugarloop/loader shares with the loader of sugarloop/next.
import { resolve } from "node:path";
import { isSource } from "../../compiler/file-names.js";
import type { CompiledFile, CompileSettings } from "../../project/compile-file.js";
import { absolute } from "../../project/paths.js";
import type { SourceMap } from "../../text/source-map.js";
import { compileWith } from "../bundlers/read.js";
import { resolverOfLoader } from "../bundlers/resolvers.js";
import { errorOf } from "../framed-error.js";
import type { Loader, LoaderContext } from "./context.js";
import { mapFor } from "./maps.js";

const MANIFEST = resolve(__dirname, "../../../../../package.json");

/** Records what the result depends on, and then throws the file's errors. Gives nothing for a file without sugar. */
export async function compileIn(
  context: LoaderContext,
  text: string,
  settings: CompileSettings,
): Promise<CompiledFile | undefined> {
  const compiled = await compileWith(resolverOfLoader(context), text, absolute(context.resourcePath), settings);
  // Turbopack's cache on the disk would outlive a release of sugarloop.
  context.addDependency(MANIFEST);
  for (const path of compiled.dependencies) context.addDependency(resolve(path));
  for (const path of compiled.missing) context.addMissingDependency?.(resolve(path));
  if (compiled.errors.length > 0) throw errorOf(compiled.errors);
  return compiled.generated && compiled;
}

/** Gives the plain TypeScript of a file, or nothing if the file is to stay as it is. */
type Compile = (context: LoaderContext, text: string) => Promise<{ code: string; map?: SourceMap } | undefined>;

/** A loader that passes on, as it came, all that has no sugar or is wanted as data. */
export function createLoader(compile: Compile): Loader {
  return function (text, map, meta) {
    const done = this.async();
    const load = async (): Promise<Parameters<typeof done>> => {
      const isCode = isSource(this.resourcePath) && !this._module?.type?.startsWith("asset");
      const output = isCode ? await compile(this, text) : undefined;
      return output ? [null, output.code, output.map && mapFor(this, output.map, map)] : [null, text, map, meta];
    };
    load().then((result) => done(...result), done);
  };
}
