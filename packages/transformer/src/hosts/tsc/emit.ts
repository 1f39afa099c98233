// Declarations come from the views. JavaScript comes from a third program over the lowered texts, which is never
// checked, so that TypeScript's own transforms and other plugins see ordinary parsed files.
import { createHash } from "node:crypto";
import { posix } from "node:path";
import type * as TS from "typescript";
import { errors } from "../../diagnostics.js";
import type { LoweredFile } from "../../lower/lower.js";
import { refusal } from "../../sugar-file.js";
import type { Rendered } from "../../text/render.js";
import { withoutHelpers } from "../../view/view.js";
import { withOwnPositions } from "../outputs.js";
import type { Reporter } from "./diagnostics.js";
import { type Compiler, type Emit, Only, type Program } from "./internals.js";
import { substituted } from "./substitute.js";
import type { Project, Sugared } from "./sugared.js";

function merged(results: readonly TS.EmitResult[], diagnostics: TS.Diagnostic[]): TS.EmitResult {
  const listsFiles = results.some(({ emittedFiles }) => emittedFiles);
  const emittedFiles = listsFiles ? results.flatMap((result) => result.emittedFiles ?? []) : undefined;
  return { emitSkipped: results.some(({ emitSkipped }) => emitSkipped), diagnostics, emittedFiles };
}

export class Emitter {
  private readonly lowered = new Map<Sugared, LoweredFile>();
  private readonly emitViews: Emit;
  private loweredProgram: Program | undefined;
  private scriptCount: number | undefined;

  constructor(
    private readonly ts: Compiler,
    private readonly program: Program,
    private readonly host: TS.CompilerHost,
    private readonly project: Project,
    private readonly reporter: Reporter,
  ) {
    this.emitViews = program.emit;
  }

  /** Scripts share their top-level names, so where there are several each needs names of its own. */
  private scriptSuffix({ original }: Sugared): string | undefined {
    const { ts, program } = this;
    const isScript = (file: TS.SourceFile): boolean =>
      !file.isDeclarationFile && !ts.isExternalModule(file) && !file.fileName.endsWith(".json");
    if (!isScript(original) || (this.scriptCount ??= program.getSourceFiles().filter(isScript).length) < 2)
      return undefined;
    const path = posix.relative(program.getCommonSourceDirectory(), original.fileName);
    return `_${createHash("sha256").update(path).digest("hex").slice(0, 6)}`;
  }

  private lower(sugared: Sugared): LoweredFile {
    const { file, original } = sugared;
    let lowered =
      this.lowered.get(sugared) ??
      file.lower({ facts: this.project.factsOf(sugared), scriptSuffix: this.scriptSuffix(sugared) });
    const { module, outFile } = this.program.getCompilerOptions();
    if (
      lowered.runtimeUse &&
      (module === this.ts.ModuleKind.None || (outFile && !this.ts.isExternalModule(original)))
    ) {
      file.problems.push(errors.runtimeNeedsModule(lowered.runtimeUse));
      lowered = refusal(file.text, file.fileName, file.problems[0]);
    }
    this.lowered.set(sugared, lowered);
    return lowered;
  }

  private emitLowered(
    target: TS.SourceFile | undefined,
    ...rest: [TS.WriteFileCallback, TS.CancellationToken | undefined, TS.CustomTransformers | undefined]
  ): TS.EmitResult {
    const { ts, program, project } = this;
    const options = {
      ...program.getCompilerOptions(),
      noCheck: true,
      noEmitOnError: false,
      rootDir: program.getCommonSourceDirectory() || undefined,
    };
    this.loweredProgram ??= substituted(ts, program, this.host, options, false, (file, parse) => {
      const sugared = project.sugaredOf(file);
      return sugared ? parse(this.lower(sugared).text) : file;
    });
    const [writeFile, token, transformers] = rest;
    const file = target && this.loweredProgram.getSourceFile(target.fileName);
    return this.loweredProgram.emit(file, writeFile, token, Only.JavaScript, transformers, false, true);
  }

  /** Writes outputs that were made from `generatedOf` each file as if they were made from the user's text. */
  private mending(
    writeFile: TS.WriteFileCallback,
    generatedOf: (sugared: Sugared) => Rendered<unknown>,
  ): TS.WriteFileCallback {
    return (name, written, writesMark, onError, sources = [], data) => {
      const sugared = sources.flatMap((source) => this.project.sugaredOf(source) ?? []);
      let text = withOwnPositions(name, written, (source) => {
        const found =
          sources.length === 1
            ? sugared[0]
            : sugared.find(({ file }) => file.fileName.endsWith(`/${source.replace(/^(?:\.\.?\/)+/, "")}`));
        return found && { source: found.file.text, ...generatedOf(found) };
      });
      if (/\.d\.[cm]?ts$/.test(name)) {
        for (const { view } of sugared) text = withoutHelpers(text, view);
        const placed = data as { sourceMapUrlPos?: number } | undefined;
        if (placed?.sourceMapUrlPos !== undefined) placed.sourceMapUrlPos += text.length - written.length;
      }
      writeFile(
        name,
        text,
        writesMark,
        onError,
        sources.map((source) => this.program.getSourceFile(source.fileName) ?? source),
        data,
      );
    };
  }

  readonly emit: Emit = (
    target,
    writeFile = this.program.writeFile,
    token,
    only,
    transformers,
    force,
    skipBuildInfo,
  ) => {
    const { program, project, reporter } = this;
    const { outFile, noEmit, emitDeclarationOnly, declaration, composite } = program.getCompilerOptions();
    const refused =
      !force &&
      (!target || noEmit) &&
      (target ? this.emitViews(target) : this.ts.handleNoEmitOptions(program, undefined, writeFile, token));
    if (refused) return { ...refused, diagnostics: [...refused.diagnostics] };

    const problems: TS.Diagnostic[] = [];
    const emitOne = (file: TS.SourceFile | undefined): TS.EmitResult[] => {
      const sugared = project.sugaredOf(file);
      if (file && !sugared) return [this.emitViews(file, writeFile, token, only, transformers, force, skipBuildInfo)];
      const writesScript = !only && !emitDeclarationOnly;
      const results: TS.EmitResult[] = [];
      if (writesScript) {
        if (program.getCompilerOptions().noEmitOnError && !force) {
          const blocked = this.ts.handleNoEmitOptions(program, sugared?.viewFile, writeFile, token);
          if (blocked) return [blocked];
        }
        results.push(
          this.emitLowered(
            file,
            this.mending(writeFile, (one) => this.lower(one)),
            token,
            transformers,
          ),
        );
        for (const one of sugared ? [sugared] : project.all)
          problems.push(...one.file.problems.map((problem) => reporter.fromProblem(one, problem)));
      }
      if (only !== Only.JavaScript && (!writesScript || declaration || composite)) {
        const writeMended = this.mending(writeFile, ({ view }) => view);
        results.push(
          this.emitViews(
            sugared?.viewFile,
            writeMended,
            token,
            only || Only.Declarations,
            transformers,
            force,
            skipBuildInfo,
          ),
        );
      }
      return results;
    };
    const files = outFile
      ? [undefined]
      : target
        ? [target]
        : program.getSourceFiles().filter((file) => !file.isDeclarationFile);
    const results = files.flatMap(emitOne);
    return merged(results, [...problems, ...reporter.map(results.flatMap((result) => result.diagnostics))]);
  };
}
