// Keywords that boil a list down to one value. The compiler pastes these bodies into users' code.
import { type Block, check, same } from "./check.js";

/** Folds the list from its first item, or gives `undefined` for an empty one. */
export function reduce<T>(list: Iterable<T>, block: (a: T, b: T) => T): T | undefined {
  check("reduce", list, block);
  let result: T | undefined;
  let started = false;
  for (const item of list) {
    if (started) {
      result = block(result as T, item);
    } else {
      result = item;
      started = true;
    }
  }
  return result;
}

/** Folds the list from `seed`. */
export function fold<A, T>(seed: A, list: Iterable<T>, block: (a: A, b: T) => A): A {
  check("fold", list, block);
  let result = seed;
  for (const item of list) {
    result = block(result, item);
  }
  return result;
}

/** The sum of the block's values. */
export function sum<T>(list: Iterable<T>, block: Block<T, number>): number;
export function sum(list: Iterable<number>): number;
export function sum(list: Iterable<number>, block: Block<number, number> = same): number {
  check("sum", list, block);
  let total = 0;
  let index = -1;
  for (const item of list) {
    index++;
    total += block(item, index);
  }
  return total;
}

/** The product of the block's values. */
export function product<T>(list: Iterable<T>, block: Block<T, number>): number;
export function product(list: Iterable<number>): number;
export function product(list: Iterable<number>, block: Block<number, number> = same): number {
  check("product", list, block);
  let total = 1;
  let index = -1;
  for (const item of list) {
    index++;
    total *= block(item, index);
  }
  return total;
}

/** The first item whose block value is least by `<`, or `undefined`. */
export function min<T>(list: Iterable<T>, block: Block<T> = same): T | undefined {
  check("min", list, block);
  let least: T | undefined;
  let leastKey: number | undefined;
  let index = -1;
  for (const item of list) {
    index++;
    const key = block(item, index) as number;
    if (index === 0 || key < leastKey!) {
      least = item;
      leastKey = key;
    }
  }
  return least;
}

/** The first item whose block value is greatest by `<`, or `undefined`. */
export function max<T>(list: Iterable<T>, block: Block<T> = same): T | undefined {
  check("max", list, block);
  let greatest: T | undefined;
  let greatestKey: number | undefined;
  let index = -1;
  for (const item of list) {
    index++;
    const key = block(item, index) as number;
    if (index === 0 || greatestKey! < key) {
      greatest = item;
      greatestKey = key;
    }
  }
  return greatest;
}

/** `[min, max]` in one pass, or `[]` for an empty list. */
export function minmax<T>(list: Iterable<T>, block: Block<T> = same): [min: T, max: T] | [] {
  check("minmax", list, block);
  const extremes: T[] = [];
  let leastKey: number | undefined;
  let greatestKey: number | undefined;
  let index = -1;
  for (const item of list) {
    index++;
    const key = block(item, index) as number;
    if (index === 0 || key < leastKey!) {
      extremes[0] = item;
      leastKey = key;
    }
    if (index === 0 || greatestKey! < key) {
      extremes[1] = item;
      greatestKey = key;
    }
  }
  return extremes as [T, T] | [];
}

/** Arrays of items by the index that the block gives. A negative index counts from the end. */
export function part<T>(list: Iterable<T>, block: Block<T, number>): (T[] | undefined)[] {
  check("part", list, block);
  const parts: (T[] | undefined)[] = [];
  let index = -1;
  for (const item of list) {
    index++;
    const given = block(item, index);
    const place = given < 0 ? given + parts.length : given;
    if (place >>> 0 !== place) {
      throw new RangeError(`part: expected a whole index that is not before the start, got ${given}`);
    }
    while (parts.length < place) parts.push(undefined);
    (parts[place] ??= []).push(item);
  }
  return parts;
}
