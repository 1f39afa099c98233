import type { Order, User } from "../workloads.js";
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
