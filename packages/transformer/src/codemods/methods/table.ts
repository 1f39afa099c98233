// Each keyword beside the array method that does its work. adopt reads a row from the method, and eject from the keyword.

/** Of a test only the truth matters, a comparison is given two items, and an accumulator a result and an item. */
export type Purpose = "test" | "value" | "comparison" | "accumulator";

export interface Pairing {
  readonly keyword: string;
  readonly method: string;
  /** The keyword for the method's result after a `!`. */
  readonly negation?: string;
  /** `method` changes its array, and this one makes a copy. */
  readonly copying?: string;
  /** What the callback is for, if there is one. */
  readonly purpose?: Purpose;
  /** The callback must give an array: the method keeps any other value whole, and the keyword would walk it. */
  readonly flattens?: boolean;
  /** What the keyword's argument must be. */
  readonly argument?: "count" | "separator" | "seed";
  /** The method's argument before that one. */
  readonly leading?: string;
  readonly givesList?: boolean;
  /** It reads all its items before it runs its callback or gives any. */
  readonly waits?: boolean;
  /** Both stop at the item that settles the answer. */
  readonly searches?: boolean;
  /** The keyword may stop before the end of its list, where the method is given all of it. */
  readonly stopsEarly?: boolean;
  /** The method too reads a hole as `undefined`. */
  readonly readsHoles?: boolean;
  /** Where adopt takes the method for the keyword. Without this it never does. */
  readonly adopted?: "anywhere" | "in a chain" | "in a pipeline";
  /** What follows the call to give the keyword's result. */
  readonly suffix?: string;
  /** The method makes the entries of the keyword's Map. */
  readonly givesEntries?: boolean;
  /** What joins each of the block's values to the result so far, and the result for no items. */
  readonly arithmetic?: readonly [operator: string, start: string];
}

const SEARCH = { purpose: "test", searches: true, adopted: "anywhere" } as const;
const STREAM = { givesList: true, adopted: "in a chain" } as const;
const PIPED = { adopted: "in a pipeline" } as const;
const PART = { ...PIPED, givesList: true } as const;
const FROM_END = { purpose: "test", waits: true, readsHoles: true } as const;

export const PAIRINGS: readonly Pairing[] = [
  { keyword: "any", method: "some", negation: "none", ...SEARCH },
  { keyword: "all", method: "every", negation: "notAll", ...SEARCH },
  { keyword: "first", method: "find", readsHoles: true, ...SEARCH },
  { keyword: "firstIndex", method: "findIndex", readsHoles: true, ...SEARCH },
  { keyword: "grep", method: "filter", purpose: "test", ...STREAM },
  { keyword: "map", method: "map", purpose: "value", ...STREAM },
  { keyword: "flatMap", method: "flatMap", purpose: "value", flattens: true, ...PART },
  { keyword: "take", method: "slice", argument: "count", leading: "0", stopsEarly: true, ...PART },
  { keyword: "drop", method: "slice", argument: "count", ...PART },
  { keyword: "sort", method: "sort", copying: "toSorted", purpose: "comparison", waits: true, ...PART },
  { keyword: "reverse", method: "reverse", copying: "toReversed", waits: true, ...PART },
  { keyword: "join", method: "join", argument: "separator", readsHoles: true, ...PIPED },
  { keyword: "each", method: "forEach", purpose: "value", ...PIPED },
  { keyword: "last", method: "findLast", ...FROM_END, ...PIPED },
  { keyword: "lastIndex", method: "findLastIndex", ...FROM_END },
  { keyword: "count", method: "filter", purpose: "test", suffix: ".length" },
  { keyword: "false", method: "filter", purpose: "test", suffix: ".length" },
  { keyword: "one", method: "filter", purpose: "test", suffix: ".length === 1", stopsEarly: true },
  { keyword: "keyBy", method: "map", purpose: "value", givesEntries: true },
  { keyword: "fold", method: "reduce", purpose: "accumulator", argument: "seed" },
  { keyword: "reduce", method: "reduce", purpose: "accumulator" },
  { keyword: "sum", method: "reduce", purpose: "value", arithmetic: ["+", "0"] },
  { keyword: "product", method: "reduce", purpose: "value", arithmetic: ["*", "1"] },
];

export function pairingOfKeyword(name: string): Pairing | undefined {
  return PAIRINGS.find(({ keyword, negation }) => name === keyword || name === negation);
}

/** The rows that adopt may take a method for. */
export function pairingsOfMethod(name: string): Pairing[] {
  return PAIRINGS.filter(({ method, copying, adopted }) => adopted && (name === method || name === copying));
}
