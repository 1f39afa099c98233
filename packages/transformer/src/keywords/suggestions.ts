// Which keyword was meant by a word that is none.
import { BUILT_IN } from "./built-in.js";

/** What other libraries call them. `select` filters in Ruby, and maps in C#. */
const ELSEWHERE: Readonly<Record<string, string>> = {
  any: "some exists",
  all: "every",
  first: "find detect head",
  last: "findLast",
  firstIndex: "findIndex",
  lastIndex: "findLastIndex",
  grep: "where select",
  map: "collect select",
  flatMap: "selectMany flat flatten",
  fold: "inject foldl aggregate",
  count: "length size",
  sum: "sumBy",
  min: "minBy",
  max: "maxBy",
  uniq: "unique uniqBy distinctBy",
  sortBy: "orderBy sorted",
  sortByDesc: "orderByDescending",
  sort: "toSorted",
  groupBy: "group",
  take: "limit",
  drop: "skip",
  dropWhile: "skipWhile",
  chunk: "chunked batch",
  reverse: "reversed toReversed",
};

/** Whether at most `most` letters are added, dropped, changed or swapped from one word to the other. */
export function isWithinEdits(a: string, b: string, most: number): boolean {
  if (a === b || most === 0 || Math.abs(a.length - b.length) > most) return a === b;
  if (a[0] === b[0]) return isWithinEdits(a.slice(1), b.slice(1), most);
  const skips = [[1, 0], [0, 1], [1, 1], ...(a[0] === b[1] && a[1] === b[0] ? [[2, 2]] : [])];
  return skips.some(([fromA, fromB]) => isWithinEdits(a.slice(fromA), b.slice(fromB), most - 1));
}

/** The keywords that `word` may stand for, among the built-in ones and the user's `own`. */
export function keywordsLike(word: string, own: Iterable<string> = []): string[] {
  const known = Object.keys(ELSEWHERE).filter((name) => ELSEWHERE[name].split(" ").includes(word));
  if (known.length > 0 || word.length < 3) return known;
  const names = [
    ...own,
    ...[...BUILT_IN.keys()].filter((name) => BUILT_IN.get(name)!.lists > 0 && !/^(?:true|false)$/.test(name)),
  ];
  for (let most = 0; most <= (word.length < 6 ? 1 : 2); most++) {
    const near = names.find((name) => isWithinEdits(word.toLowerCase(), name.toLowerCase(), most));
    if (near) return [near];
  }
  return [];
}
