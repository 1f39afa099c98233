// What a program in the playground can use beyond the language's own library.
declare const console: Record<"log" | "info" | "debug" | "warn" | "error", (...values: unknown[]) => void>;
declare const performance: { now(): number };
declare function setTimeout(action: (...values: never[]) => void, ms?: number, ...values: unknown[]): number;
declare function setInterval(action: (...values: never[]) => void, ms?: number, ...values: unknown[]): number;
declare function clearTimeout(timer: number | undefined): void;
declare function clearInterval(timer: number | undefined): void;
declare function queueMicrotask(action: () => void): void;
declare function structuredClone<T>(value: T): T;
