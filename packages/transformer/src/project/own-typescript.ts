import type { TypeScript } from "../typescript.js";

/** The TypeScript that sugarloop depends on. It is slow to load, and a host may have its own, so it loads on first use. */
export function ownTypeScript(): TypeScript {
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  return require("typescript") as TypeScript;
}
