// The plugin of every bundler that hands over a file's text, which is all but esbuild.
import { resolve } from "node:path";
import type { UnpluginBuildContext, UnpluginOptions } from "unplugin";
import { COMPONENT_NAME, isSource } from "../../compiler/file-names.js";
import type { Options } from "../../options.js";
import { errorsInComponent } from "../../project/components.js";
import { ProjectConfigs } from "../../project/configs.js";
import { errorOf } from "../framed-error.js";
import { compileForBundler, type Output } from "./compile.js";
import { type BuildInput, refuseWriterAmongPlugins } from "./declarations.js";
import { fileOf, isComponent, TYPESCRIPT_ID } from "./ids.js";
import { loaderOf, resolverOf } from "./resolvers.js";

/** Rolldown's names for the kinds of module that are not code. */
const DATA_TYPES = ["text", "base64", "dataurl", "binary", "asset", "copy", "empty"];

/** webpack and Rolldown hand over a file that is wanted as data too, such as its own text. */
function isData(context: UnpluginBuildContext, moduleType = ""): boolean {
  return DATA_TYPES.includes(moduleType) || !!loaderOf(context)?._module?.type.startsWith("asset");
}

/** Is given the other paths that a file's output depends on, whether or not they exist. */
export type DependencyListener = (fileName: string, dependencies: readonly string[]) => void;

export function createPlugin(overrides: Options, onDependencies?: DependencyListener): UnpluginOptions {
  const configs = new ProjectConfigs();

  async function transform(context: UnpluginBuildContext, text: string, fileName: string): Promise<Output | undefined> {
    const compiled = await compileForBundler(resolverOf(context), text, fileName, { configs, overrides });
    const [found, missing] = [compiled.dependencies, compiled.missing].map((paths) => paths.map((one) => resolve(one)));
    const hasFailed = compiled.errors.length > 0;
    onDependencies?.(fileName, [...found, ...missing]);
    for (const path of found) context.addWatchFile(path);
    const loader = loaderOf(context);
    if (loader) for (const path of missing) loader.addMissingDependency(path);
    // Vite takes a watched file for an import of the module, which must then exist.
    else if (hasFailed) for (const path of missing) context.addWatchFile(path);
    if (hasFailed) throw errorOf(compiled.errors);
    return compiled.output;
  }

  return {
    name: "sugarloop",
    enforce: "pre",
    buildStart(input?: BuildInput) {
      configs.forget();
      if (input) refuseWriterAmongPlugins(input, configs, overrides);
    },
    watchChange(id, { event }) {
      if (event !== "update" || id.endsWith(".json")) configs.forget();
      else configs.forgetImports();
    },
    transform: {
      // Rollup knows no `enforce`, and in Vite this also puts us before the other "pre" plugins.
      ...{ order: "pre" },
      filter: { id: [TYPESCRIPT_ID, COMPONENT_NAME] },
      handler(text, id, meta?: { moduleType?: string }) {
        if (isData(this, meta?.moduleType)) return undefined;
        const errors = isComponent(id) ? errorsInComponent(text, id) : [];
        if (errors.length > 0) throw errorOf(errors);
        const fileName = fileOf(id);
        return fileName && isSource(fileName) ? transform(this, text, fileName) : undefined;
      },
    },
  };
}
