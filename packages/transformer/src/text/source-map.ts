import { decode, encode, type SourceMapSegment } from "@jridgewell/sourcemap-codec";
import { Lines } from "./lines.js";
import type { SpanMap } from "./span-map.js";

/** A version 3 source map. */
export interface SourceMap {
  version: 3;
  file?: string;
  sources: string[];
  sourcesContent?: string[];
  names: string[];
  mappings: string;
}

/** A text that was generated from `source`. */
export interface Generated {
  readonly source: string;
  readonly text: string;
  readonly map: SpanMap;
}

/** A source map with one mapping for each token that was copied. */
export function createSourceMap({ source, text, map }: Generated, fileName: string): SourceMap {
  const sourceLines = new Lines(source);
  const { starts } = new Lines(text);
  const mappings: SourceMapSegment[][] = starts.map(() => []);
  const token = /[\w$\u0080-\uffff]+|\S/g;
  let line = 0;
  let index = 0;
  let mappedSegment = -1;
  for (let match = token.exec(text); match; match = token.exec(text)) {
    const offset = match.index;
    while (offset >= (starts[line + 1] ?? Infinity)) line++;
    while (map.segments[index].end <= offset) index++;
    const segment = map.segments[index];
    if (!segment.exact && mappedSegment === index && mappings[line].length > 0) continue;
    mappedSegment = index;
    const origin = sourceLines.positionOf(segment.source.start + (segment.exact ? offset - segment.start : 0));
    mappings[line].push([offset - starts[line], 0, origin.line, origin.column]);
  }
  return { version: 3, sources: [fileName], sourcesContent: [source], names: [], mappings: encode(mappings) };
}

/** Rewrites a map whose sources were generated, so that it leads to what those were generated from. */
export function retarget(sourceMap: SourceMap, originOf: (sourceIndex: number) => Generated | undefined): SourceMap {
  const origins = sourceMap.sources.map((_, index) => {
    const origin = originOf(index);
    return origin && { ...origin, generatedLines: new Lines(origin.text), sourceLines: new Lines(origin.source) };
  });
  const mappings = decode(sourceMap.mappings);
  const move = (segment: SourceMapSegment): void => {
    const origin = segment.length === 1 ? undefined : origins[segment[1]];
    if (!origin || segment.length === 1) return;
    const offset = origin.generatedLines.offsetOf(segment[2], segment[3]);
    // TypeScript also maps the end of each node, which belongs to the text before it.
    const endsNode = offset > 0 && /[\s;,)\]]/.test(origin.text[offset] ?? " ");
    const place = endsNode ? origin.map.toSourceEnd(offset) : origin.map.toSource(offset);
    ({ line: segment[2], column: segment[3] } = origin.sourceLines.positionOf(place));
  };
  for (const line of mappings) line.forEach(move);
  const sourcesContent = sourceMap.sourcesContent?.map((content, index) => origins[index]?.source ?? content);
  return { ...sourceMap, mappings: encode(mappings), ...(sourcesContent && { sourcesContent }) };
}
