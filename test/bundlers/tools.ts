// Drives each real bundler, set up as the manual says, through one interface.
import { createRequire } from "node:module";
import { join } from "node:path";
import { type Project, ROOT } from "../support/project.js";

export const TOOLS = join(ROOT, "test/tools/bundlers");
export const load = createRequire(join(TOOLS, "package.json"));
export const loadOldest = createRequire(join(ROOT, "test/tools/oldest-bundlers/package.json"));
export const pluginFor = (tool: string) => createRequire(join(ROOT, "package.json"))(`sugarloop/${tool}`);

const { default: alias } = await import(join(TOOLS, "node_modules/@rollup/plugin-alias/dist/index.js"));

export interface Job {
  project: Project;
  /** A path in the project. The bundle is out/bundle.mjs, and "~kit" is an alias of src/kit/index.ts. */
  entry: string;
  options?: object;
  /** Turns on the bundler's `preserveSymlinks`. */
  keepsLinks?: boolean;
}

export interface Bundler {
  name: string;
  version: string;
  /** Rejects with the text that the bundler would show. */
  build(job: Job): Promise<unknown>;
  /** Builds again after each edit, until the function that it gives is called. */
  watch(job: Job, onError: (text: string) => void): Promise<() => unknown>;
}

/** Loads a package from one of the folders of tools. */
type From = typeof load;

const folderOf = (from: From, name: string) => join(from.resolve.paths(name)![0], name);
const versionOf = (from: From, name: string): string => from(join(folderOf(from, name), "package.json")).version;
const kitOf = (project: Project) => project.path("src/kit/index.ts");
const outputOf = (project: Project) => ({ file: project.path("out/bundle.mjs"), format: "es", sourcemap: true });

interface RollupWatcher {
  on(name: "event", listener: (event: { code: string; error: Error }) => void): void;
  close(): unknown;
}

function stopperOf(watcher: RollupWatcher, onError: (text: string) => void) {
  watcher.on("event", ({ code, error }) => code === "ERROR" && onError(error.message));
  return () => watcher.close();
}

function rollupLike(from: From, name: string, configOf: (job: Job) => object): Bundler {
  return {
    name,
    version: versionOf(from, name),
    async build(job) {
      const bundle = await from(name)[name](configOf(job));
      await bundle.write(outputOf(job.project)).finally(() => bundle.close());
    },
    watch: async (job, onError) =>
      stopperOf(from(name).watch({ ...configOf(job), output: outputOf(job.project) }), onError),
  };
}

const rollupConfig = ({ project, entry, options, keepsLinks }: Job) => ({
  preserveSymlinks: keepsLinks,
  input: project.path(entry),
  plugins: [
    alias({ entries: { "~kit": kitOf(project) } }),
    // Listed before ours, which must see the text first all the same.
    load("rollup-plugin-esbuild").default({
      include: /\.[cm]?tsx?(\?.*)?$/,
      exclude: [],
      loaders: { ".mts": "ts", ".cts": "ts" },
      jsxFactory: "h",
    }),
    load("@rollup/plugin-node-resolve").nodeResolve(),
    pluginFor("rollup")(options),
  ],
});

const rolldownConfig = ({ project, entry, options, keepsLinks }: Job) => ({
  cwd: project.folder,
  input: entry,
  platform: "node",
  resolve: { alias: { "~kit": kitOf(project) }, symlinks: !keepsLinks },
  plugins: [pluginFor("rolldown")(options)],
});

export function viteConfig({ project, options, keepsLinks }: Omit<Job, "entry">) {
  return {
    root: project.folder,
    configFile: false,
    logLevel: "silent",
    resolve: { alias: { "~kit": kitOf(project) }, preserveSymlinks: keepsLinks },
    plugins: [pluginFor("vite")(options)],
  };
}

/** The ES module entry: Vite 6 has another for `require`, which lacks some exports. */
export const viteFrom = (from: From, name: string) => from(join(folderOf(from, name), "dist/node/index.js"));

function vite(from: From, name: string): Bundler {
  const build = (job: Job, watch?: object) =>
    viteFrom(from, name).build({
      ...viteConfig(job),
      build: {
        lib: { entry: job.entry, formats: ["es"], fileName: () => "bundle.mjs" },
        outDir: "out",
        target: "es2022",
        sourcemap: true,
        minify: false,
        watch,
      },
    });
  return {
    name: "vite",
    version: versionOf(from, name),
    build,
    watch: async (job, onError) => stopperOf(await build(job, {}), onError),
  };
}

export const esbuildConfig = ({ project, entry, options, keepsLinks }: Job) => ({
  preserveSymlinks: keepsLinks,
  absWorkingDir: project.folder,
  entryPoints: [entry],
  outfile: "out/bundle.mjs",
  bundle: true,
  format: "esm",
  sourcemap: true,
  logLevel: "silent",
  alias: { "~kit": kitOf(project) },
  plugins: [pluginFor("esbuild")(options)],
});

const esbuild = (from: From): Bundler => ({
  name: "esbuild",
  version: versionOf(from, "esbuild"),
  build: (job) => from("esbuild").build(esbuildConfig(job)),
  async watch(job, onError) {
    const config = esbuildConfig(job);
    const report = ({ errors }: { errors: { text: string }[] }) => errors.forEach(({ text }) => onError(text));
    config.plugins.push({ name: "report", setup: (build: { onEnd(then: unknown): void }) => build.onEnd(report) });
    const context = await from("esbuild").context(config);
    await context.watch();
    return () => context.dispose();
  },
});

interface Stats {
  hasErrors(): boolean;
  toString(preset: string): string;
}

function webpackLike(from: From, name: string, library: string, typeScriptRule: object): Bundler {
  const configOf = ({ project, entry, options, keepsLinks }: Job) => ({
    context: project.folder,
    mode: "none",
    target: "node20",
    entry: `./${entry}`,
    devtool: "source-map",
    output: {
      path: project.path("out"),
      filename: "bundle.mjs",
      devtoolModuleFilenameTemplate: "[absolute-resource-path]",
    },
    resolve: { alias: { "~kit": kitOf(project) }, symlinks: !keepsLinks },
    module: {
      rules: [
        { resourceQuery: /raw/, type: "asset/source" },
        { test: /\.[cm]?tsx?$/, resourceQuery: { not: [/raw/] }, ...typeScriptRule },
      ],
    },
    plugins: [pluginFor(name)(options)],
  });
  const failureOf = (error: Error | null, stats: Stats) =>
    error?.message ?? (stats.hasErrors() ? stats.toString("errors-only") : undefined);
  return {
    name,
    version: versionOf(from, library),
    build: (job) =>
      new Promise<void>((resolve, reject) =>
        from(library)[name](configOf(job), (error: Error | null, stats: Stats) => {
          const failure = failureOf(error, stats);
          return failure ? reject(new Error(failure)) : resolve();
        }),
      ),
    async watch(job, onError) {
      const compiler = from(library)[name](configOf(job));
      const watching = compiler.watch({}, (error: Error | null, stats: Stats) => {
        const failure = failureOf(error, stats);
        if (failure) onError(failure);
      });
      return () => new Promise((resolve) => watching.close(resolve));
    },
  };
}

const TS_LOADER = { loader: load.resolve("ts-loader"), options: { transpileOnly: true } };

const swcLoader = (syntax: object, jsc: object) => ({
  loader: "builtin:swc-loader",
  options: { ...syntax, jsc: { ...jsc, target: "es2022", transform: { react: { pragma: "h" } } } },
});

const bundlersFrom = (from: From, swc: object) => [
  vite(from, "vite"),
  rollupLike(from, "rollup", rollupConfig),
  rollupLike(from, "rolldown", rolldownConfig),
  esbuild(from),
  webpackLike(from, "webpack", "webpack", TS_LOADER),
  webpackLike(from, "rspack", "@rspack/core", swc),
];

export const NEWEST = bundlersFrom(load, swcLoader({ detectSyntax: "auto" }, {}));
export const OLDEST = bundlersFrom(loadOldest, swcLoader({}, { parser: { syntax: "typescript", tsx: true } }));
export const BUNDLERS = [...NEWEST, vite(load, "vite7"), ...OLDEST];
