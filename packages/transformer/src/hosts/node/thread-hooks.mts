// The hooks for `import` on a Node without `registerHooks`. They run on a thread of their own.
import type { LoadHook, ResolveHook } from "node:module";
import { isTypeScript, pathOf } from "./files.js";
import { compiler } from "./lazy.js";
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
  if (!isTypeScript(path)) return next(url);
  const { format, source } = compiler().compile(path);
  if (format === "module") return { format, source, shortCircuit: true };

  // CommonJS that a hook supplies gets only part of `require`. So this hands the script to the real CommonJS loader,
  // and repeats it, never to be run, where Node can read the names that it exports.
  const start = `module._compile(${JSON.stringify(source)}, __filename, "commonjs");`;
  const copy = source.slice(0, source.lastIndexOf("//#")).replace(/^#!.*/, "") + compiler().starredNames(path, source);
  return { format, source: `${start}\n(function () {\n${copy}\n});`, shortCircuit: true };
};
