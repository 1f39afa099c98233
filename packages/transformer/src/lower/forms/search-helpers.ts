// The functions behind searches.ts. They are written into the file, so that speed alone never makes it need the runtime.
// `search` is the state of one run of a chain. Its `sites` say what each `in!` knows of the list that it searched last,
// and are dropped for good once code may run that the compiler has not seen.

/** Building a Set costs about as much as this many searches of the whole list. */
const PASSES = 16;

/** A shorter list is searched as quickly as a Set, and a longer one may not fit in one. */
const SHORTEST = 8;
const LONGEST = 2 ** 23;

/** Until its searches may have taken so many `steps`, a run keeps no accounts, which would slow a short one. */
export const NEW_SEARCH = "{ steps: 1024, sites: [] }";

export type Helper = "isAmong" | "isAmongAny" | "converted" | "walked";

/** The parameters and body of each. `$name` is another of them, a global, or the runtime's `isIn`. */
export const SEARCH_HELPERS: Readonly<Record<Helper, string>> = {
  // indexOf tells how long a search was, but finds neither NaN nor a hole. An array with an indexOf of its own, as
  // Vue's reactive ones have, may find what a Set would not.
  isAmong: `(x, list, search, place) {
  if (search.steps > 0) {
    search.steps -= list.length;
    return list.includes(x);
  }
  const { sites } = search;
  if (!sites || list.length < ${SHORTEST} || list.length > ${LONGEST}) return list.includes(x);
  if (sites[place]?.list !== list) sites[place] = { list, steps: ${PASSES} * list.length, set: null };
  const site = sites[place];
  if (site.set) return site.set.has(x);
  const steps = list.indexOf(x) + 1;
  site.steps -= steps || list.length;
  if (site.steps < 0 && list.indexOf === $Object.getPrototypeOf(list).indexOf) site.set = new $Set(list);
  return steps > 0 || ((x !== x || x === void 0) && list.includes(x));
}`,
  isAmongAny: `(x, list, search, place) {
  return $Array.isArray(list) ? $isAmong(x, list, search, place) : $isIn(x, $walked(list, search));
}`,
  converted: `(value, search) {
  if (typeof value === "object" ? value : typeof value === "function") search.sites = null;
  return value;
}`,
  walked: `(list, search) {
  const isBuiltIn = $Array.isArray(list) || list?.constructor === $Set || list?.constructor === $Map;
  return isBuiltIn ? list : $converted(list, search);
}`,
};
