// Checks the drafts of all files side by side, so that a round costs one program however many files there are.
import type * as TS from "typescript";
import { walk } from "../ast/nodes.js";
import { ts } from "../typescript.js";
import { type Drift, driftBetween, type Typed } from "./declarations.js";
import type { Draft } from "./draft.js";
import { withProgress } from "./progress.js";
import type { Source, Workspace } from "./workspace.js";

export interface Checked extends Typed {
  readonly drifts: readonly Drift[];
}

/** A draft to check, and the file to compare its declarations with. Both lead back to the same text. */
export interface Trial {
  readonly draft: Draft;
  readonly original: Typed;
}

/** The work on one file. */
export type Job<Result> = Generator<Trial, Result, Checked>;

export function typedOriginal(workspace: Workspace, source: Source): Typed {
  const { program } = workspace;
  return { draft: source.checked, file: workspace.fileOf(source), program, checker: program.getTypeChecker() };
}

/** For each file, the files that import it. */
function importersIn(workspace: Workspace): Map<TS.SourceFile, TS.SourceFile[]> {
  const checker = workspace.program.getTypeChecker();
  const importers = new Map<TS.SourceFile, TS.SourceFile[]>();
  const files = workspace.ownSources().map((source) => workspace.fileOf(source));
  for (const file of files) importers.set(file, ts.isExternalModule(file) ? [] : [...files]);
  for (const file of files) {
    walk(file, (node) => {
      const specifier = ts.isImportDeclaration(node) || ts.isExportDeclaration(node) ? node.moduleSpecifier : undefined;
      const imported = specifier && checker.getSymbolAtLocation(specifier)?.valueDeclaration;
      if (imported && ts.isSourceFile(imported)) importers.get(imported)?.push(file);
      return node === file;
    });
  }
  return importers;
}

/** The files whose verdicts would be echoes of another file's wrong exports. */
function dependentsOf(unsettled: readonly Source[], workspace: Workspace): Set<TS.SourceFile> {
  const dependents = new Set<TS.SourceFile>();
  const importers = unsettled.length > 0 ? importersIn(workspace) : undefined;
  for (const start of unsettled.map((source) => workspace.fileOf(source))) {
    const reached = new Set([start]);
    for (const file of reached) for (const importer of importers!.get(file) ?? []) reached.add(importer);
    for (const file of reached) if (file !== start) dependents.add(file);
  }
  return dependents;
}

export function runJobs<Result>(workspace: Workspace, jobs: ReadonlyMap<Source, Job<Result>>): Map<Source, Result> {
  const results = new Map<Source, Result>();
  const trials = new Map<Source, Trial>();
  const advance = (source: Source, checked?: Checked): void => {
    const step = jobs.get(source)!.next(checked!);
    if (step.done) {
      trials.delete(source);
      results.set(source, step.value);
    } else trials.set(source, step.value);
  };
  for (const source of withProgress("Rewriting", [...jobs.keys()])) advance(source);

  for (let round = 1; trials.size > 0; round++) {
    const program = workspace.programWith(
      new Map([...trials].map(([{ fileName }, { draft }]) => [fileName, draft.text])),
    );
    const checker = program.getTypeChecker();
    const verdicts = new Map<Source, Checked>();
    for (const [source, { draft, original }] of trials) {
      const typed = { draft, file: program.getSourceFile(source.fileName)!, program, checker };
      verdicts.set(source, { ...typed, drifts: driftBetween(original, typed) });
    }
    const pending = [...trials.keys()];
    const unsettled = pending.filter((source) => verdicts.get(source)!.drifts.some(({ isExported }) => isExported));
    const waiting = dependentsOf(unsettled, workspace);
    const ready = pending.filter((source) => !waiting.has(workspace.fileOf(source)));
    // In a cycle of imports all would wait for ever.
    for (const source of withProgress(`Checking, round ${round}`, ready.length > 0 ? ready : unsettled))
      advance(source, verdicts.get(source));
  }
  return results;
}
