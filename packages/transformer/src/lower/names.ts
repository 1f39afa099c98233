import type * as TS from "typescript";
import { unwrapped } from "../ast/nodes.js";
import { ts } from "../typescript.js";

/** Names that a variable may not have, or that emitted code relies on without the source naming them. */
export const RESERVED: ReadonlySet<string> = new Set(
  `arguments async await break case catch class const continue debugger default delete do else enum eval export
  exports extends false finally for function globalThis if implements import in instanceof interface let module new null
  package private protected public require return static super switch this throw true try typeof undefined var void while
  with yield Array Map Math Number Object Promise RangeError React Reflect Set Symbol`.split(/\s+/),
);

interface FileNames {
  /** The names in the source, and those that are visible in the whole file. */
  readonly taken: Set<string>;
  readonly given: Set<string>;
}

/** Gives out names that hide nothing. Each function counts afresh, apart from what it can see around it. */
export class Names {
  private readonly own = new Set<string>();
  private readonly counts = new Map<string, number>();

  private constructor(
    private readonly file: FileNames,
    private readonly suffix: string,
    private readonly outer?: Names,
  ) {}

  /** A script's top-level names are shared with every other script, so they get a `suffix` of their own. */
  static forFile(inSource: Iterable<string>, suffix = ""): Names {
    return new Names({ taken: new Set([...RESERVED, ...inSource]), given: new Set() }, suffix);
  }

  forFunction(): Names {
    return new Names(this.file, "", this);
  }

  private isVisible(name: string): boolean {
    return this.own.has(name) || !!this.outer?.isVisible(name);
  }

  private countOf(base: string): number {
    return this.counts.get(base) ?? this.outer?.countOf(base) ?? 0;
  }

  fresh(base: string): string {
    let count = this.countOf(base);
    let name: string;
    do name = `${base}${++count > 1 ? count : ""}${this.suffix}`;
    while (this.file.taken.has(name) || this.isVisible(name));
    this.counts.set(base, count);
    this.own.add(name);
    this.file.given.add(name);
    return name;
  }

  /** A name for the top of the file, which every function must be able to see. */
  freshForFile(base: string): string {
    if (this.outer) return this.outer.freshForFile(base);
    for (;;) {
      const before = this.file.given.size;
      const name = this.fresh(base);
      if (this.file.given.size === before) continue;
      this.file.taken.add(name);
      return name;
    }
  }
}

/** A name that says what an expression holds. */
export function nameFor(node: TS.Expression, fallback = "value"): string {
  const inner = unwrapped(node);
  if (ts.isNewExpression(inner))
    return nameFor(inner.expression, fallback).replace(/^[A-Z]+/, (head) => head.toLowerCase());
  const name = ts.isPropertyAccessExpression(inner) ? inner.name : inner;
  return ts.isIdentifier(name) && /^\p{L}./u.test(name.text) ? name.text : fallback;
}
