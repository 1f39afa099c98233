// The other way to write each loop of hand.ts: `for…of`, a cached length, a Set for a chain of tests, or the reverse.
import type { Order, User } from "../lists.js";
import { SAFE } from "./constants.js";

const safe = new Set(SAFE);

export function searchObjects(users: User[], limit: number): boolean {
  for (const user of users) if (user.age > limit) return true;
  return false;
}

export function searchNumbers(numbers: number[], limit: number): number | undefined {
  for (const n of numbers) if (n > limit) return n;
  return undefined;
}

export function searchTyped(samples: Float64Array, limit: number): boolean {
  for (let i = 0, length = samples.length; i < length; i++) if (samples[i] > limit) return true;
  return false;
}

export function inShortList(words: string[]): number {
  let count = 0;
  for (let i = 0; i < words.length; i++) {
    const word = words[i];
    if (safe.has(word)) count++;
  }
  return count;
}

export function inLongList(words: string[]): number {
  let count = 0;
  for (let i = 0; i < words.length; i++) {
    // prettier-ignore
    switch (words[i]) {
      case "await": case "break": case "case": case "catch": case "class": case "const": case "continue":
      case "debugger": case "default": case "delete": case "do": case "else": case "enum": case "export":
      case "extends": case "finally": case "for": case "function": case "if": case "import": case "in":
      case "instanceof": case "new": case "return": case "super": case "switch": case "this": case "throw":
      case "try": case "typeof": case "void": case "while":
        count++;
    }
  }
  return count;
}

export function inArray(numbers: number[], wanted: number): boolean {
  for (const n of numbers) if (n === wanted) return true;
  return false;
}

export function inEnum(numbers: number[]): number {
  let count = 0;
  for (const n of numbers) {
    switch (n) {
      case 200:
      case 301:
      case 403:
      case 404:
      case 500:
        count++;
    }
  }
  return count;
}

export function inRange(numbers: number[]): number {
  let count = 0;
  for (const n of numbers) if (n >= 25 && n <= 74 && Number.isInteger(n)) count++;
  return count;
}

export function mapNumbers(numbers: number[]): number[] {
  const doubled: number[] = [];
  for (const n of numbers) doubled.push(n * 2);
  return doubled;
}

export function mapRange(size: number): number[] {
  const doubled: number[] = [];
  for (let n = 1; n <= size; n++) doubled.push(n * 2);
  return doubled;
}

export function unique(numbers: number[]): number[] {
  const seen = new Set<number>();
  for (const n of numbers) seen.add(n);
  return [...seen];
}

export function chain(orders: Order[]): number {
  let total = 0;
  for (const order of orders) if (order.paid) total += order.price * 2;
  return total;
}

export function chainWithExit(orders: Order[], limit: number): number | undefined {
  for (const order of orders) if (order.paid && order.price * 2 > limit) return order.price * 2;
  return undefined;
}
