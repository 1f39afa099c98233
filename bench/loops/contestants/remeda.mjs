// Remeda has no `some`, for which `find` stands in, no `inRange`, and no functions for typed arrays.
import * as R from "remeda";
import { RESERVED, SAFE, STATUSES } from "./constants.mjs";

// Given its list ahead of time, `isIncludedIn` builds a Set.
const [isSafe, isReserved, isStatus] = [SAFE, RESERVED, STATUSES].map((list) => R.isIncludedIn(list));

export const searchObjects = (users, limit) => R.find(users, (user) => user.age > limit) !== undefined;
export const searchNumbers = (numbers, limit) => R.find(numbers, (n) => n > limit);

export const inShortList = (words) => R.sumBy(words, (word) => (isSafe(word) ? 1 : 0));
export const inLongList = (words) => R.sumBy(words, (word) => (isReserved(word) ? 1 : 0));
export const inArray = (numbers, wanted) => R.isIncludedIn(wanted, numbers);
export const inEnum = (numbers) => R.sumBy(numbers, (n) => (isStatus(n) ? 1 : 0));
export const inRange = (numbers) => R.sumBy(numbers, (n) => (Number.isInteger(n) && n >= 25 && n <= 74 ? 1 : 0));

export const mapNumbers = (numbers) => R.map(numbers, (n) => n * 2);
export const unique = (numbers) => R.unique(numbers);

export const chain = (orders) =>
  R.pipe(
    orders,
    R.filter((order) => order.paid),
    R.map((order) => order.price * 2),
    R.sum(),
  );
export const chainWithExit = (orders, limit) =>
  R.pipe(
    orders,
    R.filter((order) => order.paid),
    R.map((order) => order.price * 2),
    R.find((n) => n > limit),
  );
