// From plain TypeScript to JavaScript that Node can run, one file at a time.
import type * as TS from "typescript";
import type { Problem } from "../diagnostics.js";
import { ownTypeScript } from "../project/own-typescript.js";
import type { SourceMap } from "../text/source-map.js";

export interface Transpiled {
  readonly script: string;
  readonly map: SourceMap;
  /** Syntax errors, placed in the text that was given. */
  readonly problems: readonly Problem[];
}

/** The project's options that decide what its code means, with output that every supported Node can run. */
export function emitOptions(project: TS.CompilerOptions): TS.CompilerOptions {
  const ts = ownTypeScript();
  const { jsx, target = ts.ScriptTarget.ES2022 } = project;
  const keepsJsx = !jsx || jsx === ts.JsxEmit.Preserve || jsx === ts.JsxEmit.ReactNative;
  return {
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.NodeNext,
    sourceMap: true,
    ignoreDeprecations: "6.0",
    jsx: keepsJsx ? (project.jsxFactory ? ts.JsxEmit.React : ts.JsxEmit.ReactJSX) : jsx,
    jsxFactory: project.jsxFactory,
    jsxFragmentFactory: project.jsxFragmentFactory,
    jsxImportSource: project.jsxImportSource,
    reactNamespace: project.reactNamespace,
    useDefineForClassFields: project.useDefineForClassFields ?? target >= ts.ScriptTarget.ES2022,
    experimentalDecorators: project.experimentalDecorators,
    emitDecoratorMetadata: project.emitDecoratorMetadata,
    strict: project.strict,
    strictNullChecks: project.strictNullChecks,
    esModuleInterop: project.esModuleInterop,
    verbatimModuleSyntax: project.verbatimModuleSyntax,
  };
}

export function transpile(
  text: string,
  fileName: string,
  compilerOptions: TS.CompilerOptions,
  format: "module" | "commonjs",
  before: TS.TransformerFactory<TS.SourceFile>[] = [],
): Transpiled {
  const ts = ownTypeScript();
  // transpileModule sees no package.json, so it has to be told the format.
  const impliedNodeFormat = format === "module" ? ts.ModuleKind.ESNext : ts.ModuleKind.CommonJS;
  const { outputText, sourceMapText, diagnostics } = ts.transpileModule(text, {
    fileName: fileName.replace(/\.d(\.[cm]?ts)$/, "$1"),
    compilerOptions,
    reportDiagnostics: true,
    transformers: { before: [() => (node) => Object.assign(node, { impliedNodeFormat }), ...before] },
  });
  return {
    script: outputText.slice(0, outputText.lastIndexOf("//# sourceMappingURL=")),
    map: JSON.parse(sourceMapText!) as SourceMap,
    problems: diagnostics!
      .filter(({ file }) => file)
      .map(({ code, messageText, start = 0, length = 0 }) => ({
        code,
        message: ts.flattenDiagnosticMessageText(messageText, "\n"),
        start,
        end: start + length,
      })),
  };
}
