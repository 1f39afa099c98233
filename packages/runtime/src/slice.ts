// Keywords that give a part of a list. The compiler pastes these bodies into users' code.
import { type Block, check, checkList } from "./check.js";
import { listing } from "./listing.js";

/** The items before the first that fails. Stops there. */
export const takeWhile = /* @__PURE__ */ listing(function* <T>(list: Iterable<T>, block: Block<T>) {
  check("takeWhile", list, block);
  let index = -1;
  for (const item of list) {
    index++;
    if (!block(item, index)) break;
    yield item;
  }
});

/** The items from the first that fails on. The block is not run again. */
export const dropWhile = /* @__PURE__ */ listing(function* <T>(list: Iterable<T>, block: Block<T>) {
  check("dropWhile", list, block);
  let started = false;
  let index = -1;
  for (const item of list) {
    index++;
    if (!started) {
      if (block(item, index)) continue;
      started = true;
    }
    yield item;
  }
});

/** The first `n` items. No more are read. */
export const take = /* @__PURE__ */ listing(function* <T>(n: number, list: Iterable<T>) {
  checkList("take", list);
  if (!(n >= 0 && Math.floor(n) === n)) throw new RangeError(`take: expected a whole number from 0, got ${n}`);
  if (n === 0) return;
  let taken = 0;
  for (const item of list) {
    yield item;
    if (++taken === n) break;
  }
});

/** The items after the first `n`. */
export const drop = /* @__PURE__ */ listing(function* <T>(n: number, list: Iterable<T>) {
  checkList("drop", list);
  if (!(n >= 0 && Math.floor(n) === n)) throw new RangeError(`drop: expected a whole number from 0, got ${n}`);
  let index = -1;
  for (const item of list) {
    index++;
    if (index < n) continue;
    yield item;
  }
});

/** Arrays of `n` items. The last may be shorter. */
export const chunk = /* @__PURE__ */ listing(function* <T>(n: number, list: Iterable<T>) {
  checkList("chunk", list);
  if (!(n >= 1 && Number.isInteger(n))) throw new RangeError(`chunk: expected a whole number from 1, got ${n}`);
  let batch: T[] = [];
  for (const item of list) {
    if (batch.push(item) < n) continue;
    yield batch;
    batch = [];
  }
  if (batch.length > 0) yield batch;
});
