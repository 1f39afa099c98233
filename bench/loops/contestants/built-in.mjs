import { RESERVED, SAFE, STATUSES } from "./constants.mjs";

export const searchObjects = (users, limit) => users.some((user) => user.age > limit);
export const searchNumbers = (numbers, limit) => numbers.find((n) => n > limit);
export const searchTyped = (samples, limit) => samples.some((n) => n > limit);

export const inShortList = (words) => words.reduce((count, word) => (SAFE.includes(word) ? count + 1 : count), 0);
export const inLongList = (words) => words.reduce((count, word) => (RESERVED.includes(word) ? count + 1 : count), 0);
export const inArray = (numbers, wanted) => numbers.includes(wanted);
export const inEnum = (numbers) => numbers.reduce((count, n) => (STATUSES.includes(n) ? count + 1 : count), 0);
export const inRange = (numbers) =>
  numbers.reduce((count, n) => (Number.isInteger(n) && n >= 25 && n <= 74 ? count + 1 : count), 0);

export const mapNumbers = (numbers) => numbers.map((n) => n * 2);
export const unique = (numbers) => [...new Set(numbers)];

export const chain = (orders) =>
  orders
    .filter((order) => order.paid)
    .map((order) => order.price * 2)
    .reduce((total, n) => total + n, 0);
export const chainWithExit = (orders, limit) =>
  orders
    .filter((order) => order.paid)
    .map((order) => order.price * 2)
    .find((n) => n > limit);
