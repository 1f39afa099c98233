// The ways from programs to one script. Many programs share a file, as setting up a compiler is the slow part.
import { createRequire } from "node:module";
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { transformSync } from "esbuild";
import { WRITTEN } from "./keyword-bodies.mjs";
import { PRELUDE } from "./prelude.mjs";
import { START } from "./programs.mjs";

const pathOf = (name) => fileURLToPath(new URL(name, import.meta.url)).replaceAll("\\", "/");

export const COMPILER = pathOf("../../packages/transformer/dist");

const NEEDS_INLINING = 71042;

const keywordsOf = (programs) => [
  ...new Map(programs.flatMap(({ keywords }) => keywords.map((keyword) => [keyword.name, keyword]))).values(),
];

const joined = (way, programs) => [...keywordsOf(programs), ...programs].map((code) => code[way]).join("\n");

function fileOf(programs) {
  const exports = "export function reset() { g = 1; }\nexport const programs: unknown[] = [];\n";
  const loader = programs.some(({ hasJsx }) => hasJsx) ? "tsx" : "ts";
  return {
    text: `${PRELUDE}${exports}${joined("sugar", programs)}\n`,
    fileName: pathOf(`generated.${loader}`),
    loader,
  };
}

const plainPrelude = transformSync(PRELUDE, { loader: "ts" }).code;

export function plainly(programs) {
  const exports = "exports.reset = () => { g = 1; };\nconst programs = (exports.programs = []);\n";
  return `${plainPrelude}${exports}${joined("plain", programs)}`;
}

const ESBUILD = { format: "cjs", target: "es2022", jsxFactory: "h", jsxFragment: "null", jsxSideEffects: true };

export function minified(text, loader = "js") {
  return transformSync(text, { ...ESBUILD, loader, minify: true, treeShaking: true }).code;
}

/** The compiler that is built in a folder. Its methods take programs, and throw if it finds errors in them. */
export class Compiler {
  #libraries = new Map();
  #last;

  constructor(folder = COMPILER) {
    this.load = createRequire(resolve(folder, "api.js"));
  }

  #transform({ text, fileName }) {
    if (this.#last?.text !== text) this.#last = { text, result: this.load("./api.js").transform(text, { fileName }) };
    return this.#last.result;
  }

  /** The programs with a block that awaits or yields, and is refused because a written keyword stays a call. */
  refused(programs) {
    const doubtful = programs.filter(({ mayBeRefused }) => mayBeRefused);
    if (doubtful.length === 0) return [];
    const file = fileOf(programs);
    const programAt = ({ start }) => programs[file.text.slice(0, start).split(START).length - 2];
    // Further down a chain, the message names only the next stage.
    const isRight = (error) =>
      error.code === NEEDS_INLINING &&
      programAt(error)?.mayBeRefused &&
      (WRITTEN.test(error.message) || error.message.includes("through an iterator"));
    try {
      const { diagnostics } = this.#transform(file);
      if (diagnostics.every(isRight)) return diagnostics.map(programAt);
    } catch {
      // The crash comes again, and is reported, when the program is compiled to be run.
    }
    // One program's fault hides the errors of the others.
    return programs.length > 1 ? doubtful.flatMap((program) => this.refused([program])) : [];
  }

  /** Plain TypeScript, made without a checker. */
  lowered(programs) {
    const { code, diagnostics } = this.#transform(fileOf(programs));
    if (diagnostics.length > 0) throw new Error(diagnostics[0].message);
    return code;
  }

  withoutTypes(programs) {
    // esbuild renames a function that hides another name, even when it does not minify.
    return transformSync(this.lowered(programs), { ...ESBUILD, keepNames: true, loader: fileOf(programs).loader }).code;
  }

  minified(programs) {
    return minified(this.lowered(programs), fileOf(programs).loader);
  }

  withTypes(programs) {
    const ts = this.load("typescript");
    const { text, fileName } = fileOf(programs);
    const options = {
      target: ts.ScriptTarget.ES2022,
      module: ts.ModuleKind.CommonJS,
      lib: ["lib.es2018.d.ts"],
      types: [],
      strict: true,
      jsx: ts.JsxEmit.React,
      jsxFactory: "h",
      jsxFragmentFactory: "null",
      // These spare the emitter from asking the checker about each name.
      isolatedModules: true,
      verbatimModuleSyntax: true,
    };
    const host = ts.createCompilerHost(options);
    const { getSourceFile } = host;
    host.getSourceFile = (name, settings) => {
      if (name === fileName) return ts.createSourceFile(name, text, settings);
      if (!this.#libraries.has(name)) this.#libraries.set(name, getSourceFile(name, settings));
      return this.#libraries.get(name);
    };
    const first = ts.createProgram([fileName, pathOf("world.d.ts")], options, host);
    const program = this.load("./hosts/tsc/program.js").transformProgram(ts, first, host, {});
    let script;
    const { diagnostics } = program.emit(undefined, (_, output) => (script = output));
    if (diagnostics.length > 0) throw new Error(ts.flattenDiagnosticMessageText(diagnostics[0].messageText, "\n"));
    return script;
  }
}
