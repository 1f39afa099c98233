// Stands before the user's program in the script of a worker, and tells the page what it prints and when it ends.
import inspect from "object-inspect";
import * as runtime from "../../../packages/runtime/dist/esm/index.js";
import { type LineKind, LONGEST_LINE, type Message, MOST_LINES } from "./messages.js";

const send: (message: Message) => void = postMessage.bind(self);
const native = {
  setTimeout: setTimeout.bind(self),
  setInterval: setInterval.bind(self),
  clear: clearTimeout.bind(self),
};

const timers = new Set<number>();
let lines = 0;
let hasReturned = false;

function describe(value: unknown): string {
  if (typeof value === "string") return value;
  if (value instanceof Error) return String(value);
  const inOneLine = inspect(value, { quoteStyle: "double" });
  return inOneLine.length > 80 && inOneLine.includes("{")
    ? inspect(value, { quoteStyle: "double", indent: 2 })
    : inOneLine;
}

/** A loop that prints would otherwise bury the page in messages, and the page could not stop it. */
function print(kind: LineKind, ...values: unknown[]): void {
  if (++lines === MOST_LINES + 1) send({ kind: "note", text: `Only the first ${MOST_LINES} lines are shown.` });
  if (lines > MOST_LINES) return;
  const text = values.map(describe).join(" ");
  send({ kind, text: text.length > LONGEST_LINE ? `${text.slice(0, LONGEST_LINE)}…` : text });
}

function fail(error: unknown): void {
  send({ kind: "error", text: `Uncaught ${describe(error).slice(0, LONGEST_LINE)}` });
  send({ kind: "end" });
}

/** Waits a moment first, for promises that are about to settle and for word of those that were rejected. */
function endIfIdle(): void {
  native.setTimeout(() => hasReturned && timers.size === 0 && send({ kind: "end" }), 20);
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

export function start(program: (require: typeof load, exports: object) => Promise<void>): void {
  const kinds = { log: "log", info: "log", debug: "log", warn: "warn", error: "error" } as const;
  for (const [method, kind] of Object.entries(kinds)) Object.assign(console, { [method]: print.bind(self, kind) });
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
