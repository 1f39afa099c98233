// The text of the typed functions that an ejected file has in place of the runtime's. Each calls itself NAME.
import { RUNTIME_SOURCES } from "../../embedded.generated.js";

function sortedBy(direction: 1 | -1): string {
  return `function NAME<T>(list: readonly T[], keyOf: (item: T, index: number) => unknown): T[] {
  const keys = list.map((item, index) => keyOf(item, index));
  return sortOrder(keys, ${direction}).map((place) => list[place] as T);
}`;
}

const SEARCH = `{
  for (const item of list) if (item === value || Object.is(item, value)) return true;
  return false;
}`;

const WRITTEN: Readonly<Record<string, string>> = {
  isIn: `/** Whether \`value\` is an item of an iterable, a key of a Map, a substring, or a value of an enum or object. */
function NAME(value: unknown, list: string | object): boolean {
  if (typeof list === "string") return typeof value === "string" && list.includes(value);
  if (Object(list) !== list) throw new TypeError(\`isIn: expected a list, got \${String(list)}\`);
  const table = list as { [key: string | symbol]: unknown };
  const tag = table[Symbol.toStringTag];
  if (tag === "Set" || tag === "Map") return (list as { has(key: unknown): boolean }).has(value);
  // A numeric enum also maps each number back to its name.
  const isReverse = (key: string, name: unknown): boolean =>
    typeof name === "string" && typeof table[name] === "number" && \`\${table[name]}\` === key;
  const members = table[Symbol.iterator]
    ? (list as Iterable<unknown>)
    : Object.keys(table)
        .map((key) => [key, table[key]] as const)
        .filter(([key, member]) => !isReverse(key, member))
        .map(([, member]) => member);
  for (const member of members) if (member === value || Object.is(member, value)) return true;
  return false;
}`,
  isOneOf: `function NAME<const T>(value: unknown, list: readonly T[] | Iterable<T>): value is T ${SEARCH}`,
  isAmong: `function NAME(value: unknown, list: Iterable<unknown>): boolean ${SEARCH}`,
  sortedBy: sortedBy(1),
  sortedByDesc: sortedBy(-1),
  isKeyOf: `function NAME<T>(value: unknown, collection: { has(key: T): boolean }): value is T {
  return collection.has(value as T);
}`,
  sortOrder: `/** The indexes of the keys, from the least up if \`direction\` is 1, and down if it is -1. Missing keys go last. */
function NAME(keys: readonly unknown[], direction: 1 | -1): number[] {
  const isMissing = (key: unknown): boolean => key === undefined || key === null || Number.isNaN(key);
  const compare = (a: unknown, b: unknown): number => {
    if (isMissing(a) || isMissing(b)) return +isMissing(a) - +isMissing(b);
    if (!Array.isArray(a) || !Array.isArray(b))
      return (a as number) < (b as number) ? -direction : (b as number) < (a as number) ? direction : 0;
    for (let i = 0; i < a.length && i < b.length; i++) {
      const order = compare(a[i], b[i]);
      if (order !== 0) return order;
    }
    return (a.length - b.length) * direction;
  };
  return keys.map((_, place) => place).sort((a, b) => compare(keys[a], keys[b]));
}`,
  range: `/** The integers from \`lo\` to \`hi\`, both included. */
function NAME(lo: number, hi: number): Iterable<number> {
  return {
    *[Symbol.iterator]() {
      // Adding 0 turns -0 into 0.
      for (let n = Math.ceil(lo) + 0; n <= hi; n++) yield n;
    },
  };
}`,
};

const BLOCK = "list: Iterable<T>, block: (item: T, index: number) =>";

/** The types of the runtime's generators, whose bodies are embedded without any. The first that fits is used. */
const SIGNATURES: readonly (readonly [RegExp, string])[] = [
  [/^pairwise$/, "<A, B, U>(list: Iterable<A>, others: Iterable<B>, block: (a: A, b: B) => U): Iterable<U>"],
  [/^sort$/, "<T>(list: Iterable<T>, block: (a: T, b: T) => number): Iterable<T>"],
  [/^(?:take|drop)$/, "<T>(n: number, list: Iterable<T>): Iterable<T>"],
  [/^chunk$/, "<T>(n: number, list: Iterable<T>): Iterable<T[]>"],
  [/^reverse$/, "<T>(list: Iterable<T>): Iterable<T>"],
  [/^map$/, `<T, U>(${BLOCK} U): Iterable<U>`],
  [/^flatMap$/, `<T, U>(${BLOCK} Iterable<U>): Iterable<U>`],
  [/^indexes$/, `<T>(${BLOCK} unknown): Iterable<number>`],
  [/./, `<T>(${BLOCK} unknown): Iterable<T>`],
];

/** Whether it is a generator, where the runtime's function gives an array and has its generator as `lazy`. */
export function isLazy(name: string): boolean {
  return !(name in WRITTEN) && RUNTIME_SOURCES[name].startsWith("function*");
}

export function hasStandIn(name: string): boolean {
  return name in WRITTEN || isLazy(name);
}

export function standInFor(name: string): string {
  if (!hasStandIn(name)) throw new Error(`'${name}' has no stand-in`);
  if (!isLazy(name)) return WRITTEN[name];
  return RUNTIME_SOURCES[name]
    .replace(/.*/, `function* NAME${SIGNATURES.find(([names]) => names.test(name))![1]} {`)
    .replace(/^ *check\w*\(.*\n/gm, "")
    .replace(/^(?: {4})+/gm, (margin) => margin.slice(margin.length / 2))
    .replace(/(?<=(?:const|let) (\w+)) = \[\]/g, (_, list) => `: ${list === "keys" ? "unknown" : "T"}[] = []`)
    .replace(/yield items\[\w+\]/g, "$& as T");
}
