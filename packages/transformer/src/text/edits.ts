import { at, type Code, type Span } from "./code.js";

interface Edit extends Span {
  readonly code: Code;
  /** Orders insertions at one offset: ends before starts, inner ends first, outer starts first. */
  readonly rank: readonly [number, number, number];
  /** From here on, text goes to this list instead. `null` ends that. */
  readonly divert?: Code[] | null;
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
    const opener = this.openers.get(span) ?? -1;
    const rank = end > start ? ([2, 0, 0] as const) : ([0, -opener - 0.5, -this.edits.length] as const);
    this.edits.push({ start, end, code: at(anchor, code), rank });
  }

  /** Of two wrappings of one span, the one written first is outside. */
  wrap(span: Span, before: Code, after: Code, anchor: Span = span): void {
    this.around(span, { code: at(anchor, before) }, { code: at(anchor, after) });
  }

  /** Takes a span out, with the edits inside it, and gives its code for use in another edit. */
  cut(span: Span): Code {
    const code: Code[] = [];
    this.around(span, { code: "", divert: code }, { code: "", divert: null });
    return code;
  }

  private around(
    { start, end }: Span,
    opening: Pick<Edit, "code" | "divert">,
    closing: Pick<Edit, "code" | "divert">,
  ): void {
    const order = this.edits.length;
    this.edits.push({ start, end: start, ...opening, rank: [1, -end, order] });
    this.edits.push({ start: end, end, ...closing, rank: [0, -start, -order] });
  }

  apply(length: number): Code {
    const byPlace = (a: Edit, b: Edit): number =>
      a.start - b.start || a.rank[0] - b.rank[0] || a.rank[1] - b.rank[1] || a.rank[2] - b.rank[2];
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
