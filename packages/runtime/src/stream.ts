// Keywords that give a list are generators, so that a chain can hand its items over one at a time.
import { type Block, type Guard, check, checkList, same } from "./check.js";
import { listing } from "./listing.js";

interface Grep {
  <T, S extends T>(list: Iterable<T>, block: Guard<T, S>): S[];
  <T>(list: Iterable<T>, block: Block<T>): T[];
}

/** The items that pass. */
export const grep: Grep = /* @__PURE__ */ listing(function* <T>(list: Iterable<T>, block: Block<T>) {
  check("grep", list, block);
  let index = -1;
  for (const item of list) {
    index++;
    if (!block(item, index)) continue;
    yield item;
  }
});

/** The indexes of the items that pass. */
export const indexes = /* @__PURE__ */ listing(function* <T>(list: Iterable<T>, block: Block<T>) {
  check("indexes", list, block);
  let index = -1;
  for (const item of list) {
    index++;
    if (!block(item, index)) continue;
    yield index;
  }
});

/** The block's value for each item. */
export const map = /* @__PURE__ */ listing(function* <T, U>(list: Iterable<T>, block: Block<T, U>) {
  check("map", list, block);
  let index = -1;
  for (const item of list) {
    index++;
    yield block(item, index);
  }
});

/** The items of the iterables that the block gives. */
export const flatMap = /* @__PURE__ */ listing(function* <T, U>(list: Iterable<T>, block: Block<T, Iterable<U>>) {
  check("flatMap", list, block);
  let index = -1;
  for (const item of list) {
    index++;
    const members = block(item, index);
    checkList("flatMap", members);
    for (const member of members) {
      yield member;
    }
  }
});

/** Each item as the block left it. A function cannot assign to its caller's item, so it may return a replacement. */
export const apply = /* @__PURE__ */ listing(function* <T>(list: Iterable<T>, block: Block<T, NoInfer<T> | void>) {
  check("apply", list, block);
  let index = -1;
  for (const item of list) {
    index++;
    const replacement = block(item, index);
    yield (replacement === undefined ? item : replacement) as T;
  }
});

/** The items before the first that passes. Stops there. */
export const before = /* @__PURE__ */ listing(function* <T>(list: Iterable<T>, block: Block<T>) {
  check("before", list, block);
  let index = -1;
  for (const item of list) {
    index++;
    if (block(item, index)) break;
    yield item;
  }
});

/** The items up to and including the first that passes. Stops there. */
export const beforeIncl = /* @__PURE__ */ listing(function* <T>(list: Iterable<T>, block: Block<T>) {
  check("beforeIncl", list, block);
  let index = -1;
  for (const item of list) {
    index++;
    const isLast = block(item, index);
    yield item;
    if (isLast) break;
  }
});

/** The items after the first that passes. The block is not run again. */
export const after = /* @__PURE__ */ listing(function* <T>(list: Iterable<T>, block: Block<T>) {
  check("after", list, block);
  let started = false;
  let index = -1;
  for (const item of list) {
    index++;
    if (!started) {
      if (block(item, index)) started = true;
      continue;
    }
    yield item;
  }
});

/** The items from the first that passes on. The block is not run again. */
export const afterIncl = /* @__PURE__ */ listing(function* <T>(list: Iterable<T>, block: Block<T>) {
  check("afterIncl", list, block);
  let started = false;
  let index = -1;
  for (const item of list) {
    index++;
    if (!started) {
      if (!block(item, index)) continue;
      started = true;
    }
    yield item;
  }
});

/** The first item for each block value, compared as a `Set` does. */
export const uniq = /* @__PURE__ */ listing(function* <T>(list: Iterable<T>, block: Block<T> = same) {
  check("uniq", list, block);
  const seen = new Set<unknown>();
  let index = -1;
  for (const item of list) {
    index++;
    const key = block(item, index);
    if (seen.has(key)) continue;
    seen.add(key);
    yield item;
  }
});

/** The block's value for each pair, up to the shorter list's end. */
export const pairwise = /* @__PURE__ */ listing(function* <A, B, U>(
  list: Iterable<A>,
  others: Iterable<B>,
  block: (a: A, b: B) => U,
) {
  check("pairwise", list, block);
  checkList("pairwise", others);
  if (Array.isArray(others)) {
    let index = -1;
    for (const item of list) {
      index++;
      if (index >= others.length) break;
      yield block(item, others[index] as B);
    }
  } else {
    const iterator = others[Symbol.iterator]();
    let exhausted: boolean | undefined;
    try {
      for (const item of list) {
        const step = iterator.next();
        exhausted = step.done;
        if (exhausted) break;
        yield block(item, step.value as B);
      }
    } finally {
      if (!exhausted) iterator.return?.();
    }
  }
});
