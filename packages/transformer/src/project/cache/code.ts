// Keeps the code that V8 has compiled for modules. V8 checks only the length of a source, and nothing of the code, so a
// key must tell all sources apart, and the store's checksum stands between a damaged file and a crash.
import { Module } from "node:module";
import { dirname } from "node:path";
// Under jsdom the global one gives a number.
import { setTimeout } from "node:timers";
import { cachedDataVersionTag } from "node:v8";
import type { Script } from "node:vm";
import { Store } from "./store.js";

/** By then a server has compiled what it needs, and it may be killed with no chance to save. */
const SAVING_DELAY_MS = 3000;

/** What Node puts around a CommonJS module. */
export const [MODULE_START, MODULE_END] = ["(function (exports, require, module, __filename, __dirname) {", "\n})"];

/** Code belongs to the installation, and not to a project. Bun and Deno have `vm` and `require.cache` only in part. */
export function codeStore(): Store | undefined {
  return process.versions.bun || process.versions.deno ? undefined : Store.near(__dirname);
}

/** `identity` differs whenever the source does. */
export function codeKey(...identity: unknown[]): string {
  return JSON.stringify(["code", identity, process.version, process.arch, cachedDataVersionTag()]);
}

/** Does with a wrapped script what `require` does with a file. Whoever requires that later gets the same copy. */
export function runModule(script: Script, path: string, itsRequire: unknown): unknown {
  const module = (require.cache[path] = Object.assign(new Module(path), { filename: path }));
  try {
    const run = script.runInThisContext() as (...parameters: unknown[]) => void;
    run.call(module.exports, module.exports, itsRequire, module, path, dirname(path));
  } catch (error) {
    delete require.cache[path];
    throw error;
  }
  module.loaded = true;
  return module.exports;
}

const savers: (() => void)[] = [];
let isDue = false;

export function onSavingCode(save: () => void): void {
  savers.push(save);
}

/** A host that brings new modules calls new functions of the old ones too, so all code is saved together. */
export function saveCode(): void {
  if (!isDue) return;
  isDue = false;
  process.off("exit", saveCode);
  for (const save of savers) save();
}

/** V8 compiles a function at its first call, so code is saved after it has been used. */
export function saveCodeLater(): void {
  if (isDue) return;
  isDue = true;
  process.on("exit", saveCode);
  setTimeout(saveCode, SAVING_DELAY_MS).unref();
}
