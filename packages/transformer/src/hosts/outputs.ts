// Mends what a compiler writes for a generated text, so that it speaks of the user's own.
import { type Generated, retarget, type SourceMap } from "../text/source-map.js";

const INLINE_MAP = /(\/\/# sourceMappingURL=data:application\/json;(?:charset=utf-8;)?base64,)([\w+/=]+)(?=\s*$)/;

/** Gives the generated text behind one of a map's `sources`, if it is one of ours. */
export type OriginOf = (source: string) => Generated | undefined;

function retargetJson(json: string, originOf: OriginOf): string {
  const sourceMap = JSON.parse(json) as SourceMap;
  return JSON.stringify(retarget(sourceMap, (index) => originOf(sourceMap.sources[index])));
}

/** The output with its source map, whether the file is one or holds one, leading to the user's text. */
export function withOwnPositions(outputName: string, text: string, originOf: OriginOf): string {
  if (outputName.endsWith(".map")) return retargetJson(text, originOf);
  return text.replace(INLINE_MAP, (_, head: string, data: string) => {
    return head + Buffer.from(retargetJson(Buffer.from(data, "base64").toString(), originOf)).toString("base64");
  });
}

/** The last line of a script that holds its own source map. */
export function inlineMapComment(map: SourceMap): string {
  return `//# sourceMappingURL=data:application/json;base64,${Buffer.from(JSON.stringify(map)).toString("base64")}`;
}
