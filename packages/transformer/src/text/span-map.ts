import type { Span } from "./code.js";
import { firstIndexWhere } from "./search.js";

/** A stretch of generated text and the source it came from. */
export interface Segment {
  readonly start: number;
  readonly end: number;
  readonly source: Span;
  /** The text is a copy, so each of its offsets has its own place in the source. */
  readonly exact: boolean;
}

interface Copy {
  readonly segment: Segment;
  /** The furthest end in the source of this copy and of those that start before it. */
  readonly reach: number;
}

function copiesIn(segments: readonly Segment[]): Copy[] {
  let reach = 0;
  return segments
    .filter((segment) => segment.exact)
    .sort((a, b) => a.source.start - b.source.start)
    .map((segment) => ({ segment, reach: (reach = Math.max(reach, segment.source.end)) }));
}

/** A packed segment is its end, the start and the end of its source, and 1 if it is exact. It starts where the last ended. */
export const PACKED_LENGTH = 4;

/** Maps offsets between a generated text and its source. The segments cover the generated text in order. */
export class SpanMap {
  /** A build keeps two maps for each file and looks into few, and as objects their segments outweigh its syntax tree. */
  readonly packed: Int32Array;
  private unpacked: readonly Segment[] | undefined;
  private copies: Copy[] | undefined;

  constructor(segments: readonly Segment[] | Int32Array) {
    this.packed = ArrayBuffer.isView(segments)
      ? segments
      : Int32Array.from(segments.flatMap(({ end, source, exact }) => [end, source.start, source.end, Number(exact)]));
  }

  get segments(): readonly Segment[] {
    return (this.unpacked ??= Array.from({ length: this.packed.length / PACKED_LENGTH }, (_, i) => this.unpack(i)));
  }

  private unpack(index: number): Segment {
    const { packed } = this;
    const at = index * PACKED_LENGTH;
    const start = index > 0 ? packed[at - PACKED_LENGTH] : 0;
    return {
      start,
      end: packed[at],
      source: { start: packed[at + 1], end: packed[at + 2] },
      exact: packed[at + 3] === 1,
    };
  }

  /** The segment that holds the character at a generated offset. */
  segmentAt(offset: number): Segment {
    const { packed } = this;
    return this.unpack(firstIndexWhere(packed.length / PACKED_LENGTH - 1, (i) => packed[i * PACKED_LENGTH] > offset));
  }

  toSource(offset: number): number {
    const { start, source, exact } = this.segmentAt(offset);
    return exact ? Math.min(source.start + offset - start, source.end) : source.start;
  }

  /** As `toSource`, for an offset that ends a range. */
  toSourceEnd(offset: number): number {
    const { start, source, exact } = this.segmentAt(offset - 1);
    return exact ? Math.min(source.start + offset - start, source.end) : source.end;
  }

  toSourceSpan(span: Span): Span {
    const start = this.toSource(span.start);
    return { start, end: span.end > span.start ? Math.max(start, this.toSourceEnd(span.end)) : start };
  }

  /** The map that goes on through `earlier`, whose generated text is this one's source. */
  through(earlier: SpanMap): SpanMap {
    const segments: Segment[] = [];
    for (const segment of this.segments) {
      const { start, source, exact } = segment;
      if (!exact || source.start === source.end) segments.push({ ...segment, source: earlier.toSourceSpan(source) });
      for (let from = source.start; exact && from < source.end;) {
        const part = earlier.segmentAt(from);
        const to = Math.min(part.end, source.end);
        const [shift, origin] = [start - source.start, earlier.toSourceSpan({ start: from, end: to })];
        segments.push({ start: from + shift, end: to + shift, source: origin, exact: part.exact });
        from = to;
      }
    }
    return new SpanMap(segments);
  }

  /** Where a source offset was copied to, if it was. Of several copies, as a declarator may make, it is the first. */
  toGenerated(offset: number): number | undefined {
    const copies = (this.copies ??= copiesIn(this.segments));
    let best: Segment | undefined;
    let index = firstIndexWhere(copies.length, (i) => copies[i].segment.source.start > offset) - 1;
    for (; copies[index]?.reach >= offset; index--) {
      const { segment } = copies[index];
      const [holds, bestHolds] = [segment.source.end > offset, !!best && best.source.end > offset];
      if (holds ? !bestHolds || segment.start < best!.start : !best && segment.source.end === offset) best = segment;
    }
    return best && best.start + offset - best.source.start;
  }
}
