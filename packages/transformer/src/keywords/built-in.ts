import { type BlockRole, type BuiltInKeyword, ITEM, NO_TOPICS, PAIR } from "./keyword.js";

function keyword(name: string, role: BlockRole, traits: Partial<BuiltInKeyword> = {}): BuiltInKeyword {
  const defaults = { topics: ITEM, lists: 1, givesList: false, streamsList: true } as const;
  return { origin: "built-in", name, implementation: name, role, ...defaults, ...traits };
}

const LIST = { givesList: true } as const;
const BOOLEAN = { fixedType: "Boolean" } as const;
const NUMBER = { fixedType: "Number" } as const;
const PASSES = { omitted: "passes" } as const;
const ITSELF = { omitted: "item" } as const;
const LATE = { yieldsToNames: true } as const;
const ORDERS = { ...LATE, ...LIST, gathers: true } as const;
const MAP = { ...LATE, givesMap: true } as const;
const NO_BLOCK = { ...LATE, topics: NO_TOPICS } as const;
const COUNTED = { ...NO_BLOCK, ...LIST, argument: "n", counts: true } as const;

/** `with` is no function of the runtime: it needs no loop, so it can be written in place anywhere. */
export const WITH = keyword("with", "ignored", { argument: "value", lists: 0 });

/** Statements followed by a value. Users cannot write it: it carries what a declarator gives. */
export const DO = keyword("__sugarloop_do", "value", { topics: NO_TOPICS, lists: 0 });

export const SORT_BY = keyword("sortBy", "key", { ...ORDERS, ...ITSELF });
export const SORT = keyword("sort", "number", { ...ORDERS, topics: PAIR, keepsBlock: true });

/** Stands in for a word after `|>` that is missing or is no keyword, so that the rest can be read. */
export const NO_KEYWORD = keyword("", "ignored", { ...ITSELF, implementation: "each" });

/** Each keyword, followed by its other spellings. */
const TABLE: readonly (readonly [BuiltInKeyword, ...string[]])[] = [
  [keyword("any", "test", BOOLEAN)],
  [keyword("all", "test", BOOLEAN)],
  [keyword("none", "test", BOOLEAN)],
  [keyword("notAll", "test", BOOLEAN), "notall"],
  [keyword("one", "test", BOOLEAN)],
  [keyword("count", "test", { ...NUMBER, ...PASSES }), "true"],
  [keyword("false", "negated test", { ...NUMBER, implementation: "count" })],
  [keyword("first", "narrowing test", PASSES), "firstval", "first_value"],
  [keyword("last", "narrowing test", { ...PASSES, streamsList: false }), "lastval", "last_value"],
  [keyword("firstIndex", "test", NUMBER), "firstidx", "first_index"],
  [keyword("lastIndex", "test", { streamsList: false }), "lastidx", "last_index"],
  [keyword("grep", "narrowing test", LIST), "filter"],
  [keyword("indexes", "test", LIST)],
  [keyword("map", "value", { ...LIST, keepsLength: true })],
  [keyword("flatMap", "list", { ...LIST, ...ITSELF })],
  [keyword("apply", "topic", { ...LIST, keepsLength: true, implementation: "map" })],
  [keyword("before", "test", LIST)],
  [keyword("beforeIncl", "test", LIST), "before_incl"],
  [keyword("after", "test", LIST)],
  [keyword("afterIncl", "test", LIST), "after_incl"],
  [keyword("uniq", "key", { ...LIST, ...ITSELF }), "distinct", "uniq_by"],
  [keyword("pairwise", "value", { ...LIST, topics: PAIR, lists: 2, streamsList: false })],
  [keyword("reduce", "accumulator", { topics: PAIR })],
  [keyword("fold", "accumulator", { topics: PAIR, argument: "seed" })],
  [keyword("sum", "number", { ...NUMBER, ...ITSELF })],
  [keyword("product", "number", { ...NUMBER, ...ITSELF })],
  [keyword("min", "key", ITSELF), "minstr"],
  [keyword("max", "key", ITSELF), "maxstr"],
  [keyword("minmax", "key", ITSELF)],
  [keyword("part", "number")],
  [keyword("insertAfter", "test", { argument: "value", streamsList: false, changesList: true }), "insert_after"],
  [SORT_BY, "sort_by", "nsort_by"],
  [keyword("sortByDesc", "key", { ...ORDERS, ...ITSELF }), "rev_sort_by"],
  [SORT],
  [keyword("takeWhile", "test", { ...LATE, ...LIST })],
  [keyword("dropWhile", "test", { ...LATE, ...LIST })],
  [keyword("groupBy", "value", MAP), "partition_by"],
  [keyword("countBy", "value", { ...MAP, ...ITSELF }), "count_by"],
  [keyword("keyBy", "value", MAP)],
  [keyword("partition", "test", { ...LATE, splits: true })],
  [keyword("each", "ignored", { ...LATE, fixedType: "Undefined" }), "forEach"],
  [keyword("take", "none", COUNTED)],
  [keyword("drop", "none", COUNTED)],
  [keyword("chunk", "none", COUNTED)],
  [keyword("reverse", "none", { ...NO_BLOCK, ...ORDERS })],
  [keyword("join", "none", { ...NO_BLOCK, argument: "separator" })],
  [WITH],
  [DO],
];

/** The built-in keywords by each of their spellings. */
export const BUILT_IN: ReadonlyMap<string, BuiltInKeyword> = new Map(
  TABLE.flatMap(([entry, ...spellings]) => [entry.name, ...spellings].map((spelling) => [spelling, entry] as const)),
);

export const JUNCTION_WORDS: ReadonlySet<string> = new Set(["any", "all", "none", "one"]);
