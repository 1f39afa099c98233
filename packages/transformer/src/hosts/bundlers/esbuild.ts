import { createEsbuildPlugin } from "unplugin";
import type { Options } from "../../options.js";
import { checkOptions, createPlugin } from "./plugin.js";
import type { EsbuildPlugin } from "./types.js";

/** Compiles sugar in esbuild. The options win over those of the entry in tsconfig.json. */
function sugarloop(options?: Options): EsbuildPlugin {
  const checked = checkOptions(options);
  return createEsbuildPlugin(() => createPlugin(checked))() as EsbuildPlugin;
}

export = sugarloop;
