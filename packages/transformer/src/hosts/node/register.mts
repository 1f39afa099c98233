// What `node --import sugarloop/register` loads.
import nodeModule from "node:module";
import type { SyncHooks } from "./sync-hooks.js";

// An import of CommonJS would first scan it for its exports.
const require = nodeModule.createRequire(import.meta.url);

process.setSourceMapsEnabled(true);

const { registerHooks } = nodeModule as { registerHooks?: (hooks: SyncHooks) => void };
if (registerHooks) registerHooks((require("./sync-hooks.js") as typeof import("./sync-hooks.js")).syncHooks);
else {
  nodeModule.register("./thread-hooks.mjs", import.meta.url);
  (require("./require-hooks.js") as typeof import("./require-hooks.js")).installRequireHooks();
}
