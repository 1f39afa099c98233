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
  readonly inSource: ReadonlySet<string>;
  /** The names that code may rely on anywhere without the source naming them. */
  readonly reserved: Set<string>;
  readonly given: Set<string>;
  clock: number;
}

/** The names that are in use in one function, besides those that it can see around it. */
class Pool {
  /** Each with its counter, and what that was before. */
  private readonly own = new Map<string, readonly [key: string, before: number]>();
  private readonly counts = new Map<string, number>();

  constructor(
    readonly suffix: string,
    readonly outer?: Pool,
  ) {}

  has(name: string): boolean {
    return this.own.has(name) || !!this.outer?.has(name);
  }

  countOf(key: string): number {
    return this.counts.get(key) ?? this.outer?.countOf(key) ?? 0;
  }

  add(name: string, key: string, count: number): void {
    this.own.set(name, [key, this.countOf(key)]);
    this.counts.set(key, count);
  }

  release(name: string): void {
    const [key, before] = this.own.get(name)!;
    this.own.delete(name);
    this.counts.set(key, Math.min(before, this.countOf(key)));
  }
}

/** The loops of one form, whose names are free again once the form has been written. */
interface Loops {
  /** Whether the user's code in or around the form can mean a name. */
  readonly mentions: (name: string) => boolean;
  /** Each with the pool that it is from. */
  readonly names: Map<string, Pool>;
}

/** Gives out names that hide nothing. Loops that do not nest get the same ones. */
export class Names {
  private constructor(
    private readonly file: FileNames,
    private readonly pool: Pool,
    /** Those of the form that is being written. */
    private readonly loops?: Loops,
    /** Those in whose braces a new name would be declared. */
    private readonly around?: Loops,
  ) {}

  /** A script's top-level names are shared with every other script, so they get a `suffix` of their own. */
  static forFile(inSource: Iterable<string>, reserved: Iterable<string>, suffix = ""): Names {
    const file = { inSource: new Set(inSource), reserved: new Set([...RESERVED, ...reserved]) };
    return new Names({ ...file, given: new Set(), clock: 0 }, new Pool(suffix));
  }

  forFunction(): Names {
    return new Names(this.file, new Pool("", this.pool), this.loops);
  }

  /** `write` must leave no place in its loops to be filled later. */
  forForm<T>(mentions: Loops["mentions"], write: (names: Names) => T): T {
    const loops: Loops = { mentions, names: new Map() };
    const written = write(new Names(this.file, this.pool, loops, this.around));
    for (const [name, pool] of loops.names) pool.release(name);
    return written;
  }

  /** For what is declared in the head or the body of one of the form's loops. */
  inLoop(): Names {
    return this.around === this.loops ? this : new Names(this.file, this.pool, this.loops, this.loops);
  }

  /** Grows with each name, and so tells which variables were declared after some moment. */
  get clock(): number {
    return this.file.clock;
  }

  isReserved(name: string): boolean {
    return this.file.reserved.has(name);
  }

  private take(base: string, around: Loops | undefined): string {
    const { file, pool } = this;
    const key = around ? ` ${base}` : base;
    let count = pool.countOf(key);
    let name: string;
    do name = `${base}${++count > 1 ? count : ""}${around ? "" : pool.suffix}`;
    while (pool.has(name) || file.reserved.has(name) || (file.inSource.has(name) && (around?.mentions(name) ?? true)));
    pool.add(name, key, count);
    around?.names.set(name, pool);
    file.given.add(name);
    file.clock++;
    return name;
  }

  fresh(base: string): string {
    return this.take(base, this.around);
  }

  /** Frees a name that was given here, and that no code has any more. */
  release(name: string): void {
    this.around?.names.delete(name);
    this.pool.release(name);
  }

  /** A label is never used again, as a loop may get its own after the loops inside it have been written. */
  label(base: string): string {
    return this.take(base, undefined);
  }

  /** A name for the top of the file, which every function must be able to see. */
  freshForFile(base: string): string {
    if (this.pool.outer) return new Names(this.file, this.pool.outer).freshForFile(base);
    for (;;) {
      const before = this.file.given.size;
      const name = this.take(base, undefined);
      if (this.file.given.size === before) continue;
      this.file.reserved.add(name);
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
