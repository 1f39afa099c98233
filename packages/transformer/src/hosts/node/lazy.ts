// A thread that meets no TypeScript file can do without these modules, and a run that the cache serves without the last.
/* eslint-disable @typescript-eslint/no-require-imports -- the hooks that need them are synchronous */
import { requireOwn } from "../../project/cache/own-modules.js";
import { once } from "../../project/once.js";

export const scripts = once((): typeof import("./scripts.js") => require("./scripts.js"));
export const sources = once((): typeof import("./sources.js") => require("./sources.js"));
export const compiler = once(() => requireOwn(require.resolve("./compile.js")) as typeof import("./compile.js"));
