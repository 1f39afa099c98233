// The ts-patch host: swaps the program for one over the views, which reports and emits as if it read the sugar itself.
import type * as TS from "typescript";
import { type Options, readOptions } from "../../options.js";
import { ownVersion } from "../../project/own-version.js";
import type { TypeScript } from "../../typescript.js";
import { checkOrder, inConfig } from "./config.js";
import { followDeclarators } from "./declarator-edits.js";
import { Reporter } from "./diagnostics.js";
import { Emitter } from "./emit.js";
import type { Compiler, Program } from "./internals.js";
import { Lowering } from "./lowering.js";
import { versionOf } from "./rebuilds.js";
import { substituted } from "./substitute.js";
import { SugaredFiles } from "./sugared.js";

/** An earlier program transformer that calls `createProgram` gets one of these, and hands it on to us again. */
const transformed = new WeakSet<TS.Program>();

function overViews(
  ts: Compiler,
  first: Program,
  host: TS.CompilerHost,
  files: SugaredFiles,
  options: Options,
): Program {
  const compilerOptions = first.getCompilerOptions();
  const program = substituted(ts, first, host, {
    options: compilerOptions,
    files: "grow",
    substitute: (file, parse) => {
      const sugared = files.of(file);
      return sugared ? (sugared.viewFile ??= parse(sugared.view.text)) : file;
    },
  });
  const lowering = new Lowering(ts, program);
  const reporter = new Reporter(ts, files, lowering);
  reporter.attachTo(program, new Emitter(ts, program, host, files, lowering, reporter).emit);

  const writesScripts = !compilerOptions.noEmit && !compilerOptions.emitDeclarationOnly;
  for (const sugared of files.all) {
    const { viewFile, original, view, problems } = sugared;
    if (!viewFile) continue;
    const inputs = (): string =>
      JSON.stringify([ownVersion(), options, view.text, problems, writesScripts && lowering.inputsOf(sugared)]);
    viewFile.version = versionOf(original, inputs);
  }
  return program;
}

export function transformProgram(
  ts: TypeScript,
  first: TS.Program,
  host: TS.CompilerHost | undefined,
  entry: object,
): TS.Program {
  if (transformed.has(first)) return first;
  const { options, problems } = readOptions(entry);
  host ??= ts.createCompilerHost(first.getCompilerOptions());
  const files = new SugaredFiles(ts as Compiler, first as Program, host, options);
  const program = files.all.length > 0 ? overViews(ts as Compiler, first as Program, host, files, options) : first;
  transformed.add(program);
  followDeclarators(ts as Compiler, program as Program, host, options);
  const unloaded = files.sharedProblems.map((problem) => ({ ...problem, key: "declarators" }));
  const mistakes = [...problems, ...unloaded, ...checkOrder(first, entry)].map((one) =>
    inConfig(ts, first, one, one.key),
  );
  if (mistakes.length > 0) {
    const { getOptionsDiagnostics } = program;
    program.getOptionsDiagnostics = (token) => [...getOptionsDiagnostics(token), ...mistakes];
  }
  return program;
}
