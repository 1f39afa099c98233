// What each keyword means, written apart from the runtime and in another style: a list pushes its items at a visitor,
// which returns true to stop it.
/* eslint-disable @typescript-eslint/no-explicit-any */
type Item = any;
type Block = (a: Item, b: Item) => any;
export type Feed = (visit: (item: Item) => boolean | void) => void;

export function feedOf(list: Iterable<Item>): Feed {
  return (visit) => {
    for (const item of list) if (visit(item)) return;
  };
}

export function collect(feed: Feed): Item[] {
  const items: Item[] = [];
  feed((item) => void items.push(item));
  return items;
}

function each(feed: Feed, visit: (item: Item, index: number) => boolean | void) {
  let seen = 0;
  feed((item) => visit(item, seen++));
}

/** The items that pass, with their indexes, until there are `most`. */
function matches(feed: Feed, block: Block, most = Infinity) {
  const found: { item: Item; index: number }[] = [];
  each(feed, (item, index) => !!block(item, index) && found.push({ item, index }) === most);
  return found;
}

function lastMatch(feed: Feed, block: Block) {
  const entries = collect(feed).map((item, index) => ({ item, index }));
  return entries.findLast(({ item, index }) => block(item, index));
}

function keyed(feed: Feed, block: Block) {
  const entries: { item: Item; key: any }[] = [];
  each(feed, (item, index) => void entries.push({ item, key: block(item, index) }));
  return entries;
}

function extremes(feed: Feed, block: Block) {
  const entries = keyed(feed, block);
  if (entries.length === 0) return [];
  const least = entries.reduce((best, next) => (next.key < best.key ? next : best));
  const greatest = entries.reduce((best, next) => (next.key > best.key ? next : best));
  return [least.item, greatest.item];
}

const not =
  (block: Block): Block =>
  (item, index) =>
    !block(item, index);

type Visit = Parameters<Feed>[0];

/** Keywords that give a list. `others` is the second list of `pairwise`. */
export const STAGES: Record<string, (feed: Feed, block: Block, visit: Visit, others: Item[]) => void> = {
  grep: (feed, block, visit) => each(feed, (item, index) => !!block(item, index) && visit(item)),
  indexes: (feed, block, visit) => each(feed, (item, index) => !!block(item, index) && visit(index)),
  map: (feed, block, visit) => each(feed, (item, index) => visit(block(item, index))),
  apply: (feed, block, visit) => each(feed, (item, index) => visit(block(item, index))),
  flatMap: (feed, block, visit) => each(feed, (item, index) => [...block(item, index)].some((one) => visit(one))),
  before: (feed, block, visit) => each(feed, (item, index) => !!block(item, index) || visit(item)),
  beforeIncl: (feed, block, visit) => each(feed, (item, index) => [block(item, index), visit(item)].some(Boolean)),
  after(feed, block, visit) {
    let passed = false;
    each(feed, (item, index) => (passed ? visit(item) : void (passed = block(item, index))));
  },
  afterIncl(feed, block, visit) {
    let passed = false;
    each(feed, (item, index) => !!(passed ||= block(item, index)) && visit(item));
  },
  uniq(feed, block, visit) {
    const keys: unknown[] = [];
    each(feed, (item, index) => {
      const key = block(item, index);
      if (keys.includes(key)) return false;
      keys.push(key);
      return visit(item);
    });
  },
  pairwise: (feed, block, visit, others) =>
    each(feed, (item, index) => index >= others.length || visit(block(item, others[index]))),
};

/** Keywords that give one value. `argument` is a seed, or what a list is searched for. */
export const HEADS: Record<string, (feed: Feed, block: Block, argument: Item) => unknown> = {
  any: (feed, block) => matches(feed, block, 1).length === 1,
  all: (feed, block) => matches(feed, not(block), 1).length === 0,
  none: (feed, block) => matches(feed, block, 1).length === 0,
  notAll: (feed, block) => matches(feed, not(block), 1).length === 1,
  one: (feed, block) => matches(feed, block, 2).length === 1,
  count: (feed, block) => matches(feed, block).length,
  false: (feed, block) => matches(feed, not(block)).length,
  first: (feed, block) => matches(feed, block, 1)[0]?.item,
  firstIndex: (feed, block) => matches(feed, block, 1)[0]?.index ?? -1,
  last: (feed, block) => lastMatch(feed, block)?.item,
  lastIndex: (feed, block) => lastMatch(feed, block)?.index ?? -1,
  reduce(feed, block) {
    let value: Item;
    each(feed, (item, index) => void (value = index === 0 ? item : block(value, item)));
    return value;
  },
  fold(feed, block, seed) {
    each(feed, (item) => void (seed = block(seed, item)));
    return seed;
  },
  sum: (feed, block) => keyed(feed, block).reduce((total, { key }) => total + key, 0),
  product: (feed, block) => keyed(feed, block).reduce((total, { key }) => total * key, 1),
  min: (feed, block) => extremes(feed, block)[0],
  max: (feed, block) => extremes(feed, block)[1],
  minmax: extremes,
  part(feed, block) {
    const groups: Item[][] = [];
    each(feed, (item, index) => {
      const given = block(item, index);
      const place = given < 0 ? groups.length + given : given;
      if (!Number.isInteger(place) || place < 0) throw new RangeError();
      groups[place] = [...(groups[place] ?? []), item];
    });
    return Array.from(groups);
  },
};

export function insertAfter(array: Item[], block: Block, value: Item): boolean {
  const index = array.findIndex((item, place) => block(item, place));
  if (index >= 0) array.push(value, ...array.splice(index + 1));
  return index >= 0;
}
