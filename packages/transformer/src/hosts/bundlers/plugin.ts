// The plugin that every bundler gets.
import { resolve } from "node:path";
import ts from "typescript";
import type { UnpluginBuildContext, UnpluginOptions } from "unplugin";
import { isRewritable } from "../../compiler/file-names.js";
import { type Options, readOptions } from "../../options.js";
import { ProjectConfigs } from "../../project/configs.js";
import { createSourceMap, type SourceMap } from "../../text/source-map.js";
import { declaratorFiles, environmentOf, filesOf, lowerOrThrow } from "../lone-file.js";
import { readWith, TYPESCRIPT_ID } from "./read.js";
import { resolverOf } from "./resolvers.js";

/** The options given to a plugin's call, which win over those in tsconfig.json. Throws if one is wrong. */
export function checkOptions(given: unknown = {}): Options {
  if (typeof given !== "object" || given === null || Array.isArray(given))
    throw new TypeError("sugarloop: the options must be an object. Write sugarloop() to use those in tsconfig.json.");
  const { options, problems } = readOptions(given);
  if (problems.length > 0) throw new TypeError(problems.map(({ message }) => message).join("\n"));
  return options;
}

/** webpack runs loaders on a file that is wanted as an asset too, such as its own text. */
function isAsset(context: UnpluginBuildContext): boolean {
  const native = context.getNativeBuildContext?.() as { loaderContext?: { _module?: { type: string } } } | undefined;
  return native?.loaderContext?._module?.type.startsWith("asset") ?? false;
}

/** Is given the list of the other files that go into a file's output, which fills as the file is compiled. */
export type DependencyListener = (fileName: string, dependencies: readonly string[]) => void;

export function createPlugin(options: Options, onDependencies?: DependencyListener): UnpluginOptions {
  let configs = new ProjectConfigs(ts);

  async function transform(context: UnpluginBuildContext, text: string, id: string): Promise<Output | undefined> {
    const fileName = resolve(TYPESCRIPT_ID.exec(id)![1]).replaceAll("\\", "/");
    if (!isRewritable(fileName) || isAsset(context)) return undefined;
    const watched: string[] = [];
    onDependencies?.(fileName, watched);
    const watch = (paths: readonly string[]): void => {
      watched.push(...paths.map((path) => resolve(path)));
      for (const path of paths) context.addWatchFile(resolve(path));
    };
    // Files are watched before anything can throw, as an edit to one of them may be what mends the error.
    const config = configs.forFile(fileName);
    watch([...filesOf(config), ...declaratorFiles(config, options)]);
    const file = await readWith(resolverOf(context), text, fileName, environmentOf(config, options));
    watch(file?.dependencies ?? []);
    if (!file) return undefined;
    const lowered = lowerOrThrow(file);
    return { code: lowered.text, map: createSourceMap(lowered, fileName) };
  }

  return {
    name: "sugarloop",
    enforce: "pre",
    buildStart() {
      configs = new ProjectConfigs(ts);
    },
    watchChange(id, { event }) {
      // A new file may belong to a project that was read without it.
      if (event !== "update" || id.endsWith(".json")) configs = new ProjectConfigs(ts);
    },
    transform: {
      // Rollup knows no `enforce`, and in Vite this also puts us before the other "pre" plugins.
      ...{ order: "pre" },
      filter: { id: TYPESCRIPT_ID },
      async handler(text, id) {
        try {
          return await transform(this, text, id);
        } catch (error) {
          // After `error`, webpack would go on to compile the sugar as it is. After a throw, esbuild would watch nothing.
          if (!(error instanceof SyntaxError) || this.getNativeBuildContext?.().framework !== "esbuild") throw error;
          return void this.error(error.message);
        }
      },
    },
  };
}

interface Output {
  readonly code: string;
  readonly map: SourceMap;
}
