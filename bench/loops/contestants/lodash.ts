import _ from "lodash";
import type { Entry, Order, User } from "../lists.js";
import { RESERVED, SAFE, STATUSES } from "./constants.js";

export const searchObjects = (users: User[], limit: number): boolean => _.some(users, (user) => user.age > limit);
export const searchNumbers = (numbers: number[], limit: number): number | undefined =>
  _.find(numbers, (n) => n > limit);
export const searchTyped = (samples: Float64Array, limit: number): boolean => _.some(samples, (n) => n > limit);

export const inShortList = (words: string[]): number => _.sumBy(words, (word) => (_.includes(SAFE, word) ? 1 : 0));
export const inLongList = (words: string[]): number => _.sumBy(words, (word) => (_.includes(RESERVED, word) ? 1 : 0));
export const inArray = (numbers: number[], wanted: number): boolean => _.includes(numbers, wanted);
export const inEnum = (numbers: number[]): number => _.sumBy(numbers, (n) => (_.includes(STATUSES, n) ? 1 : 0));
export const inRange = (numbers: number[]): number =>
  _.sumBy(numbers, (n) => (Number.isInteger(n) && _.inRange(n, 25, 75) ? 1 : 0));

export const mapNumbers = (numbers: number[]): number[] => _.map(numbers, (n) => n * 2);
export const unique = (numbers: number[]): number[] => _.uniq(numbers);

export const chain = (orders: Order[]): number =>
  _.sum(
    _.map(
      _.filter(orders, (order) => order.paid),
      (order) => order.price * 2,
    ),
  );
// A wrapped chain is lazy, so it stops at the match.
export const chainWithExit = (orders: Order[], limit: number): number | undefined =>
  _(orders)
    .filter((order) => order.paid)
    .map((order) => order.price * 2)
    .find((n) => n > limit);

export const groupEntries = (entries: Entry[]): object => _.groupBy(entries, (entry) => entry.team);
export const countEntries = (entries: Entry[]): object => _.countBy(entries, (entry) => entry.team);
export const keyEntries = (entries: Entry[]): object => _.keyBy(entries, (entry) => entry.name);
export const keyByIds = (entries: Entry[]): object => _.keyBy(entries, (entry) => entry.id);
export const partitionEntries = (entries: Entry[]): Entry[][] => _.partition(entries, (entry) => entry.v % 2 === 0);
