function compare(a: unknown, b: unknown, direction: number): number {
  const aIsMissing = a == null || a !== a;
  const bIsMissing = b == null || b !== b;
  if (aIsMissing || bIsMissing) return +aIsMissing - +bIsMissing;
  if (!Array.isArray(a) || !Array.isArray(b)) return a < b ? -direction : b < a ? direction : 0;
  for (let i = 0; i < a.length && i < b.length; i++) {
    const order = compare(a[i], b[i], direction);
    if (order) return order;
  }
  return (a.length - b.length) * direction;
}

/** For compiled sorts: the indexes of the keys, from the least key up if `direction` is 1, and down if it is -1. */
export function sortOrder(keys: readonly unknown[], direction: 1 | -1): number[] {
  return keys.map((_, place) => place).sort((a, b) => compare(keys[a], keys[b], direction));
}

interface Best<T> {
  add(key: unknown, item: T): void;
  sorted(): T[];
}

/** For compiled sorts of which `n` items are taken. It holds twice as many at most, and drops the worse half when full. */
export function keepBest<T>(n: number, direction: 1 | -1): Best<T> {
  let keys: unknown[] = [];
  let items: T[] = [];
  let isFull = false;
  function sorted(): T[] {
    const order = sortOrder(keys, direction).slice(0, n);
    keys = order.map((place) => keys[place]);
    return (items = order.map((place) => items[place]));
  }
  function add(key: unknown, item: T): void {
    if (isFull && compare(key, keys[n - 1], direction) >= 0) return;
    keys.push(key);
    if (items.push(item) < 2 * n) return;
    sorted();
    isFull = true;
  }
  return { add, sorted };
}
