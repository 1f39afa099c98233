import { at, type Code, type Span } from "./code.js";

interface Edit extends Span {
  readonly code: Code;
  /** Orders insertions at one offset: ends before starts, inner ends first, outer starts first. */
  readonly phase: number;
  readonly depth: number;
  readonly order: number;
  /** From here on, text goes to this list instead. `null` ends that. */
  readonly divert: Code[] | null | undefined;
}

function byPlace(a: Edit, b: Edit): number {
  return a.start - b.start || a.phase - b.phase || a.depth - b.depth || a.order - b.order;
}

/** Changes to a text that may be written in any order. What they leave alone, line breaks included, stays as it is. */
export class Edits {
  private readonly edits: Edit[] = [];
  private readonly openers = new Map<Span, number>();

  /** Says where a closer's opener is. A missing closer has no width, and goes after just what ends inside it. */
  pair(opener: Span, closer: Span): void {
    this.openers.set(closer, opener.start);
  }

  replace(span: Span, code: Code, anchor: Span = { start: span.start, end: span.end }): void {
    const { start, end } = span;
    const { edits } = this;
    const anchored = at(anchor, code);
    if (end > start) edits.push({ start, end, code: anchored, phase: 2, depth: 0, order: 0, divert: undefined });
    else {
      const depth = -2 * (this.openers.get(span) ?? -1) - 1;
      edits.push({ start, end, code: anchored, phase: 0, depth, order: 0 - edits.length, divert: undefined });
    }
  }

  /** Of two wrappings of one span, the one written first is outside. */
  wrap(span: Span, before: Code, after: Code, anchor: Span = span): void {
    this.around(span, at(anchor, before), at(anchor, after));
  }

  /** Takes a span out, with the edits inside it, and gives its code for use in another edit. */
  cut(span: Span): Code {
    const code: Code[] = [];
    this.around(span, "", "", code);
    return code;
  }

  private around({ start, end }: Span, opening: Code, closing: Code, divert?: Code[]): void {
    const order = this.edits.length;
    // Depths are doubled, so that a missing closer fits between two.
    this.edits.push(
      { start, end: start, code: opening, phase: 1, depth: 0 - 2 * end, order, divert },
      { start: end, end, code: closing, phase: 0, depth: 0 - 2 * start, order: 0 - order, divert: divert && null },
    );
  }

  clear(): void {
    this.edits.length = 0;
    this.openers.clear();
  }

  apply(length: number): Code {
    const targets: Code[][] = [[]];
    let copied = 0;
    for (const { start, end, code, divert } of this.edits.sort(byPlace)) {
      targets[targets.length - 1].push({ start: copied, end: Math.max(copied, start) }, code);
      copied = Math.max(copied, end);
      if (divert) targets.push(divert);
      else if (divert === null && targets.length > 1) targets.pop();
    }
    return [targets[0], { start: copied, end: length }];
  }
}
