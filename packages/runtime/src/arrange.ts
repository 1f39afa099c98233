// Functions that regroup lists. They take no block, so they are not keywords.
import { check, checkList, refuse } from "./check.js";

type Lists = readonly Iterable<unknown>[];

/** One item of each list, where a list that has ended gives `undefined`. */
type Row<L extends Lists> = { -readonly [K in keyof L]: (L[K] extends Iterable<infer T> ? T : never) | undefined };

interface Rows<L extends Lists> extends IterableIterator<Row<L>> {
  /** The index of the last row given, and -1 before the first. */
  readonly index: number;
}

function rows<L extends Lists>(name: string, lists: L): Rows<L> {
  checkList(name, lists);
  const iterators = Array.from(lists, (list): Iterator<unknown> | undefined => {
    checkList(name, list);
    return list[Symbol.iterator]();
  });
  function* walk(): Generator<Row<L>> {
    try {
      for (;;) {
        const row = iterators.map((iterator, column) => {
          const step = iterator?.next();
          return step?.done ? (iterators[column] = undefined) : (step?.value as unknown);
        });
        if (!iterators.some(Boolean)) return;
        result.index++;
        yield row as Row<L>;
      }
    } finally {
      for (const iterator of iterators) iterator?.return?.();
    }
  }
  const result = Object.assign(walk(), { index: -1 });
  return result;
}

/** An iterator of tuples with one item of each list. Short lists are padded with `undefined`. */
export function eachArray<L extends Lists>(...lists: L): Rows<L> {
  return rows("eachArray", lists);
}

/** As `eachArray`, with the lists in one array. */
export function each_arrayref<L extends Lists | []>(lists: L): Rows<L> {
  return rows("each_arrayref", lists);
}

/** The first items of the lists, then the second, and so on, flat. Short lists are padded with `undefined`. */
export function mesh<L extends Lists>(...lists: L): Row<L>[number][] {
  return [...rows("mesh", lists)].flat() as Row<L>[number][];
}

/** An iterator of chunks of `n` items. The last may be shorter. */
export function natatime<T>(n: number, list: Iterable<T>): IterableIterator<T[]> {
  if (!Number.isInteger(n) || n < 1) {
    refuse("natatime", "a positive integer", n, typeof n === "number" ? RangeError : TypeError);
  }
  checkList("natatime", list);
  return (function* () {
    let chunk: T[] = [];
    for (const item of list) {
      if (chunk.push(item) === n) {
        yield chunk;
        chunk = [];
      }
    }
    if (chunk.length) yield chunk;
  })();
}

/** A fair permutation, as a new array. `random` gives numbers from 0 up to but not including 1. */
export function shuffle<T>(list: Iterable<T>, random: () => number = Math.random): T[] {
  check("shuffle", list, random);
  const items = [...list];
  for (let i = items.length; i > 1;) {
    const drawn = random();
    if (!(drawn >= 0 && drawn < 1)) refuse("shuffle", "a random number in [0, 1)", drawn, RangeError);
    const j = Math.floor(drawn * i--);
    [items[i], items[j]] = [items[j], items[i]];
  }
  return items;
}
