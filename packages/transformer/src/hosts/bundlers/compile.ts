// Compiles a file for a bundler, from the cache if it can. The compiler is loaded only for a file that needs it.
import { mayNeedCompiling } from "../../compiler/quick-test.js";
import type { Options } from "../../options.js";
import { circumstancesOf, mayRunDeclarator } from "../../project/cache/compilations.js";
import { Memo } from "../../project/cache/memo.js";
import type { CompiledFile } from "../../project/compile-file.js";
import type { ProjectConfigs } from "../../project/configs.js";
import { Inputs } from "../../project/inputs.js";
import { lazily } from "../../project/lazily.js";
import type { SourceMap } from "../../text/source-map.js";
import type { Resolver } from "./resolvers.js";

export interface Output {
  readonly code: string;
  /** Missing if it is not wanted. */
  readonly map?: SourceMap;
}

export interface Bundled extends Pick<CompiledFile, "errors" | "dependencies" | "missing"> {
  /** Missing if the text is to be left as it is. */
  readonly output: Output | undefined;
}

interface Settings {
  readonly configs: ProjectConfigs;
  readonly overrides: Options;
  readonly wantsMap?: boolean;
}

type Resolution = readonly [specifier: string, importer: string, id: string | null];

/** It leaves out the text, and the inputs that all files of the project have. */
interface Kept extends Omit<Bundled, "errors"> {
  /** What the bundler answered, which its own config decides. */
  readonly resolutions: readonly Resolution[];
}

const reader = lazily<typeof import("./read.js")>(require.resolve("./read.js"));

function withContent({ code, map }: Output, sourcesContent: string[]): Output {
  return { code, map: map && { ...map, sourcesContent } };
}

async function resolvesAlike(resolver: Resolver, { resolutions }: Kept): Promise<boolean> {
  const ids = await Promise.all(resolutions.map(([specifier, importer]) => resolver(specifier, importer)));
  return resolutions.every(([, , id], index) => id === (ids[index] ?? null));
}

export async function compileForBundler(
  resolver: Resolver,
  text: string,
  fileName: string,
  { configs, overrides, wantsMap = true }: Settings,
): Promise<Bundled> {
  const [config, shared] = [configs.forFile(fileName), new Inputs()];
  shared.add(config.inputs);
  const circumstances = circumstancesOf(fileName, config, overrides, shared);
  const whole = ({ output, dependencies, missing }: Omit<Bundled, "errors">): Bundled => ({
    output: output && withContent(output, [text]),
    errors: [],
    dependencies: [...shared.files, ...dependencies].filter((path) => path !== fileName),
    missing: [...shared.missing, ...missing],
  });
  if (!circumstances.isBroken && !mayNeedCompiling(text, fileName, circumstances.declarators.keys()))
    return whole({ output: undefined, dependencies: [], missing: [] });

  const memo = new Memo<Kept>("bundled", fileName, [text, circumstances.key, wantsMap]);
  const kept = memo.recall();
  if (kept && (await resolvesAlike(resolver, kept))) return whole(kept);

  const resolutions: Resolution[] = [];
  const noting: Resolver = async (specifier, importer) => {
    const id = await resolver(specifier, importer);
    resolutions.push([specifier, importer, id ?? null]);
    return id;
  };
  const host = { ...configs.ts.sys, ...memo.disk };
  const compiled = await reader().compileWith(noting, text, fileName, { configs, config, overrides, host });
  const { errors, dependencies, missing } = compiled;
  const output = compiled.generated && { code: compiled.code, map: wantsMap ? compiled.map : undefined };
  if (errors.length === 0 && !mayRunDeclarator(circumstances, text, dependencies))
    memo.keepWhenIdle({
      output: output && withContent(output, []),
      dependencies: dependencies.filter((path) => !shared.files.has(path)),
      missing: missing.filter((path) => !shared.missing.has(path)),
      resolutions,
    });
  return { output, errors, dependencies, missing };
}
