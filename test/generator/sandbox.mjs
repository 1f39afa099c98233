// Runs scripts in a context with its own promise queue, so that a miscompiled loop is stopped even after an `await`.
import { fileURLToPath } from "node:url";
import vm from "node:vm";
import { buildSync } from "esbuild";

const LONGEST_RUN_MS = 10_000;

const { text: setUp } = buildSync({
  stdin: {
    contents: `import * as runtime from "sugarloop/runtime";
      import { $ } from "./reference.mjs";
      import { run, world } from "./world.mjs";
      Object.assign(globalThis, world, { $, run, require: () => runtime });`,
    resolveDir: fileURLToPath(new URL(".", import.meta.url)),
  },
  bundle: true,
  write: false,
}).outputFiles[0];

const context = vm.createContext({}, { microtaskMode: "afterEvaluate" });
vm.runInContext(`"use strict";${setUp}`, context);
const runNext = new vm.Script("outcome = ['never settles'], run(next, slack).then((trace) => (outcome = trace))");

/** Loads a CommonJS script that exports `programs` and `reset`. Gives a function from an index to that one's trace. */
export function load(script, slack) {
  const module = { exports: {} };
  vm.compileFunction(`"use strict";${script}`, ["module", "exports"], { parsingContext: context })(
    module,
    module.exports,
  );
  const { programs, reset } = module.exports;
  return (index) => {
    reset();
    Object.assign(context, { next: programs[index], slack });
    try {
      runNext.runInContext(context, { timeout: LONGEST_RUN_MS });
    } catch (error) {
      if (error.code === "ERR_SCRIPT_EXECUTION_TIMEOUT") return undefined;
      throw error;
    }
    return context.outcome;
  };
}
