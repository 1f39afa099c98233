// Errors in the plugin's own entry in tsconfig.json.
import type * as TS from "typescript";
import { errors, type Problem } from "../../diagnostics.js";
import type { OptionProblem } from "../../options.js";
import { SugarFile } from "../../sugar-file.js";
import type { TypeScript } from "../../typescript.js";
import { createEnvironment } from "../environment.js";

const NOWHERE = { start: 0, end: 0 };

/** Places a problem at the first `"text"` in the config's plugins, if they are in that file and not in one it extends. */
export function inConfig(ts: TypeScript, program: TS.Program, problem: Problem, text: string): TS.Diagnostic {
  const config = program.getCompilerOptions().configFile as TS.SourceFile | undefined;
  const plugins = config?.text.indexOf('"plugins"') ?? -1;
  const entry = Math.max(plugins, config?.text.lastIndexOf("{", config.text.indexOf('"sugarloop"', plugins)) ?? -1);
  const start = plugins < 0 ? -1 : config!.text.indexOf(JSON.stringify(text), entry);
  const place =
    start < 0
      ? { file: undefined, start: undefined, length: undefined }
      : { file: config, start, length: text.length + 2 };
  return { ...place, category: ts.DiagnosticCategory.Error, code: problem.code, messageText: problem.message };
}

/** A program transformer after ours would build its own program from the views, and emit those. */
export function checkOrder(program: TS.Program, entry: object): OptionProblem[] {
  const entries = (program.getCompilerOptions().plugins ?? []) as { transform?: string; transformProgram?: boolean }[];
  const own = entries.findIndex(({ transform }) => transform === (entry as { transform?: string }).transform);
  const later = entries.slice(own + 1).filter(({ transform, transformProgram }) => transform && transformProgram);
  return own < 0
    ? []
    : later.map(({ transform }) => ({ ...errors.laterProgramTransformer(NOWHERE, transform!), key: transform! }));
}

export interface SourceTransformerExtras {
  readonly ts: TypeScript;
  readonly diagnostics: readonly TS.Diagnostic[];
  addDiagnostic(diagnostic: TS.Diagnostic): void;
}

/** Without `transformProgram` the checker has already misread the sugar. Files that have some are made to throw. */
export function refuseAsSourceTransformer(
  program: TS.Program,
  extras: SourceTransformerExtras | undefined,
): TS.TransformerFactory<TS.SourceFile> {
  const problem = errors.missingTransformProgram(NOWHERE);
  if (!extras?.addDiagnostic) throw new Error(problem.message);
  const { ts } = extras;
  if (!extras.diagnostics.some(({ code }) => code === problem.code))
    extras.addDiagnostic(inConfig(ts, program, problem, "sugarloop"));
  return ({ factory }) =>
    (file) => {
      if (!SugarFile.read(file.text, file.fileName, createEnvironment(ts, {}, { directory: ".", host: undefined })))
        return file;
      const error = factory.createNewExpression(
        factory.createIdentifier("SyntaxError"),
        [],
        [factory.createStringLiteral(problem.message)],
      );
      return factory.updateSourceFile(file, [factory.createThrowStatement(error)]);
    };
}
