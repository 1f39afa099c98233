/* eslint-disable @typescript-eslint/no-require-imports -- it is loaded on demand, by hosts that are synchronous */
import { isAscii } from "node:buffer";
import { closeSync, openSync, readSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import { Script } from "node:vm";
import type { TypeScript } from "../typescript.js";
import { codeKey, codeStore, MODULE_END, MODULE_START, onSavingCode, runModule, saveCodeLater } from "./cache/code.js";
import type { Store } from "./cache/store.js";

let loaded: TypeScript | undefined;

/** The file is read into its wrapper, as one more copy of its 9 MB would cost as much as all of the cached code. */
function wrappedSource(path: string, size: number): string {
  const bytes = Buffer.allocUnsafe(MODULE_START.length + size + MODULE_END.length);
  const descriptor = openSync(path, "r");
  let end = bytes.write(MODULE_START);
  try {
    for (let count; (count = readSync(descriptor, bytes, end, MODULE_START.length + size - end, null));) end += count;
  } finally {
    closeSync(descriptor);
  }
  end += bytes.write(MODULE_END, end);
  return bytes.toString(isAscii(bytes) ? "latin1" : "utf8", 0, end);
}

function requireCached(path: string, store: Store): unknown {
  // ts-patch edits the file in place.
  const { size, mtimeMs, ctimeMs } = statSync(path);
  const key = codeKey(path, size, mtimeMs, ctimeMs);
  const cachedData = store.read(key);
  const script = new Script(wrappedSource(path, size), { filename: path, cachedData });
  onSavingCode(() => store.write(key, () => script.createCachedData()));
  if (!cachedData || script.cachedDataRejected) saveCodeLater();
  return runModule(script, path, createRequire(path));
}

function load(): unknown {
  const path = require.resolve("typescript");
  const store = require.cache[path] ? undefined : codeStore();
  return store ? requireCached(path, store) : require("typescript");
}

/** The TypeScript that sugarloop depends on. It is slow to load, and a host may have its own, so it loads on first use. */
export function ownTypeScript(): TypeScript {
  return (loaded ??= load() as TypeScript);
}
