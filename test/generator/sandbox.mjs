// Runs scripts in a context with its own promise queue, so that a miscompiled loop is stopped even after an `await`.
import { fileURLToPath } from "node:url";
import vm from "node:vm";
import { buildSync } from "esbuild";

const LONGEST_RUN_MS = 5000;

const { text: setUp } = buildSync({
  stdin: {
    contents: `import * as runtime from "sugarloop/runtime";
      import { $ } from "./reference.mjs";
      import { begin, run, world } from "./world.mjs";
      // A function's text is not the same once it is compiled.
      Function.prototype.toString = () => "function";
      async function runRest({ programs, reset }, slack, traces) {
        while (traces.length < programs.length) traces.push((reset(), await run(programs[traces.length], slack)));
      }
      Object.assign(globalThis, world, { names: { ...world, $, require: () => runtime }, begin, runRest });`,
    resolveDir: fileURLToPath(new URL(".", import.meta.url)),
  },
  bundle: true,
  write: false,
}).outputFiles[0];

const context = vm.createContext({}, { microtaskMode: "afterEvaluate" });
// A context's global object is slow to read, and its constants are not.
vm.runInContext("const { Array, Object, Math, Number, Promise, Set, String, Symbol } = globalThis;", context);
vm.runInContext("Error.stackTraceLimit = 0;", context);
vm.runInContext(`"use strict";${setUp}`, context);
// A script's constant is a global, but is not a property of `globalThis`.
vm.runInContext("const ambient = 7;", context);
const runRest = new vm.Script("runRest(...job)");

/** The world is passed in, for speed too. */
function load(script, slack) {
  const module = { exports: {} };
  const names = { ...context.names, module, exports: module.exports };
  context.begin(slack);
  vm.compileFunction(`"use strict";{${script}\n}`, Object.keys(names), { parsingContext: context })(
    ...Object.values(names),
  );
  return module.exports;
}

/**
 * Runs a CommonJS script that exports `programs` and `reset`. Gives each one's trace, or nothing if it does not end.
 * They share one time limit, since each limit starts a thread.
 */
export function tracesOf(script, slack) {
  const [loaded, traces] = [load(script, slack), []];
  context.job = [loaded, slack, traces];
  while (traces.length < loaded.programs.length) {
    const first = traces.length;
    try {
      runRest.runInContext(context, { timeout: LONGEST_RUN_MS });
      if (traces.length < loaded.programs.length) traces.push(["never settles"]);
    } catch (error) {
      if (error.code !== "ERR_SCRIPT_EXECUTION_TIMEOUT") throw error;
      // Only a program that had all the time is to blame. Any other starts again.
      if (traces.length === first) traces.push(undefined);
    }
  }
  return traces;
}
