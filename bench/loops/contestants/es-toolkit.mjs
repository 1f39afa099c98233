// What es-toolkit leaves to the built-in methods comes from its lodash-compatible entry.
import { inRange as isBetween, sum, sumBy } from "es-toolkit/math";
import { uniq } from "es-toolkit/array";
import filter from "es-toolkit/compat/filter";
import find from "es-toolkit/compat/find";
import includes from "es-toolkit/compat/includes";
import map from "es-toolkit/compat/map";
import some from "es-toolkit/compat/some";
import { RESERVED, SAFE, STATUSES } from "./constants.mjs";

export const searchObjects = (users, limit) => some(users, (user) => user.age > limit);
export const searchNumbers = (numbers, limit) => find(numbers, (n) => n > limit);
export const searchTyped = (samples, limit) => some(samples, (n) => n > limit);

export const inShortList = (words) => sumBy(words, (word) => (includes(SAFE, word) ? 1 : 0));
export const inLongList = (words) => sumBy(words, (word) => (includes(RESERVED, word) ? 1 : 0));
export const inArray = (numbers, wanted) => includes(numbers, wanted);
export const inEnum = (numbers) => sumBy(numbers, (n) => (includes(STATUSES, n) ? 1 : 0));
export const inRange = (numbers) => sumBy(numbers, (n) => (Number.isInteger(n) && isBetween(n, 25, 75) ? 1 : 0));

export const mapNumbers = (numbers) => map(numbers, (n) => n * 2);
export const unique = (numbers) => uniq(numbers);

export const chain = (orders) =>
  sum(
    map(
      filter(orders, (order) => order.paid),
      (order) => order.price * 2,
    ),
  );
export const chainWithExit = (orders, limit) =>
  find(
    map(
      filter(orders, (order) => order.paid),
      (order) => order.price * 2,
    ),
    (n) => n > limit,
  );
