import { stateOfProject } from "../../project/cache/compilations.js";
import { Memo } from "../../project/cache/memo.js";
import { type ProjectConfig, ProjectConfigs } from "../../project/configs.js";
import { ownConditions } from "./conditions.js";

/** A process loads each module once, so it reads each tsconfig.json once too. */
export const configs = new ProjectConfigs();

export const CONDITIONS = ownConditions();

const QUESTIONS = { project: (fileName: string): string => stateOfProject(configs.forFile(fileName)) };

/** For a result of the loader. Each that finds a module depends on the conditions of the process. */
export function memoOf<Value>(kind: string, path: string, given: unknown = null): Memo<Value> {
  return new Memo(`node ${kind}`, path, [given, CONDITIONS], QUESTIONS);
}

/** A file's project, which the result in the making then depends on. */
export function projectOf(fileName: string, memo: Memo<unknown>): ProjectConfig {
  memo.ask("project", fileName);
  return configs.forFile(fileName);
}
