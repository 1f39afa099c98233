import type { Code, Span } from "./code.js";
import { type Segment, SpanMap } from "./span-map.js";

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

/** Renders code without recursion, as a long chain nests as deep as it is long. */
export function render<Tag = never>(code: Code, source: string): Rendered<Tag> {
  // The source's own style, looked up only if it is needed.
  let lineBreak: string | undefined;
  let step: string | undefined;
  const newLine = (): string => (lineBreak ??= /\r?\n/.exec(source)?.[0] ?? "\n");
  const oneStep = (): string => (step ??= /^(?:\t| {2}(?: {2})?)(?=[^\s*])/m.exec(source)?.[0] ?? "  ");
  const chunks: string[] = [];
  const segments: Segment[] = [];
  const tagged: Tagged<Tag>[] = [];
  let length = 0;
  let lineIsEmpty = true;
  let anchor: Span | undefined;
  let lastCopied = 0;
  let margin = "";
  let movedFrom: string | undefined;

  function append(text: string, origin: Span, exact: boolean): void {
    if (text === "") return;
    const last = segments.at(-1);
    if (!exact && last?.source === origin && !last.exact) last.end += text.length;
    else segments.push({ start: length, end: length + text.length, source: origin, exact });
    chunks.push(text);
    length += text.length;
    let end = text.length - 1;
    while (text[end] === " " || text[end] === "\t") end--;
    if (end >= 0) lineIsEmpty = text[end] === "\n";
  }

  function generate(text: string): void {
    append(text, anchor ?? { start: lastCopied, end: lastCopied }, false);
  }

  function copy(start: number, end: number): void {
    append(source.slice(start, end), { start, end }, true);
    lastCopied = end;
  }

  function copyMoved({ start, end }: Span, from: string): void {
    const text = source.slice(start, end);
    let done = 0;
    for (let found = text.indexOf("\n"); found >= 0; found = text.indexOf("\n", found + 1)) {
      if (!text.startsWith(from, found + 1) || text[found + 1] === "\n" || text[found + 1] === "\r") continue;
      copy(start + done, start + found + 1);
      generate(margin);
      done = found + 1 + from.length;
    }
    copy(start + done, end);
  }

  const pending: (Code | (() => void))[] = [code];
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    if (typeof next === "string") generate(next);
    else if (typeof next === "function") next();
    else if ("newline" in next) generate(lineIsEmpty ? "" : newLine() + margin);
    else if (Array.isArray(next)) for (let i = next.length - 1; i >= 0; i--) pending.push(next[i]);
    else if ("at" in next) {
      const [outer, start, { at, tag }] = [anchor, length, next];
      anchor = at;
      pending.push(() => {
        anchor = outer;
        if (tag !== undefined) tagged.push({ start, end: length, source: at, tag: tag as Tag });
      }, next.code);
    } else if ("indented" in next) {
      const outer = margin;
      if (next.margin === undefined) margin += margin.length < WIDEST_MARGIN ? oneStep() : "";
      else if (movedFrom === undefined) margin = next.margin;
      else margin += next.margin.slice(movedFrom.length);
      const outerFrom = movedFrom;
      if (next.margin !== undefined && movedFrom !== undefined) movedFrom = next.margin;
      pending.push(() => ([margin, movedFrom] = [outer, outerFrom]), next.indented);
    } else if ("moved" in next) {
      const outer = movedFrom;
      movedFrom = next.from;
      pending.push(() => (movedFrom = outer), next.moved);
    } else if (movedFrom === undefined) copy(next.start, next.end);
    else copyMoved(next, movedFrom);
  }
  if (segments.length === 0) segments.push({ start: 0, end: 0, source: { start: 0, end: 0 }, exact: true });
  return { text: chunks.join(""), map: new SpanMap(segments), tagged };
}
