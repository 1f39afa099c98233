// The three ways from programs to one script. Many programs share a file, as setting up a checker is the slow part.
import { createRequire } from "node:module";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { transformSync } from "esbuild";
import { PRELUDE } from "./prelude.mjs";

const require = createRequire(import.meta.url);
const ts = require("typescript");

const pathOf = (name) => fileURLToPath(new URL(name, import.meta.url)).replaceAll("\\", "/");
const FILE_NAME = pathOf("generated.ts");

export const COMPILER = pathOf("../../packages/transformer/dist");

const OPTIONS = {
  target: ts.ScriptTarget.ES2022,
  module: ts.ModuleKind.CommonJS,
  lib: ["lib.es2018.d.ts"],
  types: [],
  strict: true,
  // These spare the emitter from asking the checker about each name.
  isolatedModules: true,
  verbatimModuleSyntax: true,
};

const withoutTypes = (text) => transformSync(text, { loader: "ts", format: "cjs", target: "es2022" }).code;

const RESET = "export function reset() { g = 1; }";

function sourceOf(programs) {
  return `${PRELUDE}${RESET}\nexport const programs: unknown[] = [\n${programs.map(({ sugar }) => sugar).join(",\n")}];\n`;
}

const plainPrelude = transformSync(PRELUDE, { loader: "ts" }).code;

export function plainly(programs) {
  const all = programs.map(({ plain }) => plain).join(",\n");
  return `${plainPrelude}exports.reset = () => { g = 1; };\nexports.programs = [\n${all}];`;
}

const libraries = new Map();

function hostFor(text) {
  const host = ts.createCompilerHost(OPTIONS);
  const { getSourceFile } = host;
  host.getSourceFile = (name, settings) => {
    if (name === FILE_NAME) return ts.createSourceFile(name, text, settings);
    if (!libraries.has(name)) libraries.set(name, getSourceFile(name, settings));
    return libraries.get(name);
  };
  return host;
}

/** The two compiled ways, by the compiler that is built in `folder`. Each throws if it is given errors. */
export function compilers(folder = COMPILER) {
  const { transform } = require(join(folder, "api.js"));
  const { transformProgram } = require(join(folder, "hosts/tsc/program.js"));
  return {
    "without types"(programs) {
      const { code, diagnostics } = transform(sourceOf(programs), { fileName: FILE_NAME });
      if (diagnostics.length > 0) throw new Error(diagnostics[0].message);
      return withoutTypes(code);
    },
    "with types"(programs) {
      const host = hostFor(sourceOf(programs));
      const first = ts.createProgram([FILE_NAME, pathOf("world.d.ts")], OPTIONS, host);
      let script;
      const { diagnostics } = transformProgram(ts, first, host, {}).emit(undefined, (_, text) => (script = text));
      if (diagnostics.length > 0) throw new Error(ts.flattenDiagnosticMessageText(diagnostics[0].messageText, "\n"));
      return script;
    },
  };
}
