// sugarloop/jest
import { createHash } from "node:crypto";
import type { Options } from "../../options.js";
import { ownVersion } from "../../project/own-version.js";
import { absolute } from "../../project/paths.js";
import { retarget, type SourceMap } from "../../text/source-map.js";
import { checkOptions } from "../bundlers/options.js";
import { compileForRunner } from "../compile-for-runner.js";
import { errorOf } from "../framed-error.js";
import { inlineMapComment } from "../outputs.js";
import { withSnapshotGuard } from "./inline-snapshots.js";
import { type JestOptions, type Job, ownStep, type Script, type Step, wrappedStep } from "./steps.js";

interface TransformerOptions extends Options {
  /** What makes the JavaScript, as Jest's `transform` names it: `"@swc/jest"`, or `["@swc/jest", { … }]`. */
  readonly transformer?: string | readonly [string, object?];
}

interface Transformer {
  getCacheKey(text: string, fileName: string, options: JestOptions): string;
  process(text: string, fileName: string, options: JestOptions): Script;
}

const INLINE_MAP = /\/\/# sourceMappingURL=data:[^,\n]*;base64,([\w+/=]+)\s*$/;

function stepFor(transformer: unknown): Step {
  if (transformer === undefined) return ownStep;
  const [specifier, config] = [transformer].flat() as unknown[];
  if (typeof specifier === "string") return wrappedStep(specifier, config);
  throw new TypeError('sugarloop/jest: write "transformer" as "@swc/jest", or as ["@swc/jest", { …its options }].');
}

/** Jest reads the returned map for traces, and the inline one when it adds the counters for coverage. */
function inSource({ code, map }: Script, { text, fileName, compiled: { generated } }: Job): Script {
  const inline = INLINE_MAP.exec(code);
  const given = map || (inline && Buffer.from(inline[1], "base64").toString());
  if (!given) throw new Error(`sugarloop/jest: the transformer gave no source map for ${fileName}. Turn its maps on.`);
  const own = retarget(typeof given === "string" ? (JSON.parse(given) as SourceMap) : given, () => generated);
  const whole = { ...own, sourceRoot: undefined, sources: [fileName], sourcesContent: [generated?.source ?? text] };
  return { code: `${code.slice(0, inline?.index)}\n${inlineMapComment(whole)}`, map: whole };
}

/** The options win over those of the entry in tsconfig.json. */
function createTransformer({ transformer, ...entry }: TransformerOptions = {}): Transformer {
  const [overrides, step] = [checkOptions(entry), stepFor(transformer)];

  function jobFor(source: string, fileName: string, options: JestOptions): Job {
    const compiled = compileForRunner(source, absolute(fileName), { overrides });
    if (compiled.errors.length > 0) throw errorOf(compiled.errors);
    const generated = compiled.generated && withSnapshotGuard(compiled.generated, fileName);
    return { text: generated?.text ?? source, fileName, compiled: { ...compiled, generated }, options };
  }

  let keyed: { source: string; job: Job } | undefined;
  return {
    // The plain text stands for all that it was made from: configs, keywords, declarators and what those import.
    getCacheKey(source, fileName, options) {
      const job = jobFor(source, fileName, options);
      keyed = { source, job };
      const { configString, instrument, supportsStaticESM } = options;
      const parts = [ownVersion(), fileName, source, job.text, configString, instrument, supportsStaticESM];
      return createHash("sha256")
        .update(JSON.stringify([parts, step.key(job)]))
        .digest("hex");
    },

    process(source, fileName, options) {
      const known = keyed?.source === source && keyed.job.fileName === fileName ? keyed.job : undefined;
      keyed = undefined;
      const job = known ? { ...known, options } : jobFor(source, fileName, options);
      const script = step.run(job);
      return job.compiled.generated || step === ownStep ? inSource(script, job) : script;
    },
  };
}

export = { createTransformer };
