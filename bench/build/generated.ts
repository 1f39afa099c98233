// The same program three ways: with sugar, in plain TypeScript, and in Civet.

export type Dialect = "sugar" | "plain" | "civet";

/** Texts by path. */
export type Files = Record<string, string>;

const TYPES = `export interface Order { id: number; price: number; paid: boolean; state: string; tags: string[] }\n`;

/** Eight forms in ten lines. The plain twin is what people write without sugar: the built-in methods. */
const UNITS: Record<Dialect, (n: number) => string> = {
  sugar: (n) => `export function report${n}(orders: Order[], limit: number): string {
  const late = any { _.price > limit + ${n} } orders;
  const total = sum { _.price } grep { _.paid } orders;
  const ids = map { _.id + ${n} } orders;
  const open = first { _.state in! ["new", "held"] } orders;
  if (limit in! ids) return "listed";
  const tagged = all { _.tags.length > 0 } orders;
  return [late, total, open?.id, tagged].join();
}

`,
  plain: (n) => `export function report${n}(orders: Order[], limit: number): string {
  const late = orders.some((order) => order.price > limit + ${n});
  const total = orders.filter((order) => order.paid).reduce((sum, order) => sum + order.price, 0);
  const ids = orders.map((order) => order.id + ${n});
  const open = orders.find((order) => ["new", "held"].includes(order.state));
  if (ids.includes(limit)) return "listed";
  const tagged = orders.every((order) => order.tags.length > 0);
  return [late, total, open?.id, tagged].join();
}

`,
  civet: (n) => `export function report${n}(orders: Order[], limit: number): string
  late := orders.some .price > limit + ${n}
  total := orders.filter(.paid).reduce(((sum, order) => sum + order.price), 0)
  ids := orders.map .id + ${n}
  open := orders.find .state is in ["new", "held"]
  return "listed" if limit is in ids
  tagged := orders.every .tags.length > 0
  [late, total, open?.id, tagged].join()


`,
};

function units(dialect: Dialect, first: number, count: number): string {
  return Array.from({ length: count }, (_, index) => UNITS[dialect](first + index)).join("");
}

/** One file of 4,000 lines. */
export function longFile(dialect: Dialect): string {
  return TYPES + units(dialect, 0, 400);
}

/** 300 files of three functions each, and one of types. */
export function projectFiles(dialect: Dialect): Files {
  const file = (index: number): string => `import type { Order } from "./types.js";\n\n${units(dialect, index * 3, 3)}`;
  const files = Array.from({ length: 300 }, (_, index) => [`src/report-${index}.ts`, file(index)]);
  return { "src/types.ts": TYPES, ...Object.fromEntries(files) };
}

const SMALL_FUNCTIONS = {
  sugar: "(xs: number[], n: number): boolean => n in! [1, 2] || any { _ > n } xs",
  plain: "(xs: number[], n: number): boolean => [1, 2].includes(n) || xs.some((x) => x > n)",
};

/** The files with a function of two forms added to each. */
export function withFunction(files: Files, dialect: keyof typeof SMALL_FUNCTIONS): Files {
  const added = ([name, text]: [string, string], index: number): [string, string] => [
    name,
    `${text}\nexport const added${index} = ${SMALL_FUNCTIONS[dialect]};\n`,
  ];
  return Object.fromEntries(Object.entries(files).map(added));
}

const ORDERS = [
  { id: 1, price: 30, paid: true, state: "done", tags: ["a"] },
  { id: 2, price: 700, paid: false, state: "held", tags: [] },
  { id: 3, price: 5, paid: true, state: "new", tags: ["b"] },
];

/** What a compiled module's functions give, to check that the three ways agree. */
export function answersOf(module: Record<string, (orders: typeof ORDERS, limit: number) => string>): string {
  const names = Object.keys(module).sort();
  return JSON.stringify(names.map((name) => [name, module[name](ORDERS, 3), module[name](ORDERS, 500)]));
}
