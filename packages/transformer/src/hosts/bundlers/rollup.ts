import { createRollupPlugin } from "unplugin";
import type { Options } from "../../options.js";
import { checkOptions } from "./options.js";
import { createPlugin } from "./plugin.js";
import type { RollupPlugin } from "./types.js";

/** That plugin compiles files from the disk, so sugar would reach us only after TypeScript had misread it. */
function refuseTypeScriptPlugin({ plugins }: { plugins: readonly RollupPlugin[] }): void {
  if (!plugins.some(({ name }) => name === "typescript")) return;
  throw new Error(
    "@rollup/plugin-typescript reads files before sugarloop can compile them. Use rollup-plugin-esbuild in its place.",
  );
}

/** Compiles sugar in Rollup. The options win over those of the entry in tsconfig.json. */
function sugarloop(options?: Options): RollupPlugin {
  const plugin = createPlugin(checkOptions(options));
  const rollup = {
    buildStart(input: { plugins: readonly RollupPlugin[] }): void {
      refuseTypeScriptPlugin(input);
      restart(input);
    },
  };
  const restart = plugin.buildStart as (input: object) => void;
  return createRollupPlugin(() => ({ ...plugin, rollup }))() as RollupPlugin;
}

export = sugarloop;
