import type * as TS from "typescript";
import type { Span } from "../../../text/code.js";
import type { SpanMap } from "../../../text/span-map.js";

const WORD_CHARACTER = /[\p{ID_Continue}$]/u;

export function spanOf({ start, length }: TS.TextSpan): Span {
  return { start, end: start + length };
}

export function textSpanOf({ start, end }: Span): TS.TextSpan {
  return { start, length: end - start };
}

/** A text that a language service reads in place of the source, starting at its offset `lead`. */
export class Projection {
  constructor(
    readonly source: string,
    readonly text: string,
    readonly map: SpanMap,
    readonly lead = 0,
  ) {}

  /** Whether the character at a service's offset is the user's own. */
  isCopied(offset: number): boolean {
    const inner = offset - this.lead;
    return inner >= 0 && inner < this.text.length && this.map.segmentAt(inner).exact;
  }

  /** Where the source's character at `position` was copied to, if it was. */
  copyOf(position: number): number | undefined {
    const inner = position < 0 ? undefined : this.map.toGenerated(position);
    if (inner === undefined || !this.isCopied(inner + this.lead)) return undefined;
    return this.map.toSource(inner) === position ? inner + this.lead : undefined;
  }

  /** Where a cursor is for the service. Between two copies, it stays with the word or the sign that it touches. */
  cursorAt(position: number): number | undefined {
    const [left, right] = [this.copyOf(position - 1), this.copyOf(position)];
    if (left !== undefined) {
      const staysLeft = /\S/.test(this.source[position - 1]) && !WORD_CHARACTER.test(this.source[position] ?? "");
      return staysLeft ? left + 1 : (right ?? left + 1);
    }
    if (right !== undefined || !/[{<(]/.test(this.source[position - 1] ?? "")) return right;
    // Empty brackets hold no copied text, so the cursor goes after what their opener became.
    const opener = this.map.segments.findLast(({ source }) => source.start === position - 1 && source.end === position);
    return opener && opener.end + this.lead;
  }

  /** The source span that a service's span is a plain copy of. An empty one must touch copied text. */
  exactSpan({ start, length }: TS.TextSpan): TS.TextSpan | undefined {
    const inner = start - this.lead;
    if (length === 0 && this.isCopied(start - 1)) return { start: this.map.toSourceEnd(inner), length };
    if (!this.isCopied(start)) return undefined;
    const first = this.map.toSource(inner);
    for (let offset = inner; offset < inner + length; offset = this.map.segmentAt(offset).end) {
      if (!this.isCopied(offset + this.lead) || this.map.toSource(offset) - first !== offset - inner) return undefined;
    }
    return { start: first, length };
  }

  /** The source text that a service's span stands for, generated text included. */
  nearestSpan({ start, length }: TS.TextSpan): TS.TextSpan {
    const inner = (offset: number): number => Math.max(0, offset - this.lead);
    return textSpanOf(this.map.toSourceSpan({ start: inner(start), end: inner(start + length) }));
  }

  /** The least span of the service that holds all that a source span became, wherever its parts were moved to. */
  covering(span: TS.TextSpan): TS.TextSpan {
    const wanted = spanOf(span);
    let [first, last] = [Infinity, 0];
    for (const { start, end, source, exact } of this.map.segments) {
      if (source.end <= wanted.start || source.start >= wanted.end) continue;
      if (!exact && (source.start < wanted.start || source.end > wanted.end)) continue;
      first = Math.min(first, start + Math.max(0, wanted.start - source.start));
      last = Math.max(last, end - Math.max(0, source.end - wanted.end));
    }
    if (first > last) return { start: this.cursorAt(span.start) ?? this.lead, length: 0 };
    return { start: first + this.lead, length: last - first };
  }
}
