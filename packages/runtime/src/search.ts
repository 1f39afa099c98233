// The compiler pastes these bodies into users' code, so their names and shapes are what users read.
// docs/architecture.md lists the idioms that it simplifies.
import { type Block, type Guard, check, refuse } from "./check.js";

/** Whether some item passes. Stops at the first that does. */
export function any<T>(list: Iterable<T>, block: Block<T>): boolean {
  check("any", list, block);
  let found = false;
  let index = -1;
  for (const item of list) {
    index++;
    if (block(item, index)) {
      found = true;
      break;
    }
  }
  return found;
}

/** Whether every item passes. Stops at the first that fails. */
export function all<T>(list: Iterable<T>, block: Block<T>): boolean {
  check("all", list, block);
  let passed = true;
  let index = -1;
  for (const item of list) {
    index++;
    if (!block(item, index)) {
      passed = false;
      break;
    }
  }
  return passed;
}

/** Whether no item passes. Stops at the first that does. */
export function none<T>(list: Iterable<T>, block: Block<T>): boolean {
  check("none", list, block);
  let found = false;
  let index = -1;
  for (const item of list) {
    index++;
    if (block(item, index)) {
      found = true;
      break;
    }
  }
  return !found;
}

/** Whether some item fails. Stops at the first that does. */
export function notAll<T>(list: Iterable<T>, block: Block<T>): boolean {
  check("notAll", list, block);
  let failed = false;
  let index = -1;
  for (const item of list) {
    index++;
    if (!block(item, index)) {
      failed = true;
      break;
    }
  }
  return failed;
}

/** Whether exactly one item passes. Stops at the second that does. */
export function one<T>(list: Iterable<T>, block: Block<T>): boolean {
  check("one", list, block);
  let matches = 0;
  let index = -1;
  for (const item of list) {
    index++;
    if (block(item, index) && ++matches > 1) break;
  }
  return matches === 1;
}

/** How many items pass. */
export function count<T>(list: Iterable<T>, block: Block<T>): number {
  check("count", list, block);
  let matches = 0;
  let index = -1;
  for (const item of list) {
    index++;
    if (block(item, index)) matches++;
  }
  return matches;
}

/** The first item that passes, or `undefined`. */
export function first<T, S extends T>(list: Iterable<T>, block: Guard<T, S>): S | undefined;
export function first<T>(list: Iterable<T>, block: Block<T>): T | undefined;
export function first<T>(list: Iterable<T>, block: Block<T>): T | undefined {
  check("first", list, block);
  let match: T | undefined;
  let index = -1;
  for (const item of list) {
    index++;
    if (block(item, index)) {
      match = item;
      break;
    }
  }
  return match;
}

/** The index of the first item that passes, or -1. */
export function firstIndex<T>(list: Iterable<T>, block: Block<T>): number {
  check("firstIndex", list, block);
  let position = -1;
  let index = -1;
  for (const item of list) {
    index++;
    if (block(item, index)) {
      position = index;
      break;
    }
  }
  return position;
}

/** The last item that passes, or `undefined`. Tests from the end. */
export function last<T, S extends T>(list: Iterable<T>, block: Guard<T, S>): S | undefined;
export function last<T>(list: Iterable<T>, block: Block<T>): T | undefined;
export function last<T>(list: Iterable<T>, block: Block<T>): T | undefined {
  check("last", list, block);
  const items: T[] = Array.isArray(list) ? list : [...list];
  let match: T | undefined;
  for (let i = items.length - 1; i >= 0; i--) {
    const item = items[i];
    if (block(item, i)) {
      match = item;
      break;
    }
  }
  return match;
}

/** The index of the last item that passes, or -1. Tests from the end. */
export function lastIndex<T>(list: Iterable<T>, block: Block<T>): number {
  check("lastIndex", list, block);
  const items: T[] = Array.isArray(list) ? list : [...list];
  let position = -1;
  for (let i = items.length - 1; i >= 0; i--) {
    const item = items[i];
    if (block(item, i)) {
      position = i;
      break;
    }
  }
  return position;
}

/** Inserts `value` into the array after the first item that passes, and tells whether it did. */
export function insertAfter<T>(value: NoInfer<T>, list: T[], block: Block<T>): boolean {
  if (!Array.isArray(list)) refuse("insertAfter", "an array", list);
  check("insertAfter", list, block);
  let found = false;
  let index = -1;
  for (const item of list) {
    index++;
    if (block(item, index)) {
      list.splice(index + 1, 0, value);
      found = true;
      break;
    }
  }
  return found;
}

/** Inserts `value` into the array after the first item that is the string `after`, and tells whether it did. */
export function insertAfterString<T>(after: string, value: NoInfer<T>, array: T[]): boolean {
  if (typeof after !== "string") refuse("insertAfterString", "a string", after);
  if (!Array.isArray(array)) refuse("insertAfterString", "an array", array);
  return insertAfter(value, array, (item) => item === after);
}
