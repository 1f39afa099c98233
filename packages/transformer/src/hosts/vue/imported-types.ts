// For `defineProps<T>`, Vue's compiler reads the file that declares T by itself, and would meet its sugar.
import { isSource } from "../../compiler/file-names.js";
import type { Options } from "../../options.js";
import { compileFile } from "../../project/compile-file.js";
import { ownTypeScript } from "../../project/own-typescript.js";
import { absolute } from "../../project/paths.js";
import { errorOf } from "../framed-error.js";

interface FileSystem {
  fileExists(path: string): boolean;
  readFile(path: string): string | undefined;
  realpath?(path: string): string;
}

export interface VitePlugin {
  readonly name: string;
  readonly api?: { options?: { script?: { fs?: FileSystem } } };
}

function compiling(disk: FileSystem, overrides: Options): FileSystem {
  return {
    fileExists: (path) => disk.fileExists(path),
    realpath: disk.realpath?.bind(disk),
    readFile(path) {
      const text = disk.readFile(path);
      if (text === undefined || !isSource(path)) return text;
      const { code, errors } = compileFile(text, absolute(path), { overrides });
      if (errors.length > 0) throw errorOf(errors);
      return code;
    },
  };
}

/** Has Vue's plugin for Vite, if it is among these, read files with their sugar compiled. */
export function serveImportedTypes(plugins: readonly VitePlugin[], overrides: Options): void {
  for (const { name, api } of plugins) {
    if (name !== "vite:vue" || !api?.options) continue;
    const { script } = api.options;
    api.options = {
      ...api.options,
      script: { ...script, fs: compiling(script?.fs ?? ownTypeScript().sys, overrides) },
    };
  }
}
