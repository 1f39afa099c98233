/* eslint-disable @typescript-eslint/no-require-imports -- it is loaded on demand, by hosts that are synchronous */
import { isAscii } from "node:buffer";
import { readFileSync, statSync } from "node:fs";
import { createRequire, Module } from "node:module";
import { dirname } from "node:path";
import type { TypeScript } from "../typescript.js";
import { KEEPS_CODE, runCached } from "./cache/code.js";
import { Store } from "./cache/store.js";

let loaded: TypeScript | undefined;

/** Does what `require` would, from V8's code cache. Whoever requires the module later gets the same copy. */
function requireCached(path: string, store: Store): unknown {
  // ts-patch edits the file in place.
  const { size, mtimeMs, ctimeMs } = statSync(path);
  const bytes = readFileSync(path);
  const source = Module.wrap(bytes.toString(isAscii(bytes) ? "latin1" : "utf8"));
  const run = runCached(store, [path, size, mtimeMs, ctimeMs].join(), source, path) as (...args: unknown[]) => void;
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
