// Remeda has no `some`, for which `find` stands in, no `inRange`, and no functions for typed arrays.
import * as R from "remeda";
import type { Entry, Order, User } from "../lists.js";
import { RESERVED, SAFE, STATUSES } from "./constants.js";

// Given its list ahead of time, `isIncludedIn` builds a Set.
const [isSafe, isReserved, isStatus] = [SAFE, RESERVED, STATUSES].map((list) =>
  R.isIncludedIn<unknown, string | number>(list),
);

export const searchObjects = (users: User[], limit: number): boolean =>
  R.find(users, (user) => user.age > limit) !== undefined;
export const searchNumbers = (numbers: number[], limit: number): number | undefined =>
  R.find(numbers, (n) => n > limit);

export const inShortList = (words: string[]): number => R.sumBy(words, (word) => (isSafe(word) ? 1 : 0));
export const inLongList = (words: string[]): number => R.sumBy(words, (word) => (isReserved(word) ? 1 : 0));
export const inArray = (numbers: number[], wanted: number): boolean => R.isIncludedIn(wanted, numbers);
export const inEnum = (numbers: number[]): number => R.sumBy(numbers, (n) => (isStatus(n) ? 1 : 0));
export const inRange = (numbers: number[]): number =>
  R.sumBy(numbers, (n) => (Number.isInteger(n) && n >= 25 && n <= 74 ? 1 : 0));

export const mapNumbers = (numbers: number[]): number[] => R.map(numbers, (n) => n * 2);
export const unique = (numbers: number[]): number[] => R.unique(numbers);

export const chain = (orders: Order[]): number =>
  R.pipe(
    orders,
    R.filter((order) => order.paid),
    R.map((order) => order.price * 2),
    R.sum(),
  );
export const chainWithExit = (orders: Order[], limit: number): number | undefined =>
  R.pipe(
    orders,
    R.filter((order) => order.paid),
    R.map((order) => order.price * 2),
    R.find((n) => n > limit),
  );

export const groupEntries = (entries: Entry[]): object => R.groupBy(entries, (entry) => entry.team);
export const countEntries = (entries: Entry[]): object => R.countBy(entries, (entry) => entry.team);
export const keyEntries = (entries: Entry[]): object => R.indexBy(entries, (entry) => entry.name);
export const keyByIds = (entries: Entry[]): object => R.indexBy(entries, (entry) => entry.id);
export const partitionEntries = (entries: Entry[]): Entry[][] => R.partition(entries, (entry) => entry.v % 2 === 0);
