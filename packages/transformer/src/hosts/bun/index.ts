// sugarloop/bun
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import type { Options } from "../../options.js";
import type { FileProblem } from "../../project/file-problem.js";
import { absolute } from "../../project/paths.js";
import { checkOptions } from "../bundlers/options.js";
import { compileForRunner } from "../compile-for-runner.js";
import { errorOf } from "../framed-error.js";
import { onSourceLines } from "./source-lines.js";

interface Loaded {
  readonly contents: string;
}

/** The parts of Bun's plugin interface that are used, as Bun's types are no dependency. */
interface Builder {
  /** Only a build has one. Its `files` are in memory. */
  readonly config?: { readonly files?: Record<string, unknown> };
  onLoad(
    constraints: { filter: RegExp; namespace?: string },
    load: (args: { path: string; loader?: string }) => Loaded | undefined | Promise<Loaded | undefined>,
  ): unknown;
}

interface Plugin {
  readonly name: string;
  setup(build: Builder): void;
}

const SOURCES = { filter: /\.(?:[cm]?ts|tsx)$/, namespace: "file" };
const CODE_LOADERS = ["ts", "tsx", "js", "jsx"];

/** Bun shows the line that made an error, whatever its `stack` says, and that line would be ours. */
function stacklessError(problems: readonly FileProblem[]): Error {
  const { stackTraceLimit } = Error;
  Error.stackTraceLimit = 0;
  const error = errorOf(problems);
  Error.stackTraceLimit = stackTraceLimit;
  return error;
}

let isCompiling = false;

function load(text: string, path: string, options: Options): Loaded | undefined {
  // What is loaded meanwhile is a declarator in TypeScript, which cannot be read with its own help.
  const wasCompiling = isCompiling;
  const overrides = wasCompiling ? { ...options, declarators: [] } : options;
  isCompiling = true;
  try {
    const { generated, errors } = compileForRunner(text, absolute(path), { overrides });
    if (errors.length > 0) throw stacklessError(errors);
    return generated && { contents: onSourceLines(generated, path) };
  } finally {
    isCompiling = wasCompiling;
  }
}

function setUpBuild(build: Builder, options: Options): void {
  const inMemory = new Map(Object.entries(build.config?.files ?? {}).map(([path, body]) => [absolute(path), body]));
  build.onLoad(SOURCES, async ({ path, loader }) => {
    if (loader && !CODE_LOADERS.includes(loader)) return undefined;
    const body = inMemory.get(absolute(path)) as string | Blob | undefined;
    return load(body === undefined ? readFileSync(path, "utf8") : await new Blob([body]).text(), path, options);
  });
}

/** `--watch` and `--hot` follow only the files that Bun has read by itself, so it is made to read these as text. */
function loadWatched(path: string, options: Options): Loaded | undefined {
  let isLeftToBun = false;
  try {
    const loaded = load(readFileSync(path, "utf8"), path, options);
    isLeftToBun = !loaded;
    return loaded;
  } finally {
    if (!isLeftToBun) createRequire(path)(`${path}?raw`);
  }
}

let runningOptions: Options | undefined;

/** The first plugin to answer has a file, and that is the one registered below. So a later one hands it its options. */
function setUpRunning(build: Builder, options: Options): void {
  // It must be synchronous, for `require`.
  if (!runningOptions) build.onLoad(SOURCES, ({ path }) => loadWatched(path, runningOptions!));
  runningOptions = options;
}

/** Compiles sugar in Bun. The options win over those of the entry in tsconfig.json. */
function sugarloop(options?: Options): Plugin {
  const checked = checkOptions(options);
  return { name: "sugarloop", setup: (build) => (build.config ? setUpBuild : setUpRunning)(build, checked) };
}

/** Makes the function itself a plugin, for where bunfig.toml only names it. */
sugarloop.setup = sugarloop().setup;

// A preloaded module is only run, so it has to register itself.
(globalThis as { Bun?: { plugin(plugin: Plugin): void } }).Bun?.plugin(sugarloop());

export = sugarloop;
