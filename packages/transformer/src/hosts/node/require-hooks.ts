// The hooks for `require` on a Node without `registerHooks`, where patching its loader is the only way.
import Module from "node:module";
import { EXTENSIONS } from "./files.js";
import { compiler } from "./lazy.js";
import { afterNode, beforeNode } from "./resolve.js";

interface LoadingModule {
  readonly filename?: string;
  _compile(source: string, fileName: string, format: string): void;
}

interface Loader {
  _extensions: Record<string, (module: LoadingModule, fileName: string) => void>;
  _resolveFilename(specifier: string, parent: LoadingModule | undefined, ...rest: unknown[]): string;
}

function load(module: LoadingModule, fileName: string): void {
  const { format, source } = compiler().compile(fileName);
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
    try {
      return original.call(this, beforeNode(specifier, from, true) ?? specifier, parent, ...rest);
    } catch (error) {
      const found = afterNode(specifier, from, true);
      if (!found) throw error;
      return original.call(this, found, parent, ...rest);
    }
  };
}
