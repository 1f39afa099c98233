import { createRolldownPlugin } from "unplugin";
import type { Options } from "../../options.js";
import { checkOptions } from "./options.js";
import { createPlugin } from "./plugin.js";
import type { RollupPlugin } from "./types.js";

/** Compiles sugar in Rolldown. The options win over those of the entry in tsconfig.json. */
function sugarloop(options?: Options): RollupPlugin {
  const checked = checkOptions(options);
  return createRolldownPlugin(() => createPlugin(checked))() as RollupPlugin;
}

export = sugarloop;
