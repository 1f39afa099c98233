// Declarations, and all outputs of plain files, come from the views' program. The JavaScript of sugared files comes
// from the same program over their lowered texts, which is never checked.
import { isDeclaration } from "../../compiler/file-names.js";
import { withOwnPositions } from "../outputs.js";
import {
  type Diagnostic,
  type EmitOutput,
  ONLY_DECLARATIONS,
  type Program,
  type Session,
  type Snapshot,
} from "./api.js";
import { prepareLowering } from "./lowering.js";
import { meanwhile } from "./meanwhile.js";
import type { Project } from "./projects.js";
import type { Sources } from "./sources.js";
import type { Lowered, Sugared } from "./sugared.js";

export interface Emitted {
  readonly outputs: ReadonlyMap<string, string>;
  readonly isSkipped: boolean;
  /** In the views' positions. */
  readonly diagnostics: readonly Diagnostic[];
}

function isDeclarationOutput(name: string): boolean {
  return /\.d\.[cm]?ts(?:\.map)?$/.test(name);
}

function mended(name: string, text: string, file: Sugared, generated: Lowered): string {
  return withOwnPositions(name, text, () => ({ source: file.text, text: generated.text, map: generated.map }));
}

/** `emitting` are the other files with outputs. Lowering may take away the only import of one, so all are named. */
function overLowered(
  snapshot: Snapshot,
  project: Project,
  lowered: ReadonlyMap<string, Lowered>,
  emitting: readonly string[],
): Snapshot {
  const { program } = snapshot.getProjects()[0];
  const files = Object.fromEntries([...lowered].map(([name, { text }]) => [name, text]));
  const settings = {
    id: program.id,
    rootFiles: [...new Set([...project.fileNames, ...emitting])],
    compilerOptions: program.getCompilerOptions(),
    options: { projectReferences: project.projectReferences },
  };
  return snapshot.update({
    reconfigurePrograms: [settings],
    fileSystem: { kind: "layer", files },
    ensurePrograms: true,
  });
}

/** All outputs but the JavaScript of some files. Only for a program without errors: it would not spare an input. */
function emitWithout(program: Program, skipped: ReadonlySet<string>): EmitOutput {
  const declarations = program.emitToString(ONLY_DECLARATIONS);
  const others = program.getSourceFileNames().filter((name) => !skipped.has(name) && !isDeclaration(name));
  const scripts = others.length > 0 ? program.getJavaScriptEmit(others).outputFiles : [];
  return { ...declarations, outputFiles: new Map([...declarations.outputFiles, ...scripts]) };
}

export function emit(
  session: Session,
  snapshot: Snapshot,
  project: Project,
  sources: Sources,
  hasErrors: boolean,
): Emitted {
  const { api } = session;
  const { program } = snapshot.getProjects()[0];
  const sugaredAmong = (names: Iterable<string>): Sugared[] =>
    [...names].flatMap((name) => sources.sugared.get(name) ?? []);
  // Only the compiler knows which of the files that are not listed have outputs.
  const listed = new Set(project.options.emitDeclarationOnly ? [] : project.fileNames);
  const early = new Set(program.getSourceFileNames().filter((name) => listed.has(name) && sources.sugared.has(name)));
  const [{ outputFiles, emitSkipped, diagnostics }, loweredEarly] = meanwhile(
    api,
    () => (hasErrors || early.size === 0 ? program.emitToString() : emitWithout(program, early)),
    prepareLowering(session, program, project, sugaredAmong(early)),
  );
  const [outputs, emitting, scripted] = [new Map<string, string>(), new Set<string>(), new Set(hasErrors ? [] : early)];
  for (const [name, { sourceFileName }] of outputFiles) {
    if (sourceFileName) emitting.add(sourceFileName);
    if (!isDeclarationOutput(name) && sources.sugared.has(sourceFileName!)) scripted.add(sourceFileName!);
  }
  const takeFromViews = (): void => {
    for (const [name, { text, sourceFileName = "" }] of outputFiles) {
      const sugared = sources.sugared.get(sourceFileName);
      if (!sugared) outputs.set(name, text);
      else if (!isDeclarationOutput(name)) continue;
      else if (name.endsWith(".map")) outputs.set(name, mended(name, text, sugared, sugared.view));
      else outputs.set(name, sugared.cleanDeclarations(text));
    }
  };
  if (scripted.size === 0) takeFromViews();
  else {
    const late = sugaredAmong(scripted).filter((file) => !early.has(file.fileName));
    const lowered = new Map([...loweredEarly, ...prepareLowering(session, program, project, late)()]);
    const [plain] = meanwhile(api, () => overLowered(snapshot, project, lowered, [...emitting]), takeFromViews);
    const written = plain.getProjects()[0].program.getJavaScriptEmit([...scripted]).outputFiles;
    plain.dispose();
    for (const [name, { text, sourceFileName = "" }] of written)
      // An output that the compiler has held back stays so.
      if (!hasErrors || outputFiles.has(name))
        outputs.set(name, mended(name, text, sources.sugared.get(sourceFileName)!, lowered.get(sourceFileName)!));
  }
  return { outputs, isSkipped: emitSkipped, diagnostics };
}
