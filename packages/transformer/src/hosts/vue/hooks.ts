// Teaches tsc's command line to read components, as vue-tsc does. Volar's program goes round sugarloop's, so each maps the
// errors of its own files.
import { createHash } from "node:crypto";
import type * as TS from "typescript";
import { COMPONENT_NAME, sugarInComponent } from "../../compiler/components.js";
import type { TypeScript } from "../../typescript.js";
import type { Hooks } from "../tsc/command-line.js";
import type { Program, SourceFile } from "../tsc/internals.js";
import type { VueOptions, VueTools } from "./tools.js";

/** The checker would call `x in! xs` a type error, or in a JavaScript component nothing at all. */
function refuseSugarInComponents(ts: TypeScript, program: TS.Program): void {
  const { getSyntacticDiagnostics } = program;
  const ofFile = (checked: TS.SourceFile, token?: TS.CancellationToken): readonly TS.DiagnosticWithLocation[] => {
    const { fileName } = checked;
    const text = (COMPONENT_NAME.test(fileName) && ts.sys.readFile(fileName)) || "";
    const problems = sugarInComponent(text, fileName, () => ts);
    if (problems.length === 0) return getSyntacticDiagnostics(checked, token);
    const file = ts.createSourceFile(fileName, text, ts.ScriptTarget.Latest);
    const category = ts.DiagnosticCategory.Error;
    return problems.map(({ start, end, code, message }) => ({
      file,
      start,
      length: end - start,
      category,
      code,
      messageText: message,
    }));
  };
  program.getSyntacticDiagnostics = (file, token) =>
    (file ? [file] : program.getSourceFiles()).flatMap((one) => ofFile(one, token));
}

export function vueHooks({ core, proxyCreateProgram }: VueTools): Hooks {
  const known = new WeakMap<TS.CompilerOptions, VueOptions>();
  const versioned = new WeakSet<SourceFile>();
  const extensions = new Set([".vue"]);
  const isComponent = (path: string): boolean => [...extensions].some((extension) => path.endsWith(extension));
  let isReadingConfig = false;

  function vueOptionsOf(ts: TypeScript, options: TS.CompilerOptions): VueOptions {
    if (!known.has(options)) {
      const path = options.configFilePath;
      isReadingConfig = true;
      const read = typeof path === "string" ? core.createParsedCommandLine(ts, ts.sys, path).vueOptions : undefined;
      isReadingConfig = false;
      known.set(options, read ?? core.getDefaultCompilerOptions());
      for (const extension of core.getAllExtensions(known.get(options)!)) extensions.add(extension);
    }
    return known.get(options)!;
  }

  /** The code that is checked for a component changes with Vue's version and options, and an incremental build must see that. */
  function versionByCode(file: SourceFile): void {
    if (file.version === undefined || !isComponent(file.fileName) || versioned.has(file)) return;
    file.version = createHash("sha256").update(file.version).update(file.text).digest("hex");
    versioned.add(file);
  }

  return {
    createProgram(create, ts) {
      const withComponents = proxyCreateProgram(ts, create as TypeScript["createProgram"], (_, { options }) => [
        core.createVueLanguagePlugin(ts, options, vueOptionsOf(ts, options), (id) => id),
      ]);
      return (settings) => {
        const program = withComponents(settings) as Program;
        program.getSourceFiles().forEach(versionByCode);
        refuseSugarInComponents(ts, program);
        return program;
      };
    },
    getSupportedExtensions:
      (own, ts) =>
      (options, extra = []) => {
        if (isReadingConfig) return own(options, extra);
        const ofProject = options ? core.getAllExtensions(vueOptionsOf(ts, options)) : [...extensions];
        const scriptKind = ts.ScriptKind.Deferred;
        return own(options, [
          ...extra,
          ...ofProject.map((extension) => ({ extension, isMixedContent: true, scriptKind })),
        ]);
      },
    // The declarations of App.vue are App.vue.d.ts.
    changeExtension: (own) => (path, extension) => (isComponent(path) ? path + extension : own(path, extension)),
  };
}
