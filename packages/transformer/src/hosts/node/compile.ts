// From a file on disk to JavaScript that Node can run, with its source map inside.
import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import ts from "typescript";
import { SugarFile } from "../../compiler/sugar-file.js";
import type { Problem } from "../../diagnostics.js";
import { startCompiling } from "../../project/compile-file.js";
import { type Generated, retarget, type SourceMap } from "../../text/source-map.js";
import { errorOf, framedError } from "../framed-error.js";
import { inlineMapComment } from "../outputs.js";
import { configs } from "./configs.js";
import { isTypeScript } from "./files.js";
import { type Format, formatOf } from "./format.js";
import { keywordModules, sourceOf } from "./sources.js";

export interface Compiled {
  readonly format: Format;
  readonly source: string;
}

/** The project's options that decide what its code means, with output that every supported Node can run. */
function emitOptions(project: ts.CompilerOptions): ts.CompilerOptions {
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

function toProblem({ code, messageText, start = 0, length = 0 }: ts.Diagnostic, lowered?: Generated): Problem {
  const span = { start, end: start + length };
  return {
    code,
    message: ts.flattenDiagnosticMessageText(messageText, "\n"),
    ...(lowered?.map.toSourceSpan(span) ?? span),
  };
}

export function compile(fileName: string): Compiled {
  const source = ts.sys.readFile(fileName) ?? readFileSync(fileName, "utf8");
  const { environment, finish } = startCompiling(source, fileName, { configs });
  const file = environment && SugarFile.read(source, fileName, { ...environment, moduleHost: keywordModules });
  const { code: text, generated: lowered, errors, config } = finish(file);
  if (errors.length > 0) throw errorOf(errors);
  const project = config.compilerOptions ?? {};
  const format = formatOf(fileName, text, project, (offset) => lowered?.map.segmentAt(offset).exact ?? true);

  // transpileModule sees no package.json, so it has to be told the format.
  const impliedNodeFormat = format === "module" ? ts.ModuleKind.ESNext : ts.ModuleKind.CommonJS;
  const output = ts.transpileModule(text, {
    fileName: fileName.replace(/\.d(\.[cm]?ts)$/, "$1"),
    compilerOptions: emitOptions(project),
    reportDiagnostics: true,
    transformers: { before: [() => (node) => Object.assign(node, { impliedNodeFormat })] },
  });
  const problems = output.diagnostics!.filter((one) => one.file).map((one) => toProblem(one, lowered));
  if (problems.length > 0) throw framedError(problems, fileName, source);

  const map = retarget(JSON.parse(output.sourceMapText!) as SourceMap, () => lowered);
  const comment = inlineMapComment({ ...map, sources: [pathToFileURL(fileName).href], sourcesContent: [source] });
  const script = output.outputText.slice(0, output.outputText.lastIndexOf("//# sourceMappingURL="));
  return { format, source: script + comment };
}

/** The compiled text of each TypeScript file that a CommonJS module passes on with `export *`, however indirectly. */
function starredBy(fileName: string, script: string, seen: Set<string>): string[] {
  return [...script.matchAll(/^__exportStar\(require\("([^"]+)"\)/gm)].flatMap(([, specifier]) => {
    const target = sourceOf(specifier, fileName, true);
    if (!isTypeScript(target) || seen.has(target)) return [];
    const { source } = compile(target);
    return [source, ...starredBy(target, source, seen.add(target))];
  });
}

/** Node finds a CommonJS module's names in its text, and cannot follow `export *` into TypeScript. This spells them out. */
export function starredNames(fileName: string, script: string): string {
  const starred = starredBy(fileName, script, new Set([fileName])).join("\n");
  const names = starred.matchAll(/\bexports(?:\.([\p{ID_Continue}$]+) =|, "([^"\\]+)", \{)/gu);
  return [...names].map(([, assigned, defined]) => `\n0 && (exports["${assigned ?? defined}"] = 0);`).join("");
}
