/** What stands before the programs in their file. It has no sugar, so the plain programs share it. */
export const PRELUDE = `
let g: any;
enum Colour { Red, Green, Named = "a" }
const SIZES = { small: 1, large: 3 } as const;

/** @keyword */
function second<T>(list: Iterable<T>, block: (item: T) => unknown): T | undefined {
  let found = 0;
  for (const item of list) if (tick() && block(item) && ++found === 2) return item;
  return undefined;
}
/** @keyword */
function atEnd<T, R>(list: T[], block: (item: T) => R): R | undefined {
  if (list.length === 0) return;
  return block(list[list.length - 1]);
}
/** @keyword */
function given(a: any = 3, block: (value: any) => unknown): any {
  const b = a;
  a = [a, block(a), b];
  return a;
}
/** @keyword */
function attempt(fallback: any, block: (attempt: any) => unknown): any {
  for (let i = 0; i < 2; i++) {
    try {
      return block(i);
    } catch {
      continue;
    }
  }
  return fallback;
}
/** @keyword */
function guarded(value: any, block: (value: any) => unknown): any {
  try {
    return value && block(value);
  } finally {
    t(9, value);
  }
}
/** @keyword */
function neighbours(list: any[], block: (a: any, b: any) => unknown): any[] {
  const results = [];
  for (let i = 1; i < list.length && i < 4; i++) results.push(block(list[i - 1], list[i]));
  return results;
}
/** @keyword */
function* whilst<T>(list: Iterable<T>, block: (item: T) => unknown): Generator<T> {
  for (const item of list) {
    tick();
    if (!block(item)) return;
    yield item;
  }
}
/** @keyword */
function twice(value: any, block: (value: any) => unknown): any {
  return block(value) ? block(0) : value;
}
/** @keyword */
function rounds(limit: any, block: (round: any) => unknown): any {
  let round = 0;
  for (let { 0: step = 1 } = [limit && 2]; round < 3 && block(round); round += step || 1) if (!tick()) return;
  return round;
}
/** @keyword */
function changed(list: any[], block: (item: any) => unknown): any {
  list = [...list, 1];
  const results = [];
  for (let item of list) results.push({ item }, (item = block(item)));
  for (const [index, { item }] of [[0, results[0] as any]]) results.push(index, item);
  return results;
}
/** @keyword */
function* everyNth<T>(n: any, list: Iterable<T>): Generator<T> {
  let i = 0;
  for (const item of list) if (tick() && i++ % (n ? 2 : 1) === 0) yield item;
}
/** @keyword */
function tally(wanted: any, list: Iterable<any>): any {
  let total = 0;
  for (const item of list) if (tick() && item !== wanted && ++total === 3) break;
  return total;
}
/** @keyword */
function ends(list: any[]): any {
  return [list[0], list[list.length - 1]];
}

// These cannot be inlined.
/** @keyword */
function* echoed<T>(list: Iterable<T>): Generator<T> {
  for (const item of list) {
    tick();
    yield item;
    yield item;
  }
}
/** @keyword */
function counted<T>(list: Iterable<T>, block: (item: T) => unknown): any {
  for (const item of list) if (tick() && block(item)) g++;
  return g;
}
/** @keyword */
function deferred(value: any, block: (value: any) => unknown): any {
  return keep(() => block(value));
}
/** @keyword */
function* doubled<T>(list: Iterable<T>, block: (item: T) => unknown): Generator<any> {
  for (const item of list) {
    tick();
    yield item;
    yield block(item);
  }
}
`;
