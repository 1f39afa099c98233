// sugarloop/babel
import { isSource } from "../../compiler/file-names.js";
import type { Options } from "../../options.js";
import { absolute } from "../../project/paths.js";
import { checkOptions } from "../bundlers/options.js";
import { compileForRunner, type RunnerFile } from "../compile-for-runner.js";
import { errorOf } from "../framed-error.js";
import { isWritingSnapshot, SNAPSHOT_REFUSAL, withSnapshotGuard } from "../jest/inline-snapshots.js";
import { cacheKey, noteInputs } from "./ledger.js";
import { errorInSource, moveToSource } from "./places.js";
import type { BabelOptions, BabelPlugin, ParserOptions, Program } from "./types.js";
import { checkKeyed } from "./unkeyed.js";

/** Text with no name, or with a query after its name, is TypeScript all the same if Babel is to parse it so. */
function fileNameOf({ filename, cwd = "." }: BabelOptions, { plugins = [] }: ParserOptions = {}): string {
  if (filename) return absolute(filename.replace(/(?<=\.[cm]?tsx?)\?[^/\\]*$/, ""));
  const syntax = plugins.map((plugin) => [plugin].flat()[0]);
  return absolute(cwd, `unknown.${!syntax.includes("typescript") ? "js" : syntax.includes("jsx") ? "tsx" : "ts"}`);
}

/** Jest lets a mock's factory use only those outer names that start with "mock". The runtime is loaded before it runs. */
function admitRuntimeToMocks({ scope }: Program): void {
  for (const [name, { kind, identifier }] of Object.entries(scope.bindings)) {
    // The import that lowering added has no width in the source.
    const isAdded = kind === "module" && identifier.start === identifier.end && identifier.start !== undefined;
    if (isAdded) scope.rename(name, `mock$${name}`);
  }
}

/** Compiles sugar in Babel. The options win over those of the entry in tsconfig.json. */
function sugarloop(_api: unknown, options?: Options): BabelPlugin {
  const overrides = checkOptions(options);
  const optionsOf = new WeakMap<ParserOptions, BabelOptions>();
  let lastPlain: string | undefined;

  function compile(text: string, fileName: string, isScript = false): RunnerFile {
    const compiled = compileForRunner(text, fileName, { overrides, isScript });
    noteInputs(compiled);
    if (compiled.errors.length > 0) throw errorOf(compiled.errors);
    return compiled;
  }

  return {
    name: "sugarloop",

    manipulateOptions(babelOptions, parserOptions) {
      optionsOf.set(parserOptions, babelOptions);
    },

    parserOverride(text, parserOptions, parse) {
      const babelOptions = optionsOf.get(parserOptions)!;
      const [fileName, caller] = [fileNameOf(babelOptions, parserOptions), babelOptions.caller?.name];
      if (!isSource(fileName)) return undefined;
      const isScript = parserOptions.sourceType === "script" || parserOptions.sourceType === "commonjs";
      const compiled = compile(text, fileName, isScript);
      lastPlain = compiled.generated ? undefined : text;
      if (!compiled.generated) return undefined;
      if (!caller && isWritingSnapshot()) throw new Error(SNAPSHOT_REFUSAL);
      checkKeyed(compiled.file!, caller);
      const generated =
        caller === "babel-jest" ? withSnapshotGuard(compiled.generated, babelOptions.filename!) : compiled.generated;
      try {
        const tree = parse(generated.text, parserOptions);
        moveToSource(tree, generated);
        tree.program.extra = { ...tree.program.extra, sugarloop: true };
        return tree;
      } catch (error) {
        throw errorInSource(error, generated);
      }
    },

    visitor: {
      Program(program, { file: { code, opts } }) {
        if (program.node.extra?.sugarloop) {
          if (opts.caller?.name === "babel-jest" && code.includes("mock")) admitRuntimeToMocks(program);
          return;
        }
        const fileName = fileNameOf(opts, opts.parserOpts);
        if (code !== lastPlain && isSource(fileName) && compile(code, fileName).generated)
          throw new Error(
            "sugarloop: this file has sugar, but another parser read it. Let Babel parse it: in Metro, turn hermesParser off.",
          );
      },
    },
  };
}

sugarloop.cacheKey = cacheKey;
/** babel-jest makes its key from the JSON of the config, which has this function in it. */
sugarloop.toJSON = cacheKey;

export = sugarloop;
