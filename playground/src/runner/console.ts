// The program's console, which prints to the page. playground/globals.d.ts declares it.
import { formatted, inspected } from "./describe.js";
import type { LineKind } from "./messages.js";
import { clearOutput, print } from "./output.js";
import { isObject, tableOf } from "./table.js";

type Method = (...values: unknown[]) => void;

const DEEPEST_INDENT = 20;

const counts = new Map<string, number>();
const startTimes = new Map<string, number>();
let depth = 0;

function show(kind: LineKind, textOf: () => string): void {
  print(kind, () => textOf().replace(/^/gm, "  ".repeat(Math.min(depth, DEEPEST_INDENT))));
}

function printing(kind: LineKind): Method {
  return (...values) => show(kind, () => formatted(values));
}

const [log, warn, error] = (["log", "warn", "error"] as const).map(printing);

function headed(heading: string, values: unknown[]): string {
  return values.length > 0 ? `${heading}: ${formatted(values)}` : heading;
}

function group(...label: unknown[]): void {
  if (label.length > 0) log(...label);
  depth++;
}

function timeLog(label = "default", ...values: unknown[]): void {
  const start = startTimes.get(label);
  if (start === undefined) warn(`Timer '${label}' does not exist`);
  else log("%s: %s ms", label, (performance.now() - start).toFixed(1), ...values);
}

const METHODS = {
  log,
  info: log,
  debug: log,
  dirxml: log,
  warn,
  error,
  group,
  groupCollapsed: group,
  groupEnd(): void {
    depth = Math.max(0, depth - 1);
  },
  dir(value: unknown): void {
    show("log", () => inspected(value));
  },
  table(data: unknown, columns?: unknown): void {
    if (isObject(data)) show("table", () => tableOf(data, Array.isArray(columns) ? columns : undefined));
    else log(data);
  },
  assert(condition: unknown, ...values: unknown[]): void {
    if (!condition) show("error", () => headed("Assertion failed", values));
  },
  /** Without a stack, whose lines would be those of the worker's script. */
  trace(...values: unknown[]): void {
    show("log", () => headed("Trace", values));
  },
  count(label = "default"): void {
    counts.set(label, (counts.get(label) ?? 0) + 1);
    log("%s: %d", label, counts.get(label));
  },
  countReset(label = "default"): void {
    if (!counts.delete(label)) warn(`Count for '${label}' does not exist`);
  },
  time(label = "default"): void {
    if (startTimes.has(label)) warn(`Timer '${label}' already exists`);
    else startTimes.set(label, performance.now());
  },
  timeLog,
  timeEnd(label = "default"): void {
    timeLog(label);
    startTimes.delete(label);
  },
  clear(): void {
    depth = 0;
    clearOutput();
  },
};

/** No method of the browser's own is left, since each call of one is a message to the page's thread. */
export function replaceConsole(): void {
  const forProfilers = Object.keys(console).map((name) => [name, (): void => {}]);
  Object.assign(self, { console: { ...Object.fromEntries(forProfilers), ...METHODS } });
}
