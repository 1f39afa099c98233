// Declarations, and all outputs of plain files, come from the views' program. The JavaScript of sugared files comes
// from the same program over their lowered texts, which is never checked.
import type { Rendered } from "../../text/render.js";
import { withOwnPositions } from "../outputs.js";
import type { Diagnostic, Session, Snapshot } from "./api.js";
import { lowerAll } from "./lowering.js";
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

export function emit(session: Session, snapshot: Snapshot, project: Project, sources: Sources): Emitted {
  const { program } = snapshot.getProjects()[0];
  const { outputFiles, emitSkipped, diagnostics } = program.emitToString();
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
    const lowered = lowerAll(session, program, project, [...new Set(scripts.values())]);
    const files = Object.fromEntries([...lowered].map(([name, { text }]) => [name, text]));
    // Lowering may take away the only import of a file, so all are named.
    const emitting = [...outputFiles.values()].flatMap(({ sourceFileName }) => sourceFileName ?? []);
    const settings = {
      id: program.id,
      rootFiles: [...new Set([...project.fileNames, ...emitting])],
      compilerOptions: program.getCompilerOptions(),
      options: { projectReferences: project.projectReferences },
    };
    const fileSystem = { kind: "layer", files } as const;
    const plain = snapshot.update({ reconfigurePrograms: [settings], fileSystem, ensurePrograms: true });
    const written = plain.getProjects()[0].program.getJavaScriptEmit([...lowered.keys()]).outputFiles;
    plain.dispose();
    for (const [name, sugared] of scripts)
      outputs.set(name, mended(name, written.get(name)!.text, sugared, lowered.get(sugared.file.fileName)!));
  }
  return { outputs, isSkipped: emitSkipped, diagnostics };
}
