// What a program in the playground can use beyond the language's own library.
declare const console: Record<
  "log" | "info" | "debug" | "warn" | "error" | "trace" | "dirxml" | "group" | "groupCollapsed",
  (...values: unknown[]) => void
> & {
  assert(condition?: unknown, ...values: unknown[]): void;
  clear(): void;
  count(label?: string): void;
  countReset(label?: string): void;
  dir(value?: unknown, options?: object): void;
  groupEnd(): void;
  table(data?: unknown, columns?: readonly string[]): void;
  time(label?: string): void;
  timeEnd(label?: string): void;
  timeLog(label?: string, ...values: unknown[]): void;
};
declare const performance: { now(): number };
declare function setTimeout(action: (...values: never[]) => void, ms?: number, ...values: unknown[]): number;
declare function setInterval(action: (...values: never[]) => void, ms?: number, ...values: unknown[]): number;
declare function clearTimeout(timer: number | undefined): void;
declare function clearInterval(timer: number | undefined): void;
declare function queueMicrotask(action: () => void): void;
declare function structuredClone<T>(value: T): T;
