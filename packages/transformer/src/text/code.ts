/** A range of offsets in a text. The end is exclusive. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** Generated text that stands for the span `at` of the source. A `tag` asks the renderer where the text ended up. */
export interface Anchored {
  readonly at: Span;
  readonly code: Code;
  readonly tag?: unknown;
  readonly isComment?: boolean;
}

/** Text whose new lines start at the indentation `margin`, or one level deeper than the text around it. */
export interface Indented {
  readonly indented: Code;
  readonly margin?: string;
}

/** Source text that moves to another indentation: the lines it copies lose the margin `from`. */
export interface Moved {
  readonly moved: Code;
  readonly from: string;
}

/** Starts a new line, unless the current one is still empty. */
export const NEWLINE = { newline: true } as const;

/** Output that is yet to be rendered. A string is generated text and a span is a copy of the source. */
export type Code = string | Span | Anchored | Indented | Moved | typeof NEWLINE | Code[];

export function at(span: Span, code: Code, tag?: unknown): Anchored {
  return { at: span, code, tag };
}

export function asComment(span: Span, code: Code): Anchored {
  return { at: span, code, isComment: true };
}

export function joined(parts: readonly Code[], separator: Code): Code[] {
  return parts.map((part, index) => (index === 0 ? part : [separator, part]));
}

/** Changes code that has been placed already. */
export function replace(place: Code[], ...code: Code[]): void {
  place.splice(0, place.length, ...code);
}

/** `{ statements }`, where each statement starts its own line. */
export function braced(statements: Code): Code {
  return ["{", { indented: statements }, NEWLINE, "}"];
}

/** The first few characters that `code` renders to, after any that is `asComment`. */
export function leadingText(code: Code, source: string): string {
  const pending: Code[] = [code];
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    if (next === "" || next === " ") continue;
    if (typeof next === "string") return next;
    if (Array.isArray(next)) for (let i = next.length - 1; i >= 0; i--) pending.push(next[i]);
    else if ("at" in next) pending.push(next.isComment ? "" : next.code);
    else if ("indented" in next) pending.push(next.indented);
    else if ("moved" in next) pending.push(next.moved);
    else if ("end" in next && next.end > next.start)
      return source.slice(next.start, Math.min(next.end, next.start + 16));
  }
  return "";
}
