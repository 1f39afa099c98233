// Cheaper ways to do what the runtime's functions do, to paste in their place. forms/shortcuts.ts picks among them.

/** Fills `items` and `keys`. For an array they are made at full size, which costs far less than growing them. */
function gathering(isSized: boolean): string {
  const [start, keep, end] = isSized
    ? [
        "const items = new Array(list.length); const keys = new Array(list.length); let size = 0;",
        "keys[size] = key; items[size++] = item;",
        "keys.length = size;",
      ]
    : ["const items = []; const keys = [];", "keys.push(key); items.push(item);", ""];
  return `${start}
    let index = -1;
    for (const item of list) { index++; const key = block(item, index); ${keep} }
    ${end}`;
}

/** What the next stage does with the items of a sort: reads them all, may stop early, or wants them as an array. */
export type Reader = "all" | "some" | "array";

export function sortTemplate(keyword: string, reader: Reader, isSized: boolean): string {
  return `${keyword} ${reader}${isSized ? " sized" : ""}`;
}

function sorts(keyword: string, direction: 1 | -1): [string, string][] {
  const yielding = (isSized: boolean, mayStop: string): string => `function* (list, block) {
    ${gathering(isSized)}
    for (const place of sortOrder(keys, ${direction}${mayStop})) { yield items[place]; }
  }`;
  const whole = (isSized: boolean): string => `function (list, block) {
    ${gathering(isSized)}
    const sorted = sortOrder(keys, ${direction});
    for (let place = 0; place < sorted.length; place++) { sorted[place] = items[sorted[place]]; }
    return sorted;
  }`;
  const best = `function* (n, list, block) {
    const best = keepBest(n, ${direction});
    let index = -1;
    for (const item of list) { index++; const key = block(item, index); best.add(key, item); }
    for (const item of best.sorted()) { yield item; }
  }`;
  return [
    [`${keyword} best`, best],
    ...[false, true].flatMap((isSized): [string, string][] => [
      [sortTemplate(keyword, "all", isSized), yielding(isSized, "")],
      [sortTemplate(keyword, "some", isSized), yielding(isSized, ", true")],
      [sortTemplate(keyword, "array", isSized), whole(isSized)],
    ]),
  ];
}

export const SHORTCUT_SOURCES: Readonly<Record<string, string>> = {
  lastItem: "function (list, block) { let last; for (const item of list) { last = item; } return last; }",
  // A tally is found with one look-up, where a number needs a second to put it back.
  tallies: `function (list, block) {
    const counts = new Map();
    let index = -1;
    for (const item of list) {
      index++;
      const key = block(item, index);
      const tally = counts.get(key);
      if (tally) tally.count++;
      else counts.set(key, { count: 1 });
    }
    for (const [key, tally] of counts) { counts.set(key, tally.count); }
    return counts;
  }`,
  ...Object.fromEntries([...sorts("sortBy", 1), ...sorts("sortByDesc", -1)]),
};
