import type * as TS from "typescript";

export type TypeScript = typeof TS;

/**
 * The compiler of the host that is calling. Hosts bring their own copy, whose enum values differ between versions,
 * so nothing may read this while its module loads.
 */
export let ts: TypeScript;

export function withTypeScript<T>(host: TypeScript, work: () => T): T {
  const previous = ts;
  ts = host;
  try {
    return work();
  } finally {
    ts = previous;
  }
}
