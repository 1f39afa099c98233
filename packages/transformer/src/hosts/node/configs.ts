import { dirname, join } from "node:path";
import { stateOfProject } from "../../project/cache/compilations.js";
import { Memo, type Questions } from "../../project/cache/memo.js";
import { isFile } from "../../project/config-paths.js";
import { type ProjectConfig, ProjectConfigs } from "../../project/configs.js";
import { readText } from "../../project/stored-file.js";
import { ownConditions } from "./conditions.js";

/** A process loads each module once, so it reads each tsconfig.json once too. */
export const configs = new ProjectConfigs();

export const CONDITIONS = ownConditions();

const packageTypes = new Map<string, string>();

function readPackageType(folder: string): string {
  const manifest = join(folder, "package.json");
  if (!isFile(manifest)) return dirname(folder) === folder ? "" : packageTypeIn(dirname(folder));
  try {
    return String((JSON.parse(readText(manifest)!) as { type?: unknown }).type);
  } catch {
    // Node reports it.
    return "";
  }
}

/** Node too reads each package.json once. */
function packageTypeIn(folder: string): string {
  if (!packageTypes.has(folder)) packageTypes.set(folder, readPackageType(folder));
  return packageTypes.get(folder)!;
}

const QUESTIONS: Questions = { project: (path) => stateOfProject(configs.forFile(path)), packageType: packageTypeIn };

/** For a result of the loader. Each that finds a module depends on the conditions of the process. */
export function memoOf<Value>(kind: string, path: string, given: unknown = null): Memo<Value> {
  return new Memo(`node ${kind}`, path, [given, CONDITIONS], QUESTIONS);
}

/** A file's project, which the result in the making then depends on. */
export function projectOf(fileName: string, memo: Memo<unknown>): ProjectConfig {
  memo.ask("project", fileName);
  return configs.forFile(fileName);
}

/** The "type" of the nearest package.json, likewise. */
export function packageTypeOf(fileName: string, memo: Memo<unknown>): string {
  return memo.ask("packageType", dirname(fileName));
}
