// Keeps the code that V8 has compiled for a script. V8 checks only the length of the source, and nothing of the code, so
// the key must tell all sources apart, and the store's checksum stands between a damaged file and a crash.
import { cachedDataVersionTag } from "node:v8";
import { Script } from "node:vm";
import type { Store } from "./store.js";

/** By then a server has compiled what it needs, and it may be killed with no chance to save. */
const SAVING_DELAY_MS = 3000;

/** What Node puts around a CommonJS module, and the function that this makes of it. */
export const [MODULE_START, MODULE_END] = ["(function (exports, require, module, __filename, __dirname) {", "\n})"];
export type ModuleFunction = (...parameters: unknown[]) => void;

const unsaved: (() => void)[] = [];

/** Bun and Deno have `vm` and `require.cache` only in part. */
export const KEEPS_CODE = !process.versions.bun && !process.versions.deno;

/** V8 compiles a function at its first call, so code is saved after use: at exit, or here on a thread that has none. */
export function saveCode(): void {
  for (const save of unsaved.splice(0)) save();
}

/** Runs a script, and gives its value. `identity` differs whenever `source` does. */
export function runCached(store: Store, identity: string, source: string, filename: string): unknown {
  const key = JSON.stringify(["code", identity, process.version, process.arch, cachedDataVersionTag()]);
  const cachedData = store.read(key);
  const script = new Script(source, { filename, cachedData });
  if (!cachedData || script.cachedDataRejected) {
    if (unsaved.length === 0) {
      process.once("exit", saveCode);
      setTimeout(saveCode, SAVING_DELAY_MS).unref();
    }
    unsaved.push(() => store.write(key, () => script.createCachedData()));
  }
  return script.runInThisContext();
}
