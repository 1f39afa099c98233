// Spares a later build the reading and the lowering of a file whose text is the same. The checker still sees every view,
// and a lowered text is used again only if the checker's facts are the same too.
import type { View } from "../../compiler/checked-view.js";
import type { Environment } from "../../compiler/environment.js";
import { type PackedView, packView, unpackView } from "../../compiler/packed-view.js";
import { SugarFile } from "../../compiler/sugar-file.js";
import { HELPERS } from "../../project/helpers-path.js";
import { SpanMap } from "../../text/span-map.js";
import { Archive } from "../archive.js";
import type { Program, SourceFile } from "./internals.js";
import { isCachedByTool } from "./rebuilds.js";
import type { Lowered, Sugared } from "./sugared.js";

interface Kept {
  readonly view: PackedView;
  readonly lowered?: { readonly text: string; readonly segments: Int32Array; readonly inputs: string };
}

export type BuildArchive = Archive<Kept>;

/** None where declarators may write any file's text, or where a tool keeps its own cache. */
export function archiveFor(program: Program, environment: Environment): BuildArchive | undefined {
  const { ts, options, declarators, problems = [] } = environment;
  const { configFilePath } = program.getCompilerOptions();
  if (typeof configFilePath !== "string" || declarators.size > 0 || problems.length > 0) return undefined;
  const isInTool = program.getSourceFiles().some((file) => isCachedByTool(program, file));
  return isInTool ? undefined : Archive.of(configFilePath, ["tsc", ts.version, options, HELPERS]);
}

function keeper(archive: BuildArchive, { fileName, text: source }: SourceFile, view: PackedView): Sugared["keep"] {
  return ({ text, map, inputs, problems }: Lowered) => {
    if (problems.length === 0) archive.set(fileName, source, { view, lowered: { text, segments: map.packed, inputs } });
  };
}

/** For a file that has no problems and depends on no other. Gives the way to keep its lowered text too. */
export function archiveView(archive: BuildArchive, original: SourceFile, whole: View): Sugared["keep"] {
  const view = packView(whole);
  archive.set(original.fileName, original.text, { view });
  return keeper(archive, original, view);
}

export function recall(archive: BuildArchive, original: SourceFile, environment: Environment): Sugared | undefined {
  const { fileName, text } = original;
  const record = archive.get(fileName, text);
  if (!record) return undefined;
  const { view, lowered } = record;
  let knownFile: SugarFile | undefined;
  let knownView: View | undefined;
  const file = (): SugarFile => (knownFile ??= SugarFile.read(text, fileName, environment)!);
  return {
    original,
    file,
    fingerprint: () => "",
    problems: [],
    view: unpackView(view, () => (knownView ??= file().view(HELPERS))),
    lowered: lowered && {
      text: lowered.text,
      map: new SpanMap(lowered.segments),
      inputs: lowered.inputs,
      problems: [],
    },
    keep: keeper(archive, original, view),
  };
}
