import { firstIndexWhere } from "./search.js";

/** A position in a text. Both numbers count from 0, and columns are UTF-16 units. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

/** Converts between offsets and positions, breaking lines where TypeScript does. */
export class Lines {
  readonly starts: number[] = [0];

  constructor(text: string) {
    const lineBreak = /\r\n?|[\n\u2028\u2029]/g;
    while (lineBreak.test(text)) this.starts.push(lineBreak.lastIndex);
  }

  positionOf(offset: number): Position {
    const line = Math.max(0, firstIndexWhere(this.starts.length, (index) => this.starts[index] > offset) - 1);
    return { line, column: offset - this.starts[line] };
  }

  offsetOf(line: number, column: number): number {
    return this.starts[Math.min(line, this.starts.length - 1)] + column;
  }
}

/** The white space that starts the line holding `offset`. */
export function marginAt(text: string, lines: Lines, offset: number): string {
  const start = offset - lines.positionOf(offset).column;
  let end = start;
  while (text[end] === " " || text[end] === "\t") end++;
  return text.slice(start, end);
}
