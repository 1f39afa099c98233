// The playground's host: the same steps as the tsc plugin takes, on one file in memory.
import ts from "typescript";
import { askChecker } from "../../../packages/transformer/dist/hosts/tsc/checker.js";
import { SugarFile } from "../../../packages/transformer/dist/compiler/sugar-file.js";
import { HELPERS, MAIN, OPTIONS, programOf } from "./checker.js";
import type { Compilation, Problem, Span } from "./compilation.js";

function problemOf({ start = 0, length = 0, code, messageText }: ts.Diagnostic): Problem & { code: number } {
  return { start, end: start + length, code, message: ts.flattenDiagnosticMessageText(messageText, "\n") };
}

function wordsOf(file: SugarFile): Span[] {
  const forms = [...(file.tree?.forms.values() ?? [])];
  const spans = forms.flatMap((form): Span[] => {
    if (form.kind === "chain") return form.stages.flatMap(({ pipe, word }) => (pipe ? [pipe, word] : word));
    if (form.kind === "junction") return [form.word, form.of];
    return [form.kind === "range" ? form.dots : form.operator];
  });
  return spans.map(({ start, end }) => ({ start, end }));
}

/** The script is CommonJS, so that the runner can give it the runtime without loading a module. */
function outputOf(typescript: string): Compilation["output"] {
  const compilerOptions = {
    target: OPTIONS.target,
    module: ts.ModuleKind.CommonJS,
    moduleDetection: OPTIONS.moduleDetection,
  };
  return { typescript, script: ts.transpileModule(typescript, { compilerOptions }).outputText };
}

function compilePlain(source: string): Compilation {
  const program = programOf(source);
  const main = program.getSourceFile(MAIN);
  const syntaxErrors = program.getSyntacticDiagnostics(main);
  if (syntaxErrors.length > 0) return { source, words: [], problems: syntaxErrors.map(problemOf) };
  return { source, words: [], problems: program.getSemanticDiagnostics(main).map(problemOf), output: outputOf(source) };
}

export function compile(source: string): Compilation {
  const file = SugarFile.read(source, MAIN, { ts, options: {}, declarators: new Map() });
  if (!file) return compilePlain(source);
  const words = wordsOf(file);
  if (file.problems.length > 0) return { source, words, problems: file.problems };

  const view = file.view(HELPERS);
  const program = programOf(view.text);
  const main = program.getSourceFile(MAIN)!;
  const problems = program
    .getSemanticDiagnostics(main)
    .map(problemOf)
    .flatMap((problem) => {
      const report = view.report(problem, problem.code, problem.message);
      return report ? [{ ...problem, ...report }] : [];
    })
    .sort((a, b) => a.start - b.start);
  const { text } = file.lower({ facts: askChecker(ts, program.getTypeChecker(), main, view) });
  // Lowering can find that the text nests too deep.
  if (file.problems.length > 0) return { source, words, problems: file.problems };
  return { source, words, problems, output: outputOf(text) };
}
