// Declarations come from the views. JavaScript comes from a third program over the lowered texts, which is never
// checked, so that TypeScript's own transforms and other plugins see ordinary parsed files.
import { dirname, resolve } from "node:path";
import type * as TS from "typescript";
import type { Generated } from "../../text/source-map.js";
import { withOwnPositions } from "../outputs.js";
import type { Reporter } from "./diagnostics.js";
import { type Compiler, type Emit, Only, type Program } from "./internals.js";
import type { Lowering } from "./lowering.js";
import { substituted } from "./substitute.js";
import type { Sugared, SugaredFiles } from "./sugared.js";
import { avoidChecking } from "./unchecked.js";

function merged(results: readonly TS.EmitResult[]): TS.EmitResult {
  const listsFiles = results.some(({ emittedFiles }) => emittedFiles);
  return {
    emitSkipped: results.some(({ emitSkipped }) => emitSkipped),
    diagnostics: results.flatMap(({ diagnostics }) => diagnostics),
    emittedFiles: listsFiles ? results.flatMap(({ emittedFiles }) => emittedFiles ?? []) : undefined,
  };
}

export class Emitter {
  private readonly emitViews: Emit;
  private loweredProgram: Program | undefined;

  /** `program` is over the views. */
  constructor(
    private readonly ts: Compiler,
    private readonly program: Program,
    private readonly host: TS.CompilerHost,
    private readonly files: SugaredFiles,
    private readonly lowering: Lowering,
    private readonly reporter: Reporter,
  ) {
    this.emitViews = program.emit;
  }

  private createLoweredProgram(): Program {
    const { ts, program, files, lowering } = this;
    const options = {
      ...program.getCompilerOptions(),
      noCheck: true,
      noEmitOnError: false,
      // For ES5, TypeScript would otherwise turn our `for…of` into an index loop, which finds nothing in an iterator.
      downlevelIteration: true,
    };
    const loweredProgram = substituted(ts, program, this.host, {
      options,
      files: "keep",
      substitute: (file, parse) => {
        const sugared = files.of(file);
        if (!sugared) return file;
        const lowered = lowering.lower(sugared);
        return (lowered.parsed ??= parse(lowered.text));
      },
    });
    avoidChecking(ts, loweredProgram);
    return loweredProgram;
  }

  /** The file behind one of the `sources` in the map of an `outFile`. */
  private bundledAs(outputName: string, source: string): Sugared | undefined {
    const { program } = this;
    const { sourceRoot, mapRoot } = program.getCompilerOptions();
    const root = program.getCommonSourceDirectory();
    const folder = sourceRoot ? root : mapRoot ? resolve(root, mapRoot) : dirname(outputName);
    return this.files.of(program.getSourceFile(resolve(folder, source.replace(/^file:\/\/(?:\/(?=\w:))?/, ""))));
  }

  /** Writes outputs that were made from `generatedOf` each file as if they were made from the user's text. */
  private mending(
    writeFile: TS.WriteFileCallback,
    generatedOf: (sugared: Sugared) => Omit<Generated, "source">,
  ): TS.WriteFileCallback {
    const { files } = this;
    return (name, written, writesMark, onError, sources = [], data) => {
      const text = withOwnPositions(name, written, (source) => {
        const sugared = sources.length === 1 ? files.of(sources[0]) : this.bundledAs(name, source);
        return sugared && { ...generatedOf(sugared), source: sugared.original.text };
      });
      const checked = sources.map((source) => files.checked(source));
      writeFile(name, text, writesMark, onError, checked, data);
    };
  }

  /** The declarations of a script keep even an unused variable, such as the one that holds the view's helpers. */
  private readonly dropHelpers: TS.TransformerFactory<TS.SourceFile | TS.Bundle> = ({ factory }) => {
    const { ts } = this;
    const fromFile = (file: TS.SourceFile): TS.SourceFile => {
      const prefix = this.files.of(file)?.view.prefix;
      const isHelpers = (statement: TS.Statement): boolean =>
        ts.isVariableStatement(statement) &&
        statement.declarationList.declarations.some(({ name }) => ts.isIdentifier(name) && name.text === prefix);
      if (!file.statements.some(isHelpers)) return file;
      const kept = factory.createNodeArray(file.statements.filter((statement) => !isHelpers(statement)));
      return factory.updateSourceFile(file, ts.setTextRange(kept, file.statements));
    };
    return (node) => (ts.isBundle(node) ? factory.updateBundle(node, node.sourceFiles.map(fromFile)) : fromFile(node));
  };

  private emitJavaScript(
    target: TS.SourceFile | undefined,
    writeFile: TS.WriteFileCallback,
    token: TS.CancellationToken | undefined,
    transformers: TS.CustomTransformers | undefined,
  ): TS.EmitResult {
    const { files, lowering, reporter } = this;
    if (target && this.program.isSourceFileFromExternalLibrary(files.checked(target))) return merged([]);
    const program = (this.loweredProgram ??= this.createLoweredProgram());
    const file = target && program.getSourceFile(target.fileName);
    const write = this.mending(writeFile, (sugared) => lowering.lower(sugared));
    const result = program.emit(file, write, token, Only.JavaScript, transformers, false, true);
    const problems = (target ? [files.of(target)!] : files.all).flatMap((sugared) =>
      reporter.fromProblems(sugared, lowering.lower(sugared).problems),
    );
    return { ...result, diagnostics: [...problems, ...result.diagnostics] };
  }

  readonly emit: Emit = (target, writeFile = this.program.writeFile, token, only, transformers, force) => {
    const { ts, program, files } = this;
    const { outFile, emitDeclarationOnly, declaration, composite } = program.getCompilerOptions();
    const refused = !force && ts.handleNoEmitOptions(program, files.checked(target), writeFile, token);
    if (refused) return refused;

    const writesScript = !only && !emitDeclarationOnly;
    const writesDeclarations = only !== Only.JavaScript && (!writesScript || declaration || composite);
    const writeDeclarations = this.mending(writeFile, ({ view }) => view);
    const afterDeclarations = [this.dropHelpers, ...(transformers?.afterDeclarations ?? [])];
    const emitOne = (file: TS.SourceFile | undefined): TS.EmitResult[] => {
      if (file && !files.of(file)) return [this.emitViews(file, writeFile, token, only, transformers, force, true)];
      const results = writesScript ? [this.emitJavaScript(file, writeFile, token, transformers)] : [];
      if (!writesDeclarations) return results;
      const kind = only || Only.Declarations;
      const view = files.checked(file);
      return [...results, this.emitViews(view, writeDeclarations, token, kind, { afterDeclarations }, force, true)];
    };
    const everyFile = (): TS.SourceFile[] => program.getSourceFiles().filter((file) => !file.isDeclarationFile);
    return merged((outFile ? [undefined] : target ? [target] : everyFile()).flatMap(emitOne));
  };
}
