// What `node --import sugarloop/register` loads.
import nodeModule from "node:module";
import { installRequireHooks } from "./require-hooks.js";
import { type SyncHooks, syncHooks } from "./sync-hooks.js";

process.setSourceMapsEnabled(true);

const { registerHooks } = nodeModule as { registerHooks?: (hooks: SyncHooks) => void };
if (registerHooks) registerHooks(syncHooks);
else {
  nodeModule.register("./thread-hooks.mjs", import.meta.url);
  installRequireHooks();
}
