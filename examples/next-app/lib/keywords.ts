/** @keyword */
export function average<T>(items: readonly T[], block: (item: T) => number): number {
  let total = 0;
  for (const item of items) total += block(item);
  return total / items.length;
}
