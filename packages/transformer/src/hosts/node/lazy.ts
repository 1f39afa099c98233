// A thread that meets no TypeScript file can do without these modules, and a run that the cache serves without the last.
import { lazily } from "../../project/lazily.js";

export const scripts = lazily<typeof import("./scripts.js")>(require.resolve("./scripts.js"));
export const sources = lazily<typeof import("./sources.js")>(require.resolve("./sources.js"));
export const compiler = lazily<typeof import("./compile.js")>(require.resolve("./compile.js"));
