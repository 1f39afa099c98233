// The other way to write each loop of hand.mjs: `for…of`, a cached length, a Set for a chain of tests, or the reverse.
import { SAFE } from "./constants.mjs";

const safe = new Set(SAFE);

export function searchObjects(users, limit) {
  for (const user of users) if (user.age > limit) return true;
  return false;
}

export function searchNumbers(numbers, limit) {
  for (const n of numbers) if (n > limit) return n;
  return undefined;
}

export function searchTyped(samples, limit) {
  for (let i = 0, length = samples.length; i < length; i++) if (samples[i] > limit) return true;
  return false;
}

export function inShortList(words) {
  let count = 0;
  for (let i = 0; i < words.length; i++) {
    const word = words[i];
    if (safe.has(word)) count++;
  }
  return count;
}

export function inLongList(words) {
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

export function inArray(numbers, wanted) {
  for (const n of numbers) if (n === wanted) return true;
  return false;
}

export function inEnum(numbers) {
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

export function inRange(numbers) {
  let count = 0;
  for (const n of numbers) if (n >= 25 && n <= 74 && Number.isInteger(n)) count++;
  return count;
}

export function mapNumbers(numbers) {
  const doubled = [];
  for (const n of numbers) doubled.push(n * 2);
  return doubled;
}

export function unique(numbers) {
  const seen = new Set();
  for (const n of numbers) seen.add(n);
  return [...seen];
}

export function chain(orders) {
  let total = 0;
  for (const order of orders) if (order.paid) total += order.price * 2;
  return total;
}

export function chainWithExit(orders, limit) {
  for (const order of orders) if (order.paid && order.price * 2 > limit) return order.price * 2;
  return undefined;
}
