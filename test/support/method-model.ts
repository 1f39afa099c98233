// Keywords beside what JavaScript's own methods give for the same list. Only values are compared, and not effects.
export interface Row {
  id: number;
  n: number | null | undefined;
  s: string;
  digits: number[];
}

export interface Twin {
  keyword: string;
  /** The text of the argument. `n` is a count. */
  argument?: string;
  /** The text of the block, which is also plain JavaScript. */
  block?: string;
  /** The keyword is given this of each row, and not the row. */
  field?: keyof Row;
  methods(rows: Row[], n: number, seen: unknown[]): unknown;
}

const ascending = (a: number, b: number) => a - b;

/** Sorts the keys alone, so that the order of equals does not rest on a stable sort. */
function byKey<T, K>(items: T[], keyOf: (item: T) => K, order: (keys: NonNullable<K>[]) => K[]): T[] {
  const isMissing = (key: unknown) => ([undefined, null, NaN] as unknown[]).includes(key);
  const keys = [...new Set(items.map(keyOf))].filter((key) => !isMissing(key)) as NonNullable<K>[];
  const present = order(keys).flatMap((key) => items.filter((item) => keyOf(item) === key));
  return present.concat(items.filter((item) => isMissing(keyOf(item))));
}

/** Node 20 has no `Map.groupBy`. */
function groups<T>(items: T[], keyOf: (item: T) => unknown, summary: (group: T[]) => unknown) {
  const keys = [...new Set(items.map(keyOf))];
  return new Map(keys.map((key) => [key, summary(items.filter((item) => [key].includes(keyOf(item))))]));
}

function checked(n: number, isAllowed: boolean) {
  if (!isAllowed) throw new RangeError();
  return n;
}

const whole = (n: number) => checked(n, /^(\d+|Infinity)$/.test(String(n)));
const positive = (n: number) => checked(n, /^[1-9]\d*$/.test(String(n)));

function firstFailing(rows: Row[]) {
  return [...rows.map((row) => !!row.n), false].indexOf(false);
}

/** As text, arrays of digits compare place by place, the shorter being less. */
const digitsOf = (row: Row) => row.digits.join("");

function sorts(keyword: string, turn: <K>(keys: K[]) => K[]): Twin[] {
  const asText = (keys: string[]) => turn(keys.toSorted());
  const asNumbers = (keys: number[]) => turn(keys.toSorted(ascending));
  return [
    { keyword, block: "_.n", methods: (rows) => byKey(rows, (row) => row.n, asNumbers) },
    { keyword, block: "_.s", methods: (rows) => byKey(rows, (row) => row.s, asText) },
    { keyword, block: "_.digits", methods: (rows) => byKey(rows, digitsOf, asText) },
  ];
}

/** These give rows again, so any may follow any other. */
export const ROW_TWINS: Twin[] = [
  ...sorts("sortBy", (keys) => keys),
  ...sorts("sortByDesc", (keys) => keys.toReversed()),
  {
    keyword: "sort",
    block: "$b.s.length - $a.s.length",
    methods: (rows) => rows.toSorted((a, b) => b.s.length - a.s.length),
  },
  { keyword: "takeWhile", block: "_.n", methods: (rows) => rows.slice(0, firstFailing(rows)) },
  { keyword: "dropWhile", block: "_.n", methods: (rows) => rows.slice(firstFailing(rows)) },
  { keyword: "take", argument: "n", methods: (rows, n) => rows.slice(0, whole(n)) },
  { keyword: "drop", argument: "n", methods: (rows, n) => rows.slice(whole(n)) },
  { keyword: "reverse", methods: (rows) => rows.toReversed() },
];

function endingsFor(field: "n" | "s" | "digits"): Twin[] {
  const [block, keyOf] = [`_.${field}`, (row: Row) => row[field]];
  const separator = { n: ", ", s: "", digits: "|" }[field];
  return [
    { keyword: "groupBy", block, methods: (rows) => groups(rows, keyOf, (group) => group) },
    { keyword: "countBy", block, methods: (rows) => groups(rows, keyOf, (group) => group.length) },
    { keyword: "keyBy", block, methods: (rows) => groups(rows, keyOf, (group) => group.at(-1)) },
    { keyword: "partition", block, methods: (rows) => [rows.filter(keyOf), rows.filter((row) => !keyOf(row))] },
    {
      keyword: "each",
      block: `seen.push(${block})`,
      methods: (rows, _, seen) => rows.forEach((row) => seen.push(row[field])),
    },
    { keyword: "join", field, argument: `"${separator}"`, methods: (rows) => rows.map(keyOf).join(separator) },
  ];
}

const [numbersOf, itself] = [(rows: Row[]) => rows.map((row) => row.n), <T>(item: T) => item];
const numbersUp = (rows: Row[]) => byKey(numbersOf(rows), itself, (keys) => keys.toSorted(ascending));

/** These give something else, so they come last. */
export const LAST_TWINS: Twin[] = [
  ...(["n", "s", "digits"] as const).flatMap(endingsFor),
  {
    keyword: "chunk",
    argument: "n",
    methods: (rows, n) =>
      Array.from({ length: Math.ceil(rows.length / positive(n)) }, (_, at) => rows.slice(at * n, at * n + n)),
  },
  { keyword: "countBy", field: "n", methods: (rows) => groups(numbersOf(rows), itself, (group) => group.length) },
  { keyword: "sort", field: "s", methods: (rows) => rows.map((row) => row.s).toSorted() },
  { keyword: "sort", field: "n", methods: numbersUp },
  { keyword: "sortBy", field: "n", methods: numbersUp },
  {
    keyword: "sortByDesc",
    field: "id",
    methods: (rows) => rows.map((row) => row.id).toSorted((a, b) => b - a),
  },
];
