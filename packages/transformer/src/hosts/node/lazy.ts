// These modules load TypeScript, which is slow, and which a thread that compiles nothing can do without.
/* eslint-disable @typescript-eslint/no-require-imports -- the hooks that need them are synchronous */

export const compiler = (): typeof import("./compile.js") => require("./compile.js");
export const sources = (): typeof import("./sources.js") => require("./sources.js");
