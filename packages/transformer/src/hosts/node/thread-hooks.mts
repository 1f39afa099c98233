// The hooks for `import` on a Node without `registerHooks`. They run on a thread of their own.
import { createRequire, type LoadHook, type ResolveHook } from "node:module";

// An import of CommonJS would first scan it for its exports.
const require = createRequire(import.meta.url);
const { isTypeScript, pathOf } = require("./files.js") as typeof import("./files.js");
const { loadForImport } = require("./load.js") as typeof import("./load.js");
const { afterNode, beforeNode, insteadOf, urlBy } = require("./resolve.js") as typeof import("./resolve.js");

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
