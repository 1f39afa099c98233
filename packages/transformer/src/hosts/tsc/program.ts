// The ts-patch host: swaps the program for one over the views, which reports and emits as if it read the sugar itself.
import { createHash } from "node:crypto";
import { dirname } from "node:path";
import type * as TS from "typescript";
import { VERSION } from "../../embedded.generated.js";
import type { CheckedFacts } from "../../lower/facts.js";
import { type Options, readOptions } from "../../options.js";
import { type Environment, SugarFile } from "../../sugar-file.js";
import type { TypeScript } from "../../typescript.js";
import { createEnvironment } from "../environment.js";
import { HELPERS } from "../helpers-path.js";
import { askChecker } from "./checker.js";
import { checkOrder, inConfig } from "./config.js";
import { Reporter } from "./diagnostics.js";
import { Emitter } from "./emit.js";
import type { Compiler, Program, SourceFile } from "./internals.js";
import { substituted } from "./substitute.js";
import type { Project, Sugared } from "./sugared.js";

/** A watching host hands over the same source file for as long as its text is the same. */
const remembered = new WeakMap<TS.SourceFile, { readonly key: string; readonly sugared: Sugared | undefined }>();

function readFile(original: SourceFile, environment: Environment): Sugared | undefined {
  const key = JSON.stringify(environment.options);
  const known = remembered.get(original);
  if (known?.key === key) return known.sugared;
  const file = SugarFile.read(original.text, original.fileName, environment);
  const sugared = file && { file, view: file.view(HELPERS), original };
  if (!file?.reading?.keywords.imports.length) remembered.set(original, { key, sugared });
  return sugared;
}

/** A builder emits a file again only if its version changed, and our output also depends on types and on keywords. */
function setVersions(project: Project, options: Options): void {
  for (const sugared of project.all) {
    const { original, viewFile, file } = sugared;
    const isBuilders = original.version !== undefined && !original.scriptSnapshot;
    const inputs = (): string =>
      JSON.stringify([VERSION, options, file.fingerprint(), [...(project.factsOf(sugared) ?? [])]]);
    viewFile!.version = isBuilders
      ? `${original.version}-${createHash("sha256").update(inputs()).digest("hex").slice(0, 16)}`
      : original.version;
  }
}

function overViews(ts: Compiler, first: Program, host: TS.CompilerHost, options: Options): Program {
  const compilerOptions = first.getCompilerOptions();
  const readOwn = (fileName: string): string | undefined =>
    first.getSourceFile(fileName)?.text ?? host.readFile(fileName);
  const { configFilePath } = compilerOptions;
  const environment = createEnvironment(ts, options, {
    directory: typeof configFilePath === "string" ? dirname(configFilePath) : first.getCurrentDirectory(),
    host: Object.assign(Object.create(host) as TS.CompilerHost, { readFile: readOwn }),
    compilerOptions,
  });
  const all = first.getSourceFiles().flatMap((file) => readFile(file as SourceFile, environment) ?? []);
  if (all.length === 0) return first;

  const byName = new Map(all.map((sugared) => [sugared.original.fileName, sugared]));
  const sugaredOf = (file: TS.SourceFile | undefined): Sugared | undefined => file && byName.get(file.fileName);
  const program = substituted(ts, first, host, compilerOptions, true, (file, parse) => {
    const sugared = sugaredOf(file);
    return sugared ? (sugared.viewFile ??= parse(sugared.view.text)) : file;
  });
  const facts = new Map<Sugared, CheckedFacts>();
  const factsOf = (sugared: Sugared): CheckedFacts | undefined => {
    // Without the library's types the helpers would give nonsense.
    if (compilerOptions.noLib || compilerOptions.noResolve || sugared.file.problems.length > 0) return undefined;
    if (!facts.has(sugared))
      facts.set(sugared, askChecker(ts, program.getTypeChecker(), sugared.viewFile!, sugared.view));
    return facts.get(sugared);
  };
  const project: Project = { all, sugaredOf, factsOf };
  const reporter = new Reporter(ts, project);
  reporter.attachTo(program);
  program.emit = new Emitter(ts, program, host, project, reporter).emit;
  setVersions(project, options);
  return program;
}

export function transformProgram(
  ts: TypeScript,
  first: TS.Program,
  host: TS.CompilerHost | undefined,
  entry: object,
): TS.Program {
  const { options, problems } = readOptions(entry);
  const program = overViews(
    ts as Compiler,
    first as Program,
    host ?? ts.createCompilerHost(first.getCompilerOptions()),
    options,
  );
  const mistakes = [...problems, ...checkOrder(first, entry)].map((problem) =>
    inConfig(ts, first, problem, problem.key),
  );
  if (mistakes.length > 0) {
    const { getOptionsDiagnostics } = program;
    program.getOptionsDiagnostics = (token) => [...getOptionsDiagnostics(token), ...mistakes];
  }
  return program;
}
