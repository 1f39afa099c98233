// The step that follows ours and makes JavaScript: TypeScript's own emit, or another of Jest's transformers.
import { createRequire } from "node:module";
import { join } from "node:path";
import { ownTypeScript } from "../../project/own-typescript.js";
import type { SourceMap } from "../../text/source-map.js";
import type { RunnerFile } from "../compile-for-runner.js";
import { framedError } from "../framed-error.js";
import { emitOptions, transpile } from "../transpile.js";
import { hoistMocks } from "./hoist.js";

/** The part of what Jest tells a transformer that is used here. */
export interface JestOptions {
  readonly config: { readonly rootDir: string };
  readonly configString: string;
  readonly instrument: boolean;
  readonly supportsStaticESM?: boolean;
}

export interface Script {
  readonly code: string;
  readonly map?: SourceMap | string | null;
}

export interface Job {
  /** Plain TypeScript. */
  readonly text: string;
  readonly fileName: string;
  readonly compiled: RunnerFile;
  readonly options: JestOptions;
}

export interface Step {
  /** What its output depends on, apart from the job's text, name and options. */
  key(job: Job): unknown;
  run(job: Job): Script;
}

export const ownStep: Step = {
  key: ({ compiled }) => [ownTypeScript().version, emitOptions(compiled.config.compilerOptions ?? {})],

  run({ text, fileName, compiled: { config, generated }, options }) {
    const ts = ownTypeScript();
    const project = emitOptions(config.compilerOptions ?? {});
    // Under NodeNext, `import()` would stay as it is, and Jest runs that only with a flag.
    const { script, map, problems } = options.supportsStaticESM
      ? transpile(text, fileName, project, "module")
      : transpile(text, fileName, { ...project, module: ts.ModuleKind.CommonJS }, "commonjs", [hoistMocks(ts)]);
    const placed = problems.map((problem) => ({ ...problem, ...generated?.map.toSourceSpan(problem) }));
    if (placed.length > 0) throw framedError(placed, fileName, generated?.source ?? text);
    return { code: script, map };
  },
};

interface Transformer {
  createTransformer?(config: unknown): Transformer;
  getCacheKey?(text: string, fileName: string, options: object): string;
  process?(text: string, fileName: string, options: object): Script;
}

function load(specifier: string, config: unknown, rootDir: string): Transformer {
  const require = createRequire(join(rootDir, "package.json"));
  const exported = require(specifier.replace(/^<rootDir>/, () => rootDir)) as Transformer & { default?: Transformer };
  const factory = exported.default ?? exported;
  const transformer = factory.createTransformer?.(config) ?? factory;
  if (typeof transformer.process === "function") return transformer;
  throw new TypeError(`sugarloop/jest: '${specifier}' is not a synchronous Jest transformer, as "@swc/jest" is.`);
}

export function wrappedStep(specifier: string, transformerConfig: unknown = {}): Step {
  let loaded: Transformer | undefined;
  // Jest names the project's folder only along with a file.
  const transformer = ({ config }: JestOptions): Transformer =>
    (loaded ??= load(specifier, transformerConfig, config.rootDir));
  // Its counters would hold the places of the plain text. Jest adds its own afterwards, by our map.
  const passed = (options: JestOptions): object => ({ ...options, transformerConfig, instrument: false });
  return {
    key: ({ text, fileName, options }) => transformer(options).getCacheKey?.(text, fileName, passed(options)),
    run: ({ text, fileName, options }) => transformer(options).process!(text, fileName, passed(options)),
  };
}
