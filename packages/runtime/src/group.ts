// Keywords that sort items into groups, or use them up. The compiler pastes these bodies into users' code.
import { type Block, type Guard, check, checkList, same } from "./check.js";

/** A `Map` from each block value to its items, in order of first appearance. */
export function groupBy<T, K>(list: Iterable<T>, block: Block<T, K>): Map<K, T[]> {
  check("groupBy", list, block);
  const groups = new Map<K, T[]>();
  let index = -1;
  for (const item of list) {
    index++;
    const key = block(item, index);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

/** A `Map` from each block value to the number of its items, in order of first appearance. */
export function countBy<T, K>(list: Iterable<T>, block: Block<T, K>): Map<K, number>;
export function countBy<T>(list: Iterable<T>): Map<T, number>;
export function countBy<T>(list: Iterable<T>, block: Block<T> = same): Map<unknown, number> {
  check("countBy", list, block);
  const counts = new Map<unknown, number>();
  let index = -1;
  for (const item of list) {
    index++;
    const key = block(item, index);
    counts.set(key, (counts.get(key) ?? 0) + 1);
  }
  return counts;
}

/** A `Map` from each block value to the last of its items, in order of first appearance. */
export function keyBy<T, K>(list: Iterable<T>, block: Block<T, K>): Map<K, T> {
  check("keyBy", list, block);
  const byKey = new Map<K, T>();
  let index = -1;
  for (const item of list) {
    index++;
    const key = block(item, index);
    byKey.set(key, item);
  }
  return byKey;
}

/** The items that pass, and those that fail. */
export function partition<T, S extends T>(
  list: Iterable<T>,
  block: Guard<T, S>,
): [passed: S[], failed: Exclude<T, S>[]];
export function partition<T>(list: Iterable<T>, block: Block<T>): [passed: T[], failed: T[]];
export function partition<T>(list: Iterable<T>, block: Block<T>): [T[], T[]] {
  check("partition", list, block);
  const passed: T[] = [];
  const failed: T[] = [];
  let index = -1;
  for (const item of list) {
    index++;
    if (block(item, index)) passed.push(item);
    else failed.push(item);
  }
  return [passed, failed];
}

/** Runs the block for each item. */
export function each<T>(list: Iterable<T>, block: Block<T>): undefined {
  check("each", list, block);
  let index = -1;
  for (const item of list) {
    index++;
    block(item, index);
  }
}

/** The items as one string, as an array's `join` gives it. */
export function join<T>(separator: string, list: Iterable<T>): string {
  checkList("join", list);
  const parts: T[] = [];
  for (const item of list) {
    parts.push(item);
  }
  return parts.join(separator);
}
