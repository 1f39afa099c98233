import { createRolldownPlugin } from "unplugin";
import type { Options } from "../../options.js";
import { ProjectConfigs } from "../../project/configs.js";
import { type Entries, entriesOf, refuseWriter, TSDOWN } from "./declarations.js";
import { checkOptions } from "./options.js";
import { createPlugin } from "./plugin.js";
import type { RollupPlugin } from "./types.js";

interface TsdownConfig {
  readonly dts: unknown;
  readonly entry: Entries;
  readonly cwd: string;
}

/** Compiles sugar in Rolldown and tsdown. The options win over those of the entry in tsconfig.json. */
function sugarloop(options?: Options): RollupPlugin {
  const checked = checkOptions(options);
  const tsdown = {
    // For CommonJS, tsdown writes declarations in a second build that has none of the user's plugins.
    tsdownConfigResolved({ dts, entry, cwd }: TsdownConfig): void {
      if (dts) refuseWriter(TSDOWN, entriesOf(entry, cwd), new ProjectConfigs(), checked);
    },
  };
  return Object.assign(createRolldownPlugin(() => createPlugin(checked))() as RollupPlugin, tsdown);
}

export = sugarloop;
