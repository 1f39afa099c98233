import type { Options } from "../../options.js";
import { checkOptions } from "../bundlers/options.js";
import { addSugarloop } from "./config.js";

/* eslint-disable @typescript-eslint/no-explicit-any -- These stand for Next's types, which need not be installed. */
interface NextConfig {
  webpack?: ((config: any, context: any) => any) | null;
  [setting: string]: any;
}
type ConfigFunction = (phase: string, context: { defaultConfig: any }) => NextConfig | PromiseLike<NextConfig>;
/* eslint-enable @typescript-eslint/no-explicit-any */

function extend(config: unknown, options: Options): unknown {
  if (typeof config === "function") return (...args: unknown[]) => extend(config(...args), options);
  if (typeof config !== "object" || config === null || Array.isArray(config))
    throw new TypeError(
      "sugarloop: withSugarloop takes a Next.js config: an object, or a function or promise that gives one.",
    );
  const isPromise = "then" in config && typeof config.then === "function";
  return isPromise
    ? Promise.resolve(config).then((settled) => extend(settled, options))
    : addSugarloop(config, options);
}

/** Compiles and type-checks sugar in Next.js. The options win over those of the entry in tsconfig.json. */
function withSugarloop<Config extends ConfigFunction>(config: Config, options?: Options): Config;
function withSugarloop<Config extends NextConfig>(config?: Config, options?: Options): Config;
function withSugarloop(config: unknown = {}, options?: Options): unknown {
  return extend(config, checkOptions(options));
}

export = withSugarloop;
