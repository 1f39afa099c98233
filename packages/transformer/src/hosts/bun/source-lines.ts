// Bun ignores a plugin's source map, so the plain text is laid out on the lines that it came from. Only the space
// between tokens changes. Where lowering has swapped two pieces, the longer keeps its lines.
import type * as TS from "typescript";
import { ownTypeScript } from "../../project/own-typescript.js";
import { Lines, type Position } from "../../text/lines.js";
import { firstIndexWhere } from "../../text/search.js";
import type { Generated } from "../../text/source-map.js";
import { sameShape, type Token, tokensOf } from "./tokens.js";

const LINE_BREAKS = /\r\n?|[\n\u2028\u2029]/g;

const breaksIn = (text: string): number => text.match(LINE_BREAKS)?.length ?? 0;

/** The indexes of as many of the lines as can be had in rising order. */
function longestRise(lines: readonly (number | undefined)[]): Set<number> {
  const [ends, previous] = [[] as number[], new Map<number, number | undefined>()];
  lines.forEach((line, index) => {
    if (line === undefined) return;
    const length = firstIndexWhere(ends.length, (at) => lines[ends[at]]! > line);
    previous.set(index, ends[length - 1]);
    ends[length] = index;
  });
  const rise = new Set<number>();
  for (let index = ends.at(-1); index !== undefined; index = previous.get(index)) rise.add(index);
  return rise;
}

/** Where each token would best be: at its own place, but never below a later token that is to have its own line. */
function placesOf(tokens: readonly Token[], { source, map }: Generated): Position[] {
  const lines = new Lines(source);
  const places = tokens.map(({ start }) => lines.positionOf(map.toSource(start)));
  const kept = longestRise(tokens.map(({ start }, at) => (map.segmentAt(start).exact ? places[at].line : undefined)));
  for (let index = tokens.length - 1, limit = Infinity; index >= 0; index--) {
    if (kept.has(index)) limit = places[index].line;
    else if (places[index].line > limit) places[index] = { line: limit, column: 0 };
  }
  return places;
}

/** The comments of a gap that may be read by a tool, such as `@jsx` and `@__PURE__`, on one line. */
function directivesIn(gap: string): string {
  const comments = gap.match(/\/\/.*|\/\*[^]*?\*\//g)?.filter((comment) => /[@#!]/.test(comment)) ?? [];
  const asBlock = (comment: string): string =>
    comment.startsWith("//") ? `/*${comment.slice(2).replaceAll("*/", "* /")} */` : comment.replace(LINE_BREAKS, " ");
  return comments.map((comment) => ` ${asBlock(comment)}`).join("");
}

function layOut(tokens: readonly Token[], generated: Generated): string {
  const { text } = generated;
  const places = placesOf(tokens, generated);
  const pieces: string[] = [];
  let line = 0;
  tokens.forEach(({ start, end }, index) => {
    const before = tokens[index - 1] as Token | undefined;
    let gap = text.slice(before?.end ?? 0, start);
    const had = breaksIn(gap);
    const wanted = had > 0 || before?.allowsBreak ? Math.max(0, places[index].line - line) : 0;
    if (wanted !== had && !gap.startsWith("#!")) {
      const semicolon = before?.lacksSemicolon && wanted === 0 ? ";" : "";
      gap = semicolon + directivesIn(gap) + (wanted ? "\n".repeat(wanted) + " ".repeat(places[index].column) : " ");
    }
    pieces.push(gap + text.slice(start, end));
    line += breaksIn(pieces.at(-1)!);
  });
  return pieces.join("") + text.slice(tokens.at(-1)?.end ?? 0);
}

export function onSourceLines(generated: Generated, fileName: string): string {
  const ts = ownTypeScript();
  const settings = { languageVersion: ts.ScriptTarget.Latest, jsDocParsingMode: ts.JSDocParsingMode.ParseNone };
  const parse = (text: string): TS.SourceFile => ts.createSourceFile(fileName, text, settings);
  const file = parse(generated.text);
  const text = layOut(tokensOf(ts, file), generated);
  // A line break can change a meaning, and a wrong line is better than that.
  return sameShape(ts, file, parse(text)) ? text : generated.text;
}
