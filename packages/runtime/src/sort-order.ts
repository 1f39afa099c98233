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
