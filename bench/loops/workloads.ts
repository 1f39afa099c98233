// What each workload is given. Every contestant exports one function of the same name for each.

export interface User {
  id: number;
  age: number;
}

export interface Order {
  id: number;
  price: number;
  paid: boolean;
}

export type Input = [list?: unknown, argument?: number];

interface Workload {
  title: string;
  /** A target that the workload counts towards. */
  group?: string;
  /** The arguments for a size. */
  input(size: number): Input;
}

/** The same numbers in every process. */
function randomBelow(limit: number): () => number {
  let state = 1;
  // With `| 0` the engine stores them as integers, however far it has optimised this function.
  return () => ((state = (state * 48271) % 2147483647) % limit) | 0;
}

/** Pushing keeps an array free of holes, as most real ones are. */
function listOf<T>(size: number, item: (index: number) => T): T[] {
  const list: T[] = [];
  for (let index = 0; index < size; index++) list.push(item(index));
  return list;
}

function numbers(size: number, limit = 100): number[] {
  return listOf(size, randomBelow(limit));
}

/** Only the last item passes, so a search walks the whole list. */
function endingIn(list: number[], last: number): number[] {
  list[list.length - 1] = last;
  return list;
}

const users = (size: number): User[] => endingIn(numbers(size), 120).map((age, id) => ({ id, age }));
const orders = (size: number): Order[] => numbers(size).map((price, id) => ({ id, price, paid: price % 4 > 0 }));

/** Words cut from a text, as a tokenizer makes them. */
function words(size: number, vocabulary: string[]): string[] {
  const pool = numbers(Math.min(size, 4096), vocabulary.length).map((index) => vocabulary[index]);
  const cut = pool.join(" ").split(" ");
  return listOf(size, (index) => cut[index % cut.length]);
}

const METHODS = "GET HEAD OPTIONS TRACE QUERY POST PUT PATCH DELETE CONNECT".split(" ");
const SOURCE_WORDS = `const return if else for this new function class import typeof while await throw
value index result options name length node text error items count start end next`.split(/\s+/);

export const WORKLOADS: Record<string, Workload> = {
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
  unique: { title: "`uniq`", input: (size) => [numbers(size, Math.min(size, 10_000))] },
  chain: { title: "`sum` `map` `grep`", group: "chain", input: (size) => [orders(size)] },
  chainWithExit: {
    title: "`first` `map` `grep`, found half way",
    group: "chain",
    input: (size) => [orders(size).with(size / 2, { id: -1, price: 1000, paid: true }), 1000],
  },
};

export const SIZES = [8, 1000, 1_000_000];
