// The lists that the workloads are given.

export interface User {
  id: number;
  age: number;
}

export interface Order {
  id: number;
  price: number;
  paid: boolean;
}

export interface Entry {
  id: number;
  v: number;
  /** Each entry's is different, unless its `v` is the same. */
  name: string;
  /** One of a hundred at most. */
  team: string;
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

export function numbers(size: number, limit = 100): number[] {
  return listOf(size, randomBelow(limit));
}

/** Only the last item passes, so a search walks the whole list. */
export function endingIn(list: number[], last: number): number[] {
  list[list.length - 1] = last;
  return list;
}

export const users = (size: number): User[] => endingIn(numbers(size), 120).map((age, id) => ({ id, age }));
export const orders = (size: number): Order[] => numbers(size).map((price, id) => ({ id, price, paid: price % 4 > 0 }));

/** Words cut from a text, as a tokenizer makes them. */
export function words(size: number, vocabulary: string[]): string[] {
  const pool = numbers(Math.min(size, 4096), vocabulary.length).map((index) => vocabulary[index]);
  const cut = pool.join(" ").split(" ");
  return listOf(size, (index) => cut[index % cut.length]);
}

/** Numbers below ten times `size`, in each order that could make an algorithm slow. */
export const ORDERS = {
  random: (size: number): number[] => numbers(size, 10 * size),
  sorted: (size: number): number[] => listOf(size, (index) => 10 * index),
  reversed: (size: number): number[] => listOf(size, (index) => 10 * (size - index - 1)),
  equal: (size: number): number[] => listOf(size, () => 10),
};

/** Through JSON, as most real rows come. A string that is joined from parts would be slow to compare. */
export function entries(values: number[]): Entry[] {
  const teams = Math.min(100, Math.ceil(values.length / 4));
  return JSON.parse(JSON.stringify(values.map((v, id) => ({ id, v, name: `user-${v}`, team: `team-${v % teams}` }))));
}

/** As many numbers as there are values, in the same order. Every other one is among the values. */
export function halfAmong(values: number[]): number[] {
  return values.map((v, index) => (index % 2 === 0 ? v : -1 - v));
}
