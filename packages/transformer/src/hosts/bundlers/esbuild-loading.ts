// The part of the esbuild plugin that a build without sugar never loads.
import { basename, dirname } from "node:path";
import type { Loader, OnLoadResult, PartialMessage, PluginBuild } from "esbuild";
import type { Options } from "../../options.js";
import { errorsInComponent } from "../../project/components.js";
import { ProjectConfigs } from "../../project/configs.js";
import { absolute } from "../../project/paths.js";
import { errorOf } from "../framed-error.js";
import { inlineMapComment } from "../outputs.js";
import { compileForBundler, type Output } from "./compile.js";
import { entriesOf, refuseWriter, TSUP } from "./declarations.js";
import { lenient } from "./resolvers.js";
import { tsupWritesDeclarations } from "./tsup.js";

/** esbuild reads a map's `sources` as URLs from 0.25 on, and as paths before. */
function withMap({ code, map }: Output, path: string, { esbuild }: PluginBuild): string {
  if (!map) return code;
  const [major, minor] = esbuild.version.split(".").map(Number);
  const source = major > 0 || minor >= 25 ? encodeURIComponent(basename(path)) : basename(path);
  return `${code}\n${inlineMapComment({ ...map, sources: [source] })}`;
}

export interface Refusal {
  errors: PartialMessage[];
  watchFiles: string[];
}

export class Loading {
  readonly configs = new ProjectConfigs();

  constructor(
    private readonly build: PluginBuild,
    private readonly overrides: Options,
  ) {}

  async source(path: string, text: string, loader: Loader): Promise<OnLoadResult | undefined> {
    const { build, configs, overrides } = this;
    const resolver = lenient(async (specifier, importer) => {
      const from = { importer, resolveDir: dirname(importer), kind: "import-statement" } as const;
      return (await build.resolve(specifier, from)).path;
    });
    const compiled = await compileForBundler(resolver, text, absolute(path), {
      configs,
      overrides,
      wantsMap: !!build.initialOptions.sourcemap,
    });
    const watchFiles = [...compiled.dependencies, ...compiled.missing];
    if (compiled.errors.length > 0)
      return { errors: [{ text: errorOf(compiled.errors).message }], watchFiles: [path, ...watchFiles] };
    // Any answer, even one with only files to watch, would keep the file from later plugins.
    return compiled.output && { contents: withMap(compiled.output, path, build), loader, watchFiles };
  }

  refuseComponent(path: string, text: string): Refusal | undefined {
    const errors = errorsInComponent(text, path);
    return errors.length > 0 ? { errors: [{ text: errorOf(errors).message }], watchFiles: [path] } : undefined;
  }

  refuseTsupDeclarations(): void {
    const { build, configs, overrides } = this;
    const entries = entriesOf(build.initialOptions.entryPoints, build.initialOptions.absWorkingDir);
    if (tsupWritesDeclarations(configs.ts, entries)) refuseWriter(TSUP, entries, configs, overrides);
  }
}
