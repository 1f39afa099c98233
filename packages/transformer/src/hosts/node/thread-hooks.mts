// The hooks for `import` on a Node without `registerHooks`. They run on a thread of their own.
import type { LoadHook, ResolveHook } from "node:module";
import { isTypeScript, pathOf } from "./files.js";
import { loadForImport } from "./load.js";
import { afterNode, beforeNode, urlBy } from "./resolve.js";

export const resolve: ResolveHook = async (specifier, { parentURL }, next) => {
  const preferred = urlBy(beforeNode, specifier, parentURL);
  try {
    return await next(preferred ?? specifier);
  } catch (error) {
    const found = urlBy(afterNode, specifier, parentURL);
    if (!found) throw error;
    return next(found);
  }
};

export const load: LoadHook = (url, _, next) => {
  const path = pathOf(url);
  return isTypeScript(path) ? loadForImport(path) : next(url);
};
