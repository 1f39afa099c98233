// Declarations, and all outputs of plain files, come from the views' program. The JavaScript of sugared files comes
// from the same program over their lowered texts, which is never checked.
import type { LoweredFile } from "../../compiler/sugar-file.js";
import type { Rendered } from "../../text/render.js";
import { withOwnPositions } from "../outputs.js";
import type { Diagnostic, EmitOutput, Session, Snapshot } from "./api.js";
import { prepareLowering } from "./lowering.js";
import { meanwhile } from "./meanwhile.js";
import type { Project } from "./projects.js";
import type { Sources, Sugared } from "./sources.js";

export interface Emitted {
  readonly outputs: ReadonlyMap<string, string>;
  readonly isSkipped: boolean;
  /** In the views' positions. */
  readonly diagnostics: readonly Diagnostic[];
}

function isDeclarationOutput(name: string): boolean {
  return /\.d\.[cm]?ts(?:\.map)?$/.test(name);
}

function mended(name: string, text: string, { file }: Sugared, generated: Rendered<unknown>): string {
  return withOwnPositions(name, text, () => ({ source: file.text, ...generated }));
}

/** The JavaScript of the lowered texts. `emitting` are all files with outputs. */
function scriptsOf(
  snapshot: Snapshot,
  project: Project,
  lowered: ReadonlyMap<string, LoweredFile>,
  emitting: readonly string[],
): EmitOutput["outputFiles"] {
  const { program } = snapshot.getProjects()[0];
  const files = Object.fromEntries([...lowered].map(([name, { text }]) => [name, text]));
  const settings = {
    id: program.id,
    // Lowering may take away the only import of a file, so all are named.
    rootFiles: [...new Set([...project.fileNames, ...emitting])],
    compilerOptions: program.getCompilerOptions(),
    options: { projectReferences: project.projectReferences },
  };
  const fileSystem = { kind: "layer", files } as const;
  const plain = snapshot.update({ reconfigurePrograms: [settings], fileSystem, ensurePrograms: true });
  const { outputFiles } = plain.getProjects()[0].program.getJavaScriptEmit([...lowered.keys()]);
  plain.dispose();
  return outputFiles;
}

export function emit(session: Session, snapshot: Snapshot, project: Project, sources: Sources): Emitted {
  const { program } = snapshot.getProjects()[0];
  // Only the compiler knows which of the other files have outputs.
  const roots = project.options.emitDeclarationOnly ? [] : project.fileNames;
  const lowerRoots = prepareLowering(
    session,
    program,
    project,
    roots.flatMap((name) => sources.sugared.get(name) ?? []),
  );
  const [{ outputFiles, emitSkipped, diagnostics }, early] = meanwhile(
    session.api,
    () => program.emitToString(),
    lowerRoots,
  );
  const outputs = new Map<string, string>();
  const scripts = new Map<string, Sugared>();
  for (const [name, { text, sourceFileName = "" }] of outputFiles) {
    const sugared = sources.sugared.get(sourceFileName);
    if (!sugared) outputs.set(name, text);
    else if (!isDeclarationOutput(name)) scripts.set(name, sugared);
    else if (name.endsWith(".map")) outputs.set(name, mended(name, text, sugared, sugared.view));
    else outputs.set(name, sugared.view.cleanDeclarations(text));
  }
  if (scripts.size > 0) {
    const rest = [...new Set(scripts.values())].filter(({ file }) => !early.has(file.fileName));
    const lowered = new Map([...early, ...prepareLowering(session, program, project, rest)()]);
    const emitting = [...outputFiles.values()].flatMap(({ sourceFileName }) => sourceFileName ?? []);
    const written = scriptsOf(snapshot, project, lowered, emitting);
    for (const [name, sugared] of scripts)
      outputs.set(name, mended(name, written.get(name)!.text, sugared, lowered.get(sugared.file.fileName)!));
  }
  return { outputs, isSkipped: emitSkipped, diagnostics };
}
