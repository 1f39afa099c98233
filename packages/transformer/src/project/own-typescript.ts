/* eslint-disable @typescript-eslint/no-require-imports -- it is loaded on demand, by hosts that are synchronous */
import { isAscii } from "node:buffer";
import { closeSync, openSync, readSync, statSync } from "node:fs";
import { createRequire, Module } from "node:module";
import { dirname } from "node:path";
import type { TypeScript } from "../typescript.js";
import { KEEPS_CODE, MODULE_END, MODULE_START, type ModuleFunction, runCached } from "./cache/code.js";
import { Store } from "./cache/store.js";

let loaded: TypeScript | undefined;

/** The file is read into its wrapper, as one more copy of its 9 MB would cost as much as all of the cached code. */
function wrappedSource(path: string, size: number): string {
  const bytes = Buffer.allocUnsafe(MODULE_START.length + size + MODULE_END.length);
  const descriptor = openSync(path, "r");
  let end = bytes.write(MODULE_START);
  try {
    for (let count; (count = readSync(descriptor, bytes, end, MODULE_START.length + size - end, null)); ) end += count;
  } finally {
    closeSync(descriptor);
  }
  end += bytes.write(MODULE_END, end);
  return bytes.toString(isAscii(bytes) ? "latin1" : "utf8", 0, end);
}

/** Does what `require` would, from V8's code cache. Whoever requires the module later gets the same copy. */
function requireCached(path: string, store: Store): unknown {
  // ts-patch edits the file in place.
  const { size, mtimeMs, ctimeMs } = statSync(path);
  const source = wrappedSource(path, size);
  const run = runCached(store, [path, size, mtimeMs, ctimeMs].join(), source, path) as ModuleFunction;
  const module = Object.assign(new Module(path), { filename: path });
  run.call(module.exports, module.exports, createRequire(path), module, path, dirname(path));
  require.cache[path] = Object.assign(module, { loaded: true });
  return module.exports;
}

function load(): unknown {
  const path = require.resolve("typescript");
  const store = KEEPS_CODE && !require.cache[path] && Store.near(dirname(path));
  return store ? requireCached(path, store) : require("typescript");
}

/** The TypeScript that sugarloop depends on. It is slow to load, and a host may have its own, so it loads on first use. */
export function ownTypeScript(): TypeScript {
  return (loaded ??= load() as TypeScript);
}
