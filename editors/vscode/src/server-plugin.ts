// What tsserver loads for every project. It is packed as node_modules/sugarloop, where the tsconfig entry finds it too,
// so a project is served once. It hands those that use sugarloop to the real plugin, and leaves the others untouched.
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import type * as TS from "typescript";
import { dependsOnSugarloop, entryPoint, usesSugarloop } from "./projects.js";

type Modules = Parameters<TS.server.PluginModuleFactory>[0];
type Info = TS.server.PluginCreateInfo;

const EXTENSION = join(__dirname, "../..");

/** tsserver enables a project's plugins again each time that it reloads the config. */
const served = new WeakSet<TS.server.Project>();

/** A `global` plugin serves a project that has no entry. */
function serve(modules: Modules, info: Info, folder: string, global: boolean): TS.LanguageService {
  const path = entryPoint("sugarloop", folder, EXTENSION);
  info.project.projectService.logger.info(`sugarloop serves ${info.project.getProjectName()} from ${path}`);
  served.add(info.project);
  const plugin: TS.server.PluginModuleFactory = createRequire(path)(path);
  return plugin(modules).create({ ...info, config: { ...info.config, global, hasOwnSnippets: true } });
}

function serveConfigured(modules: Modules, info: Info): TS.LanguageService {
  const folder = info.project.getCurrentDirectory();
  const { plugins } = info.project.getCompilerOptions();
  const entries = Array.isArray(plugins) ? (plugins as ({ name?: string; transform?: string } | null)[]) : [];
  const hasEntry = entries.some((entry) => entry?.name === "sugarloop" || entry?.transform === "sugarloop");
  const isDependency = dependsOnSugarloop(folder);
  return hasEntry || isDependency ? serve(modules, info, folder, isDependency) : info.languageService;
}

/**
 * A project with no config starts empty, and is served from the first of its files that uses sugarloop. The syntax-only
 * server, which formats and folds, puts all of a workspace's open files in such a project.
 */
function serveInferred(modules: Modules, info: Info): TS.LanguageService {
  const project = info.project as TS.server.Project & { markAsDirty(): void };
  const seen = new Set<string>();
  const isFirstSign = (folder: string): boolean => !seen.has(folder) && seen.add(folder) && usesSugarloop(folder);
  let service = info.languageService;

  function current(): TS.LanguageService {
    const folder = served.has(project) ? undefined : project.getRootFiles().map(dirname).find(isFirstSign);
    if (folder === undefined) return service;
    try {
      service = serve(modules, info, folder, true);
      project.markAsDirty();
    } catch (error) {
      project.projectService.logger.info(`sugarloop could not be loaded: ${(error as Error).stack}`);
    }
    return service;
  }

  const forwarded = Object.entries(service).map(([name, member]) => {
    const forward = (...args: unknown[]): unknown => Reflect.get(current(), name)(...args);
    return [name, typeof member === "function" ? forward : member];
  });
  return Object.fromEntries(forwarded);
}

function plugin(modules: Modules): TS.server.PluginModule {
  const { version, server } = modules.typescript;
  const [major, minor] = version.split(".").map(Number);
  const isSupported = major > 5 || (major === 5 && minor >= 9);
  return {
    create(info) {
      if (!isSupported || served.has(info.project)) return info.languageService;
      return (info.project.projectKind === server.ProjectKind.Inferred ? serveInferred : serveConfigured)(
        modules,
        info,
      );
    },
  };
}

export = plugin;
