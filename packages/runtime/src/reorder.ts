// Keywords that read a whole list, and give it in another order. The compiler pastes these bodies into users' code.
import { type Block, check, checkList, same } from "./check.js";
import { listing } from "./listing.js";
import { sortOrder } from "./sort-order.js";

/** The items from the least block value to the greatest. Equals keep their order, and missing values go last. */
export const sortBy = /* @__PURE__ */ listing(function* <T>(list: Iterable<T>, block: Block<T> = same) {
  check("sortBy", list, block);
  const items: T[] = [];
  const keys: unknown[] = [];
  let index = -1;
  for (const item of list) {
    index++;
    const key = block(item, index);
    keys.push(key);
    items.push(item);
  }
  for (const place of sortOrder(keys, 1)) {
    yield items[place];
  }
});

/** The items from the greatest block value to the least. Equals keep their order, and missing values go last. */
export const sortByDesc = /* @__PURE__ */ listing(function* <T>(list: Iterable<T>, block: Block<T> = same) {
  check("sortByDesc", list, block);
  const items: T[] = [];
  const keys: unknown[] = [];
  let index = -1;
  for (const item of list) {
    index++;
    const key = block(item, index);
    keys.push(key);
    items.push(item);
  }
  for (const place of sortOrder(keys, -1)) {
    yield items[place];
  }
});

/** The items in the order that the block's comparisons give, as `toSorted` does. */
export const sort = /* @__PURE__ */ listing(function* <T>(list: Iterable<T>, block: (a: T, b: T) => number) {
  check("sort", list, block);
  const items: T[] = [];
  for (const item of list) {
    items.push(item);
  }
  for (const item of items.sort(block)) {
    yield item;
  }
});

/** The items from last to first. */
export const reverse = /* @__PURE__ */ listing(function* <T>(list: Iterable<T>) {
  checkList("reverse", list);
  const items: T[] = [];
  for (const item of list) {
    items.push(item);
  }
  for (let i = items.length - 1; i >= 0; i--) {
    yield items[i];
  }
});
