import _ from "lodash";
import { RESERVED, SAFE, STATUSES } from "./constants.mjs";

export const searchObjects = (users, limit) => _.some(users, (user) => user.age > limit);
export const searchNumbers = (numbers, limit) => _.find(numbers, (n) => n > limit);
export const searchTyped = (samples, limit) => _.some(samples, (n) => n > limit);

export const inShortList = (words) => _.sumBy(words, (word) => (_.includes(SAFE, word) ? 1 : 0));
export const inLongList = (words) => _.sumBy(words, (word) => (_.includes(RESERVED, word) ? 1 : 0));
export const inArray = (numbers, wanted) => _.includes(numbers, wanted);
export const inEnum = (numbers) => _.sumBy(numbers, (n) => (_.includes(STATUSES, n) ? 1 : 0));
export const inRange = (numbers) => _.sumBy(numbers, (n) => (Number.isInteger(n) && _.inRange(n, 25, 75) ? 1 : 0));

export const mapNumbers = (numbers) => _.map(numbers, (n) => n * 2);
export const unique = (numbers) => _.uniq(numbers);

export const chain = (orders) =>
  _.sum(
    _.map(
      _.filter(orders, (order) => order.paid),
      (order) => order.price * 2,
    ),
  );
// A wrapped chain is lazy, so it stops at the match.
export const chainWithExit = (orders, limit) =>
  _(orders)
    .filter((order) => order.paid)
    .map((order) => order.price * 2)
    .find((n) => n > limit);
