// Stands before the user's program in the script of a worker, and tells the page what it prints and when it ends.
import * as runtime from "../../../packages/runtime/dist/esm/index.js";
import { replaceConsole } from "./console.js";
import { describe } from "./describe.js";
import { end, print } from "./output.js";

const native = {
  setTimeout: setTimeout.bind(self),
  setInterval: setInterval.bind(self),
  clear: clearTimeout.bind(self),
};

const timers = new Set<number>();
let hasReturned = false;

function fail(error: unknown): void {
  end(`Uncaught ${describe(error)}`);
}

/** Waits a moment first, for promises that are about to settle and for word of those that were rejected. */
function endIfIdle(): void {
  native.setTimeout(() => hasReturned && timers.size === 0 && end(), 20);
}

function clear(timer: number): void {
  native.clear(timer);
  if (timers.delete(timer)) endIfIdle();
}

function tracked(name: "setTimeout" | "setInterval") {
  return (action: (...values: unknown[]) => void, ms?: number, ...values: unknown[]): number => {
    const timer = native[name](() => {
      action(...values);
      if (name === "setTimeout") clear(timer);
    }, ms);
    timers.add(timer);
    return timer;
  };
}

function load(specifier: string): object {
  if (specifier === "sugarloop/runtime") return runtime;
  throw new Error(`Cannot import "${specifier}". The playground has only "sugarloop/runtime".`);
}

/** Takes away each way to send messages out of the worker that passes the limits of output.ts by. */
function withholdMessaging(): void {
  let hasExplained = false;
  self.postMessage = () => {
    if (!hasExplained) print("note", () => "Nothing listens to postMessage here. Use console.log.");
    hasExplained = true;
  };
  for (const name of ["Worker", "BroadcastChannel"]) Reflect.deleteProperty(self, name);
}

export function start(program: (require: typeof load, exports: object) => Promise<void>): void {
  replaceConsole();
  withholdMessaging();
  Object.assign(self, {
    setTimeout: tracked("setTimeout"),
    setInterval: tracked("setInterval"),
    clearTimeout: clear,
    clearInterval: clear,
  });
  addEventListener("error", (event) => (event.preventDefault(), fail(event.error)));
  addEventListener("unhandledrejection", (event) => (event.preventDefault(), fail(event.reason)));
  program(load, {}).then(() => {
    hasReturned = true;
    endIfIdle();
  }, fail);
}
