import { scripts } from "./lazy.js";

export interface Loaded {
  readonly format: "module" | "commonjs";
  readonly source: string;
  readonly shortCircuit: true;
}

/** What a hook answers when a TypeScript file is imported. */
export function loadForImport(path: string): Loaded {
  const { format, source } = scripts().scriptOf(path);
  if (format === "module") return { format, source, shortCircuit: true };

  // On Node 20 and 22, CommonJS that a hook supplies gets only part of `require`. So this hands the script to the real
  // CommonJS loader, and repeats it, never to be run, where Node can read the names that it exports.
  const start = `module._compile(${JSON.stringify(source)}, __filename, "commonjs");`;
  const copy = source.slice(0, source.lastIndexOf("//#")).replace(/^#!.*/, "") + scripts().starredNames(path, source);
  return { format, source: `${start}\n(function () {\n${copy}\n});`, shortCircuit: true };
}
