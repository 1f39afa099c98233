// The hooks for `import` on a Node without `registerHooks`. They run on a thread of their own.
import type { LoadHook, ResolveHook } from "node:module";
import { isTypeScript, pathOf } from "./files.js";
import { loadForImport } from "./load.js";
import { afterNode, beforeNode, insteadOf, urlBy } from "./resolve.js";

export const resolve: ResolveHook = async (specifier, { parentURL }, next) => {
  const preferred = urlBy(beforeNode, specifier, parentURL);
  try {
    const found = await next(preferred ?? specifier);
    const source = urlBy(insteadOf(pathOf(found.url)), specifier, parentURL);
    return source ? await next(source) : found;
  } catch (error) {
    const found = urlBy(afterNode(error), specifier, parentURL);
    if (!found) throw error;
    return next(found);
  }
};

export const load: LoadHook = (url, { importAttributes }, next) => {
  const path = pathOf(url);
  return isTypeScript(path) && !importAttributes?.type ? loadForImport(path) : next(url);
};
