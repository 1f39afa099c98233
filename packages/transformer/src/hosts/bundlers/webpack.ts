import { createWebpackPlugin } from "unplugin";
import type { Options } from "../../options.js";
import { checkOptions } from "./options.js";
import { createPlugin } from "./plugin.js";
import type { WebpackPlugin } from "./types.js";

/** Compiles sugar in webpack. The options win over those of the entry in tsconfig.json. */
function sugarloop(options?: Options): WebpackPlugin {
  const checked = checkOptions(options);
  return createWebpackPlugin(() => createPlugin(checked))() as WebpackPlugin;
}

export = sugarloop;
