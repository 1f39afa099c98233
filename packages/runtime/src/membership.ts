import { refuse } from "./check.js";

/** `x in! list`: whether `x` is a member of an iterable, a substring of a string, or a value of an enum or object. */
export function isIn(x: unknown, list: string | object): boolean {
  if (typeof list === "string") return typeof x === "string" && list.includes(x);
  if (Array.isArray(list)) return list.includes(x);
  if (Object(list) !== list) refuse("isIn", "a list", list);
  const table = list as Record<PropertyKey, unknown>;
  // The tag, unlike instanceof, also knows collections from another realm.
  const tag = table[Symbol.toStringTag];
  if (tag === "Set" || tag === "Map") return (list as Set<unknown>).has(x);
  // A numeric enum also maps each number back to its name, and names are not values.
  const members = table[Symbol.iterator]
    ? (list as Iterable<unknown>)
    : Object.keys(table).flatMap((key) => {
        const value = table[key];
        return typeof value === "string" && typeof table[value] === "number" && `${table[value]}` === key
          ? []
          : [value];
      });
  for (const member of members) if (member === x || (x !== x && member !== member)) return true;
  return false;
}

/** `lo..hi`: the integers from `lo` to `hi`, both included. No array is built, and it can be walked again. */
export function range(lo: number, hi: number): Iterable<number> {
  for (const bound of [lo, hi]) if (typeof bound !== "number") refuse("range", "a number", bound);
  return {
    *[Symbol.iterator]() {
      // Adding 0 turns the -0 that ceil can give into 0.
      for (let n = Math.ceil(lo) + 0; n <= hi; n++) yield n;
    },
  };
}
