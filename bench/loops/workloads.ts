// What each workload is given. A contestant takes part by exporting a function of the workload's name.
import { endingIn, entries, halfAmong, numbers, ORDERS, orders, users, words } from "./lists.js";

export type Input = [list?: unknown, argument?: unknown];

interface Workload {
  title: string;
  /** A target that the workload counts towards. */
  group?: string;
  /** It only shows that some kind of input is not slow. */
  isVariant?: boolean;
  /** The workload whose functions it runs, if it has none of its own. */
  runs?: string;
  /** Its functions give promises. */
  isAsync?: boolean;
  /** In place of `SIZES`. */
  sizes?: number[];
  /** The arguments for a size. */
  input(size: number): Input;
}

type Workloads = Record<string, Workload>;

export const SIZES = [8, 1000, 100_000];
/** The longest is as long as time allows. The usual code for a search is quadratic. */
const GROUP_SIZES: Record<string, number[]> = {
  sort: [20, 1000, 100_000],
  top: [20, 1000, 100_000],
  search: [20, 1000, 10_000],
  grouping: [20, 1000, 20_000],
};
/** Far enough apart to show a time that grows with the square of the size. */
const VARIANT_SIZES = [1000, 10_000];

const METHODS = "GET HEAD OPTIONS TRACE QUERY POST PUT PATCH DELETE CONNECT".split(" ");
const SOURCE_WORDS = `const return if else for this new function class import typeof while await throw
value index result options name length node text error items count start end next`.split(/\s+/);

/** A workload over entries whose values are in no order. `given` makes its arguments from those. */
function overEntries(title: string, group: string, given = (values: number[]): Input => [entries(values)]): Workload {
  return { title, group, sizes: GROUP_SIZES[group], input: (size) => given(ORDERS.random(size)) };
}

function variant(...parameters: Parameters<typeof overEntries>): Workload {
  return { ...overEntries(...parameters), isVariant: true, sizes: VARIANT_SIZES };
}

/** The same, and a variant of it for each other order. */
function inEachOrder(
  name: string,
  title: string,
  group: string,
  given = (values: number[]): Input => [entries(values)],
): Workloads {
  const inOrder = (order: keyof typeof ORDERS): Workload => ({
    ...variant(`${title}, ${order} input`, group),
    runs: name,
    input: (size) => given(ORDERS[order](size)),
  });
  return {
    [name]: overEntries(title, group, given),
    [`${name}Sorted`]: inOrder("sorted"),
    [`${name}Reversed`]: inOrder("reversed"),
    [`${name}Equal`]: inOrder("equal"),
  };
}

const withValues = (values: number[]): Input => [entries(values), halfAmong(values)];
const withNames = (values: number[]): Input => [entries(values), entries(halfAmong(values)).map(({ name }) => name)];

export const WORKLOADS: Workloads = {
  searchObjects: { title: "`any` over objects", input: (size) => [users(size), 100] },
  searchNumbers: { title: "`first` over numbers", input: (size) => [endingIn(numbers(size), 120), 100] },
  searchTyped: {
    title: "`any` over a `Float64Array`",
    group: "typed",
    input: (size) => [Float64Array.from(endingIn(numbers(size), 120)).map((n) => n + 0.5), 100],
  },
  inShortList: { title: "`in!` 5 literal strings", input: (size) => [words(size, METHODS)] },
  inLongList: { title: "`in!` 32 literal strings", input: (size) => [words(size, SOURCE_WORDS)] },
  inArray: { title: "`in!` an array", input: (size) => [endingIn(numbers(size), 120), 120] },
  inEnum: { title: "`in!` an enum", input: (size) => [numbers(size, 600)] },
  inRange: { title: "`in!` a range", input: (size) => [numbers(size)] },
  mapNumbers: { title: "`map`", input: (size) => [numbers(size)] },
  mapRange: { title: "`map` over a range", input: (size) => [size] },
  unique: { title: "`uniq`", input: (size) => [numbers(size, Math.min(size, 10_000))] },
  chain: { title: "`sum` `map` `grep`", group: "chain", input: (size) => [orders(size)] },
  chainWithExit: {
    title: "`first` `map` `grep`, found half way",
    group: "chain",
    input: (size) => [orders(size).with(size / 2, { id: -1, price: 1000, paid: true }), 1000],
  },

  ...inEachOrder("sortEntries", "`sortBy`", "sort"),
  sortBunched: {
    ...variant("`sortBy`, all but one value bunched", "sort", (values) => [entries(endingIn(values, 1e9))]),
    runs: "sortEntries",
  },
  sortNames: variant("`sortBy` a string", "sort"),
  ...inEachOrder("bestTen", "`sortByDesc` `take(10)`", "top"),
  bestNames: variant("`sortByDesc` a string, `take(10)`", "top"),
  bestOne: overEntries("`sortByDesc` `first`", "top"),
  bestPassing: overEntries("`sortByDesc` `first` with a test", "top"),
  ...inEachOrder("among", "`in!` an array, inside `grep`", "search", withValues),
  amongNames: variant("`in!` an array of strings, inside `grep`", "search", withNames),
  groupEntries: overEntries("`groupBy`", "grouping"),
  countEntries: overEntries("`countBy`", "grouping"),
  keyEntries: overEntries("`keyBy`", "grouping"),
  keyByIds: variant("`keyBy` consecutive integers", "grouping"),
  partitionEntries: overEntries("`partition`", "grouping"),
  stream: {
    title: "`sum` `map` `grep` over `await*`",
    group: "stream",
    isAsync: true,
    sizes: [1000, 10_000],
    input(size) {
      const list = orders(size);
      return [
        async function* () {
          for (const order of list) yield order;
        },
      ];
    },
  },
};

/** The name that contestants export a workload's function by. */
export function exportOf(workload: string): string {
  return WORKLOADS[workload].runs ?? workload;
}

export function sizesOf(workload: string): number[] {
  return WORKLOADS[workload].sizes ?? SIZES;
}
