// The order of keys, for compiled sorts. The engine's own sort calls a function for each comparison, which is most of
// its time, so numbers and strings are merged here.

type Direction = 1 | -1;

/** Up to this many keys, moving them one by one beats merging. */
const FEW = 12;

/** Past this many numbers, it pays to put them roughly in order first. */
const MANY = 100;

/** So many of the best keys can be kept in order as they come. */
const HEAD = 16;

function isMissing(key: unknown): key is null | undefined {
  return key == null || key !== key;
}

function compare(a: unknown, b: unknown, direction: Direction): number {
  if (isMissing(a) || isMissing(b)) return +isMissing(a) - +isMissing(b);
  if (!Array.isArray(a) || !Array.isArray(b)) return a! < b! ? -direction : b! < a! ? direction : 0;
  for (let i = 0; i < a.length && i < b.length; i++) {
    const order = compare(a[i], b[i], direction);
    if (order) return order;
  }
  return (a.length - b.length) * direction;
}

/** The engine tunes each `<` to the values that it has met, so numbers have one to themselves. */
function isLess(a: unknown, b: unknown): boolean {
  return typeof a === "number" ? a < (b as number) : (a as string) < (b as string);
}

/** Whether the keys that are not missing are all numbers or all strings, which compare without running any code. */
function arePlain(keys: readonly unknown[]): boolean {
  let [numbers, strings] = [0, 0];
  for (let place = 0; place < keys.length; place++) {
    const key = keys[place];
    if (typeof key === "number") numbers++;
    else if (typeof key === "string") strings++;
    else if (key != null) return false;
  }
  return numbers === 0 || strings === 0;
}

/** Sorts the indexes from `start` up to `end` by their keys, the least first. Equals keep their order. */
function mergeSort(keys: readonly unknown[], order: number[], spare: number[], start: number, end: number): void {
  if (end - start <= FEW) {
    for (let next = start + 1; next < end; next++) {
      const place = order[next];
      const key = keys[place];
      let to = next;
      for (; to > start && isLess(key, keys[order[to - 1]]); to--) order[to] = order[to - 1];
      order[to] = place;
    }
    return;
  }
  const middle = (start + end) >>> 1;
  mergeSort(keys, order, spare, start, middle);
  mergeSort(keys, order, spare, middle, end);
  if (!isLess(keys[order[middle]], keys[order[middle - 1]])) return;
  const size = middle - start;
  for (let left = 0; left < size; left++) spare[left] = order[start + left];
  for (let left = 0, right = middle, to = start; left < size; to++) {
    order[to] = right < end && isLess(keys[order[right]], keys[spare[left]]) ? order[right++] : spare[left++];
  }
}

/**
 * Deals the indexes into as many equal spans of value as there are keys. Equals keep their order. Unless the numbers
 * are bunched, that leaves little to merge.
 */
function dealt(keys: readonly number[], order: readonly number[]): number[] {
  const { length } = order;
  let least = Infinity;
  let greatest = -Infinity;
  for (let at = 0; at < length; at++) {
    const key = keys[order[at]];
    if (key < least) least = key;
    if (key > greatest) greatest = key;
  }
  // With no finite width, every key falls in the first span.
  const scale = (length - 1) / (greatest - least);
  const ends = new Int32Array(length);
  for (let at = 0; at < length; at++) ends[((keys[order[at]] - least) * scale) | 0]++;
  for (let span = 1; span < length; span++) ends[span] += ends[span - 1];
  const result = new Array<number>(length);
  for (let at = length - 1; at >= 0; at--) result[--ends[((keys[order[at]] - least) * scale) | 0]] = order[at];
  return result;
}

/** The indexes by their keys, the least first. It may change `order`, and give it back. */
function ascending(keys: readonly unknown[], order: number[]): number[] {
  const { length } = order;
  // Lists often come in order already, or in the opposite one.
  const falls = length > 1 && isLess(keys[order[1]], keys[order[0]]);
  let run = 2;
  while (run < length && isLess(keys[order[run]], keys[order[run - 1]]) === falls) run++;
  if (run >= length) return falls ? order.reverse() : order;
  if (length > MANY && typeof keys[order[0]] === "number") order = dealt(keys as number[], order);
  mergeSort(keys, order, new Array<number>(length >>> 1), 0, length);
  return order;
}

function plainOrder(keys: readonly unknown[], direction: Direction): number[] {
  const { length } = keys;
  let order = new Array<number>(length);
  let present = 0;
  // Going down is going up from the last key, read backwards. That keeps equals in their order.
  for (let place = direction > 0 ? 0 : length - 1; place >= 0 && place < length; place += direction) {
    if (!isMissing(keys[place])) order[present++] = place;
  }
  if (present < length) order.length = present;
  order = ascending(keys, order);
  if (direction < 0) order.reverse();
  for (let place = 0; order.length < length; place++) if (isMissing(keys[place])) order.push(place);
  return order;
}

class Best<T> {
  private keys: unknown[] = [];
  private items: T[] = [];
  /** The first `n` are in order, and a key must beat the one at `last`. */
  private isFull = false;
  /** A few are kept in a ring, so that a new best takes the place of the worst and no other has to move. */
  private last: number;
  private readonly areFew: boolean;

  constructor(
    private readonly n: number,
    private readonly direction: Direction,
  ) {
    this.last = n - 1;
    this.areFew = n > 0 && n <= HEAD;
  }

  private precedes(a: unknown, b: unknown): boolean {
    const areNumbers = typeof a === "number" && typeof b === "number" && b === b;
    return areNumbers ? (this.direction > 0 ? a < b : b < a) : compare(a, b, this.direction) < 0;
  }

  add(key: unknown, item: T): void {
    if (!this.isFull || this.precedes(key, this.keys[this.last])) this.keep(key, item);
  }

  /** Moves the few keys that `key` beats, and gives the place that is then free. */
  private placeAmongFew(key: unknown): number {
    const { keys, items, n, last, isFull } = this;
    const first = last + 1 < n ? last + 1 : 0;
    let to = isFull ? last : keys.length;
    if (isFull && this.precedes(key, keys[first])) this.last = (last || n) - 1;
    else {
      for (let from; to !== first && this.precedes(key, keys[(from = (to || n) - 1)]); to = from) {
        keys[to] = keys[from];
        items[to] = items[from];
      }
    }
    return to;
  }

  /** A few are kept in order. Of more, up to twice as many are held, and the worse half is then dropped. */
  private keep(key: unknown, item: T): void {
    const { keys, items, n, areFew } = this;
    const to = areFew ? this.placeAmongFew(key) : keys.length;
    keys[to] = key;
    items[to] = item;
    if (keys.length < (areFew ? n : 2 * n)) return;
    if (!areFew) this.sorted();
    this.isFull = true;
  }

  sorted(): T[] {
    const { keys, items, n, last } = this;
    if (this.areFew) return last === n - 1 ? items : items.slice(last + 1).concat(items.slice(0, last + 1));
    const order = sortOrder(keys, this.direction).slice(0, n);
    this.keys = order.map((place) => keys[place]);
    return (this.items = order.map((place) => items[place]));
  }
}

/** For compiled sorts of which `n` items are taken. It holds twice as many at most. */
export function keepBest<T>(n: number, direction: Direction): Pick<Best<T>, "add" | "sorted"> {
  return new Best<T>(n, direction);
}

function* headFirst(keys: readonly unknown[], direction: Direction): Generator<number> {
  const best = new Best<number>(HEAD, direction);
  for (let place = 0; place < keys.length; place++) best.add(keys[place], place);
  yield* best.sorted();
  yield* plainOrder(keys, direction).slice(HEAD);
}

/**
 * For compiled sorts: the indexes of the keys, from the least key up if `direction` is 1, and down if it is -1.
 * If the reader `mayStop` early, the rest are sorted only once the first few have been read.
 */
export function sortOrder(keys: readonly unknown[], direction: Direction): number[];
export function sortOrder(keys: readonly unknown[], direction: Direction, mayStop: boolean): Iterable<number>;
export function sortOrder(keys: readonly unknown[], direction: Direction, mayStop?: boolean): Iterable<number> {
  if (!arePlain(keys)) return keys.map((_, place) => place).sort((a, b) => compare(keys[a], keys[b], direction));
  return mayStop && keys.length > 2 * HEAD ? headFirst(keys, direction) : plainOrder(keys, direction);
}
