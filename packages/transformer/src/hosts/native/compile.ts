// Checks one project and works out its outputs, without writing any.
import type { Inputs } from "../../project/inputs.js";
import type { Diagnostic, Session, Snapshot } from "./api.js";
import { Reporter } from "./diagnostics.js";
import { emit } from "./emit.js";
import { meanwhile } from "./meanwhile.js";
import type { Project } from "./projects.js";
import { Sources } from "./sources.js";

export interface Compilation {
  readonly diagnostics: readonly Diagnostic[];
  readonly outputs: ReadonlyMap<string, string>;
  /** Errors held some or all of the outputs back. */
  readonly isSkipped: boolean;
  readonly fileNames: readonly string[];
  /** What was read or looked for beside the compiler: configs, declarators and keywords. */
  readonly dependencies: Inputs;
  readonly hasDeclarators: boolean;
}

/** A snapshot whose one program reads a view in place of each sugared file. */
function openViews({ api }: Session, project: Project, sources: Sources): Snapshot {
  const { fileNames: rootFiles, projectReferences } = project;
  const compilerOptions = {
    ...project.options,
    // Some errors in a view are not the user's.
    noEmitOnError: false,
    // The API serves editors, and would read the sources of referenced projects where tsc reads their declarations.
    disableSourceOfProjectReferenceRedirect: true,
  };
  // The compiler starts on the texts that are on the disk, and keeps its parse of the libraries and the plain files.
  const createPrograms = [{ rootFiles, compilerOptions, options: { projectReferences } }];
  let [snapshot, files] = meanwhile(
    api,
    () => api.createSnapshot({ createPrograms }),
    () => sources.read(rootFiles),
  );
  do {
    if (Object.keys(files).length > 0) {
      const previous = snapshot;
      snapshot = previous.update({ fileSystem: { kind: "layer", files }, ensurePrograms: true });
      previous.dispose();
    }
    // Imports can lead to files that the config does not list.
    files = sources.read(snapshot.getProjects()[0].program.getSourceFileNames());
  } while (Object.keys(files).length > 0);
  return snapshot;
}

export function compile(session: Session, project: Project): Compilation {
  const { noEmit, noEmitOnError, listFilesOnly } = project.options;
  const sources = new Sources(project);
  const snapshot = openViews(session, project, sources);
  try {
    const { program } = snapshot.getProjects()[0];
    const reporter = new Reporter(session, project, sources);
    const inputs = {
      fileNames: program.getSourceFileNames(),
      dependencies: sources.inputs,
      hasDeclarators: !!sources.config?.options.declarators?.length,
    };
    const checked = reporter.check(program);
    const nothing = new Map<string, string>();
    if (noEmit || listFilesOnly || (noEmitOnError && checked.length > 0))
      return { ...inputs, diagnostics: checked, outputs: nothing, isSkipped: !noEmit || !!listFilesOnly };

    const emitted = emit(session, snapshot, project, sources, checked.length > 0);
    const diagnostics = [...checked, ...reporter.problems(), ...reporter.map(emitted.diagnostics)];
    if (noEmitOnError && diagnostics.length > 0) return { ...inputs, diagnostics, outputs: nothing, isSkipped: true };
    return { ...inputs, diagnostics, outputs: emitted.outputs, isSkipped: emitted.isSkipped };
  } finally {
    snapshot.dispose();
  }
}
