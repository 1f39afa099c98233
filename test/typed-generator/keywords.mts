// Each keyword with the loop that a person would write for it. A new keyword is a line here.

/** The names that a twin's text is made from. */
export interface Parts {
  readonly item: string;
  /** The block's value. */
  readonly value: string;
  /** Declares the next stage's item, as in `const item2: Shape`. */
  readonly next: string;
  /** The type of the values that the block makes, as an annotation, if that is wanted of the form. */
  readonly annotation: string;
}

export interface Keyword {
  readonly word: string;
  /** What its block gives. */
  readonly block: "test" | "guard" | "number" | "value" | "values" | "accumulator" | "comparison" | "none";
  readonly argument?: string;
  /** The twin's text for one item. It may leave braces open. */
  readonly step: (parts: Parts) => string;
}

/** A keyword that gives a list. */
export interface Stream extends Keyword {
  /** Its items are those that it was given. */
  readonly passes?: boolean;
  /** It reads all of its items before it gives one, so the twin starts another loop. */
  readonly gathers?: boolean;
}

/** A keyword that ends a chain, and leaves its answer in `result`. */
export interface Head extends Keyword {
  /** Its result's type, in which `@` is the type of its items. */
  readonly type: string;
  readonly start: string;
}

const passing = (word: string, block: Keyword["block"], step: (value: string) => string): Stream => ({
  word,
  block,
  passes: true,
  step: ({ item, value, next }) => `${step(value)} ${next} = ${item};`,
});

/** The item is boxed, as an array that grows would widen a literal. */
const gathering = (word: string, block: Keyword["block"]): Stream => ({
  word,
  block,
  passes: true,
  gathers: true,
  step: ({ item, value }) => `use(${value}); ${item}s.push([${item}] as const);`,
});

export const GUARD = passing("grep", "guard", (value) => `if (!(${value})) continue;`);

export const STREAMS: readonly Stream[] = [
  passing("grep", "test", (value) => `if (!(${value})) continue;`),
  passing("before", "test", (value) => `if (${value}) break;`),
  passing("afterIncl", "test", (value) => `if (!(${value}) && risk()) continue;`),
  passing("uniq", "number", (value) => `if (new Set<unknown>().has(${value})) continue;`),
  passing("takeWhile", "test", (value) => `if (!(${value})) break;`),
  passing("dropWhile", "test", (value) => `if ((${value}) && risk()) continue;`),
  passing("uniq", "none", () => "if (risk()) continue;"),
  { ...passing("take", "none", () => "if (risk()) break;"), argument: "limit" },
  { ...passing("drop", "none", () => "if (risk()) continue;"), argument: "2" },
  passing("chunk(2) |> flatMap", "none", () => "if (risk()) continue;"),
  gathering("sortBy", "number"),
  gathering("sortByDesc", "number"),
  gathering("sort", "comparison"),
  gathering("reverse", "none"),
  { word: "map", block: "value", step: ({ value, next, annotation }) => `${next}${annotation} = ${value};` },
  {
    word: "flatMap",
    block: "values",
    step: ({ item, value, next, annotation }) =>
      `const ${item}s${annotation && `${annotation}[]`} = ${value}; for (${next} of ${item}s) {`,
  },
];

const stopping = (word: string, type: string, start: string, found: (item: string) => string): Head => ({
  word,
  block: "test",
  type,
  start,
  step: ({ item, value }) => `if (${value}) { result = ${found(item)}; break; }`,
});

const mapping = (word: string, held: string, made: (item: string) => string): Head => ({
  word,
  block: "number",
  type: `Map<number, ${held}>`,
  start: "new Map()",
  step: ({ item, value }) => `result.set(${value}, ${made(item)});`,
});

export const HEADS: readonly Head[] = [
  stopping("any", "boolean", "false", () => "true"),
  stopping("none", "boolean", "true", () => "false"),
  stopping("firstIndex", "number", "-1", () => "limit"),
  stopping("first", "@ | undefined", "undefined", (item) => item),
  { ...stopping("first", "@ | undefined", "undefined", (item) => item), block: "none" },
  { word: "join", block: "none", argument: "text", type: "string", start: "text", step: () => "result += text;" },
  { word: "each", block: "number", type: "undefined", start: "undefined", step: ({ value }) => `use(${value});` },
  mapping("groupBy", "@[]", (item) => `[${item}]`),
  mapping("keyBy", "@", (item) => item),
  mapping("countBy", "number", () => "1"),
  {
    word: "partition",
    block: "test",
    type: "[@[], @[]]",
    start: "[[], []]",
    step: ({ item, value }) => `result[(${value}) ? 0 : 1].push(${item});`,
  },
  { word: "count", block: "test", type: "number", start: "0", step: ({ value }) => `if (${value}) result++;` },
  { word: "sum", block: "number", type: "number", start: "0", step: ({ value }) => `result += ${value};` },
  {
    word: "max",
    block: "number",
    type: "@ | undefined",
    start: "undefined",
    step: ({ item, value }) => `if (limit < ${value}) result = ${item};`,
  },
  {
    word: "fold",
    block: "accumulator",
    type: "number",
    start: "0",
    argument: "0",
    step: ({ value }) => `result = result + ${value};`,
  },
];
