/// <reference lib="es2024.collection" />
import { Readable } from "node:stream";
import type { Entry, Order, User } from "../lists.js";
import { RESERVED, SAFE, STATUSES } from "./constants.js";

export const searchObjects = (users: User[], limit: number): boolean => users.some((user) => user.age > limit);
export const searchNumbers = (numbers: number[], limit: number): number | undefined => numbers.find((n) => n > limit);
export const searchTyped = (samples: Float64Array, limit: number): boolean => samples.some((n) => n > limit);

export const inShortList = (words: string[]): number =>
  words.reduce((count, word) => (SAFE.includes(word) ? count + 1 : count), 0);
export const inLongList = (words: string[]): number =>
  words.reduce((count, word) => (RESERVED.includes(word) ? count + 1 : count), 0);
export const inArray = (numbers: number[], wanted: number): boolean => numbers.includes(wanted);
export const inEnum = (numbers: number[]): number =>
  numbers.reduce((count, n) => (STATUSES.includes(n) ? count + 1 : count), 0);
export const inRange = (numbers: number[]): number =>
  numbers.reduce((count, n) => (Number.isInteger(n) && n >= 25 && n <= 74 ? count + 1 : count), 0);

export const mapNumbers = (numbers: number[]): number[] => numbers.map((n) => n * 2);
export const mapRange = (size: number): number[] => Array.from({ length: size }, (_, index) => (index + 1) * 2);
export const unique = (numbers: number[]): number[] => [...new Set(numbers)];

export const chain = (orders: Order[]): number =>
  orders
    .filter((order) => order.paid)
    .map((order) => order.price * 2)
    .reduce((total, n) => total + n, 0);
export const chainWithExit = (orders: Order[], limit: number): number | undefined =>
  orders
    .filter((order) => order.paid)
    .map((order) => order.price * 2)
    .find((n) => n > limit);

const byValueDown = (a: Entry, b: Entry): number => b.v - a.v;
const byName = (a: Entry, b: Entry): number => (a.name < b.name ? -1 : a.name > b.name ? 1 : 0);
const byNameDown = (a: Entry, b: Entry): number => (a.name > b.name ? -1 : a.name < b.name ? 1 : 0);

export const sortEntries = (entries: Entry[]): Entry[] => entries.toSorted((a, b) => a.v - b.v);
export const sortNames = (entries: Entry[]): Entry[] => entries.toSorted(byName);
export const bestTen = (entries: Entry[]): Entry[] => entries.toSorted(byValueDown).slice(0, 10);
export const bestNames = (entries: Entry[]): Entry[] => entries.toSorted(byNameDown).slice(0, 10);
export const bestOne = (entries: Entry[]): Entry | undefined => entries.toSorted(byValueDown)[0];
export const bestPassing = (entries: Entry[]): Entry | undefined =>
  entries.toSorted(byValueDown).find((entry) => entry.id % 3 === 0);

export const among = (entries: Entry[], values: number[]): Entry[] => entries.filter((one) => values.includes(one.v));
export const amongNames = (entries: Entry[], names: string[]): Entry[] =>
  entries.filter((one) => names.includes(one.name));

// Node 20 lacks it.
export const groupEntries =
  "groupBy" in Map
    ? (entries: Entry[]): Map<string, Entry[]> => Map.groupBy(entries, (entry) => entry.team)
    : undefined;

export const stream = (orders: () => AsyncIterable<Order>): Promise<number> =>
  Readable.from(orders())
    .filter((order: Order) => order.paid)
    .map((order: Order) => order.price * 2)
    .reduce((total: number, n: number) => total + n, 0);
