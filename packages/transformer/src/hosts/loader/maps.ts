import { pathToFileURL } from "node:url";
import { decode, encode, type SourceMapSegment } from "@jridgewell/sourcemap-codec";
import type { SourceMap } from "../../text/source-map.js";
import type { LoaderContext } from "./context.js";

/** Leads our map on to the sources of the loader that ran before. */
function through(own: SourceMap, earlier: SourceMap): SourceMap {
  const lines = decode(earlier.mappings);
  const follow = ([column, , line = -1, originalColumn = 0]: SourceMapSegment): SourceMapSegment => {
    const found = lines[line]?.filter(([start]) => start <= originalColumn).at(-1);
    return found && found.length !== 1 ? [column, found[1], found[2], found[3]] : [column];
  };
  return { ...earlier, names: [], mappings: encode(decode(own.mappings).map((segments) => segments.map(follow))) };
}

/** The map to hand on, given ours and the one that came with the text. */
export function mapFor(context: LoaderContext, own: SourceMap, earlier: SourceMap | string | undefined): SourceMap {
  // Turbopack reads names as URLs. Where it merges modules, it finds each one's map by `file`.
  const isTurbopack = context._module?.__reserved === "TurbopackContext";
  const file = isTurbopack ? pathToFileURL(context.resourcePath).href : context.resourcePath;
  if (!earlier) return { ...own, sources: [file], file };
  return { ...through(own, typeof earlier === "string" ? (JSON.parse(earlier) as SourceMap) : earlier), file };
}
