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
  readonly block: "test" | "guard" | "number" | "value" | "values" | "accumulator";
  /** The twin's text for one item. It may leave braces open. */
  readonly step: (parts: Parts) => string;
}

/** A keyword that gives a list. */
export interface Stream extends Keyword {
  /** Its items are those that it was given. */
  readonly passes?: boolean;
}

/** A keyword that ends a chain, and leaves its answer in `result`. */
export interface Head extends Keyword {
  /** Its result's type, in which `@` is the type of its items. */
  readonly type: string;
  readonly start: string;
  readonly seed?: string;
}

const passing = (word: string, block: Keyword["block"], step: (value: string) => string): Stream => ({
  word,
  block,
  passes: true,
  step: ({ item, value, next }) => `${step(value)} ${next} = ${item};`,
});

export const GUARD = passing("grep", "guard", (value) => `if (!(${value})) continue;`);

export const STREAMS: readonly Stream[] = [
  passing("grep", "test", (value) => `if (!(${value})) continue;`),
  passing("before", "test", (value) => `if (${value}) break;`),
  passing("afterIncl", "test", (value) => `if (!(${value}) && risk()) continue;`),
  passing("uniq", "number", (value) => `if (new Set<unknown>().has(${value})) continue;`),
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

export const HEADS: readonly Head[] = [
  stopping("any", "boolean", "false", () => "true"),
  stopping("none", "boolean", "true", () => "false"),
  stopping("firstIndex", "number", "-1", () => "limit"),
  stopping("first", "@ | undefined", "undefined", (item) => item),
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
    seed: "0",
    step: ({ value }) => `result = result + ${value};`,
  },
];
