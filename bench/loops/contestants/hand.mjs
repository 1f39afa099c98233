// Loops by hand, with an index. hand-other.mjs has the other way to write each, and the faster of the two counts.
import { RESERVED } from "./constants.mjs";

const reserved = new Set(RESERVED);

export function searchObjects(users, limit) {
  for (let i = 0; i < users.length; i++) if (users[i].age > limit) return true;
  return false;
}

export function searchNumbers(numbers, limit) {
  for (let i = 0; i < numbers.length; i++) {
    const n = numbers[i];
    if (n > limit) return n;
  }
  return undefined;
}

export function searchTyped(samples, limit) {
  for (let i = 0; i < samples.length; i++) if (samples[i] > limit) return true;
  return false;
}

export function inShortList(words) {
  let count = 0;
  for (let i = 0; i < words.length; i++) {
    const word = words[i];
    if (word === "GET" || word === "HEAD" || word === "OPTIONS" || word === "TRACE" || word === "QUERY") count++;
  }
  return count;
}

export function inLongList(words) {
  let count = 0;
  for (let i = 0; i < words.length; i++) {
    const word = words[i];
    if (reserved.has(word)) count++;
  }
  return count;
}

export function inArray(numbers, wanted) {
  for (let i = 0; i < numbers.length; i++) if (numbers[i] === wanted) return true;
  return false;
}

export function inEnum(numbers) {
  let count = 0;
  for (let i = 0; i < numbers.length; i++) {
    const n = numbers[i];
    if (n === 200 || n === 301 || n === 403 || n === 404 || n === 500) count++;
  }
  return count;
}

export function inRange(numbers) {
  let count = 0;
  for (let i = 0; i < numbers.length; i++) {
    const n = numbers[i];
    if (Number.isInteger(n) && n >= 25 && n <= 74) count++;
  }
  return count;
}

export function mapNumbers(numbers) {
  const doubled = new Array(numbers.length);
  for (let i = 0; i < numbers.length; i++) doubled[i] = numbers[i] * 2;
  return doubled;
}

export function unique(numbers) {
  const seen = new Set();
  const kept = [];
  for (let i = 0; i < numbers.length; i++) {
    const n = numbers[i];
    if (!seen.has(n)) {
      seen.add(n);
      kept.push(n);
    }
  }
  return kept;
}

export function chain(orders) {
  let total = 0;
  for (let i = 0; i < orders.length; i++) {
    const order = orders[i];
    if (order.paid) total += order.price * 2;
  }
  return total;
}

export function chainWithExit(orders, limit) {
  for (let i = 0; i < orders.length; i++) {
    const order = orders[i];
    if (order.paid && order.price * 2 > limit) return order.price * 2;
  }
  return undefined;
}
