// Compiles one file with its project's options and no checker: all that a bundler's plugin or a loader needs.
import type { Environment } from "../compiler/environment.js";
import { isSource } from "../compiler/file-names.js";
import { type LowerOptions, refusal, SugarFile } from "../compiler/sugar-file.js";
import { createSourceMap, type Generated, type SourceMap } from "../text/source-map.js";
import { SpanMap } from "../text/span-map.js";
import { type ProjectConfig, ProjectConfigs } from "./configs.js";
import { type Changes, environmentFor } from "./environment.js";
import type { FileProblem } from "./file-problem.js";
import { Inputs } from "./inputs.js";
import { ownTypeScript } from "./own-typescript.js";
import { absolute, isInPackage } from "./paths.js";

export interface CompileSettings extends Omit<Changes, "inputs"> {
  /** For a host that knows when configs change. By default, the disk is asked at each call. */
  readonly configs?: ProjectConfigs;
  /** By default, the project that the file belongs to. */
  readonly config?: ProjectConfig;
}

export interface CompiledFile {
  /** Plain TypeScript. If there are errors, it only throws the first. */
  readonly code: string;
  readonly map: SourceMap;
  /** The code with its exact spans, to retarget a later step's map. Missing if the text is to be left as it is. */
  readonly generated: Generated | undefined;
  /** In the file or in a config. */
  readonly errors: readonly FileProblem[];
  /** The other files that the result depends on: configs, declarators, keywords' modules and package.json files. */
  readonly dependencies: readonly string[];
  /** Files and folders that were looked for in vain. The result may change when one appears. */
  readonly missing: readonly string[];
  readonly config: ProjectConfig;
}

/** The two halves of `compileFile`, for a host that reads the file in its own way between them. */
export interface Compilation {
  /** Missing if the file is not to be read: it is no TypeScript, or its config is broken. */
  readonly environment: Environment | undefined;
  finish(file: SugarFile | undefined, options?: Omit<LowerOptions, "runtime">): CompiledFile;
}

let shared: ProjectConfigs | undefined;

/** A file's project as the disk has it at this moment. The search starts at `root` if one is given. */
export function currentProjectOf(fileName: string, root?: string): ProjectConfig {
  return (shared ??= new ProjectConfigs(ownTypeScript())).freshFor(fileName, root);
}

export function startCompiling(text: string, fileName: string, settings: CompileSettings = {}): Compilation {
  const { configs, config = configs?.forFile(fileName) ?? currentProjectOf(fileName) } = settings;
  const inputs = new Inputs();
  // A package is only looked at, which must not run the declarators that its own config names.
  const overrides = isInPackage(fileName) ? { declarators: [] } : settings.overrides;
  const environment = environmentFor(configs?.ts ?? ownTypeScript(), config, { ...settings, overrides, inputs });
  const broken = isSource(fileName) ? config.errors : [];

  function finish(file: SugarFile | undefined, options?: Omit<LowerOptions, "runtime">): CompiledFile {
    const lowered = broken.length > 0 ? refusal(broken[0].text, broken[0].fileName, broken[0]) : file?.lower(options);
    const whole = { start: 0, end: text.length };
    const wholly = (code: string): SpanMap =>
      new SpanMap([{ start: 0, end: code.length, source: whole, exact: !lowered }]);
    const code = lowered?.text ?? text;
    const generated = { source: text, text: code, map: file && lowered ? lowered.map : wholly(code) };
    let map: SourceMap | undefined;
    return {
      code,
      // Made on first use: it costs more than ruling a plain file out, and most callers skip those.
      get map() {
        return (map ??= createSourceMap(generated, fileName));
      },
      generated: lowered && generated,
      errors: file?.problems.map((problem) => ({ ...problem, fileName, text })) ?? broken,
      dependencies: [...inputs.files].filter((path) => path !== absolute(fileName)),
      missing: [...inputs.missing],
      config,
    };
  }
  return { environment: isSource(fileName) && broken.length === 0 ? environment : undefined, finish };
}

/** Never throws for a fault in the user's files: see `errors`. */
export function compileFile(text: string, fileName: string, settings?: CompileSettings): CompiledFile {
  const { environment, finish } = startCompiling(text, fileName, settings);
  return finish(environment && SugarFile.read(text, fileName, environment));
}
