/** A keyword's block: it is given each item and the item's index. */
export type Block<T, R = unknown> = (item: T, index: number) => R;

/** A block that proves its item to be an `S`. */
export type Guard<T, S extends T> = (item: T, index: number) => item is S;

export function refuse(name: string, wanted: string, value: unknown, kind: ErrorConstructor = TypeError): never {
  // String() throws on an object without a prototype.
  const shown =
    typeof value === "string" ? `"${value}"` : Object(value) === value ? {}.toString.call(value) : String(value);
  throw new kind(`${name}: expected ${wanted}, got ${shown}`);
}

export function checkList(name: string, list: unknown): void {
  if (!(list as Iterable<unknown> | undefined)?.[Symbol.iterator]) refuse(name, "an iterable", list);
}

export function check(name: string, list: unknown, block: unknown): void {
  checkList(name, list);
  if (typeof block !== "function") refuse(name, "a function", block);
}

export function same<T>(item: T): T {
  return item;
}
