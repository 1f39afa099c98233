// esbuild has no step for transforming. The first plugin to load a file has it, so this loads only files with sugar.
import { readFile } from "node:fs/promises";
import { basename, dirname, resolve } from "node:path";
import type { Loader, OnLoadArgs, OnLoadResult, PartialMessage, PluginBuild } from "esbuild";
import { COMPONENT_NAME } from "../../compiler/components.js";
import { isSource } from "../../compiler/file-names.js";
import type { Options } from "../../options.js";
import type { CompiledFile, CompileSettings } from "../../project/compile-file.js";
import { errorsInComponent } from "../../project/components.js";
import { ProjectConfigs } from "../../project/configs.js";
import { absolute } from "../../project/paths.js";
import { errorOf } from "../framed-error.js";
import { inlineMapComment } from "../outputs.js";
import { entriesOf, refuseWriter, TSUP } from "./declarations.js";
import { checkOptions } from "./options.js";
import { compileWith } from "./read.js";
import { lenient } from "./resolvers.js";
import { tsupWritesDeclarations } from "./tsup.js";
import type { EsbuildPlugin } from "./types.js";

const CODE_LOADERS: readonly Loader[] = ["ts", "tsx", "js", "jsx"];

/** The longest ending that the build gives a loader for decides. */
function loaderFor(path: string, { initialOptions: { loader = {} } }: PluginBuild): Loader {
  const endings = Object.keys(loader).filter((ending) => ending.startsWith(".") && path.endsWith(ending));
  const [longest] = endings.sort((a, b) => b.length - a.length);
  return longest && loader[longest] !== "default" ? loader[longest] : path.endsWith("x") ? "tsx" : "ts";
}

/** esbuild reads a map's `sources` as URLs from 0.25 on, and as paths before. */
function withMap({ code, map }: CompiledFile, path: string, { esbuild }: PluginBuild): string {
  const [major, minor] = esbuild.version.split(".").map(Number);
  const source = major > 0 || minor >= 25 ? encodeURIComponent(basename(path)) : basename(path);
  return `${code}\n${inlineMapComment({ ...map, sources: [source] })}`;
}

async function load(
  args: OnLoadArgs,
  build: PluginBuild,
  settings: CompileSettings,
): Promise<OnLoadResult | undefined> {
  const { path } = args;
  const loader = loaderFor(path, build);
  if (!isSource(path) || args.with?.type !== undefined || !CODE_LOADERS.includes(loader)) return undefined;
  // Another plugin may serve a file that is on no disk, and esbuild reports any other that cannot be read.
  const text = await readFile(path, "utf8").catch(() => undefined);
  if (text === undefined) return undefined;
  const resolver = lenient(async (specifier, importer) => {
    return (await build.resolve(specifier, { importer, resolveDir: dirname(importer), kind: "import-statement" })).path;
  });
  const compiled = await compileWith(resolver, text, absolute(path), settings);
  const watchFiles = [...compiled.dependencies, ...compiled.missing];
  if (compiled.errors.length > 0)
    return { errors: [{ text: errorOf(compiled.errors).message }], watchFiles: [path, ...watchFiles] };
  // Any answer, even one with only files to watch, would keep the file from later plugins.
  return compiled.generated && { contents: withMap(compiled, path, build), loader, watchFiles };
}

async function refuseComponent(
  path: string,
  attributes: Record<string, string> | undefined,
  build: PluginBuild,
): Promise<{ errors: PartialMessage[]; watchFiles: string[] } | undefined> {
  if (attributes?.type !== undefined || !CODE_LOADERS.includes(loaderFor(path, build))) return undefined;
  const errors = errorsInComponent(await readFile(path, "utf8").catch(() => ""), path);
  return errors.length > 0 ? { errors: [{ text: errorOf(errors).message }], watchFiles: [path] } : undefined;
}

function refuseTsupDeclarations({ initialOptions }: PluginBuild, configs: ProjectConfigs, overrides: Options): void {
  if (!initialOptions.define?.TSUP_FORMAT) return;
  const entries = entriesOf(initialOptions.entryPoints, initialOptions.absWorkingDir);
  if (tsupWritesDeclarations(configs.ts, entries)) refuseWriter(TSUP, entries, configs, overrides);
}

/** Compiles sugar in esbuild and tsup. The options win over those of the entry in tsconfig.json. */
function sugarloop(options?: Options): EsbuildPlugin {
  const overrides = checkOptions(options);
  function setup(build: PluginBuild): void {
    const configs = new ProjectConfigs();
    refuseTsupDeclarations(build, configs, overrides);
    build.onStart(() => configs.forget());
    // A framework's plugin that is listed first loads its components itself, but seldom resolves them.
    build.onResolve({ filter: COMPONENT_NAME }, (args) =>
      refuseComponent(resolve(args.resolveDir, args.path), args.with, build),
    );
    build.onLoad({ filter: COMPONENT_NAME, namespace: "file" }, (args) => refuseComponent(args.path, args.with, build));
    build.onLoad({ filter: /\.([cm]?ts|tsx)$/, namespace: "file" }, (args) =>
      load(args, build, { configs, overrides }),
    );
  }
  return { name: "sugarloop", setup };
}

export = sugarloop;
