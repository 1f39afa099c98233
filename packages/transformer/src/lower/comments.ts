// Each comment is written once. One that a tool reads stays on the code that it was written on:
//
//   map { /* @__PURE__ */ make(_) } xs    results.push(/* @__PURE__ */ make(item));
import type * as TS from "typescript";
import { within } from "../ast/scopes.js";
import { asComment, type Code, NEWLINE, type Span } from "../text/code.js";
import { endOf } from "../text/patterns.js";
import { firstIndexWhere } from "../text/search.js";
import { ts } from "../typescript.js";
import { Level, type Value } from "./value.js";

/** Hints about the call or the function that follows. */
const ANNOTATION = /[@#]__[A-Z_]+__/;

/** Hints about the statement, the expression or the line that follows. */
const DIRECTIVE =
  /\b(?:istanbul|[cv]8|node:coverage)\s+ignore\s+(?:next|if|else)\b|@ts-(?:expect-error|ignore)\b|[- ]next-line\b|\b(?:biome|deno-lint|deno-fmt|oxfmt|prettier)-ignore(?![\w-])/;

/** Comments about the file, or about all that follows, which stay before whatever a statement becomes. */
const LANDMARK =
  /@(?:jsx|license|preserve|file|module|ts-nocheck)|^\/\/\/|\b(?:ignore[- ]|coverage )(?:file|start|stop|end|disable|enable)\b|lint-(?:dis|en)able(?!-)/;

const SPACE = /\s*/y;
const NONE: readonly Span[] = [];

export class Comments {
  private readonly hints: ReadonlySet<Span>;
  private readonly written = new Set<Span>();
  /** The hints that go wherever an expression does. */
  private readonly owners = new Map<Span, TS.Node>();

  constructor(
    private readonly text: string,
    private readonly all: readonly Span[],
  ) {
    this.hints = new Set(all.filter((one) => this.matches(ANNOTATION, one) || this.matches(DIRECTIVE, one)));
  }

  private matches(pattern: RegExp, { start, end }: Span): boolean {
    return pattern.test(this.text.slice(start, end));
  }

  private inside({ start, end }: Span): readonly Span[] {
    return this.all.length === 0 ? NONE : within(this.all, start, end).filter((one) => one.start >= start);
  }

  /** The comments that only white space parts from `offset`, the nearest first. */
  private before(offset: number): Span[] {
    const found: Span[] = [];
    for (let index = firstIndexWhere(this.all.length, (i) => this.all[i].end > offset) - 1; index >= 0; index--) {
      const comment = this.all[index];
      if (endOf(SPACE, this.text, comment.end) < (found.at(-1)?.start ?? offset)) break;
      found.push(comment);
    }
    return found;
  }

  /** The text of a span, without the hints that an expression has taken along. */
  copy(span: Span): Code {
    const parts: Span[] = [];
    let { start } = span;
    for (const comment of this.inside(span)) {
      this.written.add(comment);
      if (!this.owners.has(comment)) continue;
      parts.push({ start, end: comment.start });
      start = Math.min(span.end, endOf(SPACE, this.text, comment.end));
    }
    return parts.length === 0 ? { start, end: span.end } : [parts, { start, end: span.end }];
  }

  /** As `copy`, for a span that holds only comments. What follows it is what the code starts with. */
  leading(span: Span): Code {
    return span.end > span.start ? asComment(span, this.copy(span)) : "";
  }

  /** Statements for the comments that nothing has copied. A hint whose code is gone must not fall on other code. */
  strays(span: Span): Code[] {
    const strays = this.inside(span).filter((comment) => !this.written.has(comment) && !this.hints.has(comment));
    return strays.map((comment) => [NEWLINE, this.leading(comment)]);
  }

  hasAny(span: Span): boolean {
    return this.inside(span).length > 0;
  }

  hasHint(span: Span): boolean {
    return this.inside(span).some((comment) => this.hints.has(comment));
  }

  /** Where a statement starts, with the documentation and the hints that move down with it. */
  startOf(statement: TS.Node, offset: number): number {
    let start = offset;
    let isNext = !ts.isExpressionStatement(statement);
    for (const comment of this.all.length === 0 ? NONE : this.before(offset)) {
      const isHint = this.hints.has(comment);
      if (!isHint && this.matches(LANDMARK, comment)) break;
      const isClose = isNext && !/\n\s*\n/.test(this.text.slice(comment.end, start));
      if (isHint || (isClose && this.text.startsWith("/**", comment.start))) start = comment.start;
      isNext &&= isHint;
    }
    return start;
  }

  /** Keeps the directives in a span from going with the expression after it. */
  reserve(span: Span): void {
    if (!this.hasHints) return;
    for (const comment of this.inside(span)) if (!this.matches(ANNOTATION, comment)) this.written.add(comment);
  }

  /** The hints before `offset` that have no place yet, which from here on go with `node`. */
  claim(node: TS.Node, offset: number, takesAnnotations: boolean): Span[] {
    const isFree = (comment: Span): boolean =>
      this.hints.has(comment) && !this.written.has(comment) && (takesAnnotations || !this.matches(ANNOTATION, comment));
    const own = this.before(offset).filter((one) => (this.owners.get(one) ?? (isFree(one) && node)) === node);
    for (const comment of own) this.owners.set(comment, node);
    return own.reverse();
  }

  get hasHints(): boolean {
    return this.hints.size > 0;
  }

  /** The value after its hints. As an operand it needs parentheses, or an annotation would be about the whole. */
  attach(hints: readonly Span[], value: Value): Value {
    if (hints.length === 0) return value;
    const endsLine = (hint: Span): boolean =>
      /^\/\/|[\r\n]/.test(this.text.slice(hint.start, endOf(SPACE, this.text, hint.end)));
    const code = [hints.map((hint) => [asComment(hint, hint), endsLine(hint) ? NEWLINE : " "]), value.code];
    // A line break after `return` would end the statement.
    return hints.some(endsLine)
      ? { code: ["(", { indented: [NEWLINE, code] }, NEWLINE, ")"], level: Level.Primary, node: value.node }
      : { code, level: Math.min(value.level, Level.Binary), node: value.node };
  }
}

export const NO_COMMENTS = new Comments("", NONE);
