// esbuild has no step for transforming. The first plugin to load a file has it, so this loads only files with sugar.
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import type { Loader, OnLoadArgs, OnLoadResult, PluginBuild } from "esbuild";
import { COMPONENT_NAME, isSource } from "../../compiler/file-names.js";
import type { Options } from "../../options.js";
import { lazily } from "../../project/lazily.js";
import type * as Heavy from "./esbuild-loading.js";
import { checkOptions } from "./options.js";
import { PlainFiles } from "./plain-files.js";
import type { EsbuildPlugin } from "./types.js";

const heavyModule = lazily<typeof Heavy>(require.resolve("./esbuild-loading.js"));

const CODE_LOADERS: readonly Loader[] = ["ts", "tsx", "js", "jsx"];

/** The longest ending that the build gives a loader for decides. */
function loaderFor(path: string, { initialOptions: { loader = {} } }: PluginBuild): Loader {
  const endings = Object.keys(loader).filter((ending) => ending.startsWith(".") && path.endsWith(ending));
  const [longest] = endings.sort((a, b) => b.length - a.length);
  return longest && loader[longest] !== "default" ? loader[longest] : path.endsWith("x") ? "tsx" : "ts";
}

/** The text of a file that is wanted as code. */
function codeIn(path: string, attributes: Record<string, string> | undefined, build: PluginBuild): string | undefined {
  if (attributes?.type !== undefined || !CODE_LOADERS.includes(loaderFor(path, build))) return undefined;
  try {
    return readFileSync(path, "utf8");
  } catch {
    // Another plugin may serve a file that is on no disk, and esbuild reports any other that cannot be read.
    return undefined;
  }
}

function setup(build: PluginBuild, overrides: Options): void {
  let plain = new PlainFiles(overrides);
  let loading: Heavy.Loading | undefined;
  const heavy = (): Heavy.Loading => (loading ??= new (heavyModule().Loading)(build, overrides));

  async function load({ path, with: attributes }: OnLoadArgs): Promise<OnLoadResult | undefined> {
    const text = isSource(path) ? codeIn(path, attributes, build) : undefined;
    if (text === undefined || plain.passes(text, path)) return undefined;
    // esbuild asks for many files at once. In a turn of its own, each is answered at once, and its tree is soon freed.
    await new Promise((resume) => setImmediate(resume));
    heavy().configs.passOver(plain.passed.splice(0));
    return heavy().source(path, text, loaderFor(path, build));
  }

  function refuseComponent(path: string, attributes: Record<string, string> | undefined): Heavy.Refusal | undefined {
    const text = codeIn(path, attributes, build);
    return text === undefined ? undefined : heavy().refuseComponent(path, text);
  }

  if (build.initialOptions.define?.TSUP_FORMAT) heavy().refuseTsupDeclarations();
  build.onStart(() => {
    plain = new PlainFiles(overrides);
    loading?.configs.forget();
  });
  // A framework's plugin that is listed first loads its components itself, but seldom resolves them.
  build.onResolve({ filter: COMPONENT_NAME }, (args) =>
    refuseComponent(resolve(args.resolveDir, args.path), args.with),
  );
  build.onLoad({ filter: COMPONENT_NAME, namespace: "file" }, (args) => refuseComponent(args.path, args.with));
  build.onLoad({ filter: /\.([cm]?ts|tsx)$/, namespace: "file" }, load);
}

/** Compiles sugar in esbuild and tsup. The options win over those of the entry in tsconfig.json. */
function sugarloop(options?: Options): EsbuildPlugin {
  const overrides = checkOptions(options);
  return { name: "sugarloop", setup: (build) => setup(build as PluginBuild, overrides) };
}

export = sugarloop;
