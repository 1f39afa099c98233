// A TypeScript program of one file, over the declarations that are in the bundle.
import ts from "typescript";

export const MAIN = "/main.ts";
export const HELPERS = "/packages/transformer/dist/view/helpers.js";

const LIBRARY = "/node_modules/typescript/lib";
const FILES = new Map(Object.entries(DECLARATIONS));

export const OPTIONS: ts.CompilerOptions = {
  target: ts.ScriptTarget.ES2023,
  module: ts.ModuleKind.Preserve,
  moduleDetection: ts.ModuleDetectionKind.Force,
  lib: ["lib.es2023.d.ts"],
  types: [],
  strict: true,
  paths: {
    "sugarloop/runtime": ["/packages/runtime/dist/cjs/index.d.ts"],
  },
};

const parsed = new Map<string, ts.SourceFile>();

export function programOf(text: string): ts.Program {
  return ts.createProgram([MAIN, "/playground/globals.d.ts"], OPTIONS, {
    getSourceFile(name, settings) {
      if (name === MAIN) return ts.createSourceFile(name, text, settings);
      if (FILES.has(name) && !parsed.has(name)) parsed.set(name, ts.createSourceFile(name, FILES.get(name)!, settings));
      return parsed.get(name);
    },
    fileExists: (name) => FILES.has(name),
    readFile: (name) => FILES.get(name),
    writeFile() {},
    getDefaultLibFileName: () => `${LIBRARY}/lib.es2023.d.ts`,
    getCurrentDirectory: () => "/",
    getCanonicalFileName: (name) => name,
    useCaseSensitiveFileNames: () => true,
    getNewLine: () => "\n",
  });
}
