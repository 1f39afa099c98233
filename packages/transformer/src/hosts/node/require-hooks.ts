// The hooks for `require` on a Node without `registerHooks`, where patching its loader is the only way.
import Module from "node:module";
import { EXTENSIONS } from "./files.js";
import { scripts } from "./lazy.js";
import { afterNode, beforeNode, insteadOf } from "./resolve.js";

interface LoadingModule {
  readonly filename?: string;
  _compile(source: string, fileName: string, format: string): void;
}

interface Loader {
  _extensions: Record<string, (module: LoadingModule, fileName: string) => void>;
  _resolveFilename(specifier: string, parent: LoadingModule | undefined, ...rest: unknown[]): string;
}

function load(module: LoadingModule, fileName: string): void {
  const { format, source } = scripts().scriptOf(fileName);
  module._compile(source, fileName, format);
}

export function installRequireHooks(): void {
  const loader = Module as unknown as Loader;
  // Not enumerable, or Node would try these extensions for the requests of every installed package.
  for (const extension of EXTENSIONS)
    Object.defineProperty(loader._extensions, extension, { value: load, writable: true, configurable: true });

  const original = loader._resolveFilename;
  loader._resolveFilename = function (specifier, parent, ...rest) {
    // With `paths`, require.resolve does not start from the calling file.
    const from = (rest[1] as { paths?: unknown } | undefined)?.paths ? undefined : parent?.filename;
    const next = (request: string): string => original.call(this, request, parent, ...rest);
    try {
      const found = next(beforeNode(specifier, from, true) ?? specifier);
      const source = insteadOf(found)(specifier, from, true);
      return source ? next(source) : found;
    } catch (error) {
      const source = afterNode(error)(specifier, from, true);
      if (!source) throw error;
      return next(source);
    }
  };
}
