// Configs and the files that they reach, kept between runs, so that a run with nothing to compile needs no TypeScript.
import type * as TS from "typescript";
import { type ProjectConfig, readConfig } from "../config-file.js";
import { Inputs } from "../inputs.js";
import { reachedFrom } from "../modules.js";
import { ownTypeScript } from "../own-typescript.js";
import { type Listing, Memo } from "./memo.js";

interface KeptConfig extends Omit<ProjectConfig, "fileNames" | "inputs"> {
  readonly fileNames: readonly string[];
  readonly inputs: { readonly files: string[]; readonly missing: string[]; readonly texts: [string, string][] };
}

/** What `ts.sys.readDirectory` is made of. It is internal, but this is our own TypeScript. */
type MatchFiles = (
  path: string,
  extensions: readonly string[] | undefined,
  excludes: readonly string[] | undefined,
  includes: readonly string[] | undefined,
  isCaseSensitive: boolean,
  currentDirectory: string,
  depth: number | undefined,
  list: (folder: string) => Listing,
  realpath: (path: string) => string,
) => string[];

function systemOf(memo: Memo<unknown>): TS.System {
  const { sys, matchFiles } = ownTypeScript() as unknown as { sys: TS.System; matchFiles: MatchFiles };
  const list = (folder: string): Listing => memo.list(folder);
  const [isCaseSensitive, { realpath }] = [sys.useCaseSensitiveFileNames, memo.disk];
  return {
    ...sys,
    ...memo.disk,
    readDirectory: (path, extensions, excludes, includes, depth) =>
      matchFiles(path, extensions, excludes, includes, isCaseSensitive, process.cwd(), depth, list, realpath),
  };
}

function restored(path: string, kept: KeptConfig): ProjectConfig {
  const inputs = new Inputs();
  const { files, missing, texts } = kept.inputs;
  inputs.add({ files: new Set(files), missing: new Set(missing), texts: new Map(texts) });
  // Finding a module needs the config's syntax tree, which TypeScript hangs on the options.
  let tree: unknown;
  const get = (): unknown => (tree ??= readConfig(ownTypeScript(), path, false).compilerOptions?.configFile);
  Object.defineProperty(kept.compilerOptions, "configFile", { get });
  return { ...kept, fileNames: new Set(kept.fileNames), inputs };
}

export function rememberedConfig(path: string): ProjectConfig {
  const memo = new Memo<KeptConfig>("config", path, null);
  const kept = memo.recall();
  if (kept) return restored(path, kept);
  const config = readConfig(ownTypeScript(), path, true, systemOf(memo));
  const { files, missing, texts } = config.inputs;
  const inputs = { files: [...files], missing: [...missing], texts: [...texts] };
  if (config.errors.length === 0) memo.keep({ ...config, fileNames: [...config.fileNames], inputs });
  return config;
}

/** The files that a project lists, and all that they import. */
export function rememberedReach({ path, fileNames, compilerOptions = {} }: ProjectConfig): Set<string> {
  const memo = new Memo<string[]>("reach", path!, [[...fileNames], compilerOptions]);
  const follow = (): string[] => [...reachedFrom(ownTypeScript(), fileNames, compilerOptions, systemOf(memo))];
  return new Set(memo.recall() ?? memo.keep(follow()));
}
