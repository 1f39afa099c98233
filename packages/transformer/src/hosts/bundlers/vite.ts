import { resolve } from "node:path";
import { createRolldownPlugin, createVitePlugin } from "unplugin";
import type { Options } from "../../options.js";
import { countOnlyWrittenCode, type VitestContext } from "../coverage/vitest.js";
import { serveImportedTypes, type VitePlugin } from "../vue/imported-types.js";
import esbuildPlugin from "./esbuild.js";
import { checkOptions } from "./options.js";
import { createPlugin } from "./plugin.js";
import type { RollupPlugin } from "./types.js";

interface ModuleGraph {
  getModulesByFile(fileName: string): Set<object> | undefined;
  invalidateModule(module: object): void;
}

interface DevServer {
  readonly environments: Record<string, { moduleGraph: ModuleGraph }>;
  readonly watcher: { on(event: "all", listener: (event: string, path: string) => void): void };
}

/** Vite looks for dependencies with a bundler of its own, which parses the source and is given none of Vite's plugins. */
function scannerOptions(options: Options, usesRolldown: boolean): object {
  return usesRolldown
    ? { rolldownOptions: { plugins: [createRolldownPlugin(() => createPlugin(options))()] } }
    : { esbuildOptions: { plugins: [esbuildPlugin(options)] } };
}

/** Compiles sugar in Vite and Vitest. The options win over those of the entry in tsconfig.json. */
function sugarloop(options?: Options): RollupPlugin {
  const checked = checkOptions(options);
  const dependencies = new Map<string, readonly string[]>();
  const usersOf = (path: string, graph: ModuleGraph): object[] =>
    [...dependencies]
      .filter(([, files]) => files.includes(resolve(path)))
      .flatMap(([user]) => [...(graph.getModulesByFile(user) ?? [])]);

  const vite = {
    // A build bundles each worker apart, with only the plugins listed here.
    config: () => ({ worker: { plugins: () => [createVitePlugin(() => createPlugin(checked))()] } }),

    configResolved: ({ plugins }: { plugins: readonly VitePlugin[] }) => serveImportedTypes(plugins, checked),

    configEnvironment(this: { meta?: { rolldownVersion?: string } } | undefined) {
      return { optimizeDeps: scannerOptions(checked, !!this?.meta?.rolldownVersion) };
    },

    configureVitest: (context: VitestContext) => countOnlyWrittenCode(context, checked),

    // When a module changes, Vite keeps its importers' compiled text. But that may hold an inlined keyword.
    configureServer({ watcher, environments }: DevServer) {
      watcher.on("all", (_, path) => {
        for (const { moduleGraph } of Object.values(environments))
          for (const module of usersOf(path, moduleGraph)) moduleGraph.invalidateModule(module);
      });
    },

    // An update stops at a module that accepts it, which must not hide it from the users of its keywords.
    hotUpdate(this: { environment: { moduleGraph: ModuleGraph } }, update: { file: string; modules: object[] }) {
      const users = usersOf(update.file, this.environment.moduleGraph);
      return users.length > 0 ? [...new Set([...update.modules, ...users])] : undefined;
    },
  };
  const plugin = createPlugin(checked, (fileName, files) => dependencies.set(fileName, files));
  return Object.assign(createVitePlugin(() => plugin)() as RollupPlugin, vite);
}

export = sugarloop;
