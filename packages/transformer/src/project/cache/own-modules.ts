// Loads the compiler's modules from one entry of the cache, which holds the text and V8's code of each. Finding, reading
// and compiling them one by one takes as long as a fast toolchain's whole build.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { deserialize, serialize } from "node:v8";
import { Script } from "node:vm";
import { once } from "../once.js";
import { ownVersion } from "../own-version.js";
import { codeKey, codeStore, MODULE_END, MODULE_START, onSavingCode, runModule, saveCodeLater } from "./code.js";
import type { Store } from "./store.js";

type Kept = readonly [source: string, code?: Buffer];

class Pack {
  /** By path. */
  private readonly modules: Map<string, Kept>;
  private readonly scripts = new Map<string, Script>();

  constructor(store: Store, key: string) {
    const bytes = store.read(key);
    this.modules = bytes ? (deserialize(bytes) as Map<string, Kept>) : new Map();
    onSavingCode(() => store.write(key, () => this.bytes()));
  }

  private bytes(): Buffer {
    for (const [path, script] of this.scripts)
      this.modules.set(path, [this.modules.get(path)![0], script.createCachedData()]);
    return serialize(this.modules);
  }

  load(path: string): unknown {
    const known = require.cache[path];
    if (known) return known.exports;
    const [source, cachedData] = this.modules.get(path) ?? [MODULE_START + readFileSync(path, "utf8") + MODULE_END];
    const nodes = once(() => createRequire(path));
    // A script cannot import.
    if (!cachedData && /\bimport\(/.test(source)) return nodes()(path);
    const script = new Script(source, { filename: path, cachedData });
    if (!cachedData || script.cachedDataRejected) saveCodeLater();
    this.modules.set(path, [source, cachedData]);
    this.scripts.set(path, script);
    const load = (id: string): unknown => (/^\..*\.js$/.test(id) ? this.load(join(dirname(path), id)) : nodes()(id));
    const resolve = (id: string): string => nodes().resolve(id);
    return runModule(script, path, Object.assign(load, { resolve, cache: require.cache }));
  }
}

/** A thread has one, which is named after the first module that it is asked for. So each host has its own. */
let pack: Pack | undefined;

/** Requires one of our modules by its full path. */
export function requireOwn(path: string): unknown {
  const store = codeStore();
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  return store ? (pack ??= new Pack(store, codeKey(path, ownVersion()))).load(path) : require(path);
}
