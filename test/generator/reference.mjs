// What each form means, written from the language's description. It shares no code with the runtime or the compiler.
import { tick } from "./world.mjs";

function* numbered(list) {
  let index = 0;
  for (const item of list) {
    tick();
    yield [item, index++];
  }
}

/** The item and the index of the first that passes. */
function find(entries, test) {
  for (const entry of entries) if (test(...entry)) return entry;
  return [undefined, -1];
}

function* backwards(list) {
  const items = Array.isArray(list) ? list : [...list];
  for (let index = items.length - 1; index >= 0; index--) yield [items[index], index];
}

function fold(seed, list, block) {
  for (const [item, index] of numbered(list)) seed = block(seed, item, index);
  return seed;
}

/** The best item by each of `orders`. */
function extremes(list, block, ...orders) {
  const best = [];
  for (const [item, index] of numbered(list)) {
    const key = block(item, index);
    orders.forEach((beats, place) => (index === 0 || beats(key, best[place].key)) && (best[place] = { item, key }));
  }
  return best.map(({ item }) => item);
}

const [less, greater] = [(key, best) => key < best, (key, best) => best < key];
const not = (test) => (item, index) => !test(item, index);

class Range {
  constructor(lo, hi) {
    Object.assign(this, { lo, hi });
  }

  *[Symbol.iterator]() {
    for (let n = Math.ceil(this.lo) || 0; n <= this.hi; n++) yield n;
  }
}

function* until(list, test, isInclusive) {
  for (const [item, index] of numbered(list)) {
    const passes = test(item, index);
    if (!passes || isInclusive) yield item;
    if (passes) return;
  }
}

function* from(list, test, isInclusive) {
  let hasPassed = false;
  for (const [item, index] of numbered(list)) {
    if (hasPassed || ((hasPassed = !!test(item, index)) && isInclusive)) yield item;
  }
}

const isMissing = (key) => key === undefined || key === null || Number.isNaN(key);

/** Whether the key `a` must stand before `b`, where `beats` is the order of two simple keys. */
function precedes(a, b, beats) {
  if (isMissing(a) || isMissing(b)) return !isMissing(a);
  if (!Array.isArray(a)) return beats(a, b);
  const differs = (part, at) => at < b.length && (precedes(part, b[at], beats) || precedes(b[at], part, beats));
  const place = a.findIndex(differs);
  return place < 0 ? beats(a.length, b.length) : precedes(a[place], b[place], beats);
}

/** Each item's key is found as it arrives, and it goes in after its equals. */
function* ordered(list, block, beats) {
  const entries = [];
  for (const [item, index] of numbered(list)) {
    const key = block(item, index);
    const place = entries.findIndex((entry) => precedes(key, entry.key, beats));
    entries.splice(place < 0 ? entries.length : place, 0, { item, key });
  }
  for (const { item } of entries) yield item;
}

/** A `Map` from each group's block value to its `summary`. */
function grouped(list, block, summary) {
  const groups = new Map();
  for (const [item, index] of numbered(list)) {
    const key = block(item, index);
    groups.set(key, [...(groups.get(key) ?? []), item]);
  }
  return new Map([...groups].map(([key, items]) => [key, summary(items)]));
}

/** A stage checks its count when its first item is wanted. */
function checkCount(n, least, mayBeInfinite) {
  if (!(Number.isInteger(n) && n >= least) && !(mayBeInfinite && n === Infinity)) throw new RangeError();
}

const allOf = (list) => Array.from(numbered(list), ([item]) => item);

export const $ = {
  any: (list, test) => $.firstIndex(list, test) >= 0,
  all: (list, test) => !$.any(list, not(test)),
  none: (list, test) => !$.any(list, test),
  notAll: (list, test) => $.any(list, not(test)),
  one(list, test) {
    let passed = 0;
    return !$.any(list, (item, index) => test(item, index) && ++passed === 2) && passed === 1;
  },
  count: (list, test) => [...$.grep(list, test)].length,
  false: (list, test) => $.count(list, not(test)),
  first: (list, test) => find(numbered(list), test)[0],
  firstIndex: (list, test) => find(numbered(list), test)[1],
  last: (list, test) => find(backwards(list), test)[0],
  lastIndex: (list, test) => find(backwards(list), test)[1],
  fold: (seed, list, block) => fold(seed, list, (a, b) => block(a, b)),
  reduce: (list, block) => fold(undefined, list, (a, b, index) => (index === 0 ? b : block(a, b))),
  sum: (list, block) => fold(0, list, (total, item, index) => total + block(item, index)),
  product: (list, block) => fold(1, list, (total, item, index) => total * block(item, index)),
  min: (list, block) => extremes(list, block, less)[0],
  max: (list, block) => extremes(list, block, greater)[0],
  minmax: (list, block) => extremes(list, block, less, greater),
  part(list, block) {
    const parts = [];
    for (const [item, index] of numbered(list)) {
      const place = block(item, index);
      if (!Number.isInteger(place) || place < -parts.length) throw new RangeError();
      (parts[place < 0 ? parts.length + place : place] ??= []).push(item);
    }
    return [...parts];
  },
  insertAfter(value, array, test) {
    const index = $.firstIndex(array, test);
    if (index >= 0) array.splice(index + 1, 0, value);
    return index >= 0;
  },
  groupBy: (list, block) => grouped(list, block, (items) => items),
  countBy: (list, block) => grouped(list, block, (items) => items.length),
  keyBy: (list, block) => grouped(list, block, (items) => items.at(-1)),
  partition(list, test) {
    const failed = $.groupBy(list, not(test));
    return [failed.get(false) ?? [], failed.get(true) ?? []];
  },
  each: (list, block) => void [...$.map(list, block)],
  join: (separator, list) => allOf(list).join(separator),
  with(value, block) {
    block(value);
    return value;
  },

  *grep(list, test) {
    for (const [item, index] of numbered(list)) if (test(item, index)) yield item;
  },
  *indexes(list, test) {
    for (const [item, index] of numbered(list)) if (test(item, index)) yield index;
  },
  *map(list, block) {
    for (const [item, index] of numbered(list)) yield block(item, index);
  },
  *flatMap(list, block) {
    for (const members of $.map(list, block)) for (const [member] of numbered(members)) yield member;
  },
  apply: (list, block) => $.map(list, block),
  before: (list, test) => until(list, test, false),
  beforeIncl: (list, test) => until(list, test, true),
  after: (list, test) => from(list, test, false),
  afterIncl: (list, test) => from(list, test, true),
  uniq(list, block) {
    const seen = new Set();
    return $.grep(list, (item, index) => seen.size < seen.add(block(item, index)).size);
  },
  *pairwise(list, others, block) {
    const iterator = others[Symbol.iterator]();
    let step;
    try {
      for (const [item] of numbered(list)) {
        if ((step = iterator.next()).done) return;
        yield block(item, step.value);
      }
    } finally {
      if (!step?.done) iterator.return?.();
    }
  },
  takeWhile: (list, test) => $.before(list, not(test)),
  dropWhile: (list, test) => $.afterIncl(list, not(test)),
  sortBy: (list, block) => ordered(list, block, less),
  sortByDesc: (list, block) => ordered(list, block, greater),
  *sort(list, block) {
    // Which pairs are compared is the engine's choice, and its `sort` and `toSorted` may choose differently.
    yield* block ? allOf(list).sort(block) : $.sortBy(list, (item) => item);
  },
  *reverse(list) {
    yield* allOf(list).toReversed();
  },
  *take(n, list) {
    checkCount(n, 0, true);
    if (n > 0) yield* $.beforeIncl(list, (_, index) => index + 1 === n);
  },
  *drop(n, list) {
    checkCount(n, 0, true);
    yield* $.grep(list, (_, index) => index >= n);
  },
  *chunk(n, list) {
    checkCount(n, 1, false);
    const waiting = [];
    for (const [item] of numbered(list)) if (waiting.push(item) === n) yield waiting.splice(0);
    if (waiting.length > 0) yield waiting;
  },

  /** What `await*` makes of a list: only its items, whatever its kind. */
  awaited: (list) => $.map(list, (item) => item),
  *later(start) {
    yield* start();
  },
  range: (lo, hi) => new Range(lo, hi),
  isIn(x, list) {
    if (typeof list === "string") return typeof x === "string" && list.includes(x);
    if (Array.isArray(list)) return list.includes(x);
    if (list instanceof Range) return Number.isInteger(x) && list.lo <= x && x <= list.hi;
    if (list instanceof Set || list instanceof Map) return list.has(x);
    if (Symbol.iterator in list) return $.any(list, (item) => [item].includes(x));
    return Object.entries(list).some(([key, value]) => value === x && Number.isNaN(Number(key)));
  },
  /** The right side of a junction's `in!` is searched for each item, so an iterator's items are kept. */
  kept: (list) => (list.next ? [...list] : list),
};
