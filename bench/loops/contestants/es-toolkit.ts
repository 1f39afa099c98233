// What es-toolkit leaves to the built-in methods comes from its lodash-compatible entry.
import { inRange as isBetween, sum, sumBy } from "es-toolkit/math";
import { countBy, groupBy, keyBy, partition, uniq } from "es-toolkit/array";
import filter from "es-toolkit/compat/filter";
import find from "es-toolkit/compat/find";
import includes from "es-toolkit/compat/includes";
import map from "es-toolkit/compat/map";
import some from "es-toolkit/compat/some";
import type { Entry, Order, User } from "../lists.js";
import { RESERVED, SAFE, STATUSES } from "./constants.js";

export const searchObjects = (users: User[], limit: number): boolean => some(users, (user) => user.age > limit);
export const searchNumbers = (numbers: number[], limit: number): number | undefined => find(numbers, (n) => n > limit);
export const searchTyped = (samples: Float64Array, limit: number): boolean => some(samples, (n) => n > limit);

export const inShortList = (words: string[]): number => sumBy(words, (word) => (includes(SAFE, word) ? 1 : 0));
export const inLongList = (words: string[]): number => sumBy(words, (word) => (includes(RESERVED, word) ? 1 : 0));
export const inArray = (numbers: number[], wanted: number): boolean => includes(numbers, wanted);
export const inEnum = (numbers: number[]): number => sumBy(numbers, (n) => (includes(STATUSES, n) ? 1 : 0));
export const inRange = (numbers: number[]): number =>
  sumBy(numbers, (n) => (Number.isInteger(n) && isBetween(n, 25, 75) ? 1 : 0));

export const mapNumbers = (numbers: number[]): number[] => map(numbers, (n) => n * 2);
export const unique = (numbers: number[]): number[] => uniq(numbers);

export const chain = (orders: Order[]): number =>
  sum(
    map(
      filter(orders, (order) => order.paid),
      (order) => order.price * 2,
    ),
  );
export const chainWithExit = (orders: Order[], limit: number): number | undefined =>
  find(
    map(
      filter(orders, (order) => order.paid),
      (order) => order.price * 2,
    ),
    (n) => n > limit,
  );

export const groupEntries = (entries: Entry[]): object => groupBy(entries, (entry) => entry.team);
export const countEntries = (entries: Entry[]): object => countBy(entries, (entry) => entry.team);
export const keyEntries = (entries: Entry[]): object => keyBy(entries, (entry) => entry.name);
export const keyByIds = (entries: Entry[]): object => keyBy(entries, (entry) => entry.id);
export const partitionEntries = (entries: Entry[]): Entry[][] => partition(entries, (entry) => entry.v % 2 === 0);
