// Declarations, and all outputs of plain files, come from the views' program. The JavaScript of sugared files comes
// from the same program over their lowered texts, which is never checked.
import { createHash } from "node:crypto";
import { dirname, posix } from "node:path";
import type { LoweredFile } from "../../lower/lower.js";
import type { Rendered } from "../../text/render.js";
import { withoutHelpers } from "../../view/view.js";
import { withOwnPositions } from "../outputs.js";
import type { Diagnostic, Program, Session, Snapshot } from "./api.js";
import { askChecker } from "./checker.js";
import { absolute, type Project } from "./projects.js";
import type { Sources, Sugared } from "./sources.js";

export interface Emitted {
  readonly outputs: ReadonlyMap<string, string>;
  readonly isSkipped: boolean;
  /** In the views' positions. */
  readonly diagnostics: readonly Diagnostic[];
}

const DECLARATION = /\.d\.(?:[cm]?ts|[^./]+\.ts)$/;

function isDeclarationOutput(name: string): boolean {
  return DECLARATION.test(name.replace(/\.map$/, ""));
}

function lowerAll(
  session: Session,
  program: Program,
  project: Project,
  files: readonly Sugared[],
): Map<string, LoweredFile> {
  const { noLib, noResolve, rootDir } = project.options;
  const root = rootDir ?? absolute(dirname(project.configPath ?? "."));
  const isScript = (name: string): boolean =>
    !DECLARATION.test(name) && !name.endsWith(".json") && !program.getSourceFile(name)?.externalModuleIndicator;
  let hasSeveralScripts: boolean | undefined;
  // Scripts share their top-level names, so where there are several each needs names of its own.
  const scriptSuffix = (name: string): string | undefined =>
    isScript(name) &&
    (hasSeveralScripts ??= program.getSourceFileNames().some((other) => other !== name && isScript(other)))
      ? `_${createHash("sha256").update(posix.relative(root, name)).digest("hex").slice(0, 6)}`
      : undefined;
  return new Map(
    files.map((sugared) => {
      const { file } = sugared;
      // Without the library's types the helpers would give nonsense.
      const facts = noLib || noResolve || file.problems.length > 0 ? undefined : askChecker(session, program, sugared);
      return [file.fileName, file.lower({ facts, scriptSuffix: scriptSuffix(file.fileName) })];
    }),
  );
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
    else outputs.set(name, withoutHelpers(text, sugared.view));
  }
  if (scripts.size > 0) {
    const lowered = lowerAll(session, program, project, [...new Set(scripts.values())]);
    const files = Object.fromEntries([...lowered].map(([name, { text }]) => [name, text]));
    const plain = snapshot.update({ fileSystem: { kind: "layer", files }, ensurePrograms: true });
    const written = plain.getProjects()[0].program.getJavaScriptEmit([...lowered.keys()]).outputFiles;
    plain.dispose();
    for (const [name, sugared] of scripts)
      outputs.set(name, mended(name, written.get(name)!.text, sugared, lowered.get(sugared.file.fileName)!));
  }
  return { outputs, isSkipped: emitSkipped, diagnostics };
}
