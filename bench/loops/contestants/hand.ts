// Loops by hand, with an index. hand-other.ts has the other way to write each, and the faster of the two counts.
import type { Order, User } from "../lists.js";
import { RESERVED } from "./constants.js";

const reserved = new Set(RESERVED);

export function searchObjects(users: User[], limit: number): boolean {
  for (let i = 0; i < users.length; i++) if (users[i].age > limit) return true;
  return false;
}

export function searchNumbers(numbers: number[], limit: number): number | undefined {
  for (let i = 0; i < numbers.length; i++) {
    const n = numbers[i];
    if (n > limit) return n;
  }
  return undefined;
}

export function searchTyped(samples: Float64Array, limit: number): boolean {
  for (let i = 0; i < samples.length; i++) if (samples[i] > limit) return true;
  return false;
}

export function inShortList(words: string[]): number {
  let count = 0;
  for (let i = 0; i < words.length; i++) {
    const word = words[i];
    if (word === "GET" || word === "HEAD" || word === "OPTIONS" || word === "TRACE" || word === "QUERY") count++;
  }
  return count;
}

export function inLongList(words: string[]): number {
  let count = 0;
  for (let i = 0; i < words.length; i++) {
    const word = words[i];
    if (reserved.has(word)) count++;
  }
  return count;
}

export function inArray(numbers: number[], wanted: number): boolean {
  for (let i = 0; i < numbers.length; i++) if (numbers[i] === wanted) return true;
  return false;
}

export function inEnum(numbers: number[]): number {
  let count = 0;
  for (let i = 0; i < numbers.length; i++) {
    const n = numbers[i];
    if (n === 200 || n === 301 || n === 403 || n === 404 || n === 500) count++;
  }
  return count;
}

export function inRange(numbers: number[]): number {
  let count = 0;
  for (let i = 0; i < numbers.length; i++) {
    const n = numbers[i];
    if (Number.isInteger(n) && n >= 25 && n <= 74) count++;
  }
  return count;
}

export function mapNumbers(numbers: number[]): number[] {
  const doubled = new Array<number>(numbers.length);
  for (let i = 0; i < numbers.length; i++) doubled[i] = numbers[i] * 2;
  return doubled;
}

export function mapRange(size: number): number[] {
  const doubled = new Array<number>(size);
  for (let n = 1; n <= size; n++) doubled[n - 1] = n * 2;
  return doubled;
}

export function unique(numbers: number[]): number[] {
  const seen = new Set<number>();
  const kept: number[] = [];
  for (let i = 0; i < numbers.length; i++) {
    const n = numbers[i];
    if (!seen.has(n)) {
      seen.add(n);
      kept.push(n);
    }
  }
  return kept;
}

export function chain(orders: Order[]): number {
  let total = 0;
  for (let i = 0; i < orders.length; i++) {
    const order = orders[i];
    if (order.paid) total += order.price * 2;
  }
  return total;
}

export function chainWithExit(orders: Order[], limit: number): number | undefined {
  for (let i = 0; i < orders.length; i++) {
    const order = orders[i];
    if (order.paid && order.price * 2 > limit) return order.price * 2;
  }
  return undefined;
}

export async function stream(orders: () => AsyncIterable<Order>): Promise<number> {
  let total = 0;
  for await (const order of orders()) if (order.paid) total += order.price * 2;
  return total;
}
