import { once } from "./once.js";

/** Gives one of our modules by its full path, loaded at first use. Until then, not even the cache's modules are. */
export function lazily<Exports>(path: string): () => Exports {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- hosts that are synchronous need it
  const cache = (): typeof import("./cache/own-modules.js") => require("./cache/own-modules.js");
  return once(() => cache().requireOwn(path) as Exports);
}
