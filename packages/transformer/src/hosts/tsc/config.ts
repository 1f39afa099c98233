// Errors in the plugin's own entry in tsconfig.json.
import type * as TS from "typescript";
import { SugarFile } from "../../compiler/sugar-file.js";
import { errors, type Problem } from "../../diagnostics.js";
import type { OptionProblem } from "../../options.js";
import type { TypeScript } from "../../typescript.js";
import { stringInPlugins } from "../../project/config-file.js";
import { createEnvironment } from "../../project/environment.js";
import type { Program } from "./internals.js";

const NOWHERE = { start: 0, end: 0 };

interface Entry {
  readonly transform?: string;
  readonly transformProgram?: boolean;
}

function entriesOf({ plugins }: TS.CompilerOptions): Entry[] {
  return Array.isArray(plugins) ? (plugins as Entry[]).filter((entry) => entry?.transform) : [];
}

export function hasSourceTransformer(options: TS.CompilerOptions): boolean {
  return entriesOf(options).some(({ transformProgram }) => !transformProgram);
}

/** Places a problem at `"text"` in the config's plugins, if they are in that file and not in one that it extends. */
export function inConfig(ts: TypeScript, program: TS.Program, problem: Problem, text: string): TS.Diagnostic {
  const config = program.getCompilerOptions().configFile as TS.JsonSourceFile | undefined;
  const node = config && stringInPlugins(ts, config, text);
  return {
    file: node && config,
    start: node?.getStart(config),
    length: node?.getWidth(config),
    category: ts.DiagnosticCategory.Error,
    code: problem.code,
    messageText: problem.message,
  };
}

/** A program transformer after ours would build its own program from the views, and emit those. */
export function checkOrder(program: TS.Program, { transform }: Entry): OptionProblem[] {
  const names = entriesOf(program.getCompilerOptions()).flatMap((one) => (one.transformProgram ? one.transform! : []));
  const own = names.lastIndexOf(transform!);
  return own < 0 ? [] : names.slice(own + 1).map((key) => ({ ...errors.laterProgramTransformer(NOWHERE, key), key }));
}

export interface SourceTransformerExtras {
  readonly ts: TypeScript;
  readonly diagnostics: readonly TS.Diagnostic[];
  addDiagnostic(diagnostic: TS.Diagnostic): void;
}

/** A builder keeps each file's errors until the file changes, and so would repeat this one after the entry is mended. */
function forgetBuild(ts: TypeScript, program: Program): void {
  if (!program.getBuildInfo) return;
  program.getBuildInfo = () => ({ version: ts.version, errors: true });
  for (const file of program.getSourceFiles()) if (!file.isDeclarationFile) file.version += "-refused";
}

/** Without `transformProgram` the checker has already misread the sugar. Files that have some are made to throw. */
export function refuseAsSourceTransformer(
  program: TS.Program,
  extras: SourceTransformerExtras | undefined,
): TS.TransformerFactory<TS.SourceFile> {
  const problem = errors.missingTransformProgram(NOWHERE);
  if (!extras?.addDiagnostic) throw new Error(problem.message);
  const { ts } = extras;
  if (!extras.diagnostics.some(({ code }) => code === problem.code)) {
    extras.addDiagnostic(inConfig(ts, program, problem, "sugarloop"));
    forgetBuild(ts, program as Program);
  }
  const environment = createEnvironment(ts, {}, { directory: ".", host: undefined });
  return ({ factory }) =>
    (file) => {
      if (!SugarFile.read(file.text, file.fileName, environment)) return file;
      const message = factory.createStringLiteral(problem.message);
      const error = factory.createNewExpression(factory.createIdentifier("SyntaxError"), [], [message]);
      return factory.updateSourceFile(file, [factory.createThrowStatement(error)]);
    };
}
