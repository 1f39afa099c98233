// Adds sugarloop to the settings in a Next.js config.
import { join } from "node:path";
import type { Options } from "../../options.js";
import { checkTypesWithSugarloop, runningNext } from "./internals.js";
import { routeFilePattern } from "./route-files.js";
import type { LoaderSettings } from "./settings.js";

interface WebpackConfig {
  readonly module: { readonly rules: unknown[] };
}

/** The settings that are read or changed. */
interface Settings {
  readonly pageExtensions?: readonly string[];
  readonly typescript?: { readonly tsconfigPath?: string };
  readonly experimental?: { readonly useTypeScriptCli?: boolean; readonly webpackBuildWorker?: boolean };
  readonly turbopack?: { readonly rules?: Record<string, unknown>; readonly ignoreIssue?: readonly unknown[] };
  readonly webpack?: ((config: WebpackConfig, context: { config?: Settings }) => WebpackConfig | undefined) | null;
}

interface LoaderUse {
  readonly loader: string;
  readonly options: LoaderSettings;
}

const GLOB = "*.{ts,tsx,mts,cts}";

function loaderFor(
  { pageExtensions = ["tsx", "ts"], typescript }: Settings,
  overrides: Options,
  next: string,
): LoaderUse {
  const options = { overrides, next, pageExtensions, tsconfigPath: typescript?.tsconfigPath };
  // Turbopack refuses a key whose value is undefined.
  return { loader: join(__dirname, "loader.js"), options: JSON.parse(JSON.stringify(options)) };
}

function forTurbopack({ turbopack = {} }: Settings, use: LoaderUse): Settings["turbopack"] {
  const { [GLOB]: same = [], ...others } = turbopack.rules ?? {};
  // Turbopack parses a route's file from the disk too, and takes its sugar for a syntax error.
  const rawParse = {
    path: routeFilePattern(use.options.pageExtensions),
    description: /Parsing ecmascript source code failed/,
  };
  const checking = { ...use, options: { ...use.options, isTurbopack: true } };
  return {
    ...turbopack,
    // Rules run in the order in which they are written.
    rules: { [GLOB]: [{ loaders: [checking] }, same].flat(), ...others },
    ignoreIssue: [...(turbopack.ignoreIssue ?? []), rawParse],
  };
}

function forWebpack({ webpack }: Settings, useFor: (config?: Settings) => LoaderUse): Settings["webpack"] {
  return function (this: unknown, given, context) {
    const config = webpack ? webpack.call(this, given, context) : given;
    // A wrapper round ours may have changed `pageExtensions`.
    const use = useFor(context.config);
    // The last rule runs first.
    config?.module.rules.push({ test: /\.(?:[cm]?ts|tsx)$/, enforce: "pre", use: [use] });
    return config;
  };
}

export function addSugarloop(config: Settings, overrides: Options): Settings {
  const next = runningNext();
  if (next) checkTypesWithSugarloop(next);
  const useFor = (settings = config): LoaderUse => loaderFor(settings, overrides, next ?? "next/dist");
  const experimental = {
    // Next turns its workers off when it sees a `webpack` function, which it takes for the user's.
    ...(!config.webpack && !process.env.TURBOPACK && { webpackBuildWorker: true }),
    ...config.experimental,
    useTypeScriptCli: true,
  };
  return { ...config, experimental, turbopack: forTurbopack(config, useFor()), webpack: forWebpack(config, useFor) };
}
