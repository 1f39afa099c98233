import { type Anchored, type Code, type Indented, type Moved, NEWLINE, type Span } from "./code.js";
import { PACKED_LENGTH, SpanMap } from "./span-map.js";

/** Where a tagged piece of code was rendered. */
export interface Tagged<Tag> extends Span {
  readonly source: Span;
  readonly tag: Tag;
}

export interface Rendered<Tag = never> {
  readonly text: string;
  readonly map: SpanMap;
  /** In the order of their ends, so an inner piece comes before the one around it. */
  readonly tagged: readonly Tagged<Tag>[];
}

/** Indentation stops growing here, so that deep nesting cannot make the output quadratic. */
const WIDEST_MARGIN = 80;

const LINE_COMMENT = /^\/\/.*$/;
const LINE_END = /^[ \t]*[\r\n]/;

/** What a piece of code changes while it is being rendered, to be put back at its end. */
class Outside {
  constructor(
    readonly anchor: Span | undefined,
    readonly margin: string,
    readonly movedFrom: string | undefined,
    readonly start: number,
    readonly tag: unknown,
    readonly isLineComment: boolean,
  ) {}
}

class Renderer<Tag> {
  private readonly chunks: string[] = [];
  private packed = new Int32Array(16 * PACKED_LENGTH);
  private packedLength = 0;
  /** The anchor of the last segment, if that is generated text which more can join. */
  private growing: Span | undefined;
  private readonly tagged: Tagged<Tag>[] = [];
  private length = 0;
  private lastCopied = 0;
  private anchor: Span | undefined;
  private margin = "";
  private movedFrom: string | undefined;
  /** Whatever went on the current line would be lost in a comment. */
  private isInComment = false;
  // The source's own style, looked up only if it is needed.
  private lineBreak: string | undefined;
  private step: string | undefined;

  constructor(private readonly source: string) {}

  /** Works without recursion, as a long chain nests as deep as it is long. */
  render(code: Code): Rendered<Tag> {
    const pending: (Code | Outside)[] = [code];
    for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
      if (typeof next === "string") this.generate(next);
      else if (Array.isArray(next)) for (let i = next.length - 1; i >= 0; i--) pending.push(next[i]);
      else if (next === NEWLINE) this.startLine();
      else if (next instanceof Outside) this.leave(next);
      else this.enter(next as Partial<Anchored & Indented & Moved & Span>, pending);
    }
    if (this.packedLength === 0) this.addSegment(0, 0, true);
    const { chunks, packed, packedLength, tagged } = this;
    return { text: chunks.join(""), map: new SpanMap(packed.slice(0, packedLength)), tagged };
  }

  private enter(piece: Partial<Anchored & Indented & Moved & Span>, pending: (Code | Outside)[]): void {
    const { anchor, margin, movedFrom } = this;
    if (piece.end !== undefined) {
      return movedFrom === undefined ? this.copy(piece.start!, piece.end) : this.copyMoved(piece as Span, movedFrom);
    }
    if (typeof piece.code === "string" && piece.tag === undefined) return this.generate(piece.code, piece.at);
    const isLineComment = !!piece.isComment && LINE_COMMENT.test(this.source.slice(piece.at!.start, piece.at!.end));
    pending.push(new Outside(anchor, margin, movedFrom, this.length, piece.tag, isLineComment));
    if (piece.at) {
      this.anchor = piece.at;
      pending.push(piece.code!);
    } else if (piece.moved !== undefined) {
      this.movedFrom = piece.from;
      pending.push(piece.moved);
    } else {
      this.indent(piece.margin);
      pending.push(piece.indented!);
    }
  }

  private leave({ anchor, margin, movedFrom, start, tag, isLineComment }: Outside): void {
    this.isInComment ||= isLineComment;
    if (tag !== undefined) this.tagged.push({ start, end: this.length, source: this.anchor!, tag: tag as Tag });
    this.anchor = anchor;
    this.margin = margin;
    this.movedFrom = movedFrom;
  }

  private indent(margin: string | undefined): void {
    if (margin === undefined) {
      this.step ??= /^(?:\t| {2}(?: {2})?)(?=[^\s*])/m.exec(this.source)?.[0] ?? "  ";
      if (this.margin.length < WIDEST_MARGIN) this.margin += this.step;
    } else if (this.movedFrom === undefined) this.margin = margin;
    else {
      this.margin += margin.slice(this.movedFrom.length);
      this.movedFrom = margin;
    }
  }

  private isLineEmpty(): boolean {
    for (let index = this.chunks.length - 1; index >= 0; index--) {
      const text = this.chunks[index];
      let end = text.length - 1;
      while (end >= 0 && (text[end] === " " || text[end] === "\t")) end--;
      if (end >= 0) return text[end] === "\n";
    }
    return true;
  }

  private startLine(): void {
    if (this.isLineEmpty()) return;
    this.generate((this.lineBreak ??= /\r?\n/.exec(this.source)?.[0] ?? "\n"));
    this.generate(this.margin);
  }

  private endCommentBefore(text: string): void {
    this.isInComment = false;
    if (!LINE_END.test(text)) this.startLine();
  }

  private addSegment(start: number, end: number, isExact: boolean): void {
    const at = this.packedLength;
    if (at === this.packed.length) {
      const full = this.packed;
      (this.packed = new Int32Array(4 * at)).set(full);
    }
    const { packed } = this;
    packed[at] = this.length;
    packed[at + 1] = start;
    packed[at + 2] = end;
    packed[at + 3] = isExact ? 1 : 0;
    this.packedLength += PACKED_LENGTH;
  }

  private generate(text: string, anchor = this.anchor): void {
    if (text === "") return;
    if (this.isInComment) this.endCommentBefore(text);
    this.chunks.push(text);
    this.length += text.length;
    if (!anchor) this.addSegment(this.lastCopied, this.lastCopied, false);
    else if (anchor === this.growing) this.packed[this.packedLength - PACKED_LENGTH] = this.length;
    else this.addSegment(anchor.start, anchor.end, false);
    this.growing = anchor;
  }

  private copy(start: number, end: number): void {
    this.lastCopied = end;
    if (end <= start) return;
    const text = this.source.slice(start, end);
    if (this.isInComment) this.endCommentBefore(text);
    this.chunks.push(text);
    this.length += text.length;
    this.addSegment(start, end, true);
    this.growing = undefined;
  }

  private copyMoved({ start, end }: Span, from: string): void {
    const text = this.source.slice(start, end);
    let done = 0;
    for (let found = text.indexOf("\n"); found >= 0; found = text.indexOf("\n", found + 1)) {
      if (!text.startsWith(from, found + 1) || text[found + 1] === "\n" || text[found + 1] === "\r") continue;
      this.copy(start + done, start + found + 1);
      this.generate(this.margin);
      done = found + 1 + from.length;
    }
    this.copy(start + done, end);
  }
}

export function render<Tag = never>(code: Code, source: string): Rendered<Tag> {
  return new Renderer<Tag>(source).render(code);
}
