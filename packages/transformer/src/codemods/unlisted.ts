// Finds sugar in a project's folders that none of its configs lists or imports.
import { isSource } from "../compiler/file-names.js";
import { SugarFile } from "../compiler/sugar-file.js";
import type { Environment } from "../compiler/environment.js";
import { shownPath } from "../hosts/shown-path.js";
import type { ProjectConfig, ProjectConfigs } from "../project/configs.js";
import { environmentFor } from "../project/environment.js";
import { ts } from "../typescript.js";
import { ProjectFiles } from "./project-files.js";

export interface Unlisted {
  readonly files: ProjectFiles;
  /** The files to rewrite, by the project whose options they take. */
  readonly taken: ReadonlyMap<ProjectConfig, readonly string[]>;
  /** The others. One that was not asked for has no reason. */
  readonly left: readonly { readonly fileName: string; readonly reason?: string }[];
}

export interface Search {
  readonly configs: ProjectConfigs;
  readonly projects: readonly ProjectConfig[];
  isListed(fileName: string): boolean;
  isWanted(fileName: string): boolean;
}

export function findUnlisted({ configs, projects, isListed, isWanted }: Search): Unlisted {
  const files = new ProjectFiles(projects);
  const taken = new Map<ProjectConfig, string[]>();
  const left: Unlisted["left"][number][] = [];
  const environments = new Map<string | undefined, Environment>();
  for (const fileName of files.paths.filter((path) => isSource(path) && !isListed(path))) {
    const config = configs.forFile(fileName);
    if (!environments.has(config.path)) environments.set(config.path, environmentFor(ts, config));
    if (!SugarFile.read(ts.sys.readFile(fileName) ?? "", fileName, environments.get(config.path)!)) continue;
    const project = projects.find(({ path }) => path === config.path);
    if (!config.path) left.push({ fileName, reason: "no config lists it" });
    else if (!project) left.push({ fileName, reason: `eject it with --project ${shownPath(config.path)}` });
    else if (files.isGenerated(fileName)) left.push({ fileName, reason: "it lies among a tool's outputs" });
    else if (!isWanted(fileName)) left.push({ fileName });
    else taken.set(project, [...(taken.get(project) ?? []), fileName]);
  }
  return { files, taken, left };
}
